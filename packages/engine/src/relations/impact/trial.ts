import { combinationsOf, valuesIn } from '../../conditions/examples.js';
import { quote } from '../../errors.js';
import type { Findings } from '../../evaluator/impact.js';
import type { Json, JsonObject } from '../../input/json.js';
import type { Outcome } from '../cel/condition.js';
import { Node } from '../graph/edge.js';
import { FALSE, TRUE } from '../truth.js';
import { Probe, type Circumstances, type ConditionUse } from './probe.js';
import type { Position, Side } from './sides.js';
import { nameOf, type Holder } from './walks.js';

/** A search for what `from` denies and `to` allows, now or later. */
export interface Direction {
  readonly from: Side;
  readonly to: Side;
  readonly now: number;
  readonly findings: Findings;
}

/** Each open condition triples the cases, so with more than this a gain is not ruled out. */
const MOST_ASSUMPTIONS = 6;
const OUTCOMES: readonly Outcome[] = [true, false, { problem: 'it is assumed to fail' }];
const LITERALS = /"([^"]*)"|'([^']*)'|(?<![\w.])\d+(?:\.\d+)?/g;
const OTHER_TIMES = ['2000-01-01T00:00:00Z', '2100-01-01T00:00:00Z'];
const OTHERS = [true, false, 0, 1, 'example', '198.51.100.7', '1h', ...OTHER_TIMES, [], {}];

/** Reports the request if it is gained, or proves that it is not, or else reports a doubt. Says whether it is gained. */
export function tryRequest(direction: Direction, named: Holder, position: Position): boolean {
  const { from, to, now, findings } = direction;
  const isWildcard = named.node.name === `${named.node.type}:*`;
  const holder = isWildcard ? strangerOf(named.node.type, direction) : named;
  const uses = new Map<string, ConditionUse>();
  let doubt: string | undefined;
  let nextExpiry = now;

  const ask = (circumstances: Circumstances): [Probe, Probe] => {
    const probe = (side: Side): Probe => new Probe(side, holder, position, circumstances);
    const both: [Probe, Probe] = [probe(from), probe(to)];
    for (const one of both) {
      nextExpiry = Math.min(nextExpiry, one.nextExpiry);
      for (const [text, use] of one.uses) uses.set(text, use);
    }
    return both;
  };
  /** Why a gain is possible, if it is for some outcomes of the conditions or some row. */
  const mayGain = (time: number, assumed: ReadonlyMap<string, Outcome>): string | undefined => {
    const [old, current] = ask({ time, assumed });
    if (old.truth === TRUE || current.truth === FALSE) return undefined;
    const open = [...current.open, ...old.open].find((text) => !assumed.has(text));
    if (current.truth === TRUE || (open && assumed.size === MOST_ASSUMPTIONS)) return 'conditions';
    if (open === undefined) {
      const column = current.column ?? old.column;
      return column && `the column ${quote(column)}`;
    }
    for (const outcome of OUTCOMES) {
      const cause = mayGain(time, new Map(assumed).set(open, outcome));
      if (cause) return cause;
    }
    return undefined;
  };

  // Between two expiries nothing changes, so it is enough to ask now and at each of them.
  for (let time = now; time < Infinity; time = nextExpiry) {
    nextExpiry = Infinity;
    const cause = mayGain(time, new Map());
    doubt ??= cause;
    for (const context of cause ? exampleContexts([...uses.values()]) : []) {
      const [old, current] = ask({ time, context });
      if (old.truth === TRUE || current.truth !== TRUE) continue;
      const [before = [], after = []] = (findings.isLoss ? [current, old] : [old, current]).map((one) =>
        [...one.uses.keys()].sort(),
      );
      findings.add({
        subject: nameOf(holder),
        action: position.relation,
        resource: position.node.name,
        ...(context && { context }),
        ...(time > now && { at: new Date(time).toISOString() }),
        ...(isWildcard && { patterns: { subject: named.node.name } }),
        ...(before.length + after.length > 0 && { conditions: { before, after } }),
      });
      return true;
    }
  }
  if (doubt) {
    findings.doubt(
      `Whether ${quote(nameOf(named))} ${findings.isLoss ? 'loses' : 'gains'} ${quote(position.relation)} on ${quote(position.node.name)} depends on ${doubt}, and no example was found`,
    );
  }
  return false;
}

/** An object of this type that no tuple names. */
function strangerOf(type: string, { from, to }: Direction): Holder {
  let name = `${type}:example`;
  for (let n = 2; from.node(name) ?? to.node(name); n++) name = `${type}:example${n}`;
  return { node: new Node(name, type), relation: undefined };
}

/** No context, and then guesses from the values that the conditions and their tuples name. */
function* exampleContexts(uses: readonly ConditionUse[]): Iterable<JsonObject | undefined> {
  yield undefined;
  const named = uses.flatMap(({ condition, fixed }) => [
    ...Array.from(
      condition.expression.matchAll(LITERALS),
      ([all, double, single]) => double ?? single ?? Number(all),
    ),
    fixed,
  ]);
  const guesses: Json[] = [...new Set([...valuesIn(named), ...OTHERS])];
  const choices = new Map<string, Json[]>();
  for (const { condition, fixed } of uses) {
    for (const [key, type] of condition.parameters) {
      if (Object.hasOwn(fixed, key)) continue;
      choices.set(
        key,
        guesses.filter((value) => type.convert(value) !== undefined),
      );
    }
  }
  yield* combinationsOf(choices);
}
