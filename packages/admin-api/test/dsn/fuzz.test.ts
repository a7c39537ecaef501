import { inspect } from 'node:util';
import { KetoneError } from '@ketone/engine';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { optionChoices } from '../../src/store/database/dsn-options.js';
import { parseDsn } from '../../src/store/database/dsn.js';

/** For a longer run: KETONE_FUZZ_RUNS=1000000 KETONE_FUZZ_SEED=7 npx vitest run --testTimeout 0 dsn/fuzz */
const RUNS = {
  seed: Number(process.env.KETONE_FUZZ_SEED ?? 4),
  numRuns: Number(process.env.KETONE_FUZZ_RUNS ?? 4000),
};

const SIGNS = [...'@:/?&=%()[]#\\ .,;+\'"{}1a'];
const textOf = (...words) =>
  fc.string({
    unit: fc.oneof(
      { weight: 9, arbitrary: fc.constantFrom(...SIGNS, ...words) },
      { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 1 }) },
    ),
    maxLength: 14,
  });
const pieces = textOf('tcp(', 'unix(/', '%40', '%2F', '%00', 'db:1/x', 'port=', 'host=', 'secret');

/** The address and the options, or the error, which must be one of ours. */
function read(dsn) {
  try {
    const address = parseDsn(dsn);
    return { address, choices: address.kind === 'sqlite' ? [] : optionChoices(address) };
  } catch (error) {
    if (!(error instanceof KetoneError) || error.code !== 'invalid_config') throw error;
    return { error };
  }
}

test('any text gives a sound address, or an error of ours that repeats no value', () => {
  const start = fc.constantFrom(
    ...['', 'sqlite://', 'mysql://', 'postgres://', 'mysql://u@tcp(', 'dbname=x ', "dbname=x user='"],
    ...['', 'options=', 'search_path=', 'sslmode=', 'ssl={'].map((name) => `postgres://db/x?${name}`),
  );
  const end = fc.constantFrom('', '', '@db/x', ')/x', "'");
  const kinds = new Set();
  const property = fc.property(
    start,
    pieces,
    fc.constantFrom(1, 1, 1, 500),
    end,
    (head, text, times, tail) => {
      const { address, error } = read(head + text.repeat(times) + tail);
      kinds.add(address?.kind ?? 'refused');
      if (error) return !error.message.replace(/parameter "[^"]*" is not supported/, '').includes('secret');
      const { path, host, port, database } = address;
      return Boolean(path ?? (host && database && Number.isInteger(port) && port > 0 && port < 65536));
    },
  );
  fc.assert(property, RUNS);
  expect([...kinds].sort()).toEqual(['mysql', 'postgres', 'refused', 'sqlite']);
});

test('no part of a password reaches an error, or a value that an error repeats', () => {
  const form = fc.constantFrom(
    'mysql://root:PASSWORD@db/keto?tls=true',
    'mysql://root:PASSWORD@tcp(db:1)/keto',
    'postgres://root:PASSWORD@db:1/keto?sslmode=nonsense',
    'postgres://db/keto?password=PASSWORD&user=root',
    'postgres://db/keto?sslpassword=PASSWORD',
    'mysql://db/keto?ssl={"passphrase":"PASSWORD"}',
    'host=db password=PASSWORD dbname=keto',
    "host=db password='PASSWORD' dbname=keto",
  );
  const outcomes = new Set();
  const property = fc.property(
    form,
    textOf('secret', 'secret=', '&secret', ' secret', '/secret', '@secret'),
    (dsn, password) => {
      const { address, error } = read(dsn.replace('PASSWORD', () => password));
      outcomes.add(error ? 'refused' : 'read');
      const shown = error ? [error.message, error.cause] : [address.host, address.database, address.username];
      return !inspect(shown).includes('secret');
    },
  );
  fc.assert(property, RUNS);
  expect(outcomes.size).toBe(2);
});

test('another parameter never makes a connection less secure', () => {
  const parameter = fc.constantFrom(
    ...['disable', 'allow', 'prefer', 'require', 'verify-full'].flatMap((mode) => [
      `sslmode=${mode}`,
      `tls=${mode}`,
    ]),
    ...['false', 'no-verify', '{}', '{"rejectUnauthorized":false}'].map((value) => `ssl=${value}`),
    ...[
      'sslaccept=strict',
      'sslaccept=accept_invalid_certs',
      'sslrootcert=system',
      'ssl-mode=VERIFY_IDENTITY',
    ],
    ...[
      'channel_binding=require',
      'channel_binding=disable',
      'useSSL=false',
      'useSSL=true',
      'pgbouncer=true',
    ],
  );
  const strengthOf = (choices) =>
    Math.min(...choices.map(({ ssl }) => (ssl ? 1 + Number(ssl.rejectUnauthorized) : 0)));
  const kind = fc.constantFrom('mysql', 'postgres');
  const strengths = new Set();
  const property = fc.property(kind, fc.array(parameter, { minLength: 2, maxLength: 3 }), (scheme, all) => {
    const choicesOf = (parameters) => read(`${scheme}://db/x?${parameters.join('&')}`).choices;
    const together = choicesOf(all);
    if (!together) return true;
    strengths.add(strengthOf(together));
    return all.every((one) => strengthOf(together) >= strengthOf(choicesOf([one])));
  });
  fc.assert(property, RUNS);
  expect([...strengths].sort()).toEqual([0, 1, 2]);
});

test('no password changes the address, and an escaped one always arrives', () => {
  const property = fc.property(pieces, fc.constantFrom('db:1', 'tcp(db:1)'), (password, place) => {
    const address = {
      host: 'db',
      port: 1,
      database: 'keto',
      username: 'root',
      passwords: expect.arrayContaining([password]),
    };
    const withPassword = (text) => parseDsn(`mysql://root:${text}@${place}/keto?parseTime=true`);
    expect(withPassword(encodeURIComponent(password))).toMatchObject(address);
    let literal;
    try {
      literal = withPassword(password);
    } catch (error) {
      return /two ways|control character/.test(error.message);
    }
    expect(literal).toMatchObject(address);
  });
  fc.assert(property, RUNS);
});
