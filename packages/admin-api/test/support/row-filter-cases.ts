import fc from 'fast-check';

const { array, constant, constantFrom, oneof, record, tuple } = fc;

export const SUBJECT = 'users:ada';
export const TEXTS = [
  ...[
    '',
    'a',
    'A',
    'a ',
    'ä',
    'ab',
    'aB',
    'abc',
    'b',
    'a:b',
    ':',
    'a:',
    'a:b:7',
    'a-b-c',
    'a\n',
    '\nb',
    '😀',
    '😁',
  ],
  ...[
    'a😀',
    '%',
    'a%',
    '_',
    'a_',
    '\\',
    'a\\b',
    '*',
    '?',
    '[',
    '[a]',
    ']',
    '^',
    '-',
    "'",
    '"',
    '\uff5e',
    ':id',
  ],
  ...['0', '7', '07', '-7', '-0', '7 ', '7\n', '77', '7.0', SUBJECT, 'Users:Ada', 'users:ada ', 'users:zoë'],
];
export const INTEGERS = [0, 1, 7, -7, 17, 70, 77, 2147483647, -2147483648];
export const DOUBLES = [0, 0.1, 0.30000000000000004, 7, 7.5, -7, 1e21, 1e-7];
export const BIGINTS = ['0', '7', '-7', '2147483648', '9007199254740991'];
export const STATES = ['draft', 'public', '7'];
export const UUIDS = ['123e4567-e89b-42d3-a456-426614174000', 'abcdefab-cdef-4bcd-8fab-cdefabcdefab'];

/** Each template, with the columns that may fill its placeholders. */
const TEMPLATES = [
  ['doc:{x:int}', ['level', 'big', 'title']],
  ['doc:{x}', ['title', 'owner', 'code', 'level', 'uid', 'state']],
  ['doc:{x}', ['title']],
  ['doc:{x}:{y:int}', ['title'], ['level']],
  ['doc:{x}{y}', ['title', 'level'], ['owner']],
  ['{x}:{y}-b', ['title'], ['owner']],
  ['doc:{x}:{x}', ['title']],
  ['doc:{x:uuid}', ['uid', 'uid', 'owner', 'level']],
  ['doc:7'],
];
export const KEYS = [
  'title',
  'owner',
  'code',
  'level',
  'rank',
  'score',
  'flag',
  'pinned',
  'state',
  'uid',
  'team',
];
/** A filter may throw where a policy reads these: a date beside another column, and a column behind a to-many join. */
const HARD_KEYS = ['created', 'tag'];
export const DATES = ['2027-01-04T12:00:00Z', '2020-02-29T00:00:00Z'].map((text) => new Date(text));

const text = oneof(constantFrom(...TEXTS), constantFrom(...TEXTS), constantFrom(...STATES, ...UUIDS, 'a   '));
const oddText = constantFrom('2147483648', '99999999999999999999', UUIDS[1].toUpperCase());
const piece = oneof({ weight: 6, arbitrary: text }, constantFrom(...INTEGERS).map(String), oddText);
const number = constantFrom(...INTEGERS, ...DOUBLES, 2 ** 31, -1e300);
const scalar = oneof(text, number, fc.boolean());
const start = constantFrom('doc:', 'doc:', 'doc:', 'doc:', 'doc:', '', 'do', 'note:');

