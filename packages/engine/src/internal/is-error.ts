import { types } from 'node:util';

/** Under Jest, the errors of Node's own modules come from outside the sandbox, and fail `instanceof Error`. */
export function isError(value: unknown): value is Error {
  // eslint-disable-next-line no-restricted-syntax -- Some libraries' errors inherit from Error and are not native.
  return value instanceof Error || types.isNativeError(value);
}
