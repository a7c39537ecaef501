import { KetoneError } from '../../errors.js';
import { RelationsState } from '../../relations/state.js';
import type { Tuple } from '../../relations/tuple.js';
import { isNearer, type Goal, type Plan, type Question, type Verdict } from '../types.js';
import { tupleVerdict, tuplesAround } from './verdict.js';

const collection = 'tuples';

/** Tries out edits of the subject's own tuples, on a copy of the tuples that the question can reach. */
export class TuplePlanner {
  readonly #copy: RelationsState;
  /** Nearest to the resource first. */
  readonly #own: readonly Tuple[];

  constructor(
    state: RelationsState,
    private readonly question: Question,
  ) {
    this.#copy = new RelationsState({
      customConditions: new Map(),
      clock: state.clock,
      strict: state.strict,
    });
    for (const entry of state.collection('schemas').entries.values())
      this.#copy.apply({ kind: 'put', collection: 'schemas', id: entry.document.id, entry });
    const around = tuplesAround(state, question.resource);
    for (const tuple of around) this.#put(tuple);
    this.#own = around.filter(({ subject }) => subject === question.subject);
  }

  plans(goal: Goal): Plan[] {
    const { answer: before } = this.#verdict();
    const deleted = goal === 'grant' ? this.#liftBlocks() : this.#dropGrants();
    const edits = deleted.map(({ id }) => ({ collection, id }));
    const verdict = this.#verdict();
    const title = goal === 'grant' ? 'Lift their block' : 'Delete their tuples that grant it';
    const deleting = isNearer(goal, verdict.answer, before) ? [{ title, edits, ...verdict }] : [];

    const adding = this.#possibleTuples().flatMap((tuple) => {
      const stored = this.#copy.document(collection, tuple.id) as Tuple | undefined;
      this.#put(tuple);
      const after = this.#verdict();
      const reach = this.#relations().filter((action) =>
        this.#copy.isAllowed({ ...this.question, action }),
      ).length;
      if (stored) this.#put(stored);
      else this.#delete(tuple);
      if (!isNearer(goal, after.answer, verdict.answer)) return [];
      const all = [
        ...edits.filter(({ id }) => id !== tuple.id),
        { collection, id: tuple.id, document: tuple },
      ];
      return { plan: { title: `Add them as ${tuple.relation}`, edits: all, ...after }, reach };
    });
    adding.sort((a, b) => (goal === 'grant' ? a.reach - b.reach : b.reach - a.reach));
    // A plan that reaches the goal comes before one that only comes nearer.
    return [...deleting, ...adding.map(({ plan }) => plan)].sort(
      (a, b) => Number(isNearer(goal, b.answer, a.answer)) - Number(isNearer(goal, a.answer, b.answer)),
    );
  }

  /** Deletes them all, and puts back each that does not bring the access back. A block always goes back. */
  #dropGrants(): Tuple[] {
    for (const tuple of this.#own) this.#delete(tuple);
    return this.#own.toReversed().filter((tuple) => {
      const without = this.#verdict().answer;
      this.#put(tuple);
      const grants = isNearer('grant', this.#verdict().answer, without);
      if (grants) this.#delete(tuple);
      return grants;
    });
  }

  /** Only blocks on the resource itself. Leaving a banned team would lift its blocks everywhere. */
  #liftBlocks(): Tuple[] {
    const { subject, resource, action } = this.question;
    const blocks = this.#copy
      .permissions({ subject, context: this.question.context })
      .filter(({ effect, actions }) => effect === 'deny' && actions.includes(action));
    const own = this.#own.filter(
      (tuple) => tuple.resource === resource && blocks.some(({ policy }) => policy === tuple.id),
    );
    for (const tuple of own) this.#delete(tuple);
    return own;
  }

  #relations(): string[] {
    const [type = ''] = this.question.resource.split(':');
    return [...(this.#copy.schema.types.get(type)?.relations.keys() ?? [])];
  }

  /** The tuples between the subject and the resource that the schema allows. */
  #possibleTuples(): Tuple[] {
    const { subject, resource } = this.question;
    return this.#relations().flatMap((relation) => {
      const entry = this.#copy.compile(collection, { subject, relation, resource });
      try {
        this.#copy.verify([{ kind: 'put', collection, id: entry.document.id, entry }]);
        return entry.document as Tuple;
      } catch (error) {
        if (error instanceof KetoneError) return [];
        throw error;
      }
    });
  }

  #verdict(): Verdict {
    return tupleVerdict(this.#copy, this.question);
  }

  #put(tuple: Tuple): void {
    this.#copy.apply({ kind: 'put', collection, id: tuple.id, entry: this.#copy.compile(collection, tuple) });
  }

  #delete({ id }: Tuple): void {
    this.#copy.apply({ kind: 'delete', collection, id });
  }
}
