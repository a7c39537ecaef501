import { createHash } from 'node:crypto';
import type { Request } from 'express';

/** Depends on the content alone, so every instance gives the same ETag. */
export function etagOf(document: unknown): string {
  return `"${createHash('sha256').update(JSON.stringify(document)).digest('base64url')}"`;
}

/** Accepts a weak tag too, since a proxy that compresses a reply adds `W/` to its ETag. */
export function namesTag(header: string, etag: string): boolean {
  return header.split(',').some((tag) => ['*', etag].includes(tag.trim().replace(/^W\//, '')));
}

/** What `If-Match` and `If-None-Match` ask of the current document, if the request has either. */
export function preconditionOf(req: Request): ((current: unknown) => boolean) | undefined {
  const { 'if-match': ifMatch, 'if-none-match': ifNoneMatch } = req.headers;
  if (ifMatch === undefined && ifNoneMatch === undefined) return undefined;
  return (current) => {
    if (current === undefined) return ifMatch === undefined;
    const etag = etagOf(current);
    return namesTag(ifMatch ?? '*', etag) && !namesTag(ifNoneMatch ?? '', etag);
  };
}
