import { types } from 'node:util';

/** What went wrong, in a form that a program can switch on. */
export type ErrorCode =
  | 'invalid_input'
  | 'invalid_config'
  | 'limit_exceeded'
  | 'constraint_violated'
  | 'not_found'
  | 'precondition_failed'
  | 'read_only'
  | 'unsupported_filter'
  | 'unauthenticated'
  | 'forbidden'
  | 'resolver_failed'
  | 'unavailable'
  | 'schema_mismatch';

/**
 * The base class of every error that Ketone throws.
 *
 * @example
 * try {
 *   engine.glob.policies.put(policy);
 * } catch (error) {
 *   if (error instanceof KetoneError && error.code === 'invalid_input') markField(error.field);
 * }
 */
export class KetoneError extends Error {
  override name = 'KetoneError';
  readonly code: ErrorCode;
  /** The place in the input that is at fault, such as `resources[2]`. The message starts with it. */
  readonly field: string | undefined;

  constructor(code: ErrorCode, message: string, options: { field?: string; cause?: unknown } = {}) {
    super(options.field ? `${options.field}: ${message}` : message, options);
    this.code = code;
    this.field = options.field === '' ? undefined : options.field;
  }
}

export function invalid(field: string, problem: string): KetoneError {
  return new KetoneError('invalid_input', problem, { field });
}

export function overLimit(field: string, limit: number, unit: string): KetoneError {
  const message = `exceeds the limit of ${limit.toLocaleString('en-US')} ${unit}`;
  return new KetoneError('limit_exceeded', message, { field });
}

/** Runs `read`, and puts `place` before the field of any error: `effect` becomes `policies[2].effect`. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw placed(place, error);
  }
}

/** The error that `within` throws. For a long loop, which should not write the place of each item that is fine. */
export function placed(place: string, error: unknown): unknown {
  if (!(error instanceof KetoneError)) return error;
  const problem = error.field ? error.message.slice(error.field.length + 2) : error.message;
  const field = error.field ? `${place}${error.field.startsWith('[') ? '' : '.'}${error.field}` : place;
  return new KetoneError(error.code, problem, { field, cause: error.cause });
}

/** Under Jest, the errors of Node's own modules come from outside the sandbox, and fail `instanceof Error`. */
export function isError(value: unknown): value is Error {
  // eslint-disable-next-line no-restricted-syntax -- Some libraries' errors inherit from Error and are not native.
  return value instanceof Error || types.isNativeError(value);
}

export function messageOf(error: unknown): string {
  return isError(error) ? error.message : String(error);
}

/** Escapes the characters that could steer a terminal or forge a line in a log. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Shows a user's text inside a message: quoted, escaped and cut to a readable length. */
export function quote(text: string): string {
  return printable(JSON.stringify(text.length > 120 ? `${text.slice(0, 117)}...` : text));
}

export function warn(message: string): void {
  process.emitWarning(printable(message), 'KetoneWarning');
}
