import type { Compiler } from '../../conditions/compile.js';
import { readDescription, readDocumentId, readFields, readOptionalList } from '../../input/fields.js';
import { parsePermissionName, type ActionOnResource } from '../../input/permission-name.js';
import { EXACT, GLOB, readPatternText } from '../../patterns/pattern-compiler.js';
import { createRule, type Rule } from '../../rules/rule.js';
import { DESCRIPTION_SCHEMA, ID_SCHEMA, INHERITS_SCHEMA, MEMBERS_SCHEMA } from '../common-fields.js';
import { readMembership } from '../common-fields.js';
import type { RuleCollection } from '../../rules/rule-model.js';

/** A name such as `blog_post.read`, or an action and a resource in glob syntax. */
type Permission = string | ActionOnResource;

export interface RbacRole {
  id: string;
  description: string;
  permissions: (string | { action: string; resource: string })[] | null;
  members: string[] | null;
  /** The ids of roles that the members hold too. */
  inherits?: string[];
}

export const roles: RuleCollection = {
  noun: 'role',
  hasMembers: true,
  filters: { member: 'members' },
  schema: {
    description: 'Grants permissions to its members, and to the members of the roles that inherit it.',
    properties: {
      id: ID_SCHEMA,
      description: DESCRIPTION_SCHEMA,
      permissions: {
        type: ['array', 'null'],
        description: 'Names such as blog_post.read, or an action and a resource in glob syntax.',
        items: {
          oneOf: [
            { type: 'string' },
            {
              type: 'object',
              required: ['action', 'resource'],
              properties: { action: { type: 'string' }, resource: { type: 'string' } },
            },
          ],
        },
      },
      members: MEMBERS_SCHEMA,
      inherits: INHERITS_SCHEMA,
    },
  },
  example: { id: 'editor', permissions: ['blog_post.read', 'blog_post.modify'], members: ['users:ada'] },
  compile(input, compiler) {
    const fields = readFields(input, '', Object.keys(roles.schema.properties), { ignoreCase: true });
    const id = readDocumentId(fields.id);
    const permissions = readOptionalList(fields.permissions, 'permissions', readPermission);
    return {
      document: {
        id,
        description: readDescription(fields.description),
        permissions,
        ...readMembership(fields),
      },
      rules: (permissions ?? []).map((permission, i) => grant(id, permission, `permissions[${i}]`, compiler)),
    };
  },
};

function readPermission(value: unknown, field: string): Permission {
  if (typeof value === 'string') return readPatternText(value, field);
  const { action, resource } = readFields(value, field, ['action', 'resource'], { ignoreCase: true });
  return {
    action: readPatternText(action, `${field}.action`),
    resource: readPatternText(resource, `${field}.resource`),
  };
}

function grant(role: string, permission: Permission, field: string, { patterns }: Compiler): Rule {
  // A name holds no glob syntax, so its halves can be read as globs.
  const named = typeof permission === 'string';
  const { action, resource } = named ? parsePermissionName(permission, field) : permission;
  patterns.alternatives(GLOB, action, `${field}.action`);
  patterns.alternatives(GLOB, resource, `${field}.resource`);
  return createRule({
    policy: role,
    effect: 'allow',
    holder: 'role',
    subjects: patterns.set(EXACT, [role], 'id'),
    actions: patterns.set(GLOB, [action], field),
    resources: patterns.set(GLOB, named ? [resource, `${resource}:**`] : [resource], field),
  });
}

/**
 * For a rule made from a permission name such as `blog_post.read`, gives `blog_post`. Only such rules have two
 * patterns.
 */
export function namedResourceOf({ resources: { sources } }: Rule): string | undefined {
  return sources.length === 2 ? sources[0] : undefined;
}
