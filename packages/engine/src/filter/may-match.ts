import { spend } from '../budget.js';
import type { Placeholder, Template } from '../input/template.js';
import { admits, codePoint, type Token } from '../patterns/tokens.js';
import { repeatUpTo, walk, type Input, type Positions } from '../patterns/walk.js';

export const INTEGER_CHARACTERS = Array.from('-0123456789', codePoint);

/**
 * Whether some values of the placeholders might make the template match. If not, the pattern is about other
 * resources and a filter can ignore it, even if SQL could not express it.
 */
export function mayMatch(tokens: readonly Token[], template: Template): boolean {
  const units = template.flatMap<number | Placeholder>((part) =>
    typeof part === 'string' ? Array.from(part, codePoint) : part,
  );
  /** A placeholder may end at any character, so this adds the position after each placeholder that has been reached. */
  const withSkips = (positions: Positions): Positions =>
    repeatUpTo(Infinity, positions, units.length, (from) =>
      from.filter((at) => typeof units[at] === 'object').map((at) => at + 1),
    );
  const read = (takes: (code: number) => boolean, starts: Positions): Positions => {
    spend(20 * starts.length);
    const ends = starts.flatMap((at) => {
      const unit = units[at];
      if (typeof unit === 'object') return !unit.integer || INTEGER_CHARACTERS.some(takes) ? at : [];
      return unit !== undefined && takes(unit) ? at + 1 : [];
    });
    return withSkips(ends);
  };
  const input: Input = {
    length: units.length,
    afterText: (text, starts) =>
      Array.from(text, codePoint).reduce((from, own) => read((code) => code === own, from), starts),
    afterCount(set, count, starts) {
      let ends = starts;
      for (let i = 0; i < count && ends.length > 0; i++) ends = read((code) => admits(set, code), ends);
      return ends;
    },
    afterRun: (set, most, starts) =>
      repeatUpTo(most, starts, units.length, (from) => input.afterCount(set, 1, from)),
    // Assertions such as `\b` are taken to hold.
    where: (_, starts) => starts,
  };
  return walk(tokens, withSkips([0]), input).includes(units.length);
}
