import { quote } from '@ketone/engine/internal/errors';
import { isObject } from '@ketone/engine/internal/input';
import type { Source } from './source.js';

const LIMITING_NAME =
  /boundar(y|ies)|guardrail|(^|[^a-z])[sr]cps?([^a-z]|$)|(service|resource).?control.?polic/i;
/** A policy variable without a default, such as `${aws:username}`. */
const VARIABLE = /\$\{([^{}$,*?]+)\}/g;

/** Takes a document of the `iam` model's policies. */
export function reviewAwsPolicy(policy: Source): void {
  const statements = policy.field('document').at('Statement').items();
  const isAttached = policy.field('principals').items(1).length > 0;
  const id = policy.field('id').value;
  for (const statement of statements) {
    const principal = statement.at('Principal');
    if (principal.value === undefined) continue;
    const names = textsIn(principal.value);
    if (!isAttached || (names.includes('*') && isDeny(statement))) continue;
    const whom = names.includes('*') ? 'everyone' : names.slice(0, 5).map(quote).join(', ');
    principal.warn(
      `this statement has its own Principal, so it applies to ${whom}, whoever the policy is attached to`,
    );
  }
  if (!isAttached && statements.some((statement) => !statement.has('Principal'))) {
    policy.warn('this AWS policy is attached to nobody, so its statements without a Principal never apply');
  }
  if (typeof id === 'string' && LIMITING_NAME.test(id) && !statements.every(isDeny)) {
    policy.warn(
      `${quote(id)} is named like a permissions boundary or an organization policy; in AWS their Allow statements only set a limit, but here they grant`,
    );
  }
  const denies = statements.filter(isDeny).filter((statement) => keysReadBy(statement).length > 0);
  const keys = [...new Set(denies.flatMap(keysReadBy))].map(quote).join(', ');
  denies[0]?.warn(
    `the denies of this policy read ${keys} from the context; Ketone fills in no keys, so each request must supply them`,
  );
}

function isDeny(statement: Source): boolean {
  return statement.at('Effect').value === 'Deny';
}

function keysReadBy(statement: Source): string[] {
  const block = statement.at('Condition').value;
  const keys = (isObject(block) ? Object.values(block) : [])
    .filter(isObject)
    .flatMap((clause) => Object.keys(clause));
  const variables = textsIn(statement.value).flatMap((text) =>
    Array.from(text.matchAll(VARIABLE), ([, key = '']) => key.trim()),
  );
  return [...keys, ...variables];
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}
