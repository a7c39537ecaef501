import { quote } from '../../errors.js';
import type { RowFormula } from '../../filter/atoms.js';
import { all, any, join, unsupportedFilter } from '../../filter/formula.js';
import { groupLists } from '../../filter/group-lists.js';
import { whereAnyIsNull, whereSpelled } from '../../filter/placeholders.js';
import { not } from '../../filter/resources.js';
import type { Template } from '../../input/template.js';
import type { Query } from '../evaluation/query.js';
import { subjectKindName, subjectKindOf, type Node } from '../graph/edge.js';
import { usersetName } from '../names.js';
import { findHeld, type Held } from '../questions/resources.js';
import { columnsReadBy } from '../schema/columns.js';
import type { Link, Relation, Rule, Schema } from '../schema/schema.js';
import { FALSE, TRUE, UNKNOWN, and, or, type Truth } from '../truth.js';
import { whereNames } from './names.js';
import { formOf, type ColumnTemplates } from './templates.js';

/** A formula repeats a relation wherever the schema names it, so a contrived schema could double it at each step. */
const MOST_PARTS = 2000;
const DEEPEST = 100;

interface Rows {
  readonly template: Template;
  readonly columns: ColumnTemplates;
  /** Names the question in errors. */
  readonly policy: string;
}

/**
 * Turns the rule of a relation into a formula over one row. Each part that reads stored tuples becomes a list of
 * ids, and each part that reads a column becomes a list of values for that column.
 *
 * Every method takes `holds`, and gives the rows for which its part is certainly true, or else certainly false. A
 * row for which it cannot be evaluated is in neither, so such a row is not allowed and lifts no `but not`.
 */
export class RowFormulas {
  /** Whether some tuple that the formula depends on could not be evaluated. */
  hasUnknown = false;
  readonly #held = new Map<Relation, Held>();
  #parts = 0;

  constructor(
    private readonly schema: Schema,
    private readonly query: Query,
    private readonly rows: Rows,
  ) {}

  allowed(relation: Relation): RowFormula {
    const formula = this.#ofRelation(relation, true, 0);
    if (columnsReadBy(relation).length === 0) return formula;
    // A row can be let in by its parent alone, and must still have a name that a single check would take.
    return groupLists(all(formula, whereSpelled(this.rows.template, 'object-id', this.rows.policy)));
  }

  #ofRelation(relation: Relation, holds: boolean, depth: number): RowFormula {
    if (columnsReadBy(relation).length === 0) return this.#among(this.#heldOn(relation), holds);
    if (this.#parts++ > MOST_PARTS || depth > DEEPEST)
      throw this.#unsupported(
        `${quote(relation.name)} leads back to itself or has too many parts; store tuples for ${columnsReadBy(relation).join(' and ')}`,
      );
    const { subject, subjectRelation } = this.query;
    const itself: Held = new Map(relation === subjectRelation ? [[subject, TRUE]] : []);
    return join(holds ? 'any' : 'all', [
      this.#among(itself, holds),
      this.#ofRule(relation.rule, holds, depth + 1),
    ]);
  }

  #ofRule(rule: Rule, holds: boolean, depth: number): RowFormula {
    if (rule.kind === 'relation') return this.#ofRelation(rule.relation, holds, depth);
    if (rule.kind === 'not') return this.#ofRule(rule.part, !holds, depth);
    const parts =
      rule.kind === 'tuples'
        ? rule.links.map((link) =>
            link.assignment.isColumn ? this.#ofColumn(link, holds) : this.#among(this.#linked(link), holds),
          )
        : rule.parts.map((part) => this.#ofRule(part, holds, depth));
    return join((rule.kind === 'and') === holds ? 'all' : 'any', parts);
  }

  #ofColumn(link: Link, holds: boolean): RowFormula {
    const { shape } = link.assignment;
    const { columns, policy } = this.rows;
    const template = columns.get(shape.relation);
    const form = template && formOf(template);
    if (!template || !form) {
      const name = quote(usersetName(shape.resourceType, shape.relation));
      throw this.#unsupported(
        `${name} is a column, so the resource must have it in its columns, or else store tuples for it`,
      );
    }
    const isWellFormed = whereSpelled(template, 'object-id', policy);
    const ends = subjectKindName(form) === subjectKindOf(shape) ? this.#ends(link) : new Map<Node, Truth>();
    const names = this.#names(ends, holds).map((name) => usersetName(name, shape.subjectRelation));
    const isAmong = whereNames(names, template, policy);
    if (holds) return all(isAmong, isWellFormed);
    // A single check knows that a column of another type than the subject's does not name it, whatever its value.
    if (!link.next && !this.#mayName(link)) return true;
    return any(whereAnyIsNull(template, policy), all(not(isAmong), isWellFormed));
  }

  /** The resources on which stored tuples of this link lead to the subject. */
  #linked(link: Link): Held {
    const { query } = this;
    const { assignment } = link;
    const held: Held = new Map();
    for (const [end, truth] of this.#ends(link)) {
      for (const edge of query.edges.ofSubject(end, assignment.shape)) {
        if (edge.shape !== assignment.shape) continue;
        const through = and(truth, query.truthOf(edge, assignment));
        if (through !== FALSE) held.set(edge.resource, or(through, held.get(edge.resource) ?? FALSE));
      }
    }
    return held;
  }

  /** What a tuple of this link must name to lead to the subject: the subject, its wildcard, or an object that it holds. */
  #ends(link: Link): Held {
    if (link.next) return this.#heldOn(link.next);
    const { wildcard } = link.assignment.shape;
    const end = wildcard === undefined ? this.query.subject : this.query.edges.node(wildcard);
    return new Map(end && this.#mayName(link) ? [[end, TRUE]] : []);
  }

  #mayName({ assignment }: Link): boolean {
    return !this.query.subjectRelation && assignment.shape.subjectType === this.query.subject.type;
  }

  #heldOn(relation: Relation): Held {
    const columns = columnsReadBy(relation).join(' and ');
    if (columns !== '')
      throw this.#unsupported(
        `it depends on the columns of other rows; store tuples for ${columns} in place of columns`,
      );
    const held = this.#held.get(relation) ?? findHeld(this.schema, this.query, relation);
    this.#held.set(relation, held);
    return held;
  }

  #among(held: Held, holds: boolean): RowFormula {
    const isAmong = whereNames(this.#names(held, holds), this.rows.template, this.rows.policy);
    return holds ? isAmong : not(isAmong);
  }

  /** For `holds`, the names for which it is true. Otherwise those for which it may be, so that it is false of all others. */
  #names(held: Held, holds: boolean): string[] {
    const names: Node[] = [];
    for (const [node, truth] of held) {
      this.hasUnknown ||= truth === UNKNOWN;
      if (truth === TRUE || !holds) names.push(node);
    }
    return names.map(({ name }) => name).sort();
  }

  #unsupported(reason: string): Error {
    return unsupportedFilter({ policy: this.rows.policy, reason });
  }
}
