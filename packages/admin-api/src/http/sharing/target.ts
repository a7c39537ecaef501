// Which resource a request is about, and who sends it. The guard and the router must agree on both.

import type { RelationsRequest } from '@ketone/engine';
import { ACCESS, type AskedQuestion, type WithCaller } from '@ketone/engine/internal/caller';
import { invalid, misconfigured, quote } from '@ketone/engine/internal/errors';
import { isList } from '@ketone/engine/internal/input';
import { isSpelled, spellingOf, type Template } from '@ketone/engine/internal/requests';
import { parseName } from '@ketone/engine/internal/tuples';
import type { Request } from 'express';
import { defaultActor } from '../actor.js';
import { admittedAnonymously } from '../guard.js';
import type { Sharing } from './options.js';

/** The resource's name, with what the guard knew of its row and of the request. */
export type Target = Pick<RelationsRequest, 'resource' | 'context' | 'columns'>;

/** `asked` has the questions of the guard that has just admitted the request. */
export async function targetOf(
  { resource: given }: Sharing,
  req: Request,
  asked: readonly AskedQuestion[],
): Promise<Target> {
  const name: unknown = isList(given)
    ? fill(given, req)
    : typeof given === 'function'
      ? await given(req)
      : loadedName(given, asked);
  if (typeof name !== 'string') throw misconfigured('resource must give the name of the resource');
  const parsed = parseName(name);
  if (!parsed || parsed.wildcard || parsed.relation !== undefined)
    throw invalid('resource', `${quote(name)} must name one object, as type:id`);

  const same = asked.findLast(({ request }) => request?.resource === name)?.request;
  if (same) return { resource: name, context: same.context, columns: same.columns };
  for (const { model, request } of asked) {
    const mismatch = `The guard decided on ${quote(request?.resource ?? '')}, and not on ${quote(name)}`;
    // The id `02` loads row 2, for example.
    if (request?.resource.startsWith(`${parsed.type}:`)) throw invalid('resource', mismatch);
    // With a guard on `org:{orgId}` and the template `project:{id}`, any organisation's owner could share any project.
    if (model === 'relations' && isList(given))
      throw misconfigured(`${mismatch}; give the guard and createSharingRouter() the same resource`);
  }
  return { resource: name };
}

function loadedName(resource: { template: string }, asked: readonly AskedQuestion[]): string {
  const name = asked.findLast(({ loadedBy }) => loadedBy === resource)?.request?.resource;
  if (name !== undefined) return name;
  throw misconfigured(
    `The guards of createSharingRouter() must load the row of ${quote(resource.template)}; give requirePermission the same resource`,
  );
}

function fill(template: Template, req: Request): string {
  const parts = template.map((part) => {
    if (typeof part === 'string') return part;
    const value = Object.hasOwn(req.params, part.name) ? req.params[part.name] : undefined;
    if (value === undefined)
      throw misconfigured(
        `The resource needs the route parameter ${quote(part.name)}; mount the sharing router at a path that has it`,
      );
    const spelling = spellingOf(part) ?? 'object-id';
    if (typeof value === 'string' && isSpelled(value, spelling)) return value;
    throw invalid(part.name, `must be ${SPELLINGS[spelling]}`);
  });
  return parts.join('');
}

const SPELLINGS: Readonly<Record<string, string>> = {
  int: 'a plain integer',
  uuid: 'a UUID in lower case, with dashes',
  'object-id': 'one id, which has no spaces, ":" or "#", and is not "*"',
};

/** Whoever is signed in, or nobody for a service that `bearerToken` admitted. */
export async function callerOf({ store, subject }: Sharing, req: Request): Promise<string | undefined> {
  const access = (req as WithCaller)[ACCESS];
  const caller = subject
    ? await subject(req)
    : access
      ? (await access.describeCaller()).subject
      : defaultActor(req);
  if (!caller && admittedAnonymously.has(req)) return undefined;
  // Under any other name, their own grants would pass for somebody else's.
  const name = typeof caller === 'string' ? parseName(caller) : undefined;
  const { types } = store.engine.relations.describeSchema();
  if (name && name.object === caller && !name.wildcard && types.some((type) => type.name === name.type))
    return caller;
  throw misconfigured(
    'createSharingRouter() must know who is signed in, under the name that tuples have for them, such as user:7; give it or permissions() the option subject',
  );
}
