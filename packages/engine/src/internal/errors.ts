// Errors and warnings, so that all packages word them alike and keep users' text harmless in them.
export { invalid, isError, messageOf, overLimit, printable, quote, warn, within } from '../errors.js';
export { misconfigured } from '../input/options.js';
export { suggest } from '../input/suggest.js';
