import type { EventEmitter } from 'node:events';
import { KetoneError } from '@ketone/engine';
import { EngineState, type StateOptions, type Write } from '@ketone/engine/internal';
import { BULK, PROMPT, START_UP, type Database, type Patience } from './database/database.js';
import type { Session } from './database/session.js';
import { announce } from './events.js';
import { isSameHead, readHead, type Head } from './head.js';
import { pruneChanges, toChange, type Retention } from './history.js';
import { loadState, loadSteps, type Steps } from './load.js';
import { saveEdits } from './save.js';

/** While a write waits for the lock it holds up the polls, so it makes its own. */
const WAITING_SYNC_MS = 50;
/** A load that fails for what it reads is repeated after this many times as long as it took. */
const RELOAD_REST = 10;

export interface ReplicaOptions {
  readonly customConditions: StateOptions['customConditions'];
  readonly maxStaleMs: number | undefined;
  readonly retention: Retention;
}

/** This instance's copy of the database. Its methods must run one at a time. */
export class Replica {
  readonly state: EngineState;
  #head: Head = { revision: Infinity, token: '', rowCount: 0 };
  /** When the copy was last known to be current, by the monotonic clock. */
  #currentAt = -Infinity;
  /** Set while the database is known to hold something that this instance cannot read. */
  #unreadable: { error: KetoneError; head: Head; retryAt: number } | undefined;

  constructor(
    private readonly database: Database,
    private readonly events: EventEmitter,
    private readonly options: ReplicaOptions,
  ) {
    this.state = new EngineState({
      customConditions: options.customConditions,
      unavailableReason: () => this.#unavailableReason(),
    });
  }

  get revision(): number {
    return this.#head.revision;
  }

  get ageMs(): number {
    return performance.now() - this.#currentAt;
  }

  async load(): Promise<void> {
    await this.#readSnapshot(START_UP);
    // A large load takes a while, and must not count as a time without contact.
    await this.sync();
  }

  /** Costs one small query when nothing has changed. */
  async sync(): Promise<void> {
    const asked = performance.now();
    const head = await this.database.use(readHead);
    if (isSameHead(head, this.#head)) this.#confirm(asked);
    else await this.#readSnapshot(PROMPT);
  }

  /** One transaction: lock the revision, catch up, verify, write, log. The engine follows after the commit. */
  async write<Result>(write: Write<Result>, actor: string | null, patience: Patience): Promise<Result> {
    const saved = await this.database.transaction(
      'write',
      async (session) => {
        const from = await readHead(session, { lock: true });
        await this.#catchUp(session, from, performance.now());
        // Nobody else can write while the lock is held, so each answer shows that the copy is still current.
        session.onAnswer = () => this.#confirm(performance.now());
        const edits = write.plan();
        if (edits.length === 0) return undefined;
        const { head, changes } = await saveEdits(session, this.state, edits, { from, actor });
        await pruneChanges(session, this.options.retention, from.revision, head.revision);
        return { head, steps: { edits, changes } };
      },
      { ...patience, meanwhile: async () => (this.ageMs > WAITING_SYNC_MS ? this.sync() : undefined) },
    );
    if (saved) this.#advance(saved.steps, saved.head);
    return write.result();
  }

  #readSnapshot(patience: Patience): Promise<void> {
    const read = async (session: Session): Promise<void> => {
      const asked = performance.now();
      await this.#catchUp(session, await readHead(session), asked);
    };
    return this.database.transaction('read', read, { ...patience, idleSeconds: BULK.idleSeconds });
  }

  async #catchUp(session: Session, head: Head, asked: number): Promise<void> {
    const known = this.#unreadable;
    if (known && isSameHead(head, known.head) && asked < known.retryAt) throw known.error;
    try {
      if (!isSameHead(head, this.#head)) await this.#follow(session, head);
      this.#confirm(asked);
    } catch (error) {
      const now = performance.now();
      if (isUnreadable(error)) this.#unreadable = { error, head, retryAt: now + RELOAD_REST * (now - asked) };
      throw error;
    }
  }

  async #follow(session: Session, head: Head): Promise<void> {
    // A logged version that cannot be read may have been replaced since, which a reload finds out.
    const steps = await loadSteps(session, this.state, this.#head, head).catch((error: unknown) => {
      if (!isUnreadable(error)) throw error;
    });
    if (steps) {
      this.#advance(steps, head);
      return;
    }
    this.state.adopt(await loadState(session, this.state, head));
    this.#head = head;
    announce(this.events, 'reload');
  }

  #advance({ edits, changes }: Steps, head: Head): void {
    this.state.apply(edits);
    this.#head = head;
    if (this.events.listenerCount('change') === 0) return;
    for (const row of changes) announce(this.events, 'change', toChange(row));
  }

  #confirm(time: number): void {
    this.#currentAt = time;
    this.#unreadable = undefined;
  }

  #unavailableReason(): string | undefined {
    if (this.#unreadable) return this.#unreadable.error.message;
    const { maxStaleMs } = this.options;
    if (maxStaleMs === undefined || this.ageMs <= maxStaleMs) return undefined;
    return `The policies are out of date: the last sync was more than ${maxStaleMs} ms ago (maxStaleMs)`;
  }
}

function isUnreadable(error: unknown): error is KetoneError {
  return error instanceof KetoneError && error.code === 'schema_mismatch';
}
