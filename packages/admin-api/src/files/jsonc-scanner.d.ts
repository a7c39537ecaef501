// jsonc-parser's main file loads its parts through a UMD wrapper, which bundlers cannot follow, and Node cannot
// load its ES build. The scanner's own file imports nothing, so it loads everywhere. The version is pinned for this path.
declare module 'jsonc-parser/lib/umd/impl/scanner.js' {
  export { createScanner } from 'jsonc-parser';
}
