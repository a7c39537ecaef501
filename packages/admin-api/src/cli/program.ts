import { Command, Option } from 'commander';
import { VERSION } from '../version.js';
import { addClientCommands } from './client/definitions.js';
import { ENCODING, STORE_DSN, TABLE_PREFIX, addCommand } from './command.js';
import { addHistoryCommands } from './history-commands.js';
import { addLint, addRelations, addRemoveSubject, addTransfer } from './store-commands.js';

/** Each command loads its own code when it runs, so that `version` and `--help` are quick. */
export function createProgram(): Command {
  const program = new Command('ketone')
    .description('Serves, moves and tests access policies. It takes the place of "keto" v0.5.')
    .version(VERSION)
    .option('-c, --config <file>', 'a config file in YAML or JSON')
    .addHelpText('after', '\nExample:\n  ketone --config config.yaml serve')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => undefined })
    .exitOverride();
  addServe(program);
  addMigrate(program);
  addClientCommands(program);
  addTransfer(program);
  addLint(program);
  addRelations(program);
  addRemoveSubject(program);
  addHistoryCommands(program);
  const test = addCommand(
    program,
    'test <files...>',
    'Run policy tests, without a server.',
    'test blog.test.yaml',
    'test store.fga.yaml',
  )
    .option('--encoding <name>', ENCODING)
    .action(async (files: string[]) =>
      (await import('./policy-tests/run.js')).runTests(files, test.optsWithGlobals()),
    );
  addCommand(program, 'version', 'Print the version.', 'version').action(() => console.log(VERSION));
  return program;
}

function addServe(program: Command): void {
  const serve = addCommand(
    program,
    'serve',
    'Serve the REST API, its docs, the console, health checks and metrics.',
    'serve',
    'serve --config config.yaml',
  )
    .option('--dsn <dsn>', STORE_DSN)
    .option('--table-prefix <prefix>', TABLE_PREFIX)
    .option('--host <host>', 'the address to listen on (default: serve.host, else 127.0.0.1)')
    .option('--port <port>', 'the port; 0 takes a free one (default: serve.port, else 4466)')
    .option('--no-auth', 'without KETONE_TOKEN, serve any address and host name all the same')
    // Keto's scripts pass these, and Ketone sends no telemetry to begin with.
    .addOption(new Option('--disable-telemetry [flag]').hideHelp())
    .addOption(new Option('--sqa-opt-out [flag]').hideHelp())
    .action(async () => (await import('./serve/serve.js')).serve(serve.optsWithGlobals()));
}

function addMigrate(program: Command): void {
  const migrate = addCommand(
    program,
    'migrate',
    "Prepare the database, or copy Keto's data.",
    'migrate sql -e',
  );
  const sql = addCommand(
    migrate,
    'sql [dsn]',
    "Create Ketone's tables, or bring them up to date.",
    'migrate sql postgres://app@127.0.0.1/app',
    '--config config.yaml migrate sql -e',
  )
    .option('--table-prefix <prefix>', TABLE_PREFIX)
    .option('-e, --read-from-env', 'take the DSN from the environment or the config')
    .action(async (dsn?: string) =>
      (await import('./migrate/sql.js')).migrateSql(dsn, sql.optsWithGlobals()),
    );
  const keto = addCommand(
    migrate,
    'keto <keto-dsn>',
    'Copy the policies and roles of Keto v0.5, all or nothing. Its table is only read.',
    '--config config.yaml migrate keto postgres://keto@127.0.0.1/keto --dry-run',
  )
    .option('--dsn <dsn>', STORE_DSN)
    .option('--table-prefix <prefix>', TABLE_PREFIX)
    .option('--dry-run', 'only report')
    .option('--skip-invalid', 'go on without refused allows; a refused deny or role still stops it')
    .action(async (dsn: string) =>
      (await import('./migrate/keto.js')).migrateKeto(dsn, keto.optsWithGlobals()),
    );
}
