import { whereAllowed as inDrizzle } from '@ketone/admin-api/drizzle';
import { whereAllowed as inKysely } from '@ketone/admin-api/kysely';
import { withRowFilters } from '@ketone/admin-api/prisma';
import { whereAllowed as inSql } from '@ketone/admin-api/sql';
import { Engine } from '@ketone/engine';
import { and, gt } from 'drizzle-orm';
import { alias, integer, pgTable } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pg-proxy';
import { DummyDriver, Kysely, PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler } from 'kysely';

const { exact } = new Engine();
exact.policies.put({ subjects: ['ada'], actions: ['read'], resources: ['doc:7'], effect: 'allow' });
const filter = exact.filter({ subject: 'ada', action: 'read', resource: 'doc:{id:int}' });

const docs = pgTable('docs', { id: integer() });
const other = alias(docs, 'other');
const db = drizzle(async () => ({ rows: [] }));
const kysely = new Kysely<{ docs: { id: number } }>({
  dialect: {
    createAdapter: () => new PostgresAdapter(),
    createDriver: () => new DummyDriver(),
    createIntrospector: (own) => new PostgresIntrospector(own),
    createQueryCompiler: () => new PostgresQueryCompiler(),
  },
});

console.log(
  JSON.stringify([
    db
      .select()
      .from(docs)
      .where(and(inDrizzle(docs, filter), gt(docs.id, 0)))
      .toSQL().params,
    db
      .select()
      .from(other)
      .where(inDrizzle(other, filter, { id: other.id }))
      .toSQL().params,
    inDrizzle(db.select().from(docs), filter).limit(1).toSQL().params,
    inKysely(kysely.selectFrom('docs'), filter, { id: 'integer' }).select('id').compile().parameters,
    inSql('docs', filter, { database: 'sqlite', columns: { id: 'integer' } }).values,
  ]),
);

// Each expected error shows that a type was found, and did not fall back to any.
export function mistakes(): void {
  // @ts-expect-error A condition has no such method.
  inDrizzle(docs, filter).limit(1);
  // @ts-expect-error There is no such column.
  inKysely(kysely.selectFrom('docs'), filter).select('title');
  // @ts-expect-error There is no such database.
  inSql('docs', filter, { database: 'oracle' });
  // @ts-expect-error This is no driver adapter.
  withRowFilters({});
}
