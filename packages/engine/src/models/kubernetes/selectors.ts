import { invalid } from '../../errors.js';
import { readChoice, readFields, readList, readOptionalList, readString } from '../../input/fields.js';
import { readLabels } from './manifest.js';

const OPERATORS = ['In', 'NotIn', 'Exists', 'DoesNotExist'] as const;

interface Requirement {
  readonly key: string;
  readonly operator: (typeof OPERATORS)[number];
  readonly values: ReadonlySet<string>;
}

/** Selects the roles whose labels meet every requirement, so an empty one selects them all. */
export type Selector = readonly Requirement[];

export function readAggregationRule(value: unknown, field: string): Selector[] {
  const { clusterRoleSelectors } = readFields(value, field, ['clusterRoleSelectors']);
  const place = `${field}.clusterRoleSelectors`;
  const selectors = readList(clusterRoleSelectors, place, readSelector);
  if (selectors.length === 0) throw invalid(place, 'must hold at least one selector');
  return selectors;
}

function readSelector(value: unknown, field: string): Selector {
  const { matchLabels, matchExpressions } = readFields(value, field, ['matchLabels', 'matchExpressions']);
  const equalities = Array.from(
    readLabels(matchLabels, `${field}.matchLabels`),
    ([key, text]): Requirement => ({ key, operator: 'In', values: new Set([text]) }),
  );
  return equalities.concat(
    readOptionalList(matchExpressions, `${field}.matchExpressions`, readRequirement) ?? [],
  );
}

function readRequirement(value: unknown, field: string): Requirement {
  const fields = readFields(value, field, ['key', 'operator', 'values']);
  const operator = readChoice(fields.operator, `${field}.operator`, OPERATORS);
  const values = new Set(readOptionalList(fields.values, `${field}.values`, readString));
  const needsValues = operator === 'In' || operator === 'NotIn';
  if (needsValues !== values.size > 0) {
    throw invalid(`${field}.values`, `must ${needsValues ? 'not be' : 'be'} empty for ${operator}`);
  }
  return { key: readString(fields.key, `${field}.key`), operator, values };
}

export function selects(selector: Selector, labels: ReadonlyMap<string, string>): boolean {
  return selector.every(({ key, operator, values }) => {
    const label = labels.get(key);
    if (operator === 'Exists') return label !== undefined;
    if (operator === 'DoesNotExist') return label === undefined;
    return (label !== undefined && values.has(label)) === (operator === 'In');
  });
}
