import { invalid, quote } from '../../errors.js';
import { readFields, readId } from '../../input/fields.js';
import { EXACT, type PatternCompiler } from '../../patterns/pattern-compiler.js';
import { EVERYTHING, type PatternSet } from '../../patterns/pattern-set.js';
import { readOneOrMore, refuseVariables } from './elements.js';

const TYPES = ['AWS', 'Service', 'Federated', 'CanonicalUser'] as const;
const ACCOUNT = /^(?:\d{12}|arn:[^:]*:iam::[^:]*:root)$/;

/** Compiles a statement's own `Principal`. */
export function compilePrincipal(value: unknown, field: string, patterns: PatternCompiler): PatternSet {
  if (value === '*') return EVERYTHING;
  if (typeof value === 'string')
    throw invalid(field, 'must be "*" or an object such as {"AWS": "users:ada"}');
  const names = Object.entries(readFields(value, field, TYPES)).flatMap(([type, listed]) =>
    readOneOrMore(listed, `${field}.${type}`, (item, at) => readPrincipalName(item, at, type)),
  );
  if (names.length === 0) throw invalid(field, 'must name at least one principal');
  return names.includes('*') ? EVERYTHING : patterns.set(EXACT, names, field);
}

function readPrincipalName(value: unknown, field: string, type: string): string {
  const name = readId(value, field);
  refuseVariables(name, field);
  if (name.includes('*') && (name !== '*' || type !== 'AWS')) {
    throw invalid(field, `${quote(name)} has a wildcard; only "*" and {"AWS": "*"} stand for everyone`);
  }
  if (type === 'AWS' && ACCOUNT.test(name)) {
    throw invalid(
      field,
      `${quote(name)} is a whole account, which is not supported; name subjects or groups`,
    );
  }
  return name;
}
