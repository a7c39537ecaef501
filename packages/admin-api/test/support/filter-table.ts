// One table with awkward collations, and its description for each ORM that wants one.
import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { EntitySchema } from 'typeorm';
import { SUBJECT, TEXTS } from './row-filter-cases.js';
import { sampleRows } from './row-filter-checks.js';
import { CASE_BLIND, createCaseBlindTypes } from './row-filter-source.js';

/** New York's clocks skip the hour from 02:00 on 14 March, and repeat the hour from 01:00 on 7 November. */
export const ZONE = 'America/New_York';
export const WALL_TIMES = [
  ...['01:59:59.999000', '02:30:00.000000', '03:10:00.000000', '03:30:00.000000'].map(
    (time) => `2027-03-14 ${time}`,
  ),
  ...['00:59:00.000000', '01:30:00.000000', '02:00:00.000000'].map((time) => `2027-11-07 ${time}`),
  ...['00.000000', '00.000999', '00.001000', '00.123600'].map((seconds) => `2027-01-04 12:00:${seconds}`),
  '1969-12-31 23:59:59.999500',
];
const STATES = ['draft', 'public'];

const TYPES = {
  pk: ['integer PRIMARY KEY'],
  the_title: Object.values(CASE_BLIND).map((collation) => `varchar(60) COLLATE ${collation}`),
  owner: ['text COLLATE RTRIM', 'varchar(60) COLLATE utf8mb4_unicode_ci', 'citext'],
  code: ['character(4)', 'char(4) COLLATE utf8mb4_bin', 'char(4)'],
  level: ['integer'],
  rank: ['integer'],
  big: ['bigint'],
  score: ['real', 'double', 'double precision'],
  flag: ['boolean'],
  pinned: ['boolean'],
  state: ['text', "enum('draft', 'public')", 'state'],
  uid: ['text COLLATE NOCASE', 'char(36)', 'uuid'],
  team: ['text', 'varchar(60) CHARACTER SET latin1', 'text'],
  created: ['datetime', 'datetime(6)', 'timestamp(6)'],
  /** On SQLite, milliseconds. */
  stamp: ['datetime', 'timestamp(6) NULL', 'timestamptz(6)'],
  day: ['date'],
};
const byKind = (kind, values) => values[['sqlite', 'mysql', 'postgres'].indexOf(kind)] ?? values[0];

export async function createDocs(database) {
  const { kind } = database;
  await createCaseBlindTypes(database);
  if (kind === 'postgres') {
    await database.sql("CREATE TYPE state AS ENUM ('draft', 'public')");
    await database.sql(`ALTER DATABASE ${database.name} SET timezone = 'Asia/Kolkata'`);
  }
  const quoted = (name) => (kind === 'mysql' ? `\`${name}\`` : `"${name}"`);
  const columns = Object.entries(TYPES).map(([name, types]) => `${quoted(name)} ${byKind(kind, types)}`);
  await database.sql(
    `CREATE TABLE docs (${columns.join(', ')})${kind === 'mysql' ? ' CHARSET utf8mb4' : ''}`,
  );

  const values = [];
  const bind = (value) => (kind === 'postgres' ? `$${values.push(value)}` : values.push(value) && '?');
  const teams = [SUBJECT, ...TEXTS.filter((text) => /^[ -ÿ]*$/.test(text)).slice(0, 8)];
  const rows = sampleRows(teams, WALL_TIMES).map(({ title, created, ...row }) => {
    const stamp = created?.startsWith('2') ? created : null;
    const stored = {
      ...row,
      the_title: title,
      state: row.state === '7' ? 'draft' : row.state,
      // TypeORM writes three digits, and other programs write more and add a zone.
      created:
        kind === 'sqlite' && created
          ? created.replace(/000$|(\d)$/, (_, last) => (last ? `${last}+00:00` : ''))
          : created,
      stamp: stamp && byKind(kind, [Date.parse(`${stamp}Z`), stamp, `${stamp}+00`]),
      day: created?.slice(0, 10) ?? null,
    };
    const cells = Object.keys(TYPES).map((name) => stored[name]);
    return `(${cells.map((cell) => bind(typeof cell === 'boolean' ? Number(cell) : cell)).join(', ')})`;
  });
  await database.sql(`INSERT INTO docs VALUES ${rows.join(', ')}`, values);
}

