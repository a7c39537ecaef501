// The three kinds of question in an OpenFGA test. Each relation under `assertions` becomes one case.

import type { RelationsQuestions, RelationsRequest, TupleInput } from '@ketone/engine';
import { quote } from '@ketone/engine/internal/errors';
import { isAbsent, readBoolean, readFields, readRecord, readString } from '@ketone/engine/internal/input';
import type { Source } from '../../files/source.js';
import { checkCase, type Case } from './case.js';

interface Scope {
  readonly relations: RelationsQuestions;
  /** The test's own tuples. */
  readonly tuples: readonly TupleInput[] | undefined;
}

const MOST_NAMES_SHOWN = 10;

export const QUESTIONS = { check, list_objects: listObjects, list_users: listUsers };

function check(question: Source, { relations, tuples }: Scope): Case[] {
  const { context, assertions } = readQuestion(question, ['user', 'users', 'object', 'objects']);
  const resources = oneOrMany(question, 'object');
  const pairs = oneOrMany(question, 'user').flatMap((subject) =>
    resources.map((resource) => ({ subject, resource })),
  );
  return pairs.flatMap(({ subject, resource }) =>
    assertions.map(([action, source]) => {
      const allowed = source.read((value) => readBoolean(value, action));
      const request = { subject, action, resource, context, tuples };
      return checkCase(source, [subject, action, resource].map(quote).join(' '), relations, request, allowed);
    }),
  );
}

function listObjects(question: Source, { relations, tuples }: Scope): Case[] {
  const { context, assertions } = readQuestion(question, ['user', 'type']);
  const [subject, type] = [textAt(question, 'user'), textAt(question, 'type')];
  return assertions.map(([action, source]) => ({
    source,
    name: `list_objects ${[subject, action, type].map(quote).join(' ')}`,
    failure: () => difference(source, relations.resources({ subject, action, type, context, tuples })),
  }));
}

function listUsers(question: Source, { relations, tuples }: Scope): Case[] {
  const { context, assertions } = readQuestion(question, ['object', 'user_filter']);
  const resource = textAt(question, 'object');
  const types = question.at('user_filter').items().map(readUserFilter);
  if (types.length === 0) throw question.fault('user_filter must list a type', 'user_filter');
  return assertions.map(([action, source]) => {
    source.read((value) => readFields(value ?? {}, '', ['users', 'excluded_users']));
    const failure = (): string | undefined => {
      const answers = types.map((type) => relations.subjects({ action, resource, type, context, tuples }));
      const users = answers.flatMap(({ subjects, patterns }) => subjects.concat(patterns));
      const excluded = answers.flatMap((answer) => answer.excluded);
      const problem = source.has('excluded_users') && difference(source.at('excluded_users'), excluded);
      return difference(source.at('users'), users) ?? (problem ? `excluded_users: ${problem}` : undefined);
    };
    return { source, name: `list_users ${[action, resource].map(quote).join(' ')}`, failure };
  });
}

/** Reads what all questions have. `fields` are the others that this kind may have. */
function readQuestion(
  question: Source,
  fields: readonly string[],
): { context: RelationsRequest['context']; assertions: [relation: string, expected: Source][] } {
  const { context } = question.read((value) => readFields(value, '', [...fields, 'context', 'assertions']));
  const assertions = question.at('assertions');
  const relations = Object.keys(assertions.read((value) => readRecord(value ?? {}, 'assertions')));
  if (relations.length === 0) throw assertions.fault('assertions must name at least one relation');
  return {
    context: context as RelationsRequest['context'],
    assertions: relations.map((relation) => [relation, assertions.at(relation)]),
  };
}

function readUserFilter(filter: Source): string {
  const { relation } = filter.read((value) => readFields(value, '', ['type', 'relation']));
  return textAt(filter, 'type') + (relation ? `#${textAt(filter, 'relation')}` : '');
}

function textAt(parent: Source, key: string): string {
  return parent.at(key).read((value) => readString(value, key));
}

function namesIn(list: Source): string[] {
  return list.items().map((item) => item.read((value) => readString(value, 'name')));
}

/** The value of `user`, or the items of `users`; likewise for `object`. */
function oneOrMany(question: Source, key: string): string[] {
  const many = namesIn(question.at(`${key}s`));
  if (many.length === 0) return [textAt(question, key)];
  if (!isAbsent(question.at(key).value)) throw question.fault(`give ${key} or ${key}s, and not both`);
  return many;
}

/** Compares two lists in any order. */
function difference(expected: Source, answer: readonly string[]): string | undefined {
  const [wanted, given] = [new Set(namesIn(expected)), new Set(answer)];
  const problems = [
    describeNames(
      'the answer lacks',
      [...wanted].filter((name) => !given.has(name)),
    ),
    describeNames(
      'the answer also has',
      [...given].filter((name) => !wanted.has(name)),
    ),
  ].flat();
  return problems.length === 0 ? undefined : problems.join('; ');
}

function describeNames(start: string, names: readonly string[]): string[] {
  if (names.length === 0) return [];
  const more = names.length - MOST_NAMES_SHOWN;
  return [
    `${start} ${names.slice(0, MOST_NAMES_SHOWN).map(quote).join(', ')}${more > 0 ? ` and ${more} more` : ''}`,
  ];
}
