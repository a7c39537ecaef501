import type { Condition, ConditionRequest } from '../../conditions/condition.js';
import type { JsonObject } from '../../input/json.js';
import { EVERYTHING, PatternSet } from '../../patterns/pattern-set.js';
import { ANY_RUN } from '../../patterns/tokens.js';
import { Wildcard, type Pattern } from '../../patterns/wildcard.js';
import type { Rule } from '../../rules/rule.js';
import type { Aggregation } from './aggregation.js';
import { GrantTable } from './grant-table.js';
import { oneOf, type Grant } from './grant.js';
import type { RoleEntry } from './roles.js';
import { inNamespace } from './targets.js';
import { verbOf } from './verbs.js';

/** A role with more targets than this is not spelt out for each of its bindings. */
const SMALL_ROLE = 8;
const ANY_RESOURCE = new Wildcard('*', [':', ANY_RUN]);

/** A rule but for who holds it. */
type Offer = Pick<Rule, 'actions' | 'resources' | 'conditions'>;

/** What a role offers to a binding in a namespace, or at cluster scope if that is empty. */
export type Offers = (namespace: string) => readonly Offer[];

/**
 * A small role makes one offer for each of its rules, so that the index can narrow by resource and verb.
 * Any other makes a single one that looks into a table which all its bindings share. So a binding costs
 * little however large its role is, and nothing when an aggregated role grows.
 */
export function offersOf(role: RoleEntry, aggregation: Aggregation): Offers {
  const offers = chooseOffers(role, aggregation);
  let everywhere: readonly Offer[] | undefined;
  return (namespace) => (namespace === '' ? (everywhere ??= offers('')) : offers(namespace));
}

function chooseOffers(role: RoleEntry, aggregation: Aggregation): Offers {
  const { grants, selectors, document } = role;
  if (selectors.length > 0) return summary(document.id, () => aggregation.tableOf(role));
  if (grants.reduce((sum, { targets }) => sum + targets.sources.length, 0) <= SMALL_ROLE) {
    return (namespace) => oneByOne(grants, namespace);
  }
  const table = new GrantTable(grants);
  return summary(document.id, () => table);
}

function oneByOne(grants: readonly Grant[], namespace: string): Offer[] {
  const scope = namespaceConditions(namespace);
  return inEffect(grants, namespace).map(({ verbs, targets, isForPaths, conditions }) => {
    const keys = isForPaths ? targets.keys : targets.keys.map((key) => inNamespace(namespace, key));
    return {
      actions: verbs,
      resources: new PatternSet(targets.sources, keys),
      conditions: scope.concat(conditions),
    };
  });
}

function summary(roleId: string, table: () => GrantTable): Offers {
  const actions = new VerbSummary(table);
  return (namespace) => {
    const grants = (): readonly Grant[] => inEffect(table().grants, namespace);
    const keys = namespace === '' ? EVERYTHING.keys : [inNamespace(namespace, ANY_RESOURCE)];
    const resources = new Summary(keys, () => grants().flatMap(({ targets }) => targets.sources));
    const conditions = namespaceConditions(namespace).concat(new RoleCondition(roleId, table, grants));
    return [{ actions, resources, conditions }];
  };
}

function inEffect(grants: readonly Grant[], namespace: string): readonly Grant[] {
  return namespace === '' ? grants : grants.filter((grant) => !grant.isForPaths);
}

/** The resource patterns hold the namespace too. This is how `permissions` comes to show it. */
function namespaceConditions(namespace: string): Condition[] {
  return namespace === '' ? [] : [oneOf('namespace', new PatternSet([namespace], [namespace]))];
}

/** Its patterns stay as the index filed them, while its sources follow the role. */
class Summary extends PatternSet {
  constructor(patterns: readonly Pattern[], list: () => Iterable<string>) {
    super([], patterns);
    Object.defineProperty(this, 'sources', { get: () => [...new Set(list())] });
  }
}

class VerbSummary extends Summary {
  constructor(private readonly table: () => GrantTable) {
    super(EVERYTHING.keys, () => table().verbs);
  }

  override get matcher(): this {
    return this;
  }

  override matches(action: string): boolean {
    const { verbs } = this.table();
    return verbs.has(verbOf(action)) || verbs.has('*');
  }
}

/** Holds when one of a role's rules allows the request. */
class RoleCondition implements Condition {
  readonly key = 'roleRef';
  readonly type = 'RoleRules';
  readonly readsSubject = false;

  constructor(
    private readonly roleId: string,
    private readonly table: () => GrantTable,
    private readonly grants: () => readonly Grant[],
  ) {}

  get options(): JsonObject {
    return { role: this.roleId, rules: this.grants().map(({ source }) => source) };
  }

  evaluate(request: ConditionRequest): boolean {
    return this.table().allows(request);
  }
}