export function typeormEntity(kind) {
  const types = {
    pk: [Number],
    title: [String],
    owner: [String, String, 'citext'],
    code: ['character', 'char', 'char'],
    level: [Number],
    rank: [Number],
    big: ['bigint'],
    score: ['double precision'],
    flag: [Boolean],
    pinned: [Boolean],
    state: ['simple-enum'],
    uid: [String, String, 'uuid'],
    team: [String],
    created: [Date],
    stamp: ['integer', 'timestamp', 'timestamptz'],
    day: ['date'],
  };
  const more = { pk: { primary: true }, title: { name: 'the_title' }, state: { enum: STATES } };
  const columns = Object.entries(types).map(([name, all]) => [
    name,
    { type: byKind(kind, all), ...more[name] },
  ]);
  return new EntitySchema({ name: 'docs', columns: Object.fromEntries(columns) });
}

export function drizzleTable(kind) {
  const core = { sqlite, mysql, postgres: pg }[kind];
  const integer = () => (core.int ?? core.integer)();
  const boolean = () => core.boolean?.() ?? core.integer({ mode: 'boolean' });
  const own = {
    sqlite: () => ({
      big: core.integer(),
      score: core.real(),
      created: core.text(),
      stamp: core.integer({ mode: 'timestamp_ms' }),
      day: core.text(),
    }),
    mysql: () => ({
      code: core.char({ length: 4 }),
      score: core.double(),
      state: core.mysqlEnum(STATES),
      created: core.datetime({ fsp: 6 }),
      stamp: core.timestamp({ fsp: 6 }),
      day: core.date(),
    }),
    postgres: () => ({
      owner: core.customType({ dataType: () => 'citext' })(),
      code: core.char({ length: 4 }),
      score: core.doublePrecision(),
      state: core.pgEnum('state', STATES)(),
      uid: core.uuid(),
      created: core.timestamp(),
      stamp: core.timestamp({ withTimezone: true }),
      day: core.date({ mode: 'date' }),
    }),
  }[kind]();
  return (core.sqliteTable ?? core.mysqlTable ?? core.pgTable)('docs', {
    ...Object.fromEntries(['owner', 'code', 'state', 'uid', 'team'].map((name) => [name, core.text()])),
    pk: integer().primaryKey(),
    title: core.text('the_title'),
    level: integer(),
    rank: integer(),
    big: core.bigint?.({ mode: 'bigint' }),
    flag: boolean(),
    pinned: boolean(),
    ...own,
  });
}

export function prismaModels(kind) {
  const native = (...types) => (byKind(kind, types) ? `@db.${byKind(kind, types)}` : '');
  return `
    enum State {
      draft
      public
      @@map("state")
    }
    model Doc {
      pk Int @id
      title String? @map("the_title") // not @db.Uuid
      owner String? ${native('', '', 'Citext')}
      code String? ${native('', 'Char(4)', 'Char(4)')}
      level Int?
      rank Int?
      big BigInt?
      score Float?
      flag Boolean?
      pinned Boolean?
      state State?
      uid String? ${native('', '', 'Uuid')}
      team String?
      created DateTime?
      stamp DateTime? ${native('', 'Timestamp(6)', 'Timestamptz(6)')}
      day DateTime? ${native('', 'Date', 'Date')}
      parent Doc? @relation("tree", fields: [rank], references: [pk])
      children Doc[] @relation("tree")
      @@map("docs")
    }`;
}
