import { misconfigured } from '@ketone/engine/internal/errors';
import type { RequestHandler } from 'express';
import { express } from './express.js';
import { errorReply, send } from './replies.js';

/** Stands in for a page whose scripts and styles are not on disk, and tells the visitor why. */
export function pageWithoutAssets(title: string): RequestHandler {
  const message =
    `${title} cannot be shown, because its assets are missing. ` +
    'If this app is bundled, mark Ketone as external and install it beside the bundle. ' +
    "In a checkout of Ketone's repository, run npm run compile.";
  return express()
    .Router()
    .get('/', (_req, res) => send(res, errorReply(misconfigured(message))));
}
