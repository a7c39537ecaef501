import { copyJson } from '../../input/json.js';
import { isColumn } from './columns.js';
import type { RelationExpression } from './file.js';
import type { Schema } from './schema.js';

/** All schema files together, as JSON. `file` is the id of a schema document, and lines count from 1. */
export interface RelationsSchema {
  types: {
    name: string;
    file: string;
    line: number;
    relations: {
      name: string;
      file: string;
      line: number;
      expression: RelationExpression;
      /** Set if the app's rows hold it in place of tuples. */
      column?: true;
    }[];
  }[];
  conditions: {
    name: string;
    file: string;
    line: number;
    /** The type of each parameter, as the schema writes it. */
    parameters: Record<string, string>;
    expression: string;
  }[];
}

export function describeSchema({ types, conditions }: Schema): RelationsSchema {
  return {
    types: Array.from(types.values(), ({ name, file, line, relations }) => ({
      name,
      file,
      line,
      relations: Array.from(relations.values(), (relation) => ({
        ...copyJson(relation.declaration),
        ...(isColumn(relation) && { column: true as const }),
      })),
    })),
    conditions: Array.from(conditions.values(), ({ file, line, condition }) => ({
      name: condition.name,
      file,
      line,
      parameters: Object.fromEntries(Array.from(condition.parameters, ([key, type]) => [key, type.name])),
      expression: condition.expression,
    })),
  };
}
