// Turns an export into a store file for `fga store import`.

import type { Tuple } from '@ketone/engine';
import { invalid, messageOf, quote } from '@ketone/engine/internal/errors';
import { FORMAT_VERSION, type ExportDocument } from '../../store/transfer/format.js';
import { ScratchEngine } from '../scratch-engine.js';
import { counted, escapeControls } from '../terminal.js';
import { ExportedSchema } from './exported-schema.js';
import { modelText } from './model-text.js';

type Warn = (message: string) => void;

/** What OpenFGA's API takes in a tuple, in bytes. */
const LONGEST = { subject: 512, relation: 50, resource: 256 };
const MOST_TYPES = 100;

/** `warn` is told of everything that does not carry over as it is. */
export async function toStoreFile({ models }: ExportDocument, warn: Warn): Promise<string> {
  const { relations, ...others } = models;
  if (!relations?.schemas.length)
    throw invalid('', 'The store has no schema in the model relations, and OpenFGA can take no other model');
  const engine = await ScratchEngine.withSchemas(relations.schemas);
  const exported = new ExportedSchema(engine.models.relations.describeSchema());

  const effective = effectiveTuples(relations.tuples, exported, warn);
  await checkTuples(effective, engine);
  const entries = effective.map((tuple) => {
    const { expiresAt } = tuple;
    return tupleYaml(tuple, expiresAt ? exported.conditionUntil(expiresAt, tuple) : tuple.condition);
  });

  const expiring = effective.filter(({ expiresAt }) => expiresAt).length;
  if (expiring > 0) {
    warn(
      `OpenFGA has no expiry, so it is written as a condition on ${counted(expiring, 'tuple')}. Send the current time as ${exported.nowParameter} in the context of every request, or those that reach such a tuple fail`,
    );
  }
  if (exported.schema.types.length > MOST_TYPES)
    warn(`The schema has more than ${MOST_TYPES} types, so OpenFGA's limit on types must be raised`);
  for (const column of relations.schemas.flatMap(({ columns }) => columns ?? [])) {
    warn(
      `${quote(column)} is a column, so the file has no tuples for it. Write them from your rows first: without them OpenFGA misses what it grants and what it blocks`,
    );
  }
  if (relations.schemas.length > 1) warn('The modules are joined into one model, without their comments');
  for (const [model, collections] of Object.entries(others)) {
    const count = Object.values<unknown[]>(collections).reduce((sum, { length }) => sum + length, 0);
    if (count > 0) warn(`OpenFGA has no model ${model}; left out: ${counted(count, 'document')}`);
  }

  // The original text has the author's comments, so it is kept where it can be.
  const original = relations.schemas.find(({ text }) => /^[ \t]*schema[ \t]+1\.1\b/m.test(text));
  const model = original && expiring === 0 ? original.text : modelText(exported.schema);
  const tuples = entries.length === 0 ? ['tuples: []'] : ['tuples:', entries.join('\n')];
  return ['name: Ketone export', `model: ${textYaml(model)}`, ...tuples].join('\n');
}

function effectiveTuples(tuples: readonly Tuple[], schema: ExportedSchema, warn: Warn): Tuple[] {
  const now = Date.now();
  const without = (list: readonly Tuple[], why: string, test: (tuple: Tuple) => boolean): Tuple[] => {
    const kept = list.filter((tuple) => !test(tuple));
    const first = list.find(test);
    if (first)
      warn(`Left out as ${why}: ${counted(list.length - kept.length, 'tuple')}, such as ${quote(first.id)}`);
    return kept;
  };
  const current = without(tuples, 'expired', ({ expiresAt }) => !!expiresAt && Date.parse(expiresAt) < now);
  const allowed = without(current, 'no longer allowed by the schema', (tuple) => !schema.allows(tuple));
  // Such a tuple says nothing new, and OpenFGA refuses it.
  return without(
    allowed,
    'always true',
    ({ subject, relation, resource }) => subject === `${resource}#${relation}`,
  );
}

/** OpenFGA's tool goes on after a tuple that the server refuses. That tuple may be a block, so none is written. */
async function checkTuples(tuples: readonly Tuple[], engine: ScratchEngine): Promise<void> {
  for (const tuple of tuples) {
    for (const field of ['subject', 'relation', 'resource'] as const) {
      if (Buffer.byteLength(tuple[field]) <= LONGEST[field]) continue;
      throw invalid(
        '',
        `OpenFGA would refuse ${quote(tuple.id)}, whose ${field} has more than ${LONGEST[field]} bytes; replace or delete that tuple`,
      );
    }
  }
  // The parameters of a condition may have changed since a tuple was written.
  const conditional = tuples.filter(({ condition }) => condition?.context);
  for (const tuple of conditional) {
    await engine
      .check({ version: FORMAT_VERSION, models: { relations: { tuples: [{ ...tuple, outdated: false }] } } })
      .catch((error: unknown) => {
        throw invalid(
          '',
          `OpenFGA would refuse ${quote(tuple.id)}: ${messageOf(error).replace('models.relations.', '')}`,
        );
      });
  }
}

/** JSON is valid YAML, and far quicker to write for a million tuples. */
function inline(value: unknown): string {
  return escapeControls(JSON.stringify(value));
}

function tupleYaml({ subject, relation, resource }: Tuple, condition: Tuple['condition']): string {
  const key = `  - user: ${inline(subject)}\n    relation: ${inline(relation)}\n    object: ${inline(resource)}`;
  return condition ? `${key}\n    condition: ${inline(condition)}` : key;
}

function textYaml(written: string): string {
  const text = written.replace(/\r\n/g, '\n').trim();
  return escapeControls(text) === text ? `|\n${text.replace(/^(?=.)/gm, '  ')}` : inline(text);
}