const joined = (item, maxLength) => array(item, { minLength: 1, maxLength }).map((parts) => parts.join(''));
const pattern = (item) => tuple(start, joined(item, 3)).map((parts) => parts.join(''));
const GLOBS = [
  '*',
  '*',
  '**',
  '?',
  ':',
  '[a-c]',
  '[!a]',
  '[0-9]',
  '[\\]^-]',
  '[!\\]-a]',
  '[^]',
  '[😀-😁]',
  '{a,7,}',
  '*-*',
];
const EXPRESSIONS = [
  ...['.*', '.+', '.', '[0-9]+', '\\d*', '[^:]+', '[^a]', '\\w+', 'a|7', '(a|b)c?', '-?\\d{1,2}', '7+'],
  ...['(?:a|A)\\w{0,}', '[a-c]{2}', 'a*?', '[\\w%-]+', '\\S*', '[^\\s\\]ä]', '[😀-😁\\\\]'],
];
const escaped = piece.map((one) => one.replace(/[*?[\\]/g, '\\$&'));
const glob = pattern(oneof({ weight: 5, arbitrary: constantFrom(...GLOBS) }, escaped));
const expression = constantFrom(...EXPRESSIONS);
const bracketed = expression.map((source) => `<${source}>`);
const literal = tuple(start, oneof(piece, piece, joined(oneof(piece, constant(':')), 3))).map((parts) =>
  parts.join(''),
);
const RESOURCES = {
  exact: literal,
  glob,
  regex: pattern(oneof({ weight: 6, arbitrary: bracketed }, piece, constant(':'))),
};

const WIDE = { exact: 'doc:7', glob: 'doc:*', regex: 'doc:<.*>' };

const op = constantFrom('eq', 'ne', 'lt', 'lte', 'gt', 'gte');
const typed = (type, options) => record({ type: constant(type), options: record(options) });
const search = tuple(constantFrom('', '^'), expression, constantFrom('', '$')).map((parts) => parts.join(''));

const bound = oneof(number, constantFrom('2025-01-01', DATES[0].getTime(), DATES[0].getTime() / 1000));
/** The types that SQL has no form for. */
const hardCondition = constantFrom(
  { type: 'CIDRCondition', options: { cidr: '192.0.2.0/24' } },
  { type: 'StringPairsEqualCondition' },
  { type: 'ScheduleCondition', options: { days: ['mon'], from: '09:00', to: '17:00', timeZone: 'UTC' } },
  { type: 'CompareCondition', options: { op: 'contains', value: 'a' } },
  { type: 'IsShort' },
);
export const CUSTOM_TYPES = {
  IsShort: () => (value) => (typeof value === 'string' ? value.length < 2 : undefined),
};

const conditionsOn = (key, ...moreTypes) =>
  fc.letrec((tie) => ({
    conditions: fc.dictionary(key, tie('condition'), { minKeys: 1, maxKeys: 2, noNullPrototype: true }),
    condition: oneof(
      { maxDepth: 2 },
      oneof(
        typed('StringEqualCondition', { equals: oneof(text, constantFrom('\ud83d', 'a\0')) }),
        typed('EqualsSubjectCondition', {}),
        typed('BooleanCondition', { value: fc.boolean() }),
        ...moreTypes,
        typed('TimeInterval', { after: bound, before: oneof(bound, constant(null)) }),
        typed('StringMatchCondition', { matches: search }),
        typed('ResourceContainsCondition', { value: piece, delimiter: constantFrom('', ':') }),
        typed('CompareCondition', { op, value: oneof(text, number) }),
        typed('CompareCondition', { op: constantFrom('eq', 'ne'), value: scalar }),
        typed('CompareCondition', {
          op: constant('in'),
          value: oneof(array(text), array(number), array(scalar)),
        }),
        typed('CompareCondition', { op, ref: key }),
        typed('CompareCondition', { op: constant('in'), ref: constant('list') }),
      ),
      typed('NotCondition', { conditions: tie('conditions') }),
      typed('AnyOfCondition', { conditions: array(tie('conditions'), { minLength: 1, maxLength: 2 }) }),
    ),
  })).conditions;
const conditions = conditionsOn(constantFrom(...KEYS, 'known', 'missing', 'doc.known'));

const effect = constantFrom('allow', 'allow', 'deny');
const subject = constantFrom(SUBJECT, SUBJECT, 'staff', 'claimed', 'users:bob');
const action = constantFrom('read', 'read', 'read', 'read', 'modify');
const several = (item, maxLength) => array(item, { minLength: 1, maxLength, size: 'max' });

function documentsOf(model) {
  if (model === 'acl')
    return several(record({ subject, resource: literal, actions: tuple(action), effect }), 30);
  if (model === 'rbac') {
    const permission = oneof(
      { weight: 9, arbitrary: record({ action, resource: glob }) },
      constant('doc.read'),
    );
    return several(record({ members: tuple(subject), permissions: several(permission, 3) }), 4);
  }
  const policy = record({
    subjects: tuple(subject),
    actions: tuple(action),
    resources: oneof(several(RESOURCES[model], model === 'exact' ? 12 : 3), constant([WIDE[model]])),
    effect,
    conditions: oneof({ weight: 2, arbitrary: constant(null) }, conditions),
  });
  return several(policy, 6);
}

const template = constantFrom(...TEMPLATES).chain(([resource, x = ['title'], y = ['title']]) =>
  record({ resource: constant(resource), x: constantFrom(...x), y: constantFrom(...y) }),
);
const context = record({
  known: oneof(scalar, constantFrom(null, 7n, '192.0.2.1', ...DATES)),
  doc: record({ known: scalar }),
  owner: text,
  list: array(scalar, { maxLength: 2 }),
});
const eitherEffect = constantFrom('allow', 'deny');

/** Documents for a model, and a request with the columns of its template. */
export function casesFor(model) {
  const unknown = oneof(constant(KEYS), fc.subarray(KEYS));
  return record({ documents: documentsOf(model), template, context, unknown, strict: fc.boolean() });
}

export function patternCases(model) {
  return record({ policy: record({ resources: tuple(RESOURCES[model]), effect: eitherEffect }), template });
}

function conditionCasesOf(conditions, unknown) {
  const subject = constantFrom(SUBJECT, '7', '07', '9007199254740993');
  return record({
    policy: record({ conditions, effect: eitherEffect }),
    context,
    subject,
    unknown: constant(unknown),
  });
}

export const conditionCases = conditionCasesOf(conditions, KEYS);

/** Conditions on the keys of `unknown`, whose values are dates or bigints, at and beside these Unix seconds. */
export function timeCases(unknown, moments) {
  const near = tuple(constantFrom(...moments), constantFrom(0, 0, 0, 0.001, -0.001, 0.0005, 1800, -1800)).map(
    ([seconds, shift]) => seconds + shift,
  );
  const time = oneof(
    { weight: 6, arbitrary: near },
    near.map((seconds) => seconds * 1000),
    number,
  );
  const condition = oneof(
    typed('CompareCondition', { op, value: time }),
    typed('CompareCondition', { op, ref: constant('now') }),
    typed('CompareCondition', { op: constant('in'), value: array(near, { maxLength: 3 }) }),
    typed('TimeInterval', { after: time, before: oneof(time, constant(null)) }),
  );
  const key = constantFrom(...unknown);
  const one = (value) => tuple(key, value).map(([name, test]) => ({ [name]: test }));
  const others = constantFrom(
    { type: 'EqualsSubjectCondition' },
    { type: 'BooleanCondition', options: { value: true } },
  );
  return record({
    policy: record({
      conditions: one(oneof({ weight: 9, arbitrary: condition }, others)),
      effect: eitherEffect,
    }),
    context: record({
      now: oneof(
        time,
        near.map((seconds) => new Date(seconds * 1000)),
      ),
    }),
    subject: constantFrom(SUBJECT, '7'),
    unknown: constant(unknown),
  });
}
export const ownerCases = conditionCasesOf(
  fc.dictionary(constantFrom(...KEYS, 'big'), constant({ type: 'EqualsSubjectCondition' }), {
    minKeys: 1,
    maxKeys: 1,
  }),
  [...KEYS, 'big'],
);
export const hardCases = conditionCasesOf(
  conditionsOn(constantFrom(...HARD_KEYS, 'title', 'level', 'known', 'known'), hardCondition, hardCondition),
  [...KEYS, ...HARD_KEYS],
);
