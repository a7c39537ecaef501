import type { CelEnv, CelFunc, CelType } from '@bufbuild/cel';
import type { SourceContext } from '@bufbuild/protobuf/wkt';
import { containsNetwork, parseNetwork } from '../../conditions/network.js';
import { lazy } from '../../internal/lazy.js';
import { PatternCompiler, readPatternText } from '../../patterns/pattern-compiler.js';
import { calendarFunctions } from './calendar.js';
import { UNITS_PER_STEP, countingFunctions, spend } from './cost.js';
import { cel, protobuf, wellKnown } from './library.js';

const patterns = lazy(() => new PatternCompiler());

/** CEL's standard functions, with OpenFGA's additions. */
export const environment: () => CelEnv = lazy((): CelEnv =>
  cel().celEnv({
    registry: protobuf().createRegistry(wellKnown().SourceContextSchema),
    funcs: [...addressFunctions(), ...boundedFunctions(), ...calendarFunctions(), ...countingFunctions()],
  }),
);

/** The library's only way to add a type is a protobuf message, so an address is a message with one text field. */
export function addressType(): CelType {
  return cel().objectType(wellKnown().SourceContextSchema);
}

/** Two spellings of one address give equal messages. */
export function toAddress(text: string): SourceContext | undefined {
  const network = text.includes('/') ? undefined : parseNetwork(text);
  const fileName = network && `${network.width} ${network.address}`;
  return fileName ? protobuf().create(wellKnown().SourceContextSchema, { fileName }) : undefined;
}

function addressFunctions(): CelFunc[] {
  const { celFunc, celMethod, objectType, CelScalar } = cel();
  const { BOOL, STRING } = CelScalar;
  const ADDRESS = objectType(wellKnown().SourceContextSchema);
  return [
    celFunc('ipaddress', [STRING], ADDRESS, (text) => toAddress(text) ?? fail('not an IP address')),
    celMethod('in_cidr', ADDRESS, [STRING], BOOL, function (cidr) {
      const outer = (cidr.includes('/') ? parseNetwork(cidr) : undefined) ?? fail('not a CIDR range');
      const [bits, address = ''] = this.message.fileName.split(' ');
      const width = bits === '32' ? 32 : 128;
      return containsNetwork(outer, { width, address: BigInt(address), prefix: width });
    }),
  ];
}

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
    // The library's sum only points to its parts, so a long `map()` would nest until the stack overflows.
    celFunc('_+_', [LIST, LIST], LIST, (left, right) => {
      spend((left.size + right.size) / UNITS_PER_STEP);
      return celList([...left, ...right]);
    }),
  ];
}

/** Uses the engine's own matcher of RE2's syntax, which is linear in the text and counts its steps. */
function matches(text: string, pattern: string): boolean {
  spend(pattern.length);
  return patterns().expression(readPatternText(pattern, 'pattern'), 'pattern').test(text);
}

function fail(problem: string): never {
  throw new Error(problem);
}
