import type { Entry } from '../../evaluator/definition.js';
import type { NamedRequest } from '../../evaluator/questions.js';
import type { Query } from '../query.js';
import type { Rule } from '../rule.js';
import type { Asker, RulePart, Scope } from './scope.js';

/** A document that a write creates, changes or deletes. */
export interface EntryChange {
  readonly collection: string;
  readonly before: (Entry & { readonly rules: readonly Rule[] }) | undefined;
  readonly after: EntryChange['before'];
}

/** Askers who may be affected through roles from a token. The first that is found stands for them all. */
export interface Suspects {
  readonly askers: Iterable<Asker>;
  /** Set if finding none does not show that nobody is affected. */
  readonly doubt?: string;
}

/** What a model that does something across documents would do after a write. */
export interface Preview {
  readonly adapt?: (query: Query, request: NamedRequest) => void;
  /** The rules that the model itself would take out of the index, and put in. */
  readonly removed?: readonly Rule[];
  readonly added?: readonly Rule[];
  /** What those rules grant that was not granted before, or for a loss the reverse. */
  newGrants?(isLoss: boolean): Iterable<RulePart>;
  /** The roles whose holders may no longer be refused. */
  freedRoles?(isLoss: boolean): Iterable<string>;
  /** Who may no longer be refused, because a limit has gone. */
  freedByLimits?(isLoss: boolean): Iterable<Suspects>;
  /** Who may no longer be refused, because this asker has taken up or given up these roles. */
  freedByRoles?(asker: Asker, roles: readonly string[]): Iterable<Asker>;
  /** Set if a rule that matches all of another's scope may still grant less. Says whether `cover` grants as much. */
  readonly grantsAsMuch?: (cover: Rule, rule: Rule, scope: Scope) => boolean;
  /** The other requests with which a refused asker, or somebody else who brings the same roles, may still get in. */
  waysRound?(asker: Asker, query: Query): Iterable<Asker>;
}
