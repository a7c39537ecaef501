import { codePoint, type CharsToken } from '../patterns/tokens.js';

const CHARACTER = String.raw`\\[!-/:-@[-\x60{-~]|[^\\[\]]`;
const ITEM = new RegExp(String.raw`\\([dsw])|(${CHARACTER})(?:-(${CHARACTER}))?`, 'guy');
/** RE2's shorthands, as the ends of their ranges. */
const SHORTHANDS = new Map([
  ['d', ['09']],
  ['s', ['\t\n', '\f\r', '  ']],
  ['w', ['09', 'AZ', '__', 'az']],
]);

/** Reads a valid RE2 class, such as `[\w.-]` or `\S`, unless it holds a named class or a numeric escape. */
export function parseClass(source: string): CharsToken | undefined {
  const isShorthand = /^\\[dsw]$/i.test(source);
  if (!isShorthand && !source.startsWith('[')) return undefined;
  const negated = isShorthand ? source !== source.toLowerCase() : source.startsWith('[^');
  const body = isShorthand ? source.toLowerCase() : source.slice(negated ? 2 : 1, -1);
  const items = [...body.matchAll(ITEM)];
  if (items.map(([item]) => item).join('') !== body) return undefined;
  const ranges = items.flatMap(([, shorthand = '', from = '', to = from]) => {
    const ends = SHORTHANDS.get(shorthand) ?? [[from.replace(/^\\/, ''), to.replace(/^\\/, '')]];
    return ends.map(([first = '', last = '']) => [codePoint(first), codePoint(last)] as const);
  });
  return { kind: 'one', chars: { negated, ranges } };
}
