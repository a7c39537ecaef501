import { Option, type Command } from 'commander';
import { ENCODING, STORE_DSN, TABLE_PREFIX, addCommand } from './command.js';

export function addTransfer(program: Command): void {
  const exportAll = addCommand(
    program,
    'export',
    'Print every document of every model.',
    'export --endpoint http://127.0.0.1:4466 --format yaml > policies.yaml',
    'export --format fga > store.fga.yaml',
  )
    .option('--format <format>', 'json, yaml, or fga for a store file of OpenFGA', 'json')
    .action(async () => (await import('./transfer/export.js')).exportAll(exportAll.optsWithGlobals()));
  const importFiles = addCommand(
    program,
    'import <files...>',
    "Import exports, OpenFGA's files, Kubernetes manifests, CSV tables and bare documents, in one transaction.",
    'import policies.yaml --replace --dry-run',
    'import permissions.csv --endpoint http://127.0.0.1:4466',
    'import model.fga tuples.csv',
    'import keto-policies.json --model glob',
  )
    .option('--replace', 'in each collection that the files list, delete what they do not hold')
    .option('--dry-run', 'only report, with who gains and who loses what')
    .option('--fail-on-gain', 'with --dry-run, fail if anybody gains access, or if that cannot be ruled out')
    .action(async (files: string[]) =>
      (await import('./transfer/import.js')).importFiles(files, importFiles.optsWithGlobals()),
    );
  addStoreOptions(exportAll);
  addFileOptions(importFiles);
  addStoreOptions(importFiles);
}

export function addLint(program: Command): void {
  const lint = addCommand(
    program,
    'lint [files...]',
    'List the mistakes in files, read as one import, and fail if there are any. Without files, it reads the store.',
    'lint policies.yaml --strict',
    'lint --endpoint http://127.0.0.1:4466 --model glob --ignore unused_role',
  )
    .option('--ignore <code>', 'leave out the findings with this code; may be repeated', collect)
    .option('--strict', 'for files: the app sets the option strict (default: the configured strict)')
    .option('--format <format>', 'text or json', 'text')
    .action(async (files: string[]) => (await import('./lint.js')).lint(files, lint.optsWithGlobals()));
  addFileOptions(lint);
  addStoreOptions(lint);
}

export function addRelations(program: Command): void {
  const types = addCommand(
    program,
    'types [files...]',
    "Print TypeScript that declares the schema's relations as permission names. Without files, it reads the store.",
    'types model.fga --add policies.manage > src/permissions.d.ts',
  )
    .option('--add <permission>', 'a name that is not in the schema; may be repeated', collect)
    .option('--package <name>', 'the package that the app imports its guards from', '@ketone/middleware')
    .action(async (files: string[]) =>
      (await import('./permission-types.js')).printTypes(files, types.optsWithGlobals()),
    );
  const expired = addCommand(
    program,
    'delete-expired',
    'Delete the tuples that have expired. The history records each.',
    'delete-expired --dsn postgres://app@127.0.0.1/app',
  )
    .option('--dsn <dsn>', STORE_DSN)
    .option('--table-prefix <prefix>', TABLE_PREFIX)
    .action(async () => (await import('./delete-expired.js')).deleteExpired(expired.optsWithGlobals()));
  addStoreOptions(types);
}

export function addRemoveSubject(program: Command): void {
  const remove = addCommand(
    program,
    'remove-subject <subject>',
    'Take a subject out of every model in one transaction, without lifting any deny.',
    'remove-subject users:bob --dry-run',
  )
    .option('--dry-run', 'only report')
    .action(async (subject: string) =>
      (await import('./remove-subject.js')).removeSubject(subject, remove.optsWithGlobals()),
    );
  addStoreOptions(remove);
}

function addFileOptions(command: Command): void {
  command
    .option('--model <model>', 'the model of bare documents, such as glob')
    .option('--collection <name>', 'their collection, where their fields do not show it')
    .option(
      '--principal <subject>',
      'attach bare AWS policies to this subject or group; may be repeated',
      collect,
    )
    .option('-n, --namespace <name>', 'the namespace of Kubernetes roles and bindings that have none')
    .option('--encoding <name>', ENCODING);
}

export function addStoreOptions(command: Command): void {
  command
    .addOption(new Option('--endpoint <url>', 'a running server (default: KETO_URL)').conflicts('dsn'))
    .option('--dsn <dsn>', STORE_DSN)
    .option('--table-prefix <prefix>', TABLE_PREFIX);
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
