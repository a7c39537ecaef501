import { randomUUID } from 'node:crypto';
import { whereAllowed } from '@ketone/admin-api/kysely';
import { requirePermission } from '@ketone/middleware';
import { Router } from 'express';
import { addOwner, members, offboard, org, project, sharing, show, team } from '../access.js';
import { db, directory, transaction } from '../database.js';
import { RequestError } from '../errors.js';
import { readTexts } from '../input.js';
import { findUser, me } from '../sign-in.js';

export const orgs: Router = Router();
const mayRead = requirePermission('org.read', { resource: org });
const mayEdit = requirePermission('org.edit', { resource: org });
const mayManage = requirePermission('org.manage', { resource: org });

orgs.get('/me', async (req, res) => {
  await req.loadAccess();
  const query = whereAllowed(db.selectFrom('org'), req.rowFilter('org.read', { resource: org }));
  const rows = await query.selectAll().orderBy('name').execute();
  res.json({ ...req.user, orgs: rows.map((row) => show(req, org, row)) });
});

orgs.get('/orgs/:orgId/directory', mayRead, async (req, res) => {
  res.json(await directory(org.loaded(req).id, members));
});

const isUser = async (subject: string): Promise<boolean> => (await findUser(subject)) !== undefined;
orgs.use('/orgs/:orgId/access', sharing(org, ['owner', 'member'], { accepts: isUser, keepOne: 'owner' }));
orgs.use('/teams/:teamId/access', sharing(team, ['owner', 'member']));
orgs.use('/projects/:projectId/access', sharing(project, ['owner', 'editor', 'viewer']));

orgs.delete('/orgs/:orgId/people/:subject', mayManage, async (req, res) => {
  if (!(await isUser(req.params.subject))) throw new RequestError(404, 'There is no such user');
  await offboard(req.params.subject, org.loaded(req).id, me(req));
  res.status(204).end();
});

for (const [type, resource] of [
  ['team', team],
  ['project', project],
] as const) {
  orgs.get(`/orgs/:orgId/${type}s`, mayRead, async (req, res) => {
    const query = whereAllowed(db.selectFrom(type), req.rowFilter(`${type}.read`, { resource }));
    const rows = await query.selectAll().where('orgId', '=', org.loaded(req).id).orderBy('name').execute();
    res.json(rows.map((row) => show(req, resource, row)));
  });

  orgs.post(`/orgs/:orgId/${type}s`, mayEdit, async (req, res) => {
    const row = { id: randomUUID(), orgId: org.loaded(req).id, ...readTexts(req, 'name') };
    await transaction(async (trx) => {
      await trx.insertInto(type).values(row).execute();
      await addOwner(trx, me(req), `${type}:${row.id}`, `org:${row.orgId}`);
    });
    res.status(201).json(row);
  });
}
