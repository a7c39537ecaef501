import { RELATION_LIMITS } from '../limits.js';
import { faultAt } from './file.js';

const DECLARATION = /^\s*(?:extend\s+)?(type|define|condition)\s+([^\s:(]+)/;
const STRING_OR_COMMENT = /"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|(?:^|\s)#.*|\/\/.*/g;

/** The line of each declaration, which OpenFGA's parser does not report. */
export class DeclarationLines {
  readonly #lines = new Map<string, number[]>();

  constructor(text: string) {
    let type = '';
    for (const [index, line] of text.split('\n').entries()) {
      const [, keyword, name = ''] = DECLARATION.exec(line) ?? [];
      if (keyword === undefined) continue;
      if (keyword === 'type') type = name;
      const key = keyword === 'define' ? `define ${type}#${name}` : `${keyword} ${name}`;
      const lines = this.#lines.get(key) ?? [];
      lines.push(index + 1);
      this.#lines.set(key, lines);
    }
  }

  /** Each call gives the next line that declares this name, so that a duplicate is reported where it stands. */
  take(keyword: 'type' | 'define' | 'condition', name: string): number {
    return this.#lines.get(`${keyword} ${name}`)?.shift() ?? 1;
  }
}

/** The parsers of schemas and of CEL recurse at each bracket, so the depth is checked before they run. */
export function checkBrackets(file: string, text: string): void {
  const { bracketDepth } = RELATION_LIMITS;
  let depth = 0;
  for (const [index, line] of text.split('\n').entries()) {
    for (const character of line.replace(STRING_OR_COMMENT, '')) {
      if (')]}'.includes(character)) depth = Math.max(0, depth - 1);
      if ('([{'.includes(character) && ++depth > bracketDepth) {
        const problem = `brackets are nested more than ${bracketDepth} deep`;
        throw faultAt({ file, line: index + 1 }, problem, 'limit_exceeded');
      }
    }
  }
}
