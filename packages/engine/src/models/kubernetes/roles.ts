import { invalid } from '../../errors.js';
import { isAbsent, readOptionalList } from '../../input/fields.js';
import { textListSchema } from '../common-fields.js';
import { NO_RULES, type RuleCollection, type RuleEntry } from '../../rules/rule-model.js';
import { compileGrant, type Grant } from './grant.js';
import { API_VERSION, manifestSchema, readLabels, readManifest } from './manifest.js';
import type { Labels, Manifest } from './manifest.js';
import { readAggregationRule, type Selector } from './selectors.js';

const KINDS = ['Role', 'ClusterRole'] as const;

export interface KubernetesRole extends Manifest<'Role' | 'ClusterRole'> {
  rules?: PolicyRule[] | null;
  aggregationRule?: { clusterRoleSelectors: LabelSelector[] } | null;
}

export interface PolicyRule {
  verbs: string[];
  apiGroups?: string[] | null;
  resources?: string[] | null;
  resourceNames?: string[] | null;
  nonResourceURLs?: string[] | null;
}

export interface LabelSelector {
  matchLabels?: Labels | null;
  matchExpressions?: { key: string; operator: string; values?: string[] | null }[] | null;
}

/** A role adds nothing to the rule index by itself. Its rules are added for each binding that refers to it. */
export interface RoleEntry extends RuleEntry<KubernetesRole> {
  readonly labels: ReadonlyMap<string, string>;
  /** Its own rules. Those of an aggregated role count only while the roles that it selects have none. */
  readonly grants: readonly Grant[];
  /** Empty unless it is aggregated. */
  readonly selectors: readonly Selector[];
}

export const roles: RuleCollection = {
  noun: 'role',
  filters: { kind: 'kind' },
  schema: {
    description: 'A Role or ClusterRole manifest. It grants nothing until a binding refers to it.',
    required: ['apiVersion', 'kind', 'metadata'],
    properties: {
      ...manifestSchema(KINDS),
      rules: {
        type: ['array', 'null'],
        description: 'What the role allows.',
        items: {
          type: 'object',
          required: ['verbs'],
          properties: {
            verbs: textListSchema('Verbs, or *.'),
            apiGroups: textListSchema('API groups, or *. The empty one is the core group.'),
            resources: textListSchema('Resources such as pods, pods/log, */scale or *.'),
            resourceNames: textListSchema('If given, only the objects with these names.'),
            nonResourceURLs: textListSchema('URL paths, which may end in *. Only in a ClusterRole.'),
          },
        },
      },
      aggregationRule: {
        type: ['object', 'null'],
        description: 'Gives a ClusterRole the rules of the ClusterRoles it selects, in place of its own.',
      },
    },
  },
  example: {
    apiVersion: API_VERSION,
    kind: 'Role',
    metadata: { namespace: 'blog', name: 'post-reader' },
    rules: [{ apiGroups: [''], resources: ['posts'], verbs: ['get', 'list'] }],
  },
  compile(input, { patterns }): RoleEntry {
    const manifest = readManifest(input, KINDS, ['rules', 'aggregationRule']);
    const { kind, metadata, rules, aggregationRule } = manifest;
    const grants = readOptionalList(rules, 'rules', (rule, at) => compileGrant(rule, at, patterns)) ?? [];
    if (kind === 'Role') {
      if (!isAbsent(aggregationRule)) throw invalid('aggregationRule', 'is only for a ClusterRole');
      const i = grants.findIndex((grant) => grant.isForPaths);
      if (i !== -1) throw invalid(`rules[${i}].nonResourceURLs`, 'is only for a ClusterRole');
    }
    return {
      document: manifest as KubernetesRole,
      rules: NO_RULES,
      labels: readLabels(metadata.labels, 'metadata.labels'),
      grants,
      selectors: isAbsent(aggregationRule) ? [] : readAggregationRule(aggregationRule, 'aggregationRule'),
    };
  },
};
