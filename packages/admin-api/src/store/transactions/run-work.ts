import { setImmediate } from 'node:timers/promises';
import { messageOf, misconfigured, warn } from '@ketone/engine/internal/errors';
import { Draft, type Edit } from '@ketone/engine/internal/state';
import { storeModels } from '../collections.js';
import { PLAIN_WRITE, type StoreWrite } from '../origin.js';
import { prepareRemoval, type RemoveSubjectReport } from '../remove-subject.js';
import type { Plan, Replica } from '../replica.js';
import type { StoreTransaction } from '../store.js';
import { readActor } from '../write-options.js';
import { Rejection } from './rejection.js';

export type TransactionWork<Result> = (tx: StoreTransaction) => Result | PromiseLike<Result>;

export interface WorkOptions {
  readonly actor: string | null;
  /** The database's time, in milliseconds since 1970. */
  readonly now: number;
  /** What earlier calls have written in the same transaction of the host's. */
  readonly uncommitted?: readonly Edit[];
}

/** Runs a transaction's work on a draft, and verifies the end state. Nothing is stored. */
export async function runWork<Result>(
  replica: Replica,
  work: TransactionWork<Result>,
  { actor, now, uncommitted = [] }: WorkOptions,
): Promise<Plan & { result: Result }> {
  const draft = new Draft(new Draft(replica.state, uncommitted));
  const actors = new Map<string, string | null>();
  const failures: Rejection[] = [];
  let hasEnded = false;
  let origin = PLAIN_WRITE;

  // A write takes effect in the call itself, whole or not at all. So one that is not awaited is still included.
  const write = (prepared: StoreWrite<unknown>, ownActor: string | undefined): unknown => {
    const name = ownActor === undefined ? actor : readActor(ownActor);
    if (prepared.address) replica.requireReadable(prepared.address.model);
    const edits = prepared.plan(now);
    draft.apply(edits);
    origin = prepared.origin ?? origin;
    for (const edit of edits) actors.set(keyOf(edit), name).set(documentKeyOf(edit), name);
    return prepared.result();
  };
  const call = (method: () => unknown): Promise<unknown> => {
    if (hasEnded) return tooLate();
    try {
      return Promise.resolve(method());
    } catch (error) {
      const failure = new Rejection(error);
      failures.push(failure);
      return failure;
    }
  };

  const removeSubject: StoreTransaction['removeSubject'] = (subject, options = {}) =>
    call(() =>
      write(prepareRemoval(draft, replica, subject, options), options.actor),
    ) as Promise<RemoveSubjectReport>;

  let result: Result;
  try {
    result = await work({ ...storeModels(draft, write, call), removeSubject });
    // Lets calls that the work did not await run to their end, as with `list.forEach(async ...)`.
    await setImmediate();
  } finally {
    hasEnded = true;
  }
  const missed = failures.find(({ isObserved }) => !isObserved);
  if (missed) throw missed.error;
  const edits = draft.edits();
  new Draft(replica.state, [...uncommitted, ...edits]).verify();
  return { result, edits, origin, actorOf: (edit) => actors.get(keyOf(edit)) ?? null };
}

function documentKeyOf({ model, collection, id }: Edit): string {
  return JSON.stringify([model, collection, id]);
}

function keyOf(edit: Edit): string {
  return documentKeyOf(edit) + ('member' in edit ? `${edit.kind} ${edit.member}` : '');
}

function tooLate(): Rejection {
  const rejection = new Rejection(
    misconfigured(
      'This tx was used after its transaction had ended, and nothing was changed. Await every call inside the work',
    ),
  );
  void setImmediate().then(() => {
    if (!rejection.isObserved) warn(messageOf(rejection.error));
  });
  return rejection;
}
