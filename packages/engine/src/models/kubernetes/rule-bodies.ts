import type { Condition, ConditionRequest } from '../../conditions/condition.js';
import type { JsonObject } from '../../input/json.js';
import { EVERYTHING, PatternSet } from '../../patterns/pattern-set.js';
import { ANY_RUN } from '../../patterns/tokens.js';
import { Wildcard, type Pattern } from '../../patterns/wildcard.js';
import { createRule, type Rule } from '../../rules/rule.js';
import type { Aggregation } from './aggregation.js';
import type { BindingEntry } from './bindings.js';
import { GrantTable } from './grant-table.js';
import { oneOf, type Grant } from './grant.js';
import type { RoleEntry } from './roles.js';
import { inNamespace } from './targets.js';
import { verbOf } from './verbs.js';

/** A role with more resources and paths than this is not expanded into rules for each of its bindings. */
const SMALL_ROLE = 8;
const ANY_RESOURCE = new Wildcard('*', [':', ANY_RUN]);

/** A rule without its subjects, which the binding adds. */
type RuleBody = Pick<Rule, 'actions' | 'resources' | 'conditions'>;

/** The rules that a role gives a binding in a namespace, or at cluster scope if that is empty. */
export type RuleBodies = (namespace: string) => readonly RuleBody[];

/**
 * A small role gives one rule for each of its own, so that the index can narrow by resource and verb.
 * A large or aggregated role gives a single rule, which looks the request up in a table that all its bindings share.
 * So a binding costs little however large its role is, and needs no update when an aggregated role grows.
 */
export function ruleBodiesOf(role: RoleEntry, aggregation: Aggregation): RuleBodies {
  const bodies = chooseRuleBodies(role, aggregation);
  let everywhere: readonly RuleBody[] | undefined;
  return (namespace) => (namespace === '' ? (everywhere ??= bodies('')) : bodies(namespace));
}

/** The rules of a binding. It has none while its role is missing. */
export function bind(
  { document, namespace, audiences }: BindingEntry,
  ofRole: RuleBodies | undefined,
): Rule[] {
  const bodies = ofRole?.(namespace) ?? [];
  return audiences.flatMap(({ holder, subjects }) =>
    bodies.map((body) => createRule({ policy: document.id, effect: 'allow', holder, subjects, ...body })),
  );
}

function chooseRuleBodies(role: RoleEntry, aggregation: Aggregation): RuleBodies {
  const { grants, selectors, document } = role;
  if (selectors.length > 0) return summary(document.id, () => aggregation.tableOf(role));
  if (grants.reduce((sum, { targets }) => sum + targets.sources.length, 0) <= SMALL_ROLE) {
    return (namespace) => oneByOne(grants, namespace);
  }
  const table = new GrantTable(grants);
  return summary(document.id, () => table);
}

function oneByOne(grants: readonly Grant[], namespace: string): RuleBody[] {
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

function summary(roleId: string, table: () => GrantTable): RuleBodies {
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

/** The resource patterns already check the namespace. This condition is there so that `permissions` shows it. */
function namespaceConditions(namespace: string): Condition[] {
  return namespace === '' ? [] : [oneOf('namespace', new PatternSet([namespace], [namespace]))];
}

/** The index needs patterns that never change, but `sources` lists what the role holds now. */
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
