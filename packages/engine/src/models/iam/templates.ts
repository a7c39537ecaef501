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

/** A policy's text, parsed. */
export type Template = readonly (Token | Variable)[];

/** Which characters mean more than themselves. */
export interface Grammar {
  readonly wildcards: boolean;
  readonly variables: boolean;
}

const VARIABLE = /^\$\{([^,'${}]+)(?:, *'([^']*)' *)?\}/;
const ESCAPE = /^\$\{([*?$])\}/;

export function parseTemplate(text: string, { wildcards, variables }: Grammar, field: string): Template {
  const literal = (part: string): Token[] => (wildcards ? parseWildcards(part) : [part]);
  const template: (Token | Variable)[] = [];
  let rest = text;
  for (let at = variables ? rest.indexOf('${') : -1; at !== -1; at = rest.indexOf('${')) {
    template.push(...literal(rest.slice(0, at)));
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
    template.push(escape ? key : { kind: 'variable', key: key.toLowerCase(), fallback, field: place });
    rest = rest.slice(whole.length);
  }
  return template.concat(literal(rest));
}

export function parseWildcards(text: string): Token[] {
  return text.split(/([*?])/).map((part) => (part === '*' ? ANY_RUN : part === '?' ? ANY_ONE : part));
}

function isVariable(part: Token | Variable): part is Variable {
  return typeof part !== 'string' && part.kind === 'variable';
}

export function isFixed(template: Template): template is readonly Token[] {
  return !template.some(isVariable);
}

/** Tokens that match at least whatever the template can. */
export function widen(template: Template): Token[] {
  return template.map((part) => (isVariable(part) ? ANY_RUN : part));
}

/**
 * Fills in the variables as literal text and tests the result. One without a value matches nothing, as in
 * AWS. One with several values, or with one that is not text, cannot be evaluated.
 */
export function whenFilled(template: Template, context: Context, test: (tokens: Token[]) => boolean): Truth {
  const tokens: Token[] = [];
  spend(10 * template.length);
  for (const part of template) {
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
