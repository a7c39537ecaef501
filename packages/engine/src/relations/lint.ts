import { quote } from '../errors.js';
import { checkAvailable, findingAt, sortFindings, type LintFinding, type Problem } from '../lint/finding.js';
import { findLookAlikes, oddNamesIn } from '../lint/names.js';
import { oddityOf } from '../lint/odd-names.js';
import { dayOf, isLongPast } from '../lint/times.js';
import type { Relationships } from './evaluation/request.js';
import { tupleOf, type Edge } from './graph/edge.js';
import { admits, type Schema } from './schema/schema.js';
import { isOutdated } from './verify.js';

/** A schema with a mistake is refused when it is written, so only tuples have findings. */
export function lintTuples(state: Relationships): LintFinding[] {
  checkAvailable(state.refusal());
  const { schema, graph } = state;
  const now = state.clock();
  const findings: LintFinding[] = [];
  const report = (edge: Edge, problem: Problem): void => {
    findings.push(findingAt('tuples', tupleOf(edge).id, problem));
  };
  for (const edge of graph.edges()) {
    if (isOutdated(schema, edge)) report(edge, whyOutdated(schema, edge));
    const expiry = edge.terms?.expiry ?? Infinity;
    if (isLongPast(expiry, now)) {
      const message = `This tuple expired on ${dayOf(expiry)}. Delete it; deleteExpired takes all expired tuples at once.`;
      report(edge, { code: 'time_long_past', message });
    }
    const { resource, subject } = edge;
    if ((oddityOf(resource.name) ?? oddityOf(subject.name)) === undefined) continue;
    for (const problem of oddNamesIn([resource.name, subject.name])) report(edge, problem);
  }

  const lookAlikes = findLookAlikes((use) => {
    for (const edge of graph.edges()) {
      for (const { name } of [edge.resource, edge.subject]) use(name, () => ['tuples', tupleOf(edge).id]);
    }
  });
  return sortFindings(findings.concat(lookAlikes));
}

function whyOutdated(schema: Schema, { shape, terms }: Edge): Problem {
  const assignment = schema.assignments.get(shape.key);
  const condition = terms?.condition?.name;
  if (assignment && admits(assignment, terms) && condition !== undefined) {
    const message = `The context of this tuple no longer fits the parameters of the condition ${quote(condition)}. Write the tuple again with a context that does.`;
    return { code: 'outdated_context', message };
  }
  if (assignment?.isColumn) {
    const message = `This tuple is ignored, since ${quote(shape.relation)} is now a column of the app's row. Check that the row says the same, and delete the tuple.`;
    return { code: 'ignored_tuple', message };
  }
  const form = quote(condition === undefined ? shape.key : `${shape.key} with ${condition}`);
  const message = `This tuple is ignored, since the schema takes none of the form ${form}. Delete it, or allow that form in the schema.`;
  return { code: 'ignored_tuple', message };
}
