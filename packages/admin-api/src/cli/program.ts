import { Command } from 'commander';
import { VERSION } from '../version.js';
import type { MigrateSqlOptions } from './migrate/sql.js';
import type { ServeOptions } from './serve/serve.js';

export function createProgram(): Command {
  const program = new Command('ketone').option('-c, --config <file>', 'a config file in YAML or JSON');
  program
    .command('serve')
    .option('--dsn <dsn>')
    .option('--host <host>')
    .option('--port <port>')
    .option('--no-auth')
    .action(async (_options, command: Command) => {
      await (await import('./serve/serve.js')).serve(command.optsWithGlobals<ServeOptions>());
    });
  program
    .command('migrate')
    .command('sql [dsn]')
    .option('-e, --read-from-env')
    .action(async (dsn: string | undefined, _options, command: Command) => {
      await (await import('./migrate/sql.js')).migrateSql(dsn, command.optsWithGlobals<MigrateSqlOptions>());
    });
  program.command('version').action(() => console.log(VERSION));
  return program;
}
