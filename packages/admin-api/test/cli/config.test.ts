import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { FALLBACK_VARIABLES, KEY_NAMES, variablesOf } from '../../src/cli/config/keys.js';
import { readConfig } from '../../src/cli/config/load.js';
import { workspace } from '../support/cli.js';
import { savedForms } from '../support/saved-forms.js';

const FILE = `dsn: mysql://root:p@ss:/%ö@tcp(127.0.0.1)/keto?parseTime=true
serve:
  host: 127.0.0.2
  port: 4467
  token: 007
  cors:
    enabled: yes
    allowed_origins: [https://a.example, "https://*.b.example"]
    allowed_methods: [GET]
    allowed_headers: [Authorization]
    exposed_headers: [ETag]
    allow_credentials: false
    max_age: 60
  tls:
    cert: { path: cert.pem, base64: Y2VydA== }
    key: { path: "F:/app/key.pem", base64: a2V5 }
log:
  level: warning
  format: json
`;
const CONFIG = {
  dsn: 'mysql://root:p@ss:/%ö@tcp(127.0.0.1)/keto?parseTime=true',
  'serve.host': '127.0.0.2',
  'serve.port': 4467,
  'serve.token': '007',
  'serve.cors.enabled': true,
  'serve.cors.allowed_origins': ['https://a.example', 'https://*.b.example'],
  'serve.cors.allowed_methods': ['GET'],
  'serve.cors.allowed_headers': ['Authorization'],
  'serve.cors.exposed_headers': ['ETag'],
  'serve.cors.allow_credentials': false,
  'serve.cors.max_age': 60,
  'serve.tls.cert.path': 'cert.pem',
  'serve.tls.cert.base64': 'Y2VydA==',
  'serve.tls.key.path': 'F:/app/key.pem',
  'serve.tls.key.base64': 'a2V5',
  'log.level': 'warn',
  'log.format': 'json',
};

beforeEach(() => {
  for (const name of [...KEY_NAMES.flatMap(variablesOf), ...Object.values(FALLBACK_VARIABLES)]) {
    vi.stubEnv(name, undefined);
  }
});
afterEach(() => vi.unstubAllEnvs());

function read(content, env = {}, name = 'config.yaml') {
  for (const [variable, value] of Object.entries(env)) vi.stubEnv(variable, value);
  return readConfig({ config: workspace().write(name, content) });
}

test('every key is read from YAML and JSON, however the file was saved', async () => {
  const json = JSON.stringify(parse(FILE.replace('007', '"007"')), null, 2);
  for (const [name, content] of [...savedForms('yaml', FILE), ...savedForms('json', json)]) {
    expect(await read(content, {}, name), name).toEqual({ config: CONFIG, warnings: [] });
  }
});

test('every key can be set in the environment, which overrides the file', async () => {
  const env = Object.entries(CONFIG).map(([key, value]) => [
    key.toUpperCase().replaceAll('.', '_'),
    `${value}`,
  ]);
  const { config } = await read('dsn: memory\nserve: { port: 1, token: other }', Object.fromEntries(env));
  expect(config).toEqual(CONFIG);
  expect((await read('', { KETONE_TOKEN: 'ours' })).config['serve.token']).toBe('ours');
});

test('DATABASE_URL, HOST and PORT count where the key itself is not set', async () => {
  const env = { DATABASE_URL: 'memory', HOST: '::1', PORT: '80', SERVE_PORT: '' };
  expect((await read('serve: { host: "" }', env)).config).toEqual({
    dsn: 'memory',
    'serve.host': '::1',
    'serve.port': 80,
  });
  expect((await read(FILE, env)).config).toEqual(CONFIG);
});

test('keys ignore letter case, and may be written with dots', async () => {
  const { config } = await read('DSN: memory\nserve.cors:\n  Enabled: true\nLog:');
  expect(config).toEqual({ dsn: 'memory', 'serve.cors.enabled': true });
});

test('a key without effect gets one warning, however much lies below it', async () => {
  const file = 'tracing:\n  provider: jaeger\n  service_name: keto\nserve:\n  prot: 1\n';
  const { warnings } = await read(file, { TRACING_PROVIDER: 'zipkin', PROFILING: 'cpu' });
  expect(warnings).toEqual([
    'The config key tracing has no effect in Ketone',
    'The config key profiling has no effect in Ketone',
    expect.stringMatching(/config.yaml:5: the config key "serve.prot" is unknown.*did you mean "serve.port"/),
  ]);
});

