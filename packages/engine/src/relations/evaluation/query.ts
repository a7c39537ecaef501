import { contextValue, type Context } from '../../conditions/context.js';
import type { Clock } from '../../evaluator/definition.js';
import type { Condition, Outcome } from '../cel/condition.js';
import { Node, type Edge, type EdgeSource } from '../graph/edge.js';
import { usersetName } from '../names.js';
import { admits, type Assignment, type Relation } from '../schema/schema.js';
import { FALSE, TRUE, UNKNOWN, and, type Truth } from '../truth.js';

const NOBODY = new Node('', '');

/** What one question sees: the tuples, the context, the time, and whom it is about. */
export class Query {
  /** An object, or a wildcard such as `user:*`, which stands for an object that no tuple names. */
  subject = NOBODY;
  /** Set if the subject is a userset. */
  subjectRelation: Relation | undefined;
  /** Each `resource#relation` that is a column and whose value the request gives, if only as NULL. */
  knownColumns: ReadonlySet<string> | undefined;
  /** Set by `LASTING_UNTIL`. */
  lastingUntil: number | undefined;
  #now: number | undefined;
  /** The outcomes that depend on the request alone, which all tuples with that condition share. */
  #outcomes: Map<Condition, Outcome> | undefined;

  constructor(
    readonly edges: EdgeSource,
    public context: Context,
    private readonly clock: Clock,
  ) {}

  /** The userset `x#r` holds `r` on `x`. */
  isSubject(node: Node, relation: Relation): boolean {
    return relation === this.subjectRelation && node === this.subject;
  }

  /** The tuple of this kind on `resource` that names the subject, or names the wildcard of the subject's type. */
  edgeToSubject({ shape }: Assignment, resource: Node): Edge | undefined {
    if (this.subjectRelation) return undefined;
    if (shape.wildcard === undefined) return this.edges.find(shape, resource, this.subject);
    const everyone = shape.subjectType === this.subject.type ? this.edges.node(shape.wildcard) : undefined;
    return everyone && this.edges.find(shape, resource, everyone);
  }

  /** Whether such tuples come from the resource's row, and the question does not have that row. */
  lacksRow({ isColumn, shape }: Assignment, resource: Node): boolean {
    return isColumn && !this.knownColumns?.has(usersetName(resource.name, shape.relation));
  }

  /** The same, where the row would have to name the subject itself. */
  lacksRowForSubject(assignment: Assignment, resource: Node): boolean {
    return (
      this.lacksRow(assignment, resource) &&
      !this.subjectRelation &&
      assignment.shape.subjectType === this.subject.type
    );
  }

  /** Whether a tuple counts: the schema allows it, it has not expired, and its condition holds. */
  truthOf({ terms }: Edge, assignment: Assignment): Truth {
    if (!admits(assignment, terms)) return FALSE;
    if (!terms) return TRUE;
    if (this.lastingUntil !== undefined && (terms.condition || terms.expiry < this.lastingUntil))
      return FALSE;
    const current = this.isCurrent(terms.expiry);
    if (current === FALSE) return FALSE;
    const outcome = this.outcomeOf(terms, assignment);
    return outcome === false ? FALSE : and(current, outcome === true ? TRUE : UNKNOWN);
  }

  /** The clock is read once, so that all of a question is answered for the same moment. */
  isCurrent(expiry: number): Truth {
    if (expiry === Infinity) return TRUE;
    this.#now ??= this.clock();
    if (Number.isNaN(this.#now)) return UNKNOWN;
    return this.#now < expiry ? TRUE : FALSE;
  }

  outcomeOf({ condition: named }: NonNullable<Edge['terms']>, { conditions }: Assignment): Outcome {
    if (!named) return true;
    const condition = conditions.get(named.name);
    if (!condition) return false;
    const fromRequest = (key: string): unknown => contextValue(this.context, key);
    if (named.context) return condition.evaluate(named.context, fromRequest);
    this.#outcomes ??= new Map();
    const outcome = this.#outcomes.get(condition) ?? condition.evaluate({}, fromRequest);
    this.#outcomes.set(condition, outcome);
    return outcome;
  }
}
