import { randomUUID } from 'node:crypto';
import { store } from './access.js';
import { db, transaction } from './database.js';

/** Who holds what, by name. */
const GRANTS = [
  ['user:ada', 'owner', 'org:Acme'],
  ['user:bob', 'member', 'org:Acme'],
  ['user:cy', 'member', 'org:Acme'],
  ['user:zoe', 'owner', 'org:Globex'],
  ['user:ada', 'member', 'org:Globex'],
  ['org:Acme', 'org', 'team:Design'],
  ['user:bob', 'member', 'team:Design'],
  ['org:Acme', 'org', 'project:Website'],
  ['org:Acme', 'org', 'project:Finance'],
  ['org:Globex', 'org', 'project:Launch'],
  ['team:Design#member', 'editor', 'project:Website'],
  ['user:ada', 'viewer', 'project:Launch'],
] as const;

const PROJECTS = [
  ['Acme', 'Website', ['Brand colours', 'Copy deck', 'Home page', 'Photo shoot', 'Pricing page', 'Site map']],
  ['Acme', 'Finance', ['Audit', 'Forecast', 'Office lease', 'Salaries']],
  ['Globex', 'Launch', ['Press release', 'Timeline']],
] as const;

/** Fills an empty database, so that the page has something to show. */
export async function addDemoData(): Promise<void> {
  if (await db.selectFrom('user').select('id').limit(1).executeTakeFirst()) return;
  const ids = new Map<string, string>();
  const id = (name: string): string => ids.get(name) ?? (ids.set(name, randomUUID()).get(name) as string);
  const withId = (name: string): string => name.replace(/(?<=:)\w+/, id);
  const row = (name: string, org: string): { id: string; orgId: string; name: string } => ({
    id: id(name),
    orgId: id(org),
    name,
  });

  await transaction(async (trx) => {
    const users = ['ada', 'bob', 'cy', 'zoe'].map((name) => ({ id: id(name), name }));
    await trx.insertInto('user').values(users).execute();
    await trx
      .insertInto('org')
      .values([row('Acme', 'Acme'), row('Globex', 'Globex')])
      .execute();
    await trx.insertInto('team').values(row('Design', 'Acme')).execute();
    for (const [org, project, names] of PROJECTS) {
      await trx.insertInto('project').values(row(project, org)).execute();
      const documents = names.map((name, i) => ({
        ...row(name, org),
        projectId: id(project),
        body: `Notes on: ${name}.`,
        budget: 1500 * (i + 1),
      }));
      await trx.insertInto('document').values(documents).execute();
    }
    const tuples = GRANTS.map(([subject, relation, resource]) => ({
      subject: withId(subject),
      relation,
      resource: withId(resource),
    }));
    await store.transaction((tx) => Promise.all(tuples.map((tuple) => tx.relations.tuples.put(tuple))), {
      within: trx,
    });
  });
}
