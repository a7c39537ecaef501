import type { Condition } from '../../conditions/condition.js';
import { invalid } from '../../errors.js';
import { readFields, readOptionalList } from '../../input/fields.js';
import type { JsonObject } from '../../input/json.js';
import { EXACT, readPatternText, type PatternCompiler } from '../../patterns/pattern-compiler.js';
import type { PatternSet } from '../../patterns/pattern-set.js';
import { RESOURCE, URL_PATH, VERB } from './targets.js';
import { Verbs } from './verbs.js';

/** One item of a role's `rules`, compiled. All bindings of the role share it. */
export interface Grant {
  readonly source: JsonObject;
  readonly verbs: PatternSet;
  readonly targets: PatternSet;
  /** Whether the targets are URL paths, which lie in no namespace. */
  readonly isForPaths: boolean;
  readonly conditions: readonly Condition[];
}

const GRANT_FIELDS = ['verbs', 'apiGroups', 'resources', 'resourceNames', 'nonResourceURLs'] as const;

export function compileGrant(value: unknown, field: string, patterns: PatternCompiler): Grant {
  const fields = readFields(value, field, GRANT_FIELDS);
  const optional = (name: keyof typeof fields): string[] =>
    readOptionalList(fields[name], `${field}.${name}`, readPatternText) ?? [];
  const required = (name: keyof typeof fields): string[] => {
    const list = optional(name);
    if (list.length === 0) throw invalid(`${field}.${name}`, 'must hold at least one value');
    return list;
  };

  const source = value as JsonObject;
  const verbs = patterns.set(VERB, required('verbs'), `${field}.verbs`);
  const names = optional('resourceNames');
  const paths = optional('nonResourceURLs');
  if (paths.length > 0) {
    if (names.length + optional('apiGroups').length + optional('resources').length > 0) {
      throw invalid(`${field}.nonResourceURLs`, 'cannot stand beside apiGroups, resources or resourceNames');
    }
    const targets = patterns.set(URL_PATH, paths, `${field}.nonResourceURLs`);
    return { source, verbs: new Verbs(verbs, [], []), targets, isForPaths: true, conditions: [] };
  }

  const listed = required('apiGroups');
  const groups = listed.includes('*') ? [] : listed;
  const targets = patterns.set(RESOURCE, required('resources'), `${field}.resources`);
  const conditions = [
    ...(groups.length === 0 ? [] : [oneOf('apiGroup', patterns.set(EXACT, groups, `${field}.apiGroups`))]),
    ...(names.length === 0 ? [] : [oneOf('name', patterns.set(EXACT, names, `${field}.resourceNames`))]),
  ];
  return { source, verbs: new Verbs(verbs, groups, names), targets, isForPaths: false, conditions };
}

/** Holds when an attribute of the request is in a list. */
export function oneOf(key: 'namespace' | 'apiGroup' | 'name', values: PatternSet): Condition {
  return {
    key,
    type: 'CompareCondition',
    options: { op: 'in', value: [...values.sources] },
    readsSubject: false,
    evaluate: ({ context }) => values.matches(context[key] as string),
  };
}
