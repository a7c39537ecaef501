import { randomUUID } from 'node:crypto';
import { Router } from 'express';
import { addOwner } from '../access.js';
import { db, transaction } from '../database.js';
import { RequestError } from '../errors.js';
import { readTexts } from '../input.js';
import { signIn } from '../sign-in.js';

export const accounts: Router = Router();

accounts.post('/sign-up', async (req, res) => {
  const { name, org } = readTexts(req, 'name', 'org');
  const [userId, orgId] = [randomUUID(), randomUUID()];
  await transaction(async (trx) => {
    await trx.insertInto('org').values({ id: orgId, orgId, name: org }).execute();
    await trx.insertInto('user').values({ id: userId, name }).execute().catch(explainTakenName);
    await addOwner(trx, `user:${userId}`, `org:${orgId}`);
  });
  signIn(res, userId).status(201).json({ userId, orgId });
});

function explainTakenName(error: Error): never {
  throw /unique|duplicate/i.test(error.message) ? new RequestError(409, 'That name is taken') : error;
}

// DEMO ONLY, as sign-in.ts is. A real app would ask for a password, and would invite by mail.

accounts.get('/users', async (_req, res) => {
  const users = await db.selectFrom('user').selectAll().orderBy('name').execute();
  res.json(users.map(({ id, name }) => ({ subject: `user:${id}`, name })));
});

accounts.post('/sign-in', async (req, res) => {
  const { name } = readTexts(req, 'name');
  const user = await db.selectFrom('user').select('id').where('name', '=', name).executeTakeFirst();
  if (!user) throw new RequestError(401, 'Nobody has that name');
  signIn(res, user.id).json({ userId: user.id });
});

accounts.post('/sign-out', (_req, res) => {
  res.clearCookie('saas_user').status(204).end();
});
