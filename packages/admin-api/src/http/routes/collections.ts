import { KetoneError, type ModelName, type RoleCollection } from '@ketone/engine';
import { invalid, quote } from '@ketone/engine/internal/errors';
import { equalJson, isList, readFields, readId } from '@ketone/engine/internal/input';
import { MODELS, type CollectionDefinition, type Document } from '@ketone/engine/internal/models';
import { reviewDocument, reviewNames } from '../../files/review.js';
import type { StoreCollection, WriteOptions } from '../../store/store.js';
import { etagOf, namesTag, preconditionOf } from '../etag.js';
import { text, texts } from '../fields.js';
import { capitalized, documentSchemaName, listOf, ref } from '../openapi/schemas.js';
import type { Reply } from '../replies.js';
import { BODIES, documentShape } from '../requests.js';
import { readPage, validated } from '../validate.js';
import { PAGING, type Answer, type Call, type Route } from './route.js';

/** Every collection is used through this one type. The member methods exist where `hasMembers` says so. */
type AnyCollection = StoreCollection<RoleCollection<Document>>;

/** One collection, as its routes need it. */
interface Target {
  readonly definition: CollectionDefinition;
  readonly collection: string;
  readonly path: string;
  readonly tag: string;
  /** For operation ids, such as `GlobPolicy`. */
  readonly name: string;
  readonly stored: Answer;
  readonly of: (call: Call) => AnyCollection;
}

export function collectionRoutes(model: ModelName): Route[] {
  return Object.entries(MODELS[model].collections).flatMap(([collection, definition]) => {
    const name = documentSchemaName(model, definition);
    const target: Target = {
      definition,
      collection,
      path: `/${MODELS[model].path}/${collection}`,
      tag: model,
      name,
      stored: { description: `The stored ${definition.noun}.`, schema: ref(name), headers: ['ETag'] },
      of: ({ store }) => Reflect.get(store[model], collection) as AnyCollection,
    };
    const members = definition.hasMembers ? [addMembers(target), removeMember(target)] : [];
    return [
      list(target, capitalized(model) + capitalized(collection)),
      put(target),
      get(target),
      remove(target),
      ...members,
    ];
  });
}

function idOf({ req }: Call): string {
  return readId(req.params.id, 'id');
}

async function writeOptions(call: Call): Promise<WriteOptions> {
  return { actor: await call.actor(), onlyIf: preconditionOf(call.req) };
}

function documentReply(document: Document): Reply {
  return { body: document, headers: { ETag: etagOf(document) } };
}

function list({ definition, path, tag, name, of }: Target, plural: string): Route {
  const filters = Object.keys(definition.filters);
  return {
    method: 'get',
    path,
    tag,
    operationId: `list${plural}`,
    summary: `List each ${definition.noun}, in order of first creation`,
    query: {
      ...Object.fromEntries(filters.map((key) => [key, text(`Only those with exactly this ${key}.`)])),
      id: texts('Only those with one of these ids.'),
      search: text('Only those that hold this text anywhere, in any letter case.'),
      ...PAGING,
    },
    answers: { 200: { description: 'One page.', schema: listOf(ref(name)), headers: ['X-Total-Count'] } },
    async handle(call) {
      const { query } = call;
      const selection = {
        ...Object.fromEntries([...filters, 'search'].map((key) => [key, query.get(key) ?? undefined])),
        ...(query.has('id') && { id: query.getAll('id') }),
        ...readPage(query),
      };
      const [body, total] = await Promise.all([of(call).list(selection), of(call).count(selection)]);
      return { body, headers: { 'X-Total-Count': String(total) } };
    },
  };
}

function put({ definition, collection, path, tag, name, stored, of }: Target): Route {
  const shape = documentShape(definition.schema);
  return {
    method: 'put',
    path,
    tag,
    operationId: `put${name}`,
    summary: `Add or replace one ${definition.noun}`,
    body: { kind: 'document', schema: ref(name), example: definition.example },
    conditional: true,
    answers: { 200: stored },
    async handle(call) {
      validated(shape, call.body);
      const dropsInherits = definition.hasMembers && (await omitsInherits(call, of(call)));
      const document = await of(call).put(call.body as Document, await writeOptions(call));
      if (call.source) reviewDocument(call.source, { model: tag, collection });
      if (dropsInherits)
        call.warnings.push('the role no longer inherits any other, since the body has no inherits');
      return documentReply(document);
    },
  };
}

