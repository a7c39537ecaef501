import { spend } from '../../budget.js';
import type { JsonObject } from '../../input/json.js';
import { ManyNames, type Names } from '../../rules/impact/names.js';
import type { Scope } from '../../rules/impact/scope.js';
import type { Grant } from './grant.js';
import type { PolicyRule } from './roles.js';

/** No manifest can hold this text, so only a wildcard matches it. */
const UNNAMED = '\ud800';
const FILLERS = ['example', 'other'];

/** What some grants allow in a namespace, or everywhere if that is empty, in the terms of requests. */
export function* scopesOf(grants: readonly Grant[], namespace: string): Iterable<Scope> {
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
