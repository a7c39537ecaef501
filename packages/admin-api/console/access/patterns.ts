import type { Model } from '../api/types.js';

// What is a pattern in one model is ordinary text in another: `<` in a glob, or `*` in a regex outside of `<>`.

export function hasPatterns({ name }: Model): boolean {
  return !['exact', 'acl', 'relations'].includes(name);
}

export function isPattern(model: Model, text: string): boolean {
  return hasPatterns(model) && (model.name === 'regex' ? /</ : /[*?[{]/).test(text);
}

/** Such as `post` for `post:1`. It is empty for a name without a colon. */
export function typeOfRow(resource: string): string {
  return resource.slice(0, Math.max(resource.lastIndexOf(':'), 0));
}

/** Such as `post:7` for `post:*` and the id 7. Any other text stays as it is. */
export function withRowId(model: Model, text: string, id: string): string {
  if (!isPattern(model, text)) return text;
  return text.replace(model.name === 'regex' ? /:<[^<>]*>$/ : /:\*+$/, `:${id}`);
}
