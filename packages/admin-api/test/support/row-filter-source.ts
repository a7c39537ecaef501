import { Engine } from '@ketone/engine';
import { DataSource } from 'typeorm';
import { expect } from 'vitest';

export async function createCaseBlindTypes(database) {
  if (database.kind === 'postgres') {
    await database.sql('CREATE EXTENSION IF NOT EXISTS citext');
    await database.sql(
      "CREATE COLLATION IF NOT EXISTS case_blind (provider = icu, locale = 'und-u-ks-level1', deterministic = false)",
    );
  }
}

/** A connected DataSource on `database`, with tables for the entities. */
export async function connect(database, entities, options = {}) {
  await createCaseBlindTypes(database);
  return new DataSource({ ...database.options, entities, synchronize: true, ...options }).initialize();
}

/** A collation in which `a` and `A` are equal. */
export const CASE_BLIND = { sqlite: 'NOCASE', mysql: 'utf8mb4_general_ci', postgres: 'case_blind' };

export function failure(code, message) {
  return expect.objectContaining({ code, message: expect.stringContaining(message) });
}

/** The filter for what `ada` may read, under policies that allow her to unless they say otherwise. */
export function filterOf(policies, request = {}, name = 'glob') {
  const model = new Engine()[name];
  for (const policy of policies)
    model.policies.put({ subjects: ['ada'], actions: ['read'], effect: 'allow', ...policy });
  return model.filter({ subject: 'ada', action: 'read', resource: 'doc:{id:int}', ...request });
}
