// All of the app's authorization, apart from schema.ts and the guards on the routes.

import { createSharingRouter, openStore } from '@ketone/admin-api';
import { defineResource, permissions, requirePermission, type Resource } from '@ketone/middleware';
import type { Request, Router } from 'express';
import { byId, directory, dsn, namesIn, type Row } from './database.js';
import { RequestError, refuseDatedOwner } from './errors.js';
import { schema } from './schema.js';

export const store = await openStore({ dsn, strict: true });
await store.relations.schemas.put(schema);
export const access = permissions({ store, model: 'relations', sync: 'always' });

export const org = defineResource({ name: 'org:{id:uuid}', load: byId('org') });
export const team = defineResource({ name: 'team:{id:uuid}', load: byId('team') });
export const project = defineResource({ name: 'project:{id:uuid}', load: byId('project') });
const columns = { project: 'project:{projectId:uuid}' } as const;
export const document = defineResource({ name: 'document:{id:uuid}', columns, load: byId('document') });

/** Gives a new row its owner and its organisation, in the transaction that inserts the row. */
export async function addOwner(within: object, actor: string, resource: string, org?: string): Promise<void> {
  const tuples = [{ subject: actor, relation: 'owner', resource }];
  if (org) tuples.push({ subject: org, relation: 'org', resource });
  for (const one of tuples) await store.transaction((tx) => tx.relations.tuples.put(one), { within, actor });
}

/** A row as this user may see it: with the actions for its buttons, and with its budget for owners only. */
export function show<Shown extends Row>(req: Request, kind: Resource<unknown, Shown>, row: Shown): object {
  const actions = req.allowedActions(kind.of(row), ['edit', 'manage']);
  return { ...row, actions, budget: actions.includes('manage') ? row.budget : undefined };
}

export const members = (orgId: string): string[] =>
  store.engine.relations.subjects({ action: 'member', resource: `org:${orgId}`, type: 'user' }).subjects;

/** Lets those who manage a resource grant these relations, to the people and teams of its organisation. */
export function sharing(resource: Resource<Row>, relations: string[], overrides = {}): Router {
  const list = requirePermission({ action: 'manage', resource });
  const grants = Object.fromEntries(relations.map((relation) => [relation, [list, refuseDatedOwner]]));
  const accepts = async (subject: string, req: Request): Promise<boolean> =>
    (await directory(resource.loaded(req).orgId, members)).some((entry) => entry.subject === subject);
  return createSharingRouter({ store, resource, list, grants, accepts, ...overrides });
}

/** Deletes all that somebody holds in one organisation, so that none of it comes back if they rejoin. */
export async function offboard(subject: string, orgId: string, actor: string): Promise<void> {
  const names = await namesIn(orgId);
  await store.transaction(async ({ relations: { tuples } }) => {
    if (await tuples.get(`org:${orgId}#owner@${subject}`)) throw new RequestError(409, 'Revoke owner first');
    const held = await tuples.list({ subject });
    for (const tuple of held) if (names.has(tuple.resource)) await tuples.delete(tuple, { actor });
  });
}
