import { MODELS, type CollectionDefinition } from '@ketone/engine/internal/models';
import { Draft, type Address, type Edit } from '@ketone/engine/internal/state';
import { isRole } from '../is-role.js';
import { PLAIN_WRITE, type StoreWrite } from '../origin.js';
import type { Plan, Replica } from '../replica.js';
import type { ActorWrite } from './planner.js';
import type { PlanningView } from './planning-view.js';

/** Other instances wait for the lock meanwhile, so one commit takes no more writes or edits than this. */
const LARGEST_COMMIT = 250;
/** Planning holds up the event loop. A write to a large role takes milliseconds, since it returns the whole role. */
const PLANNING_MS = 20;

/** Whether a write to a collection can be planned on a draft, and other writes after it. */
export function mayShareCommit({ address, needsTime }: StoreWrite<unknown>): boolean {
  return !needsTime && !(address && definitionOf(address)?.limitsOthers);
}

/** Plans writes one after the other, each on a draft of those before it, so that each gets what it would get alone. */
export class SharedCommit implements Plan {
  readonly origin = PLAIN_WRITE;
  readonly edits: Edit[] = [];
  readonly transactionStarts = new Set<Edit>();
  /** One for each write that was taken. They hold only once the commit has succeeded. */
  readonly results: unknown[] = [];
  readonly #draft: Draft;
  readonly #actors = new Map<Edit, string | null>();
  readonly #roleEdits: Edit[] = [];
  /** By document: `whole` if it was put or deleted, or else the members who joined or left. */
  readonly #touched = new Map<string, 'whole' | Set<string>>();

  constructor(
    private readonly replica: Replica,
    private readonly view: PlanningView,
  ) {
    this.#draft = new Draft(replica.state);
  }

  readonly actorOf = (edit: Edit): string | null => this.#actors.get(edit) ?? null;

  /** Takes the first write, or throws its refusal. Then takes as many of the next as can join it, in order. */
  take(writes: Iterable<ActorWrite>): void {
    const deadline = performance.now() + PLANNING_MS;
    this.view.showing(this.#draft, () => {
      for (const { write, actor } of writes) {
        const edits = this.results.length === 0 ? this.#plan(write) : this.#planToJoin(write);
        if (!edits) return;
        this.#add(edits, actor);
        this.results.push(write.result());
        if (this.results.length === LARGEST_COMMIT || performance.now() > deadline) return;
      }
    });
  }

  #plan(write: StoreWrite<unknown>): Edit[] {
    if (write.address) this.replica.requireReadable(write.address.model);
    const edits = write.plan();
    const [first] = edits;
    if (!first) return edits;
    // A draft verifies nothing. Cycles and constraints span roles, so a role is verified with the earlier ones.
    const earlier = isRole(first) ? this.#roleEdits.filter(({ model }) => model === first.model) : [];
    this.replica.state.model(first.model).verify([...earlier, ...edits]);
    return edits;
  }

  /** Gives `undefined` for a write that must wait for the next commit. */
  #planToJoin(write: StoreWrite<unknown>): Edit[] | undefined {
    try {
      const edits = this.#plan(write);
      const fits = this.edits.length + edits.length <= LARGEST_COMMIT;
      return fits && !edits.some((edit) => this.#overlaps(edit)) ? edits : undefined;
    } catch {
      // The cause may be a write that is yet to fail. At the head of the next commit, it meets only committed ones.
      return undefined;
    }
  }

  /** `saveEdits` writes each row once, and takes a change's old document from the committed state. */
  #overlaps(edit: Edit): boolean {
    const touched = this.#touched.get(keyOf(edit));
    if (touched === undefined) return false;
    return touched === 'whole' || !('member' in edit) || touched.has(edit.member);
  }

  #add(edits: readonly Edit[], actor: string | null): void {
    this.#draft.apply(edits);
    if (edits[0]) this.transactionStarts.add(edits[0]);
    for (const edit of edits) {
      this.edits.push(edit);
      this.#actors.set(edit, actor);
      if (isRole(edit)) this.#roleEdits.push(edit);
      const key = keyOf(edit);
      const touched = this.#touched.get(key) ?? new Set();
      this.#touched.set(key, 'member' in edit && touched !== 'whole' ? touched.add(edit.member) : 'whole');
    }
  }
}

function definitionOf({ model, collection }: Address): CollectionDefinition | undefined {
  return MODELS[model].collections[collection];
}

function keyOf({ model, collection, id }: Address): string {
  return `${model}/${collection}/${id}`;
}
