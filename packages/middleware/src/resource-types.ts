import type { ModelName } from '@ketone/engine';
import type { Request } from 'express';

/** The names in the braces of a template. */
export type PlaceholdersOf<Text extends string> = Text extends `${string}{${infer Inside}}${infer Rest}`
  ? (Inside extends `${infer Name}:${string}` ? Name : Inside) | PlaceholdersOf<Rest>
  : never;

/**
 * Those of `Texts` whose placeholders are all properties of the row. If the row's type is given by hand, TypeScript
 * infers no texts, and then a template must name at least one property.
 */
export type RowTemplate<Row, Texts extends string> = Texts extends `${string}{${string}`
  ? PlaceholdersOf<Texts> extends keyof Row
    ? Texts
    : never
  : keyof Row & string extends infer Key extends string
    ? `${string}{${Key}${'' | ':int' | ':uuid'}}${string}`
    : never;

/** The properties of the row that the templates read. */
export type NeededPart<Row, Texts extends string> = string extends Texts
  ? Row
  : Pick<Row, PlaceholdersOf<Texts> & keyof Row>;

export interface ResourceOptions<Row, Texts extends string = string> {
  /** The resource's name, such as `document:{id:uuid}`. Placeholders are properties of the row. */
  name: RowTemplate<Row, Texts>;
  /** The facts that conditions read. `'{locked}'` keeps the property's type. If the property is NULL, the key is left out. */
  context?: Readonly<Record<string, RowTemplate<Row, Texts>>> | undefined;
  /** The relations that the row holds, such as `{ project: 'project:{projectId}' }`. A NULL property means no such relation. */
  columns?: Readonly<Record<string, RowTemplate<Row, Texts>>> | undefined;
  /** Gives a guard the row that the request is about, or nothing for a 404. Reading a route parameter that is not there throws. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- any ORM's `where` must take the parameters as they are
  load?: ((req: Request<any>) => Row | null | undefined | PromiseLike<Row | null | undefined>) | undefined;
  /** Overrides the `model` of `permissions()`. */
  model?: ModelName | undefined;
  /** Answers a denial with the 404 of a missing row. */
  hideDenied?: boolean | undefined;
}

declare const opaque: unique symbol;

/** One row as a resource, from `of(row)`. */
export interface RowResource {
  readonly [opaque]?: 'row';
  /** The template of the resource's name. */
  readonly template: string;
}

/** A kind of row, from `defineResource`. */
export interface Resource<Row = unknown, Needed = never> {
  readonly [opaque]?: 'kind';
  /** The template of the resource's name. */
  readonly template: string;
  /** This row as a resource, for `req.can`, `req.authorize` and `req.allowedActions`. */
  of: (row: Needed) => RowResource;
  /** The row that a guard loaded for this request. */
  loaded: (req: object) => Row;
}
