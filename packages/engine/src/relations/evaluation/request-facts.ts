import { invalid, quote, within } from '../../errors.js';
import { isAbsent, readList, readRecord, readString } from '../../input/fields.js';
import { childField } from '../../input/json.js';
import { parseName, readResourceName, usersetName } from '../names.js';
import { isColumn } from '../schema/columns.js';
import { relationOf, type Relation, type Schema } from '../schema/schema.js';
import { FROM_ROW, readTuple, toTuple, type TupleEntry } from '../tuple.js';
import { checkTuple } from '../verify.js';

/** The fields of a request that add to the stored tuples. `columns` is about `resource`. */
export interface RequestFacts {
  readonly tuples?: unknown;
  readonly columns?: unknown;
  readonly resource?: unknown;
}

interface Facts {
  readonly tuples: TupleEntry[];
  /** As in `Query`. */
  readonly knownColumns: Set<string>;
}

export function readRequestFacts(schema: Schema, request: RequestFacts): Facts {
  const tuples = readList(request.tuples ?? [], 'tuples', (tuple, field) =>
    within(field, () => checkRequestTuple(schema, readTuple(tuple))),
  );
  const fromRows = tuples.filter(({ terms }) => terms === FROM_ROW);
  const knownColumns = new Set(
    fromRows.map(({ document }) => usersetName(document.resource, document.relation)),
  );
  const facts = { tuples, knownColumns };
  if (!isAbsent(request.columns)) addColumns(facts, schema, request);
  return facts;
}

/** A request's tuple may stand for a column of any row, such as that of the resource's parent. */
function checkRequestTuple(schema: Schema, entry: TupleEntry): TupleEntry {
  const relation = schema.types.get(entry.resource.type)?.relations.get(entry.document.relation);
  const checked = relation && isColumn(relation) && !entry.terms ? { ...entry, terms: FROM_ROW } : entry;
  checkTuple(schema, checked);
  return checked;
}

function addColumns({ tuples, knownColumns }: Facts, schema: Schema, request: RequestFacts): void {
  const resource = readResourceName(request.resource, 'resource');
  for (const [name, value] of Object.entries(readRecord(request.columns, 'columns'))) {
    const field = childField('columns', name);
    readColumn(schema, resource.type, name);
    if (value === undefined) continue;
    if (value !== null) {
      const text = readString(value, field);
      const subject = parseName(text);
      // A value such as "*" names nothing. The column stays unknown, so that it neither allows nor lifts a block.
      if (!subject || subject.wildcard) continue;
      const entry = { document: toTuple(text, name, resource.object), subject, resource, terms: FROM_ROW };
      within(field, () => checkTuple(schema, entry));
      tuples.push(entry);
    }
    knownColumns.add(usersetName(resource.object, name));
  }
}

/** The relation that a key of `columns` names. Throws unless the schema says that it is a column. */
export function readColumn(schema: Schema, type: string, name: string): Relation {
  const field = childField('columns', name);
  const relation = relationOf(schema.type(type, 'resource'), name, field);
  if (isColumn(relation)) return relation;
  throw invalid(field, `the schema must list ${quote(usersetName(type, name))} in its columns`);
}
