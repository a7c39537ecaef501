// The tests in an OpenFGA store file. Every key is either run or refused.

import type { TupleInput } from '@ketone/engine';
import { readFields, readString } from '@ketone/engine/internal/input';
import { Batch } from '../../files/batch.js';
import type { Hints } from '../../files/kinds/kind.js';
import { TUPLE_FIELDS, addTuples, holdsModel, storeFile } from '../../files/relations/store-file.js';
import type { Source } from '../../files/source.js';
import { commandHints } from '../read-batch.js';
import { ScratchEngine } from '../scratch-engine.js';
import type { Case, Defaults } from './case.js';
import { QUESTIONS } from './openfga-questions.js';

const TEST_FIELDS = ['name', 'description', ...TUPLE_FIELDS, ...Object.keys(QUESTIONS)];

export async function readOpenFgaSuite(source: Source, { encoding, strict }: Defaults): Promise<Case[]> {
  if (!holdsModel(source))
    throw source.fault('a store file needs its schema, under model or in a model_file');
  const hints = commandHints({ encoding });
  const engine = new ScratchEngine(strict);
  const batch = new Batch();
  await storeFile.add(source, batch, hints);
  await batch.submit((document) => engine.import(document));

  const tests = source.at('tests').items();
  if (tests.length === 0) source.warn('this file has no tests');
  const cases: Case[][] = [];
  for (const test of tests) cases.push(await readTest(test, engine, hints));
  return cases.flat();
}

async function readTest(test: Source, engine: ScratchEngine, hints: Hints): Promise<Case[]> {
  const name = test.read((value) => readString(readFields(value, '', TEST_FIELDS).name ?? '', 'name'));
  // A test's own tuples go with each of its questions, so that no other test sees them.
  const batch = new Batch();
  await addTuples(test, batch, hints);
  const tuples = await batch.submit(async (document) => {
    await engine.check(document);
    return document.models?.relations?.tuples as TupleInput[] | undefined;
  });
  const scope = { relations: engine.models.relations, tuples };
  const cases = Object.entries(QUESTIONS).flatMap(([key, read]) =>
    test
      .at(key)
      .items()
      .flatMap((question) => read(question, scope)),
  );
  if (cases.length === 0) test.warn('this test asserts nothing');
  return cases.map((one) => (name === '' ? one : { ...one, name: `${name}: ${one.name}` }));
}
