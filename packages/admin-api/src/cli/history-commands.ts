import type { Command } from 'commander';
import { addCommand } from './command.js';
import { addStoreOptions, collect } from './store-commands.js';

export function addHistoryCommands(program: Command): void {
  const history = addCommand(
    program,
    'history',
    'List the latest transactions, newest first, with their revisions.',
    'history --member users:bob --since 2027-01-31',
  )
    .option('--limit <count>', 'how many to list (default: 20)')
    .option('--before <revision>', 'only those with a change below this revision')
    .option('--model <model>', 'only those that changed this model')
    .option('--id <id>', 'only those that changed a document with this id')
    .option('--member <subject>', 'only those in which it joined or left a role, or its tuples changed')
    .option('--actor <name>', 'only those that this actor made')
    .option('--since <time>', 'only from this time on, or from this day in UTC')
    .option('--until <time>', 'only up to this time, or to the end of this day in UTC')
    .option('--json', 'print JSON')
    .action(async () => (await import('./history.js')).printHistory(history.optsWithGlobals()));
  addStoreOptions(history);
  const undo = addCommand(
    program,
    'undo <revision>',
    'Take back the whole transaction that holds a revision.',
    'undo 1207 --dry-run',
  );
  const restore = addCommand(
    program,
    'restore <revision>',
    'Make the models as they were just after a revision.',
    'restore 1200 --model glob --dry-run',
  ).option('--model <model>', 'only this model; may be repeated (default: all)', collect);
  addRevertOptions(undo, 'undo');
  addRevertOptions(restore, 'restore');
}

function addRevertOptions(command: Command, operation: 'undo' | 'restore'): void {
  command
    .option('--dry-run', 'only report')
    .option('--force', "also take back the removal of a subject, or a write within the app's transaction")
    .action(async (revision: string) =>
      (await import('./history.js')).revert(operation, revision, command.optsWithGlobals()),
    );
  addStoreOptions(command);
}
