import { KetoneError, quote, type ErrorCode } from '../../errors.js';
import type { Entry } from '../../evaluator/definition.js';
import type { Condition } from '../cel/condition.js';

/** One file in OpenFGA's modelling language: a whole model, or one module of it. */
export interface RelationsSchemaFile {
  id: string;
  text: string;
  /** The relations that the app's rows hold in place of tuples, each as `type#relation`. */
  columns?: readonly string[] | undefined;
}

/** One entry in the square brackets of a relation, such as `team#member with office_hours`. */
export interface AssignableType {
  type: string;
  /** Set for a userset, such as `team#member`. */
  relation?: string;
  /** Set for `user:*`. */
  wildcard?: true;
  condition?: string;
}

/** What a relation is made of. */
export type RelationExpression =
  | { kind: 'direct'; types: AssignableType[] }
  /** Another relation of the same object. */
  | { kind: 'relation'; relation: string }
  /** `relation from through`: a relation of the objects that `through` leads to. */
  | { kind: 'from'; relation: string; through: string }
  | { kind: 'or' | 'and'; parts: RelationExpression[] }
  | { kind: 'but-not'; base: RelationExpression; excluded: RelationExpression };

/** Where something is declared. Lines count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface RelationDeclaration extends Place {
  readonly name: string;
  readonly expression: RelationExpression;
}

export interface TypeDeclaration extends Place {
  readonly name: string;
  /** Written `extend type`. */
  readonly extends: boolean;
  readonly relations: readonly RelationDeclaration[];
}

export interface ConditionDeclaration extends Place {
  readonly condition: Condition;
}

/** A file that has been parsed. Its names may refer to other files, so they are checked when the files are linked. */
export interface SchemaEntry extends Entry<RelationsSchemaFile> {
  readonly isModule: boolean;
  readonly types: readonly TypeDeclaration[];
  readonly conditions: readonly ConditionDeclaration[];
}

export function faultAt(
  { file, line }: Place,
  problem: string,
  code: ErrorCode = 'invalid_input',
): KetoneError {
  return new KetoneError(code, `line ${line} of ${quote(file)}: ${problem}`, { field: 'text' });
}
