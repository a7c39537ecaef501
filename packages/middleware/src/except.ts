import { misconfigured, quote } from '@ketone/engine/internal/errors';
import { readList, readString } from '@ketone/engine/internal/input';
import { lazy } from '@ketone/engine/internal/lazy';
import type { Request } from 'express';

const micromatch = lazy(() => require('micromatch') as typeof import('micromatch'));

const DOT = String.raw`(?:\.|%(?:25)*2e)`;
const SLASH = String.raw`(?:[/\\]|%(?:25)*(?:2f|5c))`;
/** A `.` or `..` segment. A file server or a proxy may resolve `/health/../admin` to a guarded path. */
const DOT_SEGMENT = new RegExp(`${SLASH}${DOT}{1,2}(?:${SLASH}|;|$)`, 'i');

/** Returns a test for whether a request skips the guard. */
export function exemption(globs: unknown): (req: Request) => boolean {
  const matchers = readList(globs, 'except', readGlob).map((glob) =>
    micromatch().matcher(glob, { dot: true }),
  );
  return (req) => {
    // This is the path that Express routes by, also after a rewrite.
    const path = req.baseUrl + req.path;
    if (DOT_SEGMENT.test(path)) return false;
    const bare = path.replace(/(?<=.)\/$/, '');
    return matchers.some((matches) => matches(path) || matches(bare));
  };
}

function readGlob(value: unknown, field: string): string {
  const glob = readString(value, field);
  if (/^!|!\(|\(\?!|\[[!^]/.test(glob)) {
    throw misconfigured(`${field}: ${quote(glob)} is negated, and would exempt nearly every path`);
  }
  if (!/^[/*{]/.test(glob))
    throw misconfigured(`${field}: ${quote(glob)} must be a full path that starts with /`);
  return glob;
}
