import { invalid, quote } from '@ketone/engine/internal/errors';
import { isList, readChoice, readList, readString } from '@ketone/engine/internal/input';
import { readTablePrefix } from '../../store/database/table-prefix.js';

export const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'panic'] as const;

function text(value: unknown, field: string): string {
  return typeof value === 'number' ? String(value) : readString(value, field);
}

function flag(value: unknown, field: string): boolean {
  const word = typeof value === 'boolean' ? String(value) : text(value, field).trim();
  if (/^(true|t|yes|on|1)$/i.test(word)) return true;
  if (/^(false|f|no|off|0)$/i.test(word)) return false;
  throw invalid(field, `must be true or false, not ${quote(word)}`);
}

function wholeNumber(largest: number): (value: unknown, field: string) => number {
  return (value, field) => {
    const digits = text(value, field).trim();
    if (/^\d+$/.test(digits) && Number(digits) <= largest) return Number(digits);
    throw invalid(field, `must be a whole number from 0 to ${largest}, not ${quote(digits)}`);
  };
}

function list(value: unknown, field: string): string[] {
  const items = isList(value) ? readList(value, field, text) : [text(value, field)];
  return items.flatMap((item) => item.split(/[\s,]+/)).filter((item) => item !== '');
}

function oneOf<Choice extends string>(choices: readonly Choice[]): (value: unknown, field: string) => Choice {
  return (value, field) =>
    readChoice(text(value, field).trim().toLowerCase().replace('warning', 'warn'), field, choices);
}

/** What a shell, Kubernetes, Helm or Windows leaves behind when it does not expand a variable. */
const PLACEHOLDER = /^(\$\{.*\}|\$\(.*\)|\$?\{\{.*\}\}|%\w+%|\$[A-Z_]*TOKEN)$/;

function token(value: unknown, field: string): string {
  const secret = text(value, field).trim();
  if (PLACEHOLDER.test(secret))
    throw invalid(field, 'is a placeholder that nothing has filled in, so anyone could guess it');
  if (/^[ -~]+$/.test(secret)) return secret;
  throw invalid(field, 'must be printable ASCII');
}

/** Every config key that has an effect, with the check of its value. */
export const KEYS = {
  dsn: text,
  table_prefix: (value: unknown, field: string) => readTablePrefix(text(value, field), field),
  strict: flag,
  'serve.host': text,
  'serve.port': wholeNumber(65_535),
  'serve.token': token,
  'serve.cors.enabled': flag,
  'serve.cors.allowed_origins': list,
  'serve.cors.allowed_methods': list,
  'serve.cors.allowed_headers': list,
  'serve.cors.exposed_headers': list,
  'serve.cors.allow_credentials': flag,
  'serve.cors.max_age': wholeNumber(2 ** 31 - 1),
  'serve.tls.cert.path': text,
  'serve.tls.cert.base64': text,
  'serve.tls.key.path': text,
  'serve.tls.key.base64': text,
  'log.level': oneOf(LOG_LEVELS),
  'log.format': oneOf(['text', 'json']),
};

export type Key = keyof typeof KEYS;
export type Config = { [Name in Key]?: ReturnType<(typeof KEYS)[Name]> };
export const KEY_NAMES = Object.keys(KEYS) as readonly Key[];

/** Keto's keys that have no effect here, with all that lies below them. */
export const IDLE_KEYS = ['tracing', 'profiling', 'serve.cors.debug', 'cors.debug'];

/** The variables that override the file. */
export function variablesOf(key: string): string[] {
  const own = key.toUpperCase().replaceAll('.', '_');
  // Other programs set TABLE_PREFIX and STRICT, which must not change this server's store or answers.
  if (key === 'table_prefix' || key === 'strict') return [`KETONE_${own}`];
  return key === 'serve.token' ? ['KETONE_TOKEN', own] : [own];
}

/** Common and older names. As in Keto, they count only where the key itself is not set. */
export const FALLBACK_VARIABLES: Partial<Record<Key, string>> = {
  dsn: 'DATABASE_URL',
  'serve.host': 'HOST',
  'serve.port': 'PORT',
  'serve.cors.enabled': 'CORS_ENABLED',
  'serve.cors.allowed_origins': 'CORS_ALLOWED_ORIGINS',
  'serve.cors.allowed_methods': 'CORS_ALLOWED_METHODS',
  'serve.cors.allowed_headers': 'CORS_ALLOWED_HEADERS',
  'serve.cors.exposed_headers': 'CORS_EXPOSED_HEADERS',
  'serve.cors.allow_credentials': 'CORS_ALLOWED_CREDENTIALS',
  'serve.cors.max_age': 'CORS_MAX_AGE',
};
