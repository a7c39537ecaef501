import type { StoredDocument } from '../api/types.js';
import { textsOf } from '../json.js';
import { assignablesOf, typeOf, type DescribedSchema } from './schema.js';

// Tuples that the schema ignores may name types that it lacks. A question about one is refused, so those are left out.

/** The objects that tuples name as subjects. Types without relations, such as `user`, are preferred to teams and folders. */
export function tupleSubjects(schema: DescribedSchema, documents: readonly StoredDocument[]): string[] {
  const objects = documents
    .flatMap(({ subject }) => textsOf(subject))
    .filter((name) => !/#|:\*$/.test(name) && typeOf(schema, name));
  const people = objects.filter((name) => typeOf(schema, name)?.relations.length === 0);
  return people.length > 0 ? people : objects;
}

/** Each relation of each resource, but for links such as `parent`, which none of the subjects could hold. */
export function* tupleColumns(
  schema: DescribedSchema,
  documents: readonly StoredDocument[],
  subjects: readonly string[],
): Iterable<{ resource: string; action: string }> {
  const subjectTypes = new Set(subjects.map((name) => typeOf(schema, name)?.name));
  for (const resource of documents.flatMap((tuple) => textsOf(tuple.resource))) {
    for (const { name, expression } of typeOf(schema, resource)?.relations ?? []) {
      const isLink =
        expression.kind === 'direct' &&
        assignablesOf(expression).every(({ type, relation }) => !relation && !subjectTypes.has(type));
      if (!isLink) yield { resource, action: name };
    }
  }
}
