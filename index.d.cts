// @ts-ignore TypeScript's node16 mode predates require() of ES modules.
export * from './dist/index.js';
