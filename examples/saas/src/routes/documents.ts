import { randomUUID } from 'node:crypto';
import { whereAllowed } from '@ketone/admin-api/kysely';
import { requirePermission } from '@ketone/middleware';
import { Router, type Request } from 'express';
import { document, org, project, sharing, show } from '../access.js';
import { db, transaction, type Tables } from '../database.js';
import { RequestError } from '../errors.js';
import { readBudget, readPage, readTexts } from '../input.js';

const PAGE_SIZE = 8;

export const documents: Router = Router();
const mayRead = requirePermission('document.read', { resource: document });
const mayEdit = requirePermission('document.edit', { resource: document });
const mayManage = requirePermission('document.manage', { resource: document });
const mayAdd = requirePermission('project.edit', { resource: project });
const isMember = requirePermission('org.read', { resource: org });

documents.get('/documents/:documentId', mayRead, (req, res) => {
  res.json(show(req, document, document.loaded(req)));
});

documents.get('/orgs/:orgId/documents', isMember, async (req, res) => {
  const filter = req.rowFilter('document.read', { resource: document });
  const rows = await whereAllowed(db.selectFrom('document'), filter)
    .selectAll()
    .where('orgId', '=', org.loaded(req).id)
    .orderBy('name')
    .orderBy('id')
    .limit(PAGE_SIZE + 1)
    .offset((readPage(req) - 1) * PAGE_SIZE)
    .execute();
  const page = rows.slice(0, PAGE_SIZE).map((row) => show(req, document, row));
  res.json({ documents: page, hasMore: rows.length > PAGE_SIZE });
});

documents.post('/projects/:projectId/documents', mayAdd, async (req, res) => {
  const { id: projectId, orgId } = project.loaded(req);
  const row = { id: randomUUID(), orgId, projectId, budget: null, ...readTexts(req, 'name', 'body') };
  await transaction((trx) => trx.insertInto('document').values(row).execute());
  res.status(201).json(show(req, document, row));
});

documents.put('/documents/:documentId', mayEdit, async (req, res) => {
  res.json(await update(req, readTexts(req, 'name', 'body')));
});

documents.put('/documents/:documentId/budget', mayManage, async (req, res) => {
  res.json(await update(req, { budget: readBudget(req) }));
});

documents.put('/projects/:projectId/documents/:documentId', mayManage, mayAdd, async (req, res) => {
  const { id: projectId, orgId } = project.loaded(req);
  if (orgId !== document.loaded(req).orgId)
    throw new RequestError(409, 'A document stays in its organisation');
  res.json(await update(req, { projectId }));
});

documents.use('/documents/:documentId/access', sharing(document, ['editor', 'viewer']));

async function update(req: Request, changes: Partial<Tables['document']>): Promise<object> {
  const row = document.loaded(req);
  await transaction((trx) => trx.updateTable('document').set(changes).where('id', '=', row.id).execute());
  return show(req, document, { ...row, ...changes });
}
