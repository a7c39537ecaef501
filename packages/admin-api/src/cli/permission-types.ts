import type { RelationsSchema } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import { parsePermissionName } from '@ketone/engine/internal/requests';
import { readBatch } from './read-batch.js';
import { ScratchEngine } from './scratch-engine.js';
import { escapeControls, print, sayWarning } from './terminal.js';
import { withDestination, type DestinationOptions } from './transfer/destination.js';

export interface TypesOptions extends DestinationOptions {
  add?: string[];
  package: string;
}

/** Prints the TypeScript that declares each relation of the schema as a permission name. */
export async function printTypes(paths: string[], options: TypesOptions): Promise<void> {
  const added = options.add ?? [];
  for (const name of added) parsePermissionName(name, '--add');
  const engine = await (paths.length > 0 ? loadFiles(paths, options) : loadStore(options));
  const own = permissionNames(engine.models.relations.describeSchema());
  if (own.length === 0) throw invalid('', 'There is no schema with a relation to declare');

  const names = [...new Set([...own, ...added])].sort();
  const lines = [
    '// Written by "ketone types". Run it again when the schema changes.',
    `import type {} from ${literal(options.package)};`,
    '',
    `declare module ${literal(options.package)} {`,
    '  interface PermissionRegistry {',
    '    names:',
    `${names.map((name) => `      | ${literal(name)}`).join('\n')};`,
    '  }',
    '}',
  ];
  print(lines.join('\n'));
}

async function loadFiles(paths: string[], { dsn, endpoint }: TypesOptions): Promise<ScratchEngine> {
  if (dsn !== undefined || endpoint !== undefined) throw invalid('', 'Give files or a store, and not both');
  const engine = new ScratchEngine();
  await (
    await readBatch(paths, {})
  ).submit(({ version, models }) =>
    engine.import({ version, models: { relations: { schemas: models?.relations?.schemas ?? [] } } }),
  );
  return engine;
}

function loadStore(options: TypesOptions): Promise<ScratchEngine> {
  return withDestination(options, 'read', async (store) => ScratchEngine.withSchemas(await store.schemas()));
}

function permissionNames({ types }: RelationsSchema): string[] {
  return types.flatMap((type) =>
    type.relations.flatMap(({ name }) => {
      if (!name.includes('.')) return `${type.name}.${name}`;
      sayWarning(
        `${type.name}#${name} is left out, because the action in a permission name cannot hold a dot`,
      );
      return [];
    }),
  );
}

function literal(text: string): string {
  return /^[\w@./-]*$/.test(text) ? `'${text}'` : escapeControls(JSON.stringify(text));
}
