// Writes a schema in OpenFGA's modelling language, as one model even if it was read from modules.

import type { AssignableType, RelationExpression, RelationsSchema } from '@ketone/engine';

export function modelText({ types, conditions }: RelationsSchema): string {
  const typeBlocks = types.map(({ name, relations }) =>
    [
      `type ${name}`,
      ...(relations.length > 0 ? ['  relations'] : []),
      ...relations.map((relation) => `    define ${relation.name}: ${expressionText(relation.expression)}`),
    ].join('\n'),
  );
  const conditionBlocks = conditions.map(({ name, parameters, expression }) => {
    const list = Object.entries(parameters).map(([key, type]) => `${key}: ${type}`);
    return `condition ${name}(${list.join(', ')}) {\n  ${expression}\n}`;
  });
  return ['model\n  schema 1.1', ...typeBlocks, ...conditionBlocks].join('\n\n');
}

function expressionText(expression: RelationExpression): string {
  switch (expression.kind) {
    case 'direct':
      return `[${expression.types.map(assignableText).join(', ')}]`;
    case 'relation':
      return expression.relation;
    case 'from':
      return `${expression.relation} from ${expression.through}`;
    case 'but-not':
      return `${operandText(expression.base)} but not ${operandText(expression.excluded)}`;
    default:
      return expression.parts.map(operandText).join(` ${expression.kind} `);
  }
}

function operandText(expression: RelationExpression): string {
  const text = expressionText(expression);
  return expression.kind === 'but-not' || 'parts' in expression ? `(${text})` : text;
}

export function assignableText({ type, relation, wildcard, condition }: AssignableType): string {
  const subject = wildcard ? `${type}:*` : relation ? `${type}#${relation}` : type;
  return condition ? `${subject} with ${condition}` : subject;
}
