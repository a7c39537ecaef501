// A second implementation that is as simple as can be: it translates each pattern to a JavaScript RegExp
// and scans every policy. It knows only the syntax that the generators in arbitraries.ts produce.

const escape = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function globToSource(pattern) {
  const translation = { '**': '[^]*', '*': '[^:]*', '?': '[^:]', '{': '(?:', ',': '|', '}': ')' };
  const source = pattern.replace(/\*\*|\[[^\]]+\]|[^]/gu, (term) =>
    term.startsWith('[') ? term.replace('[!', '[^') : (translation[term] ?? escape(term)),
  );
  const [, before, after] = /^([^*?[{]*):\*\*(:[^*?[{]*)$/.exec(pattern) ?? [];
  return before === undefined ? source : `${source}|${escape(before + after)}`;
}

function regexToSource(pattern) {
  return pattern.replace(/<([^>]*)>|[^<]+/g, (text, expression) =>
    expression === undefined ? escape(text) : `(?:${expression})`,
  );
}

const SOURCES = { exact: escape, glob: globToSource, regex: regexToSource };
const compiled = new Map();

export function naiveMatches(flavor, pattern, value) {
  const key = `${flavor} ${pattern}`;
  if (!compiled.has(key)) compiled.set(key, new RegExp(`^(?:${SOURCES[flavor](pattern)})$`, 'u'));
  return compiled.get(key).test(value);
}

export function naiveRoles(roles, { subject, roles: claimed = [] }) {
  const held = new Set([
    ...claimed,
    ...roles.filter((role) => role.members.includes(subject)).map(({ id }) => id),
  ]);
  for (const id of held)
    for (const parent of roles.find((role) => role.id === id)?.inherits ?? []) held.add(parent);
  return [...held];
}

export function naiveApplying(flavor, policies, roles, request) {
  const matches = (patterns, value) => patterns.some((pattern) => naiveMatches(flavor, pattern, value));
  const names = [request.subject, ...naiveRoles(roles, request)];
  return policies.filter(
    (policy) =>
      names.some((name) => matches(policy.subjects, name)) &&
      matches(policy.actions, request.action) &&
      matches(policy.resources, request.resource) &&
      Object.entries(policy.conditions ?? {}).every(
        ([key, { options }]) => request.context[key] === options.value,
      ),
  );
}

export function naiveIsAllowed(flavor, policies, roles, request) {
  const effects = naiveApplying(flavor, policies, roles, request).map((policy) => policy.effect);
  return effects.includes('allow') && !effects.includes('deny');
}
