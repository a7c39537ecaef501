import { quote } from '@ketone/engine/internal/errors';
import { isList, isObject } from '@ketone/engine/internal/input';
import { looksJoined, oddityOf } from './names.js';
import { reviewAwsPolicy } from './review-aws.js';
import type { Source } from './source.js';

/** Fields that no decision reads. */
const FREE_TEXT = /^(description|meta|annotations|managedFields|Sid)$/i;
/** The lists that each need an item before a document can apply, by collection. */
const NEEDED_LISTS: Partial<Record<string, readonly string[]>> = {
  policies: ['subjects', 'actions', 'resources'],
  entries: ['actions'],
};

/** Warns of what the engine has accepted in a document, but its author probably did not mean. */
export function reviewDocument(
  source: Source,
  { model, collection }: Record<'model' | 'collection', string>,
): void {
  // A schema is a whole text and no name, and the engine has checked every name in it.
  if (collection === 'schemas') return;
  // A table makes the id of an entry from its names, which would each be reported twice.
  reviewNames(collection === 'entries' ? source.holding({ ...(source.value as object), id: '' }) : source);
  if (model === 'iam') {
    if (collection === 'policies') reviewAwsPolicy(source);
    return;
  }
  const effect = source.field('effect').value === 'deny' ? 'deny' : 'allow';
  const empty = NEEDED_LISTS[collection]?.find((name) => source.field(name).items(1).length === 0);
  if (empty !== undefined) {
    source
      .field(empty)
      .warn(`this ${effect} has no ${empty}, so it never applies; an empty list does not mean all`);
  }
}

/** Warns of each text in a value, keys included, that differs from what it looks like. */
export function reviewNames(source: Source): void {
  const path: (string | number)[] = [];
  const check = (name: string, isItem: boolean): void => {
    const oddity =
      oddityOf(name) ??
      (isItem && looksJoined(name) ? 'is one name; give each its own item of the list' : undefined);
    if (oddity !== undefined)
      path.reduce((parent, step) => parent.at(step), source).warn(`${quote(name)} ${oddity}`);
  };
  const visit = (value: unknown, inCondition: boolean): void => {
    if (typeof value === 'string') check(value, typeof path.at(-1) === 'number' && !inCondition);
    const children = isList(value) ? value.entries() : isObject(value) ? Object.entries(value) : [];
    for (const [step, child] of children) {
      const isKey = typeof step === 'string';
      if (isKey && !inCondition && FREE_TEXT.test(step)) continue;
      path.push(step);
      if (isKey) check(step, false);
      visit(child, inCondition || (isKey && /^conditions?$/i.test(step)));
      path.pop();
    }
  };
  visit(source.value, false);
}
