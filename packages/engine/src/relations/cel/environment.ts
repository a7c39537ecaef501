import type { CelEnv, CelFunc } from '@bufbuild/cel';
import { lazy } from '../../internal/lazy.js';
import { PatternCompiler, readPatternText } from '../../patterns/pattern-compiler.js';
import { addressFunctions } from './address.js';
import { calendarFunctions } from './calendar.js';
import { UNITS_PER_STEP, countingFunctions, spendCelSteps } from './cost.js';
import { cel, protobuf, wellKnown } from './library.js';

const patterns = lazy(() => new PatternCompiler());

/** CEL's standard functions, with OpenFGA's additions. */
export const environment: () => CelEnv = lazy((): CelEnv =>
  cel().celEnv({
    registry: protobuf().createRegistry(wellKnown().SourceContextSchema),
    funcs: [...addressFunctions(), ...boundedFunctions(), ...calendarFunctions(), ...countingFunctions()],
  }),
);

/** Standard functions whose cost is more than the size of their operands. */
function boundedFunctions(): CelFunc[] {
  const { celFunc, celMethod, celList, listType, CelScalar } = cel();
  const { BOOL, DYN, STRING } = CelScalar;
  const LIST = listType(DYN);
  return [
    celFunc('matches', [STRING, STRING], BOOL, matches),
    celMethod('matches', STRING, [STRING], BOOL, function (pattern) {
      return matches(this, pattern);
    }),
    // The library joins lists by reference, so a long `map()` would nest until the stack overflows. This copies
    // them.
    celFunc('_+_', [LIST, LIST], LIST, (left, right) => {
      spendCelSteps((left.size + right.size) / UNITS_PER_STEP);
      return celList([...left, ...right]);
    }),
  ];
}

/** Uses the engine's own matcher of RE2's syntax, which is linear in the text and counts its steps. */
function matches(text: string, pattern: string): boolean {
  spendCelSteps(pattern.length);
  return patterns().expression(readPatternText(pattern, 'pattern'), 'pattern').test(text);
}
