// A schema and its tuples are checked together, so the engine's errors name them by id and not by their place in a list.

import type { KetoneError } from '@ketone/engine';
import { quote } from '@ketone/engine/internal/errors';
import type { Source } from '../source.js';
import { FileError } from '../text.js';

type Lists = Partial<Record<string, readonly Source[]>>;

/** The same error with the file and line of the schema or tuple that it is about, if that is among these. */
export function locateRelationsFault(
  { message, code }: KetoneError,
  { schemas = [], tuples = [] }: Lists,
): KetoneError | undefined {
  const [, tupleId, tupleCause = ''] =
    /^models\.relations\.tuples\[("(?:[^"\\]|\\.)*")\][.:] ?(.*)/s.exec(message) ?? [];
  if (tupleId !== undefined)
    return tuples.find((one) => quotedId(one) === tupleId)?.fault(tupleCause, '', code);

  const [, line, id, cause = ''] = /^[\w.[\]]+: line (\d+) of ("(?:[^"\\]|\\.)*"): (.*)/s.exec(message) ?? [];
  const text = schemas.findLast((one) => quote(String(one.at('id').value)) === id)?.at('text');
  if (!text) return undefined;
  const lineInFile = findLine(text, Number(line));
  if (lineInFile === undefined) return text.fault(`line ${line} of the schema: ${cause}`, '', code);
  return new FileError(text.file.name, lineInFile, cause, code);
}

function quotedId(tuple: Source): string {
  const field = (name: string): string => String(tuple.field(name).value);
  return quote(`${field('resource')}#${field('relation')}@${field('subject')}`);
}

/** A line of a schema has a line in the file if the schema is the whole file, or a block below its key in YAML. */
function findLine(text: Source, line: number): number | undefined {
  if (text.value === text.file.text) return line;
  const wanted = String(text.value).split('\n')[line - 1]?.trim();
  const found = text.file.text.split('\n')[text.line + line - 1]?.trim();
  return wanted && wanted === found ? text.line + line : undefined;
}
