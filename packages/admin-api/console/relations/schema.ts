import { requestJson } from '../api/http.js';
import type { Model } from '../api/types.js';

/** One entry in the square brackets of a relation. */
export interface Assignable {
  readonly type: string;
  readonly relation?: string;
  readonly wildcard?: true;
  readonly condition?: string;
}

export type Expression =
  | { readonly kind: 'direct'; readonly types: readonly Assignable[] }
  | { readonly kind: 'relation'; readonly relation: string }
  | { readonly kind: 'from'; readonly relation: string; readonly through: string }
  | { readonly kind: 'or' | 'and'; readonly parts: readonly Expression[] }
  | { readonly kind: 'but-not'; readonly base: Expression; readonly excluded: Expression };

export interface ObjectType {
  readonly name: string;
  readonly file: string;
  readonly relations: readonly { readonly name: string; readonly expression: Expression }[];
}

export interface DescribedSchema {
  readonly types: readonly ObjectType[];
  readonly conditions: readonly {
    readonly name: string;
    readonly parameters: Readonly<Record<string, string>>;
    readonly expression: string;
  }[];
}

export function hasSchema(model: Model): boolean {
  return model.extraQuestions.includes('describeSchema');
}

export function readSchema(model: Model, signal: AbortSignal): Promise<DescribedSchema> {
  return requestJson('GET', `${model.path}/schema`, { signal });
}

/** The type of an object such as `team:7`, if the schema has it. */
export function typeOf(schema: DescribedSchema | undefined, object: string): ObjectType | undefined {
  const [name] = object.split(':');
  return schema?.types.find((type) => type.name === name);
}

/** What a tuple may name as its subject. Empty for a relation that is only computed from others. */
export function assignablesOf(expression: Expression): readonly Assignable[] {
  if (expression.kind === 'direct') return expression.types;
  if (expression.kind === 'but-not') return [expression.base, expression.excluded].flatMap(assignablesOf);
  return 'parts' in expression ? expression.parts.flatMap(assignablesOf) : [];
}

export function assignableText({ type, relation, wildcard, condition }: Assignable): string {
  return `${type}${wildcard ? ':*' : ''}${relation ? `#${relation}` : ''}${condition ? ` with ${condition}` : ''}`;
}

/** As a schema file writes it. */
export function expressionText(expression: Expression): string {
  const nested = (part: Expression): string =>
    'parts' in part || 'base' in part ? `(${expressionText(part)})` : expressionText(part);
  switch (expression.kind) {
    case 'direct':
      return `[${expression.types.map(assignableText).join(', ')}]`;
    case 'relation':
      return expression.relation;
    case 'from':
      return `${expression.relation} from ${expression.through}`;
    case 'but-not':
      return `${nested(expression.base)} but not ${nested(expression.excluded)}`;
    case 'or':
    case 'and':
      return expression.parts.map(nested).join(` ${expression.kind} `);
  }
}
