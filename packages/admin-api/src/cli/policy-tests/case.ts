import type { AccessRequest, Explanation, RelationsExplanation, RelationsRequest } from '@ketone/engine';
import { quote } from '@ketone/engine/internal/errors';
import type { Source } from '../../files/source.js';

/** One expectation in a test file. */
export interface Case {
  readonly source: Source;
  readonly name: string;
  /** Asks the engine, and says how the answer differs from the expected one, if it does. */
  readonly failure: () => string | undefined;
}

/** What the command's flags and config say, for every test file. */
export interface Defaults {
  readonly encoding: string | undefined;
  readonly strict: boolean | undefined;
}

interface Checker {
  isAllowed(request: AccessRequest): boolean;
  explain(request: AccessRequest): Explanation | RelationsExplanation;
}

/** The case that a request is allowed, or that it is denied. */
export function checkCase(
  source: Source,
  name: string,
  model: Checker,
  request: RelationsRequest,
  allowed: boolean,
): Case {
  const failure = (): string | undefined => {
    const explanation = model.explain(request);
    const problem = unevaluated(explanation);
    if (model.isAllowed(request) !== allowed)
      return `expected ${allowed ? 'allowed' : 'denied'}, but ${problem ?? reasonOf(explanation)}`;
    // A misspelt key in the context would otherwise let a test for a denial pass unnoticed.
    if (problem !== undefined) source.warn(`${name}: this passes only because ${problem}`);
    return undefined;
  };
  return { source, name, failure };
}

function unevaluated(explanation: Explanation | RelationsExplanation): string | undefined {
  if (!('steps' in explanation) || explanation.steps[0]?.result !== 'unknown') return undefined;
  const step = explanation.steps.find(({ result, problem }) => result === 'unknown' && problem !== undefined);
  if (!step) return 'it cannot be evaluated';
  return `it cannot be evaluated (${step.tuple ? `${quote(step.tuple.id)}: ` : ''}${step.problem})`;
}

function reasonOf({ reason, policies, refusal, nearMisses: [nearest] }: Explanation): string {
  if (refusal !== undefined) return `it is denied: ${refusal}`;
  if (reason !== 'no-match') return `it is ${reason} by ${policies.map(quote).join(', ')}`;
  return `nothing allows it${nearest ? ` (${quote(nearest.policy)} fails on the ${nearest.failed})` : ''}`;
}
