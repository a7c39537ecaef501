import assert from 'node:assert/strict';
import { openStore, type ImportDocument } from '@ketone/admin-api';
import { now } from '../harness/measure.js';
import { seededRandom, times } from '../harness/random.js';
import type { Round } from '../harness/round.js';
import { POLICIES_PER_TENANT, membersOf, roleId, userId } from '../workloads/blog.js';
import { blog } from '../workloads/models.js';
import { TUPLES_PER_ORGANISATION, emptyRelations, tuplesOf } from '../workloads/organisations.js';

type Models = NonNullable<ImportDocument['models']>;

/** One change in a random tenant or organisation, with the number of requests that it must be found to allow. */
const CHANGES = {
  policy(tenant: number): [Models, number] {
    const [subjects, resources] = [[roleId(tenant, 'editor')], [`tenants:t${tenant}:drafts:*`]];
    const policies = [{ id: 'new', effect: 'allow', subjects, actions: ['read', 'modify'], resources }];
    // Two actions, for the role and its three members.
    return [{ glob: { policies } }, 8];
  },
  member(tenant: number): [Models, number] {
    const members = [...membersOf(tenant, 'editor'), userId(tenant, 100)];
    return [{ glob: { roles: [{ id: roleId(tenant, 'editor'), members }] } }, 3];
  },
  tuple(organisation: number): [Models, number] {
    const tuples = [{ ...tuplesOf(organisation)[0], subject: 'user:new' }];
    // The team, three relations to two projects, and two relations to each of their 48 documents.
    return [{ relations: { tuples } }, 100];
  },
};

function stored(change: keyof typeof CHANGES, size: number): [Models, groups: number] {
  if (change === 'tuple') {
    const organisations = size / TUPLES_PER_ORGANISATION;
    const tuples = times(organisations, tuplesOf).flat();
    return [{ relations: { schemas: emptyRelations().schemas.list(), tuples } }, organisations];
  }
  const glob: Record<string, object[]> = {};
  for (const [name, document] of blog('glob', { policies: size }).documents())
    (glob[name] ??= []).push(document);
  return [{ glob }, size / POLICIES_PER_TENANT];
}

/** A round is one dry run, so that the figure is that of an administrator's single click and not of a hot loop. */
export async function prepare(what: {
  change: keyof typeof CHANGES;
  size: number;
}): Promise<Round<{ ms: number; entries: number }>> {
  const [models, groups] = stored(what.change, what.size);
  const store = await openStore({ dsn: 'memory' });
  await store.import({ version: 1, models });
  const random = seededRandom();
  return async () => {
    const [change, entries] = CHANGES[what.change](random(groups));
    const begin = now();
    const { impact } = await store.import({ version: 1, models: change }, { dryRun: true, impact: true });
    const ms = now() - begin;
    // A new editor comes under the editors' deny, which is a loss only if their token brings another role.
    const lost = impact?.lost.filter(({ roles }) => !roles);
    assert.deepEqual([impact?.gained.length, lost, impact?.complete], [entries, [], true]);
    return { ms, entries };
  };
}
