import { KetoneError, type Tuple } from '@ketone/engine';
import type { AskedQuestion } from '@ketone/engine/internal/caller';
import { misconfigured, quote } from '@ketone/engine/internal/errors';
import { readTuple } from '@ketone/engine/internal/tuples';
import type { Request } from 'express';
import type { GrantInput } from './input.js';
import type { Sharing } from './options.js';
import { extendsAccess, mayReach } from './own-grant.js';
import { callerOf, type Target } from './target.js';

/** A write that its guard has admitted. */
export interface Admitted {
  readonly req: Request;
  readonly input: GrantInput;
  readonly target: Target;
  /** The guard's questions. */
  readonly asked: readonly AskedQuestion[];
  /** Runs the guard once more. It does not resolve if the guard refuses. */
  readonly guardAgain: () => Promise<unknown>;
}

// Inside a transaction's work, `store.engine` has every instance's writes, and nobody can add one.

export async function grant(sharing: Sharing, admitted: Admitted): Promise<Tuple> {
  const { req, input, target, asked, guardAgain } = admitted;
  const { store } = sharing;
  const { relations } = store.engine;
  const tuple = readTuple({ ...input, resource: target.resource }).document;
  const caller = await callerOf(sharing, req);
  await requireAccepted(sharing, tuple.subject, req);

  const shared = [...sharing.grants.keys()];
  const isOwn = (): boolean => caller !== undefined && mayReach(relations, caller, tuple);
  const refuseExtension = (stored: Tuple | undefined): void => {
    if (
      caller !== undefined &&
      isOwn() &&
      extendsAccess(relations, { caller, target, asked, shared }, tuple, stored)
    )
      throw new KetoneError(
        'forbidden',
        'This could extend your own access; give it an earlier end, or ask somebody else',
      );
  };
  // The caller's grant may have ended since the guard, or on another instance. Then there is nothing left for this
  // one to outlast, and only the guard can tell.
  if (isOwn()) {
    await store.sync();
    refuseExtension(await store.relations.tuples.get(tuple.id));
    await guardAgain();
  }

  return store.transaction(
    async ({ relations: { tuples } }) => {
      const stored = await tuples.get(tuple.id);
      refuseExtension(stored);
      if (stored && tuple.expiresAt !== undefined) await keepOne(sharing, admitted, stored);
      return tuples.put({ ...tuple, condition: stored?.condition });
    },
    { actor: caller },
  );
}

/** Does not ask `accepts`, so that somebody who has left can still be revoked. */
export async function revoke(sharing: Sharing, admitted: Admitted): Promise<void> {
  const { req, input, target } = admitted;
  const { id } = readTuple({ ...input, resource: target.resource }).document;
  const actor = await callerOf(sharing, req);
  await sharing.store.transaction(
    async ({ relations: { tuples } }) => {
      const stored = await tuples.get(id);
      if (stored) await keepOne(sharing, admitted, stored);
      await tuples.delete(id);
    },
    { actor },
  );
}

async function requireAccepted({ accepts }: Sharing, subject: string, req: Request): Promise<void> {
  const answer: unknown = await accepts(subject, req);
  if (answer === true) return;
  // An empty list of rows is truthy, and so is a query that was never run.
  if (answer) throw misconfigured('accepts must give true or false');
  throw new KetoneError('forbidden', `This cannot be shared with ${quote(subject)}`);
}

/** Throws if `leaving` is the last lasting grant of a relation that must keep one. */
async function keepOne(sharing: Sharing, { target, asked }: Admitted, leaving: Tuple): Promise<void> {
  const { relation, resource } = leaving;
  if (!sharing.keepOne.includes(relation) || !isLasting(leaving)) return;
  const { store } = sharing;
  const { relations } = store.engine;
  // With `manage: owner but not suspended`, a suspended owner holds the relation, but the guard would refuse them.
  const isBlocked = (subject: string): boolean =>
    asked.some(
      ({ model, request }) =>
        model === 'relations' && request && relations.explain({ ...request, subject }).reason === 'denied',
    );
  // A team may be empty, and the schema may block a subject or ignore their tuple.
  const holds = ({ subject }: Tuple): boolean =>
    !/#|:\*$/.test(subject) &&
    relations.describeSchema().types.some(({ name }) => subject.startsWith(`${name}:`)) &&
    relations.isAllowed({ ...target, subject, action: relation }) &&
    !isBlocked(subject);
  const tuples = await store.relations.tuples.list({ resource, relation });
  if (tuples.some((tuple) => tuple.id !== leaving.id && isLasting(tuple) && holds(tuple))) return;
  throw new KetoneError(
    'constraint_violated',
    `There must be one ${quote(relation)} with no expiry or condition; grant it to somebody else first`,
  );
}

function isLasting({ expiresAt, condition }: Tuple): boolean {
  return expiresAt === undefined && condition === undefined;
}
