import type { Command } from 'commander';
import { addCommand } from '../command.js';
import { KETO_COLLECTIONS, type KetoCollection } from '../keto-names.js';

const ALLOWED = 'engines acp ory allowed glob users:ada blog_post:7 read';
const load = (): Promise<typeof import('./keto-commands.js')> => import('./keto-commands.js');

export function addClientCommands(program: Command): void {
  const engines = addCommand(
    program,
    'engines',
    "Keto's client commands, for a running server.",
    ALLOWED,
  ).option(
    '--endpoint <url>',
    'the server (default: KETO_URL, else http://127.0.0.1:4466); KETONE_TOKEN is sent to it',
  );
  const acp = addCommand(engines, 'acp', 'Access control policies.', ALLOWED);
  const ory = addCommand(acp, 'ory', 'Policies and roles in the flavors exact, glob and regex.', ALLOWED);
  const allowed = addCommand(
    ory,
    'allowed <flavor> <subject> <resource> <action>',
    'Ask whether a request is allowed. A denial is an answer too, and exits with 0.',
    ALLOWED,
  )
    .option('--context <json>', "the request's context")
    .action(async () => (await load()).allowed(allowed.args, allowed.optsWithGlobals()));
  for (const collection of KETO_COLLECTIONS) addCollectionCommands(ory, collection);
}

function addCollectionCommands(ory: Command, collection: KetoCollection): void {
  const prefix = `engines acp ory ${collection}`;
  const parent = addCommand(ory, collection, `Manage ${collection}.`, `${prefix} list glob`);
  const put = addCommand(
    parent,
    'import <flavor> <files...>',
    `Add or replace the ${collection} in JSON or YAML files, all or nothing.`,
    `${prefix} import glob ${collection}.json`,
  ).action(async () => (await load()).importDocuments(collection, put.args, put.optsWithGlobals()));

  const list = addCommand(
    parent,
    'list <flavor>',
    `Print a page of ${collection}.`,
    `${prefix} list glob --limit 20`,
  )
    .option('--limit <count>', 'at most this many, up to 500 (default: 100)')
    .option('--offset <count>', 'skip this many')
    .action(async (flavor: string) => (await load()).list(collection, flavor, list.optsWithGlobals()));
  if (collection === 'roles') list.option('--member <subject>', 'only the roles that have this member');

  for (const [name, method, verb] of [
    ['get', 'GET', 'Print'],
    ['delete', 'DELETE', 'Delete'],
  ] as const) {
    const command = addCommand(
      parent,
      `${name} <flavor> <ids...>`,
      `${verb} ${collection} by id.`,
      `${prefix} ${name} glob one two`,
    ).action(async () =>
      (await load()).getOrDelete(method, collection, command.args, command.optsWithGlobals()),
    );
  }
}
