import { spend } from '../../budget.js';
import type { Context, Truth } from '../../conditions/condition.js';
import { invalid, quote } from '../../errors.js';
import { childField } from '../../input/json.js';
import { LIMITS, checkLength } from '../../limits.js';
import { ANY_ONE, ANY_RUN, type Token } from '../../patterns/tokens.js';
import { textOf, valuesOf } from './context.js';

/** `${key}` or `${key, 'fallback'}`. */
interface Variable {
  readonly kind: 'variable';
  /** In lower case. */
  readonly key: string;
  readonly fallback: string | undefined;
  /** The key's place in a request, for errors. */
  readonly field: string;
}

/** A resource or a condition's value, parsed to text, wildcards and variables. */
export type PolicyText = readonly (Token | Variable)[];

/** Which characters mean more than themselves. */
export interface Grammar {
  readonly wildcards: boolean;
  readonly variables: boolean;
}

const VARIABLE = /^\$\{([^,'${}]+)(?:, *'([^']*)' *)?\}/;
const ESCAPE = /^\$\{([*?$])\}/;

export function parsePolicyText(text: string, { wildcards, variables }: Grammar, field: string): PolicyText {
  const literal = (part: string): Token[] => (wildcards ? parseWildcards(part) : [part]);
  const parts: (Token | Variable)[] = [];
  let rest = text;
  for (let at = variables ? rest.indexOf('${') : -1; at !== -1; at = rest.indexOf('${')) {
    parts.push(...literal(rest.slice(0, at)));
    rest = rest.slice(at);
    const escape = ESCAPE.exec(rest);
    const [whole = '', name = '', fallback] = escape ?? VARIABLE.exec(rest) ?? [];
    const key = name.trim();
    if (key === '') {
      throw invalid(
        field,
        `${quote(rest)} does not start with a variable such as \${key} or \${key, 'default'}`,
      );
    }
    const place = childField('context', key);
    parts.push(escape ? key : { kind: 'variable', key: key.toLowerCase(), fallback, field: place });
    rest = rest.slice(whole.length);
  }
  return parts.concat(literal(rest));
}

export function parseWildcards(text: string): Token[] {
  return text.split(/([*?])/).map((part) => (part === '*' ? ANY_RUN : part === '?' ? ANY_ONE : part));
}

function isVariable(part: Token | Variable): part is Variable {
  return typeof part !== 'string' && part.kind === 'variable';
}

export function isFixed(parts: PolicyText): parts is readonly Token[] {
  return !parts.some(isVariable);
}

/** Replaces each variable with `*`, so the result matches all that the text could match in any request. */
export function widen(parts: PolicyText): Token[] {
  return parts.map((part) => (isVariable(part) ? ANY_RUN : part));
}

/**
 * Fills in the variables as literal text, and tests the result. If a variable has no value, nothing matches,
 * as in AWS. If it has several values, or a value that is not text, the result cannot be evaluated.
 */
export function whenFilled(parts: PolicyText, context: Context, test: (tokens: Token[]) => boolean): Truth {
  const tokens: Token[] = [];
  spend(10 * parts.length);
  for (const part of parts) {
    if (!isVariable(part)) {
      tokens.push(part);
      continue;
    }
    const values = valuesOf(context, part.key);
    if (values.length === 0 && part.fallback === undefined) return false;
    const text = values.length === 0 ? part.fallback : textOf(values[0]);
    if (text === undefined || values.length > 1) return undefined;
    spend(text.length >> 1);
    checkLength(text, LIMITS.valueCharacters, part.field);
    tokens.push(text);
  }
  return test(tokens);
}
