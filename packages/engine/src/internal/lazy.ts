/**
 * Returns a function that calls `load` the first time, and gives the same result from then on. It keeps a large
 * library out of apps that never use it:
 *
 *     const yaml = lazy(() => require('yaml') as typeof import('yaml'));
 *     yaml().parse(text);
 *
 * The caller writes the `require` with a literal name, because that is how bundlers find the library.
 */
export function lazy<T extends object>(load: () => T): () => T {
  let loaded: T | undefined;
  return () => (loaded ??= load());
}
