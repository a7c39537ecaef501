import type { Command } from 'commander';

export const STORE_DSN = "Ketone's database (default: the configured dsn, else sqlite://./ketone.db)";
export const TABLE_PREFIX =
  "what the names of the store's tables start with (default: the configured table_prefix)";
export const ENCODING = 'the code page of files that are not Unicode, such as windows-1250';

/** Adds a subcommand whose help ends in examples. */
export function addCommand(
  parent: Command,
  usage: string,
  description: string,
  ...examples: string[]
): Command {
  const lines = examples.map((example) => `  ketone ${example}`);
  return parent
    .command(usage)
    .description(description)
    .addHelpText('after', ['', lines.length === 1 ? 'Example:' : 'Examples:', ...lines].join('\n'));
}
