import type { ClientBase } from 'pg';
import { bindingClient } from './channel-binding.js';
import { badDsn, readChoice, type DsnParameters } from './dsn-parameters.js';

export const POSTGRES_PARAMETERS = [
  'schema',
  'search_path',
  'options',
  'application_name',
  'target_session_attrs',
  'gssencmode',
];

/** What must hold on the server. With one host, `prefer-standby` takes whatever is there. */
const SESSION_TESTS = {
  any: undefined,
  'prefer-standby': undefined,
  'read-write': "current_setting('transaction_read_only') = 'off'",
  'read-only': "current_setting('transaction_read_only') = 'on'",
  primary: 'NOT pg_is_in_recovery()',
  standby: 'pg_is_in_recovery()',
};

/** The options of TypeORM and pg for everything but the TLS settings. */
export function postgresOptions(
  parameters: DsnParameters,
  isEncrypted: boolean,
): { schema: string | undefined; applicationName: string; extra: object } {
  // pg has no GSSAPI, so "require" is refused.
  readChoice(parameters, 'gssencmode', { disable: true, prefer: true });
  const binding = parameters.get('channel_binding')?.toLowerCase();
  const { schema, searchPath } = readSchema(parameters);
  return {
    schema,
    applicationName: parameters.get('application_name') ?? 'ketone',
    extra: {
      options: serverOptions(parameters, searchPath),
      sslnegotiation: parameters.get('sslnegotiation')?.toLowerCase(),
      enableChannelBinding: isEncrypted && (binding === 'prefer' || binding === 'require'),
      Client: binding === 'require' ? bindingClient() : undefined,
      onConnect: sessionCheck(parameters),
    },
  };
}

/**
 * A named schema is written into each statement, which also works behind a pooler. `$user` is left to the server,
 * which skips it if there is no such schema.
 */
function readSchema(parameters: DsnParameters): { schema?: string; searchPath?: string } {
  const searchPath = parameters.get('search_path');
  const first = /^ *(?:"([^"]*)" *(?:,|$)|([^,]*))/.exec(searchPath ?? '');
  const schema = parameters.get('schema') ?? first?.[1] ?? first?.[2]?.trim();
  if (schema === '$user' && searchPath !== undefined) return { searchPath };
  if (schema?.includes('"')) throw badDsn('has a stray quote in the name of its schema');
  return schema ? { schema } : {};
}

function serverOptions(parameters: DsnParameters, searchPath: string | undefined): string | undefined {
  // Some tools write the spaces between options as plus signs.
  const options = parameters.get('options')?.replace(/(?<=-c)\+|\+(?=-c|--)/g, ' ');
  if (searchPath === undefined) return options;
  return `${options ?? process.env.PGOPTIONS ?? ''} -c search_path=${searchPath.replace(/[ \\]/g, '\\$&')}`;
}

/** The pool runs it on each new connection. */
function sessionCheck(parameters: DsnParameters): ((client: ClientBase) => Promise<void>) | undefined {
  const test = readChoice(parameters, 'target_session_attrs', SESSION_TESTS);
  if (test === undefined) return undefined;
  return async (client) => {
    const { rowCount } = await client.query(`SELECT 1 WHERE ${test}`);
    if (rowCount === 1) return;
    const wanted = parameters.get('target_session_attrs') ?? '';
    const error = new Error(`the server does not meet target_session_attrs=${wanted}`);
    throw Object.assign(error, { code: 'TARGET_SESSION_ATTRS' });
  };
}
