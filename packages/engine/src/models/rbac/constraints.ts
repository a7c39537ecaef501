import { invalid } from '../../errors.js';
import { readChoice, readCount, readDocumentId, readFields, readId, readList } from '../../input/fields.js';
import { ID_SCHEMA, textListSchema, textSchema } from '../common-fields.js';
import { NO_RULES, type RuleCollection } from '../../rules/rule-model.js';

export type RbacConstraint =
  | { id: string; type: 'exclusive' | 'exclusive-active'; roles: string[]; max: number }
  | { id: string; type: 'cardinality'; role: string; max: number }
  | { id: string; type: 'prerequisite'; role: string; requires: string };

const TYPES = ['exclusive', 'cardinality', 'prerequisite', 'exclusive-active'] as const;
const FIELDS = {
  exclusive: ['id', 'type', 'roles', 'max'],
  cardinality: ['id', 'type', 'role', 'max'],
  prerequisite: ['id', 'type', 'role', 'requires'],
  'exclusive-active': ['id', 'type', 'roles', 'max'],
} as const;

export const constraints: RuleCollection = {
  noun: 'constraint',
  filters: {},
  limitsOthers: true,
  schema: {
    description: 'Limits who may hold which roles, or act in them together. It sees through inheritance.',
    required: ['type'],
    properties: {
      id: ID_SCHEMA,
      type: { type: 'string', enum: [...TYPES], description: 'The kind of limit.' },
      roles: textListSchema('For exclusive and exclusive-active: the roles that do not go together.'),
      role: textSchema('For cardinality and prerequisite: the role that is limited.'),
      requires: textSchema('For prerequisite: the role that its holders must hold too.'),
      max: { type: ['integer', 'null'], minimum: 0, description: 'The most roles (default 1) or holders.' },
    },
  },
  example: { id: 'four-eyes', type: 'exclusive', roles: ['requester', 'approver'] },
  compile: (input) => ({ document: readConstraint(input), rules: NO_RULES }),
};

function readConstraint(input: unknown): RbacConstraint {
  const all = readFields(input, '', Object.keys(constraints.schema.properties), { ignoreCase: true });
  const type = readChoice(all.type, 'type', TYPES);
  const fields = readFields(all, '', FIELDS[type]);
  const id = readDocumentId(fields.id);
  if (type === 'cardinality') {
    return { id, type, role: readId(fields.role, 'role'), max: readCount(fields.max, 'max') };
  }
  if (type === 'prerequisite') {
    return { id, type, role: readId(fields.role, 'role'), requires: readId(fields.requires, 'requires') };
  }
  const roles = [...new Set(readList(fields.roles, 'roles', readId))];
  if (roles.length < 2) throw invalid('roles', 'must name at least two different roles');
  return { id, type, roles, max: readCount(fields.max ?? 1, 'max') };
}

export function rolesNamedBy(constraint: RbacConstraint): readonly string[] {
  if (constraint.type === 'cardinality') return [constraint.role];
  return constraint.type === 'prerequisite' ? [constraint.role, constraint.requires] : constraint.roles;
}
