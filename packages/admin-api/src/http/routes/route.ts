import type { Decision, JsonObject, ModelName } from '@ketone/engine';
import { MODELS } from '@ketone/engine/internal/models';
import type { Request } from 'express';
import type { Source } from '../../files/source.js';
import type { Store } from '../../store/store.js';
import { wholeNumber, type Shape } from '../fields.js';
import { capitalized } from '../openapi/schemas.js';
import type { Reply } from '../replies.js';
import { readPage } from '../validate.js';

export type BodyKind = 'check' | 'document' | 'import';

/** What a handler gets of a request. */
export interface Call {
  readonly req: Request;
  readonly store: Store;
  /** Parsed here, since the host's query parser may be set any way. */
  readonly query: URLSearchParams;
  /** The parsed JSON, or for an import the bytes. */
  readonly body: unknown;
  /** The parsed JSON with its positions. */
  readonly source: Source | undefined;
  /** What the caller should know about input that was accepted. A handler adds to it. */
  readonly warnings: string[];
  readonly actor: () => Promise<string | undefined>;
  readonly onDecision: ((decision: Decision, req: Request) => unknown) | undefined;
}

export interface Answer {
  readonly description: string;
  readonly schema?: JsonObject;
  readonly headers?: readonly ('ETag' | 'X-Total-Count')[];
}

/** One operation. The router and the OpenAPI description are both made from these. */
export interface Route {
  readonly method: 'get' | 'put' | 'post' | 'delete';
  /** With parameters as `{id}`. */
  readonly path: string;
  readonly operationId: string;
  readonly tag: string;
  readonly summary: string;
  readonly query?: Shape;
  readonly body?: { readonly kind: BodyKind; readonly schema: JsonObject; readonly example: JsonObject };
  /** By status. Errors in the common form need no entry. */
  readonly answers: Readonly<Record<number, Answer>>;
  /** It honours `If-Match` and `If-None-Match`. */
  readonly conditional?: true;
  /** Callers who pass `checkGuard` may use it too. */
  readonly isCheck?: true;
  readonly handle: (call: Call) => Reply | Promise<Reply>;
}

export const STORE_TAG = 'store';
/** As in Keto, any text passes. `readPage` takes what is no number as the default. */
export const LIMIT = {
  ...wholeNumber('The most items to return: 100 by default, and never over 500.'),
  checks: () => [],
};
export const PAGING = { limit: LIMIT, offset: wholeNumber('How many items to skip.') };

export function placeOf(
  model: ModelName,
  path: string,
  operation: string,
): Pick<Route, 'path' | 'tag' | 'operationId'> {
  return { path: `/${MODELS[model].path}/${path}`, tag: model, operationId: operation + capitalized(model) };
}

/** The reply with the page of a list that the query asks for. */
export function pageOf(
  items: readonly unknown[],
  query: URLSearchParams,
): Required<Pick<Reply, 'headers' | 'body'>> {
  const { limit, offset } = readPage(query);
  return { body: items.slice(offset, offset + limit), headers: { 'X-Total-Count': String(items.length) } };
}
