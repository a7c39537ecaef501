import express from 'express';
import { createSharingRouter } from '@ketone/admin-api';
import { defineResource, permissions, requirePermission } from '../../../middleware/src/index.js';
import { listen, testStore } from './http.js';

const SCHEMA = `model
  schema 1.1
type user
type team
  relations
    define lead: [user]
    define member: [user, user with in_office, team#member]
type org
  relations
    define admin: [user]
type project
  relations
    define org: [org]
    define crew: [team]
    define blocked: [user]
    define auditor: [user]
    define owner: [user, user with in_office, team#member] but not blocked
    define editor: [user, user with in_office, team#member]
    define viewer: [user, user:*, team#member]
    define suspended: [user]
    define own: (owner or admin from org) but not suspended
    define share: own or editor
    define read: share or viewer or member from crew
condition in_office(remoteIPAddress: ipaddress, range: string) {
  remoteIPAddress.in_cidr(range)
}`;

export const [SOON, LATER, LATEST] = ['2090', '2091', '2092'].map((year) => `${year}-01-01T00:00:00Z`);
export const IN_OFFICE = { name: 'in_office', context: { range: '127.0.0.0/8' } };

/** Like MySQL, it finds row 1 for `01`. */
export const project = defineResource({
  name: 'project:{id:int}',
  columns: { org: 'org:{orgId}' },
  model: 'relations',
  load: (req) => [1, 2].map((id) => ({ id, orgId: id })).find(({ id }) => id === Number(req.params.id)),
});
export const mayShare = requirePermission('project.share', { resource: project });
const mayOwn = requirePermission('project.own', { resource: project });

/** `put('project:1#owner@user:ada', { expiresAt })` */
export function put(store, id, terms) {
  const [, resource, relation, subject] = /^(.*?)#(.*?)@(.*)$/.exec(id);
  return store.relations.tuples.put({ resource, relation, subject, ...terms });
}

/** Ada owns project 1, and Zoe owns project 2. The header `x-user` signs in. Mallory is not accepted. */
export async function serveSharing({
  store,
  app = express(),
  path = '/projects/:id/access',
  ...options
} = {}) {
  store ??= await testStore();
  await store.relations.schemas.put({ id: 'app', text: SCHEMA, columns: ['project#org'] });
  await put(store, 'project:1#owner@user:ada');
  await put(store, 'project:2#owner@user:zoe');
  const subject = (req) => req.get('x-user') && `user:${req.get('x-user')}`;
  app.use(permissions({ store, model: 'relations', subject }));
  const router = createSharingRouter({
    store,
    resource: project,
    list: mayShare,
    grants: { viewer: mayShare, editor: mayShare, crew: mayShare, owner: mayOwn },
    accepts: async (name) => !/mallory|\*/.test(name),
    keepOne: 'owner',
    ...options,
  });
  app.use(path, router);
  app.use((error, _req, res, next) => (res.headersSent ? next(error) : res.status(500).json(error.message)));

  const { call } = await listen(app);
  const as =
    (user, url = '/projects/1/access') =>
    (method, body, { query = '', ...headers } = {}) =>
      call(method, url + query, body, { ...(user && { 'x-user': user }), ...headers });
  /** Sends a request that must change nothing, and gives its status and message. */
  const refused = async (send, ...request) => {
    const before = JSON.stringify(await store.relations.tuples.list());
    const { status, body } = await send(...request);
    const isSame = JSON.stringify(await store.relations.tuples.list()) === before;
    return `${isSame ? status : 'changed'} ${body.error?.message ?? body}`;
  };
  return { store, as, ada: as('ada'), refused };
}