test.each([
  ['serve:\n  port: 70000', '2: serve.port: must be a whole number from 0 to 65535, not "70000"'],
  ['serve:\n  cors:\n    enabled: maybe', '3: serve.cors.enabled: must be true or false, not "maybe"'],
  ['log:\n  level: loud', '2: log.level: "loud" is unknown'],
  ['dsn: memory\nserve: 4466', '2: serve must hold keys, such as serve.host'],
  ['serve.port: 1\nserve:\n  port: 2', '3: serve.port is given twice'],
  ['dsn: memory\n---\ndsn: memory', '3: a second document starts here'],
  ['serve:\n\u00a0\u00a0token: secret', '2: a no-break space stands where YAML needs a plain one'],
  ['serve: {token:secret}', '1: a key needs ": " after it'],
  ['serve:\n  token: sécret', '2: serve.token: must be printable ASCII'],
  ['serve:\n  token: !secret', '2: invalid YAML: YAML reads "!" as the start of a tag'],
  ['serve:\n  token: *secret', '2: YAML reads "*" as an alias'],
  ['serve:\n  token: "secret', '2: invalid YAML'],
  ['serve:\n  token: |secret', '2: invalid YAML'],
  ['serve:\n  token: "\\usecret"', '2: invalid YAML'],
])('the broken config %j gives its line and cause, and no secret', async (content, message) => {
  const error = await read(content).catch((thrown) => thrown);
  expect(error.message).toContain(`config.yaml:${message}`);
  expect(error.message).not.toMatch(/s.cr/);
});

test('a bad variable is named', async () => {
  await expect(read('', { SERVE_PORT: 'http' })).rejects.toThrow(/^SERVE_PORT: must be a whole number/);
});

test('a value may refer to environment variables', async () => {
  const file =
    'dsn: mysql://app:${SECRET}@${UNSET_HOST:-db}/a$b$${c}\nserve:\n  token: $SECRET\n  port: ${A_PORT}\n  cors:\n    allowed_origins:\n      - https://${SECRET}';
  expect((await read(file, { SECRET: 's$&1', A_PORT: '81' })).config).toEqual({
    dsn: 'mysql://app:s$&1@db/a$b${c}',
    'serve.token': 's$&1',
    'serve.port': 81,
    'serve.cors.allowed_origins': ['https://s$&1'],
  });
});

test.each([
  ['${KETONE_TOKEN}', 'config.yaml:2: serve.token: the environment variable KETONE_TOKEN is not set'],
  ['$KETONE_TOKEN', 'KETONE_TOKEN is not set'],
  ['${EMPTY}', 'EMPTY is not set, or is empty'],
  ['${env.TOKEN}', 'write a variable as ${NAME}'],
  ['$(KETONE_TOKEN)', 'is a placeholder'],
  ['"{{ .Values.token }}"', 'is a placeholder'],
  ['"%KETONE_TOKEN%"', 'is a placeholder'],
])('the token %s is refused, and never taken as that text', async (token, message) => {
  await expect(read(`serve:\n  token: ${token}`, { EMPTY: '' })).rejects.toThrow(message);
});

test("Keto's older CORS names count where the key itself is not set", async () => {
  const env = {
    CORS_ENABLED: 'true',
    CORS_ALLOWED_ORIGINS: 'https://a.example,https://*.b.example',
    CORS_ALLOWED_METHODS: 'GET',
    CORS_ALLOWED_HEADERS: 'Authorization',
    CORS_EXPOSED_HEADERS: 'ETag',
    CORS_ALLOWED_CREDENTIALS: 'false',
    CORS_MAX_AGE: '60',
  };
  const cors = Object.fromEntries(Object.entries(CONFIG).filter(([key]) => key.includes('cors')));
  expect(await read(JSON.stringify(env))).toEqual({ config: cors, warnings: [] });
  expect(await read('serve.cors.max_age: 5', { ...env, CORS_DEBUG: 'true' })).toEqual({
    config: { ...cors, 'serve.cors.max_age': 5 },
    warnings: ['The config key cors.debug has no effect in Ketone'],
  });
});

test("Keto's version key is accepted, and TOML is refused by name", async () => {
  expect(await read('version: v0.5.7')).toEqual({ config: {}, warnings: [] });
  await expect(read('dsn = "memory"', {}, 'keto.toml')).rejects.toThrow('TOML is not read');
});
