import type { JsonObject } from '../json.js';
import type { Option } from './option-fields.js';

interface ConditionType {
  /** When it holds, in words. */
  readonly meaning: string;
  readonly options?: readonly Option[];
  /** For options that have no fields. */
  readonly example?: string;
}

const OPERATORS = Object.entries({
  eq: 'equals',
  ne: 'differs from',
  lt: 'is less than',
  lte: 'is at most',
  gt: 'is more than',
  gte: 'is at least',
  in: 'is one of',
  contains: 'is a list that contains',
});
const TIME = { kind: 'value', example: '2030-01-01T00:00:00Z', hint: 'A time, or Unix seconds.' } as const;
const OWNER = '{"owner": {"type": "EqualsSubjectCondition"}}';

const TYPES: Readonly<Record<string, ConditionType>> = {
  CIDRCondition: {
    meaning: 'The value is an address in a network.',
    options: [{ name: 'cidr', label: 'Network', kind: 'text', example: '192.0.2.0/24' }],
  },
  StringEqualCondition: {
    meaning: 'The value is exactly this text.',
    options: [{ name: 'equals', label: 'Equals', kind: 'text' }],
  },
  StringMatchCondition: {
    meaning: 'A regular expression matches a part of the value.',
    options: [{ name: 'matches', label: 'Expression', kind: 'text', example: '^eu-' }],
  },
  EqualsSubjectCondition: { meaning: 'The value is the subject. This type has no options.' },
  StringPairsEqualCondition: { meaning: 'The value is a list of equal pairs. This type has no options.' },
  BooleanCondition: {
    meaning: 'The value is true, or is false.',
    options: [{ name: 'value', label: 'Value', kind: [true, false].map((one) => [one, String(one)]) }],
  },
  ResourceContainsCondition: {
    meaning: "The resource's name contains this text.",
    options: [
      { name: 'value', label: 'Text', kind: 'text', example: 'drafts' },
      { name: 'delimiter', label: 'Delimiter', kind: 'text', example: ':' },
    ],
  },
  TimeInterval: {
    meaning: 'The value is a time between two others.',
    options: [
      { name: 'after', label: 'After', ...TIME },
      { name: 'before', label: 'Before', ...TIME },
    ],
  },
  CompareCondition: {
    meaning: 'The value is compared with a fixed one, or with that of another key.',
    options: [
      { name: 'op', label: 'Comparison', kind: OPERATORS },
      {
        name: 'value',
        label: 'Value',
        kind: 'value',
        example: '18',
        hint: 'Put digits in quotes to mean text.',
      },
      { name: 'ref', label: 'Or another key', kind: 'text', example: 'user.limit' },
    ],
  },
  ScheduleCondition: {
    meaning: 'The value is a time within weekly hours.',
    options: [
      { name: 'days', label: 'Days', kind: 'days' },
      { name: 'from', label: 'From', kind: 'text', example: '09:00' },
      { name: 'to', label: 'To', kind: 'text', example: '17:00' },
      {
        name: 'timeZone',
        label: 'Time zone',
        kind: 'text',
        example: 'Europe/Paris',
        suggestions: [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])],
      },
    ],
  },
  AnyOfCondition: {
    meaning: 'At least one group of conditions holds.',
    example: `{"conditions": [${OWNER}]}`,
  },
  NotCondition: { meaning: 'A group of conditions does not hold.', example: `{"conditions": ${OWNER}}` },
};

/** Gives `undefined` for a type of the app's own. */
export function conditionType(name: string, { op }: JsonObject): ConditionType | undefined {
  const type = Object.hasOwn(TYPES, name) ? TYPES[name] : undefined;
  if (name !== 'CompareCondition' || op !== 'in' || !type) return type;
  const asList = (option: Option): Option =>
    option.name === 'value' ? { ...option, label: 'Values', kind: 'values', example: 'eu, us' } : option;
  return { ...type, options: type.options?.map(asList) };
}
