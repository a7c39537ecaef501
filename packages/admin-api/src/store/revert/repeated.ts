import { ChangeRow } from '../database/entities.js';
import type { Session } from '../database/session.js';
import { findSpan } from '../history-spans.js';
import { NOT_FIRST } from '../history.js';
import { originOf } from '../origin.js';
import type { TakenBack } from './goal.js';

/** A transaction that needs no force and takes nothing back leaves a token with none of these. */
const MARKS = [':remove-subject:', ':within', ':undo:', ':restore:'];

/** Finds the transactions that were taken back and then brought back, each time by an undo or a restore. */
export class Repeats {
  readonly #spans = new Map<number, TakenBack | undefined>();
  #marked: readonly TakenBack[] = [];
  #markedAfter = Infinity;

  /** It looks only at the history up to the revision `last`. */
  constructor(
    private readonly session: Session,
    private readonly last: number,
  ) {}

  /** The transactions that this one did once more. */
  async of(transaction: TakenBack): Promise<TakenBack[]> {
    const { operation, target = 0 } = transaction.origin ?? {};
    const repeated: TakenBack[] = [];
    for (const revert of await this.#takenBackBy(transaction)) {
      // A restore brings back nothing that came after its revision.
      const latest = operation === 'undo' ? Infinity : target;
      if (revert.origin?.operation === 'restore' && (revert.origin.target ?? 0) >= latest) continue;
      for (const one of await this.#takenBackBy(revert)) {
        if (one.first <= latest) repeated.push(one);
      }
    }
    return repeated;
  }

  /** The history does not say which models a restore was for, so it counts for all. */
  async #takenBackBy({ origin, first }: TakenBack): Promise<TakenBack[]> {
    if (origin?.target === undefined) return [];
    const { operation, target } = origin;
    if (operation === 'undo') {
      if (!this.#spans.has(target)) this.#spans.set(target, await findSpan(this.session, target));
      const span = this.#spans.get(target);
      return span ? [span] : [];
    }
    if (target < this.#markedAfter) await this.#readMarked(target);
    return this.#marked.filter((one) => target < one.first && one.first < first);
  }

  /** A transaction's token stands in the row after its last. That last revision serves as `first` here. */
  async #readMarked(after: number): Promise<void> {
    const isMarked = MARKS.map((_, i) => `parent_token LIKE :mark${i}`).join(' OR ');
    const marks = Object.fromEntries(MARKS.map((mark, i) => [`mark${i}`, `%${mark}%`]));
    const query = this.session
      .select(ChangeRow, 'revision, parent_token')
      .where('revision > :from AND revision <= :last', { from: after + 1, last: this.last })
      .andWhere(`(${isMarked})`, marks);
    this.#marked = (await this.session.run(query))
      .filter(({ parent_token: token }) => !token.endsWith(NOT_FIRST))
      .map((row) => ({
        first: Number(row.revision) - 1,
        origin: originOf(row.parent_token),
        wasRepaired: false,
      }));
    this.#markedAfter = after;
  }
}
