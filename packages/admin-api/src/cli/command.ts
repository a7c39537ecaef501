import type { Command } from 'commander';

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
