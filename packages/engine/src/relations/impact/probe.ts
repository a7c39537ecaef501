import { spend } from '../../budget.js';
import type { JsonObject } from '../../input/json.js';
import type { Condition, Outcome } from '../cel/condition.js';
import { decide } from '../evaluation/decide.js';
import { Query } from '../evaluation/query.js';
import type { Node } from '../graph/edge.js';
import type { Assignment } from '../schema/schema.js';
import { FALSE, type Truth } from '../truth.js';
import type { Terms } from '../tuple.js';
import { conditionText } from './schema-changes.js';
import type { Position, Side } from './sides.js';
import type { Holder } from './walks.js';

/** A condition with the values that a tuple fixes. In one request it has one outcome, wherever it stands. */
export interface ConditionUse {
  readonly condition: Condition;
  readonly fixed: JsonObject;
}

/** When and how a request is asked. */
export interface Circumstances {
  readonly time: number;
  readonly context?: JsonObject | undefined;
  /** Outcomes to take for granted, by the text of a condition's use. */
  readonly assumed?: ReadonlyMap<string, Outcome>;
}

/** A check that also notes what its answer depended on. */
export class Probe extends Query {
  readonly truth: Truth;
  /** The conditions that it read, by their text. */
  readonly uses = new Map<string, ConditionUse>();
  /** Those of them that the context does not settle. */
  readonly open = new Set<string>();
  /** The first time after this one at which a tuple that it read expires. */
  nextExpiry = Infinity;
  /** A column whose value it lacked. */
  column: string | undefined;

  constructor(
    side: Side,
    holder: Holder,
    position: Position,
    private readonly circumstances: Circumstances,
  ) {
    super(side, circumstances.context ?? {}, () => circumstances.time);
    spend(400);
    const relation = side.relationAt(position);
    const type = side.schema.types.get(holder.node.type);
    this.subject = holder.node;
    this.subjectRelation = holder.relation === undefined ? undefined : type?.relations.get(holder.relation);
    // A question that the schema cannot name is an error, and so allows nothing.
    const isKnown = relation && type && (holder.relation === undefined || this.subjectRelation);
    this.truth = isKnown ? decide(this, position.node, relation) : FALSE;
  }

  override isCurrent(expiry: number): Truth {
    if (expiry > this.circumstances.time) this.nextExpiry = Math.min(this.nextExpiry, expiry);
    return super.isCurrent(expiry);
  }

  override lacksRow(assignment: Assignment, resource: Node): boolean {
    const { isColumn, shape } = assignment;
    if (isColumn) this.column = `${shape.resourceType}#${shape.relation}`;
    return super.lacksRow(assignment, resource);
  }

  override outcomeOf(terms: Terms, assignment: Assignment): Outcome {
    const condition = terms.condition && assignment.conditions.get(terms.condition.name);
    if (!condition) return super.outcomeOf(terms, assignment);
    const fixed = terms.condition.context ?? {};
    const text =
      conditionText(condition) + (Object.keys(fixed).length > 0 ? ` with ${JSON.stringify(fixed)}` : '');
    spend(1000 + 10 * text.length);
    this.uses.set(text, { condition, fixed });
    const outcome = this.circumstances.assumed?.get(text) ?? super.outcomeOf(terms, assignment);
    if (typeof outcome !== 'boolean') this.open.add(text);
    return outcome;
  }
}