/** Keto's clients know no `inherits`, so they lose it when they read a role and write it back. */
async function omitsInherits({ source }: Call, roles: AnyCollection): Promise<boolean> {
  const id = source?.field('id').value;
  if (typeof id !== 'string' || source?.field('inherits').value !== undefined) return false;
  const inherits: unknown = Reflect.get((await roles.get(id)) ?? {}, 'inherits');
  return isList(inherits) && inherits.length > 0;
}

function get({ definition, path, tag, name, stored, of }: Target): Route {
  return {
    method: 'get',
    path: `${path}/{id}`,
    tag,
    operationId: `get${name}`,
    summary: `Read one ${definition.noun}`,
    answers: { 200: stored, 304: { description: 'It still has the ETag in If-None-Match.' } },
    async handle(call) {
      const document = await of(call).get(idOf(call));
      if (!document)
        throw new KetoneError('not_found', `There is no ${definition.noun} ${quote(idOf(call))}`);
      const headers = { ETag: etagOf(document) };
      const isKnown = namesTag(call.req.headers['if-none-match'] ?? '', headers.ETag);
      return isKnown ? { status: 304, headers } : { body: document, headers };
    },
  };
}

function remove({ definition, path, tag, name, of }: Target): Route {
  return {
    method: 'delete',
    path: `${path}/{id}`,
    tag,
    operationId: `delete${name}`,
    summary: `Delete one ${definition.noun}`,
    conditional: true,
    answers: { 204: { description: 'It is gone, or was never there.' } },
    async handle(call) {
      // A client drops the rest of a URL at a "#". With a 204, the caller would take the grant for revoked.
      if ('idOf' in definition && !/#.*@/s.test(idOf(call)))
        throw invalid(
          'id',
          `${quote(idOf(call))} is not resource#relation@subject; in a URL, write "#" as %23`,
        );
      await of(call).delete(idOf(call), await writeOptions(call));
      return { status: 204 };
    },
  };
}

function addMembers({ definition, path, tag, name, stored, of }: Target): Route {
  return {
    method: 'put',
    path: `${path}/{id}/members`,
    tag,
    operationId: `add${name}Members`,
    summary: `Add members to a ${definition.noun}, creating it if need be`,
    body: { kind: 'document', schema: ref('Members'), example: { members: ['users:ada'] } },
    conditional: true,
    answers: { 200: stored },
    async handle(call) {
      // Keto's clients may send the whole role here.
      const fields = readFields(call.body, '', Object.keys(definition.schema.properties), {
        ignoreCase: true,
      });
      const { members } = validated(BODIES.Members, { members: fields.members });
      if (call.source) reviewNames(call.source.field('members'));
      const role = await addToRole(
        of(call),
        { id: idOf(call), description: fields.description, members },
        await writeOptions(call),
      );
      for (const [field, value] of Object.entries(fields)) {
        if (field === 'members' || !value || equalJson(value, Reflect.get(role, field))) continue;
        call.warnings.push(`${field} is ignored, since this route only adds members`);
      }
      return documentReply(role);
    },
  };
}

/** As in Keto, a role that this creates gets the description too. */
async function addToRole(
  roles: AnyCollection,
  role: Document & { description: unknown; members: string[] },
  options: WriteOptions,
): Promise<Document> {
  try {
    const onlyIf = (current: unknown): boolean =>
      current === undefined && options.onlyIf?.(current) !== false;
    if (role.description && !(await roles.get(role.id))) return await roles.put(role, { ...options, onlyIf });
  } catch (error) {
    if (!(error instanceof KetoneError) || error.code !== 'precondition_failed') throw error;
  }
  return roles.addMembers(role.id, role.members, options);
}

function removeMember({ definition, path, tag, name, stored, of }: Target): Route {
  return {
    method: 'delete',
    path: `${path}/{id}/members/{member}`,
    tag,
    operationId: `remove${name}Member`,
    summary: `Remove one member from a ${definition.noun}`,
    conditional: true,
    answers: { 200: stored },
    async handle(call) {
      const member = readId(call.req.params.member, 'member');
      return documentReply(await of(call).removeMember(idOf(call), member, await writeOptions(call)));
    },
  };
}
