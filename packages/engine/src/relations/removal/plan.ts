import { quote } from '../../errors.js';
import type { ModelEdit, RemovalPlan } from '../../evaluator/definition.js';
import { cannotRemove, noFindings, type DocumentKey } from '../../evaluator/removal.js';
import { tupleOf, type Edge } from '../graph/edge.js';
import type { Graph } from '../graph/graph.js';
import { parseName } from '../names.js';
import type { Schema } from '../schema/schema.js';
import { readTuple } from '../tuple.js';
import { preserveBlocks } from './blocks.js';
import { findDenying, relationsThatMayDeny, relationsThatOnlyDeny } from './effects.js';
import { Steps, excludes } from './steps.js';

/** Deletes the tuples that name a subject, but for those that only keep it out, and preserves its other blocks. */
export function planRemoval(schema: Schema, graph: Graph, name: string, now: number): RemovalPlan {
  const findings = noFindings();
  const parsed = parseName(name);
  if (!parsed) return { edits: [], findings };
  const own = [...graph.select({ subject: name })];
  if (own.length > 0 && (parsed.wildcard || parsed.relation !== undefined)) {
    throw cannotRemove(name, 'it stands for many subjects. Delete its tuples with deleteWhere');
  }
  if (own.length > 0 && schema.types.size === 0) {
    throw cannotRemove(name, 'without a schema, its grants cannot be told from its blocks');
  }

  const steps = new Steps(schema, graph, now);
  const wildcards = [...graph.select({ subject: `${parsed.type}:*` })];
  const onlyDeny = relationsThatOnlyDeny(schema);
  for (const edge of wildcards) {
    if (!steps.ofTuple(edge).some(({ to }) => !onlyDeny.has(to.relation))) continue;
    findings.wildcards.push({ ...keyOf(edge), pattern: edge.subject.name });
  }
  for (const { isColumn, shape } of schema.assignments.values()) {
    if (!isColumn || shape.subjectType !== parsed.type || shape.subjectRelation !== undefined) continue;
    const column = quote(`${shape.resourceType}#${shape.relation}`);
    findings.warnings.push(
      `${column} is a column, so they keep it on each of the app's rows that names them`,
    );
  }
  const subject = own[0]?.subject;
  if (!subject) return { edits: [], findings };

  const starts = own.flatMap((edge) => steps.ofTuple(edge).map(({ to }) => to));
  const onlyDenies = findDenying(steps, starts);
  const [kept, removed]: [Edge[], Edge[]] = [[], []];
  for (const edge of own) {
    const stays = steps.ofTuple(edge).some(({ to, dependency }) => excludes(dependency) || onlyDenies(to));
    (stays ? kept : removed).push(edge);
  }
  findings.warnings.push(...checkLinks(steps, removed));

  const edits = new Map<string, ModelEdit>();
  for (const key of removed.map(keyOf)) edits.set(key.id, { kind: 'delete', ...key });
  for (const { edge, from } of preserveBlocks(steps, { subject, removed, kept, wildcards, onlyDenies })) {
    const key = keyOf(edge);
    // It may take the place of an expired tuple.
    edits.set(key.id, { kind: 'put', ...key, entry: readTuple(tupleOf(edge)) });
    findings.copied.push({ ...key, from: keyOf(from).id });
  }
  return {
    edits: [...edits.values()],
    findings: {
      ...findings,
      removed: removed.map(keyOf).filter(({ id }) => edits.get(id)?.kind === 'delete'),
      kept: kept.map(keyOf),
    },
  };
}

/**
 * With `manager from owner`, others hold something through a tuple that names the subject. They lose that with the
 * tuple, which is worth a warning. They must never lose a block in this way.
 */
function checkLinks(steps: Steps, removed: readonly Edge[]): Set<string> {
  const mayDeny = relationsThatMayDeny(steps.schema);
  const warnings = new Set<string>();
  for (const edge of removed.filter((one) => one.subject.isResource && steps.counts(one))) {
    const { name } = edge.subject;
    for (const dependency of steps.through(edge.shape)) {
      const others = `whoever is ${quote(dependency.source?.name ?? '')} of ${quote(name)}`;
      if (excludes(dependency) || mayDeny.has(dependency.target)) {
        const reason = `the tuple ${quote(keyOf(edge).id)} may keep out ${others}. Replace or delete it yourself`;
        throw cannotRemove(name, reason);
      }
      const { name: relation, type } = dependency.target;
      warnings.add(
        `Others lose access too: ${others} no longer gets ${quote(relation)} of ${quote(type)} through them`,
      );
    }
  }
  return warnings;
}

function keyOf(edge: Edge): DocumentKey {
  return { collection: 'tuples', id: tupleOf(edge).id };
}
