import { invalid, quote } from '../errors.js';
import { readChoice, readString } from '../input/fields.js';
import { escapeGlob, escapeRegex } from '../patterns/literal.js';
import { isShortArn } from './iam/arn.js';
import { MODEL_NAMES, type ModelName } from './index.js';

const unchanged = (text: string): string => text;

function refuse(text: string, reason: string): never {
  throw invalid('text', `${quote(text)} cannot be written literally: ${reason}`);
}

const ESCAPES = {
  exact: unchanged,
  acl: unchanged,
  glob: escapeGlob,
  rbac: escapeGlob,
  regex: escapeRegex,
  iam: (text: string) =>
    isShortArn([text])
      ? refuse(text, 'IAM fills the missing fields of an ARN with wildcards')
      : text.replace(/[*?$]/g, '${$&}'),
  kubernetes: (text: string) =>
    text.endsWith('*') || text.startsWith('*/')
      ? refuse(text, 'Kubernetes has no escape for a "*" at the end or a "*/" at the start')
      : text,
  relations: (text: string) =>
    text === '*' || /[\s\p{Cc}#:]/u.test(text)
      ? refuse(text, 'an id in a tuple is never "*", and has no space, ":" or "#"')
      : text,
};

/**
 * Gives the pattern that matches `text` and nothing else. Use it for whatever a user typed. It throws
 * `invalid_input` if the model has no way to write the text.
 *
 * @example
 * const subjects = [`users:${escapePattern('*@example.com', 'glob')}`]; // One user, and not everybody there
 */
export function escapePattern(text: string, model: ModelName): string {
  const escape = ESCAPES[readChoice(model, 'model', MODEL_NAMES)];
  if (!readString(text, 'text').isWellFormed()) throw invalid('text', 'must be well-formed text');
  return escape(text);
}
