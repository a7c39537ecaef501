import { PLAIN_INTEGER, misconfigured, parseTemplate, quote } from '@ketone/engine/internal';
import type { Placeholder, Template } from '@ketone/engine/internal';
import type { Request } from 'express';
import { Refusal } from './refusal.js';

/** `named` is the first half of the permission's name, if it has one. */
export function readTemplate(text: unknown, named: string | undefined): Template {
  const template = parseTemplate(text, 'resource');
  if (template.length === 0) throw misconfigured('resource must not be empty');
  // Otherwise `invoice.read` could be decided on a resource that is no invoice.
  const skeleton = template.map((part) => (typeof part === 'string' ? part : '{}')).join('');
  if (named !== undefined && !`:${skeleton}:`.includes(`:${named}:`)) {
    throw misconfigured(
      `The resource ${quote(String(text))} must hold ${quote(named)} as whole segments; for another resource, write { action, resource } in place of the name`,
    );
  }
  return template;
}

export function fillTemplate(template: Template, req: Request): string {
  return template.map((part) => (typeof part === 'string' ? part : readParameter(part, req))).join('');
}

function readParameter({ name, integer }: Placeholder, req: Request): string {
  const value = req.params[name];
  if (value === undefined) throw badParameter(name, 'is not in this route');
  if (typeof value !== 'string' || value === '') throw badParameter(name, 'must be one string');
  // The row that `02` or `2.0` loads is row 2, but a deny on `blog_post:2` would not match.
  if (integer && !PLAIN_INTEGER.test(value)) throw badParameter(name, 'must be a plain integer');
  // A colon would add a segment, and so reach into another resource's name.
  if (/[:\p{Cc}]/u.test(value)) throw badParameter(name, 'must not hold ":" or a control character');
  return value;
}

function badParameter(name: string, problem: string): Refusal {
  return new Refusal(400, 'invalid_input', `The route parameter "${name}" ${problem}`);
}
