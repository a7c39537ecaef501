import { quote } from '@ketone/engine/internal/errors';
import { emptyListProblem, forEachName, oddityOf } from '@ketone/engine/internal/lint';
import { reviewAwsPolicy } from './review-aws.js';
import type { Source } from './source.js';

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
  if (empty !== undefined) source.field(empty).warn(`this ${effect} ${emptyListProblem(empty)}`);
}

/** Warns of each text in a value, keys included, that differs from what it looks like. */
export function reviewNames(source: Source): void {
  forEachName(source.value, (name, path, isItem) => {
    const oddity =
      oddityOf(name) ??
      (isItem && looksJoined(name) ? 'is one name; give each its own item of the list' : undefined);
    if (oddity !== undefined)
      path.reduce((parent, step) => parent.at(step), source).warn(`${quote(name)} ${oddity}`);
  });
}

/** Whether an item of a list reads as several: `ada, bob`, `ada - bob` or `users:ada users:bob`. */
function looksJoined(item: string): boolean {
  if (!item.includes(' ')) return false;
  // A comma is usual in a directory name such as `CN=Ada, OU=Staff`.
  if (/[,;] | - /.test(item) && !item.includes('=')) return true;
  return item.split(' ').filter((word) => /.[:@]./.test(word)).length > 1;
}
