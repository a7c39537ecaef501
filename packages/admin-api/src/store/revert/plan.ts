import { setImmediate } from 'node:timers/promises';
import { KetoneError } from '@ketone/engine';
import { messageOf } from '@ketone/engine/internal/errors';
import { MODEL_NAMES } from '@ketone/engine/internal/models';
import type { Documents, Edit } from '@ketone/engine/internal/state';
import { ChangeRow } from '../database/entities.js';
import type { Session } from '../database/session.js';
import { groupBy } from '../group-by.js';
import type { Replica } from '../replica.js';
import { refuseWithoutForce } from './force.js';
import type { Target } from './goal.js';
import type { Revert, RevertReport } from './options.js';
import { currentVersion } from './past-changes.js';
import { restoreGoal } from './restore.js';
import { undoGoal } from './undo.js';
import { changedMembers, documentOf, haveSameFields } from './version.js';

const DOCUMENTS_PER_TICK = 1000;

export interface RevertPlan extends Pick<RevertReport, 'collections'> {
  readonly edits: readonly Edit[];
}

/** Works out and verifies the edits of an undo or a restore. The replica must equal what the session sees. */
export async function planRevert(session: Session, replica: Replica, revert: Revert): Promise<RevertPlan> {
  const { operation, revision, ifRevision, force } = revert;
  const { state } = replica;
  if (ifRevision !== undefined && ifRevision !== replica.revision)
    throw new KetoneError('precondition_failed', `The store has changed since revision ${ifRevision}`);
  if (revision > replica.revision)
    throw new KetoneError('not_found', `There is no revision ${revision}: the latest is ${replica.revision}`);
  const { targets, takenBack, last } = await (operation === 'undo'
    ? undoGoal(session, replica, revision)
    : restoreGoal(session, replica, revert));

  // A tuple that its schema ignored comes back as it was. Under another schema it might have been in force.
  const keepsOutdated = targets.some(isTuple) && !(await hasSchemaChangeAfter(session, last));
  const edits: Edit[] = [];
  for (const [i, target] of targets.entries()) {
    for (const edit of editsFor(state, target, keepsOutdated)) edits.push(edit);
    if ((i + 1) % DOCUMENTS_PER_TICK !== 0) continue;
    if (!revert.dryRun) replica.notePlanning();
    await setImmediate();
  }
  verify(state, edits, revert);
  if (edits.length > 0 && !force) await refuseWithoutForce(session, takenBack);
  return { edits, collections: reportOn(state, edits) };
}

function isTuple({ address, version }: Target): boolean {
  return address.collection === 'tuples' && version.fields !== undefined;
}

async function hasSchemaChangeAfter(session: Session, last: number): Promise<boolean> {
  const query = session
    .select(ChangeRow, 'revision')
    .where(`revision > :last AND collection = 'schemas'`, { last });
  return (await session.run(query.limit(1))).length > 0;
}

function editsFor(state: Documents, target: Target, keepsOutdated: boolean): Edit[] {
  const { address, version } = target;
  const now = currentVersion(state, address);
  if (haveSameFields(address, now, version)) {
    return changedMembers(now, version).map((member) => {
      return { kind: now.members.has(member) ? 'remove-member' : 'add-member', ...address, member };
    });
  }
  const document = documentOf(address, version);
  if (!document) return [{ kind: 'delete', ...address }];
  const model = state.model(address.model);
  const entry =
    keepsOutdated && isTuple(target)
      ? model.compile(address.collection, { ...document, outdated: true }, { stored: true, imported: true })
      : model.compile(address.collection, document, { stored: true });
  return [{ kind: 'put', ...address, entry }];
}

function verify(state: Documents, edits: readonly Edit[], { operation, revision }: Revert): void {
  for (const model of MODEL_NAMES) {
    const own = edits.filter((edit) => edit.model === model);
    try {
      if (own.length > 0) state.model(model).verify(own);
    } catch (cause) {
      if (!(cause instanceof KetoneError)) throw cause;
      const message = `The ${operation} of revision ${revision} would leave ${model} in a state that is not allowed: ${messageOf(cause)}`;
      throw new KetoneError('constraint_violated', message, { cause });
    }
  }
}

function reportOn(state: Documents, edits: readonly Edit[]): RevertReport['collections'] {
  return groupBy(edits, ({ model, collection }) => `${model}/${collection}`).map((own) => {
    const [{ model, collection }] = own;
    const { entries } = state.model(model).collection(collection);
    const idsOf = (test: (edit: Edit) => boolean): string[] => [
      ...new Set(own.filter(test).map(({ id }) => id)),
    ];
    return {
      model,
      collection,
      created: idsOf(({ id }) => !entries.has(id)),
      updated: idsOf(({ kind, id }) => kind !== 'delete' && entries.has(id)),
      deleted: idsOf(({ kind }) => kind === 'delete'),
    };
  });
}
