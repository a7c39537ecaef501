import { invalid } from '../errors.js';
import { join } from '../filter/formula.js';
import { readFields, readList } from '../input/fields.js';
import {
  allHold,
  type Condition,
  type ConditionBuilder,
  type ConditionSource,
  type ConditionTest,
} from './condition.js';
import { whereAllHold } from './rows.js';
import { not, some } from './truth.js';

export const anyOfCondition: ConditionBuilder = (source) => {
  const field = `${source.field}.conditions`;
  const { conditions } = readFields(source.options, source.field, ['conditions']);
  const groups = readList(conditions, field, (item, at) => compileGroup(item, at, source));
  if (groups.length === 0) throw invalid(field, 'must hold at least one condition object');
  return {
    ...inputsOf(groups.flat()),
    evaluate(request) {
      const truths = groups.map((group) => allHold(group, request));
      return some(truths, (truth) => truth);
    },
    where(truth, rows) {
      const formulas = groups.map((group) => whereAllHold(group, truth, rows));
      return join(truth ? 'any' : 'all', formulas);
    },
  };
};

export const notCondition: ConditionBuilder = (source) => {
  const { conditions } = readFields(source.options, source.field, ['conditions']);
  const group = compileGroup(conditions, `${source.field}.conditions`, source);
  return {
    ...inputsOf(group),
    evaluate: (request) => not(allHold(group, request)),
    where: (truth, rows) => whereAllHold(group, !truth, rows),
  };
};

function compileGroup(value: unknown, field: string, source: ConditionSource): Condition[] {
  const group = source.compileNested(value, field);
  if (group.length === 0) throw invalid(field, 'must hold at least one condition');
  return group;
}

function inputsOf(conditions: readonly Condition[]): Pick<ConditionTest, 'reads' | 'readsSubject'> {
  return {
    reads: conditions.flatMap((condition) => condition.reads ?? []),
    readsSubject: conditions.some((condition) => condition.readsSubject),
  };
}
