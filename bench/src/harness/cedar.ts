import { setFlagsFromString } from 'node:v8';
import type * as Cedar from '@cedar-policy/cedar-wasm/nodejs';

export function loadCedar(): Promise<typeof Cedar> {
  // Node 20 can crash when it deoptimizes code that has an inlined call to WebAssembly. Cedar makes one call a check.
  setFlagsFromString('--no-turbo-inline-js-wasm-calls');
  return import('@cedar-policy/cedar-wasm/nodejs');
}
