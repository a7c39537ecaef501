import { spend } from '../../budget.js';
import type { JsonObject } from '../../input/json.js';
import { ManyNames, type Names } from '../../rules/impact/names.js';
import type { EntryChange, Preview } from '../../rules/impact/preview.js';
import type { Scope } from '../../rules/impact/scope.js';
import type { Rule } from '../../rules/rule.js';
import type { Aggregation } from './aggregation.js';
import type { BindingEntry } from './bindings.js';
import type { Grant } from './grant.js';
import type { PolicyRule, RoleEntry } from './roles.js';
import { bind, ruleBodiesOf, type RuleBodies } from './rule-bodies.js';

/** The roles and bindings as they are. */
export interface Bound {
  readonly aggregation: Aggregation;
  role(id: string): RoleEntry | undefined;
  bindingsOf(roleId: string): Iterable<BindingEntry>;
  rulesOf(binding: BindingEntry): readonly Rule[];
}

/** A binding on one side of a change. */
interface Version {
  readonly binding: BindingEntry;
  readonly grants: readonly Grant[];
  readonly rules: readonly Rule[];
}

/** No manifest can hold this text, so only a wildcard matches it. */
const UNNAMED = '\ud800';
const FILLERS = ['example', 'other'];

/** Binds again what a write changes: its bindings, and those of its roles and of the roles that aggregate them. */
export function previewOf(changes: readonly EntryChange[], bound: Bound): Preview {
  const written = <Entry>(name: string): { before?: Entry; after?: Entry }[] =>
    changes.filter(({ collection }) => collection === name) as never;
  const roleChanges = written<RoleEntry>('roles');
  const roles = new Map(
    roleChanges.map(({ before, after }) => [(after ?? before)?.document.id ?? '', after]),
  );
  const aggregation = bound.aggregation.after(roleChanges);
  const roleAfter = (id: string): RoleEntry | undefined => (roles.has(id) ? roles.get(id) : bound.role(id));
  const grantsBefore = (id: string): readonly Grant[] => bound.aggregation.grantsOf(bound.role(id));
  const grantsAfter = (id: string): readonly Grant[] => aggregation.grantsOf(roleAfter(id));

  const pairs = written<BindingEntry>('bindings');
  const rewritten = new Set(pairs.map(({ before }) => before));
  const regathered = bound.aggregation.aggregates(roleChanges).filter((id) => {
    const [old, current] = [grantsBefore(id), grantsAfter(id)];
    return old.length !== current.length || old.some((grant, i) => grant !== current[i]);
  });
  for (const id of new Set([...roles.keys(), ...regathered])) {
    for (const one of bound.bindingsOf(id)) if (!rewritten.has(one)) pairs.push({ before: one, after: one });
  }

  const bodies = new Map<string, RuleBodies | undefined>();
  const rulesAfter = (binding: BindingEntry): Rule[] => {
    const role = roleAfter(binding.roleId);
    if (!bodies.has(binding.roleId)) bodies.set(binding.roleId, role && ruleBodiesOf(role, aggregation));
    return bind(binding, bodies.get(binding.roleId));
  };
  const versions = pairs.map(({ before, after }) => ({
    before: before && { binding: before, grants: grantsBefore(before.roleId), rules: bound.rulesOf(before) },
    after: after && { binding: after, grants: grantsAfter(after.roleId), rules: rulesAfter(after) },
  }));
  return {
    removed: versions.flatMap(({ before }) => before?.rules ?? []),
    added: versions.flatMap(({ after }) => after?.rules ?? []),
    *newGrants(isLoss) {
      for (const { before, after } of versions) yield* isLoss ? beyond(before, after) : beyond(after, before);
    },
  };
}

function* beyond(
  version: Version | undefined,
  other: Version | undefined,
): ReturnType<NonNullable<Preview['newGrants']>> {
  if (!version) return;
  const { binding, grants, rules } = version;
  spend(200 * grants.length);
  const textOf = ({ source }: Grant): string => JSON.stringify(source);
  const known = new Set(other?.binding === binding ? other.grants.map(textOf) : []);
  const added = grants.filter((grant) => !known.has(textOf(grant)));
  for (const { holder } of added.length > 0 ? binding.audiences : []) {
    // Any rule of the audience will do, since it only says whom the scopes are about.
    const rule = rules.find((one) => one.holder === holder);
    if (rule) yield { rule, scopes: () => scopesOf(added, binding.namespace) };
  }
}

function* scopesOf(grants: readonly Grant[], namespace: string): Iterable<Scope> {
  for (const { source, isForPaths, targets } of grants) {
    if (isForPaths && namespace !== '') continue;
    const { verbs, apiGroups, resourceNames } = source as unknown as PolicyRule;
    const groups = apiGroups?.length ? apiGroups : [''];
    for (const target of targets.sources) {
      // No request can name these.
      if (target !== '*' && target.startsWith('/') !== isForPaths) continue;
      const resource = isForPaths ? pathsOf(target) : resourcesOf(target);
      for (const verb of verbs) {
        const action = verb === '*' ? (text: string): string => text : verb;
        for (const group of groups.includes('*') ? ['*'] : groups) {
          for (const name of resourceNames?.length ? resourceNames : [undefined]) {
            spend(200);
            const object = isForPaths ? undefined : { namespace, group, name };
            yield scopeOf(namesOf(verb, action), namesOf(target, resource), object);
          }
        }
      }
    }
  }
}

/** A name, or a function that puts some text in place of its wildcard. */
type Template = string | ((text: string) => string);

function pathsOf(target: string): Template {
  let end = target.length;
  while (target[end - 1] === '*') end--;
  return end === target.length ? target : (text) => (target.slice(0, end) || '/') + text;
}

function resourcesOf(target: string): Template {
  const isWildcard = target === '*' || (target.startsWith('*/') && target !== '*/');
  return isWildcard ? (text) => text + target.slice(1) : target;
}

function namesOf(source: string, template: Template): { names: Names; unnamed: string } {
  if (typeof template === 'string') return { names: template, unnamed: template };
  return { names: new ManyNames(source, [], FILLERS.map(template)), unnamed: template(UNNAMED) };
}

function scopeOf(
  action: ReturnType<typeof namesOf>,
  resource: ReturnType<typeof namesOf>,
  object: { namespace: string; group: string; name: string | undefined } | undefined,
): Scope {
  const contextWith = (text: string): JsonObject => {
    if (!object) return {};
    const { namespace, group, name = text } = object;
    const values = { namespace, apiGroup: group === '*' ? text : group, name };
    return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== ''));
  };
  return {
    action: action.names,
    resource: resource.names,
    request: {
      contexts: ['', ...FILLERS].map(contextWith),
      patterns: {
        ...(object?.namespace === '' && { namespace: '*' }),
        ...(object?.group === '*' && { apiGroup: '*' }),
      },
      probe: { action: action.unnamed, resource: resource.unnamed, context: contextWith(UNNAMED) },
    },
  };
}
