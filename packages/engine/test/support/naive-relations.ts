// Relationships as the language defines them, with no index and no care for speed. It shares no code with the engine.

/**
 * A schema is `{ type: { relation: { types, expression } } }`. The answer maps each `object#relation` to `true`,
 * `false` or `undefined` (cannot be evaluated).
 */
export function naiveAnswers({ schema, objects, tuples, context, now }, subject) {
  const typeOf = (name) => name.split(':')[0];
  const goals = objects.flatMap((object) =>
    Object.keys(schema[typeOf(object)]).map((name) => `${object}#${name}`),
  );
  const usable = tuples.filter(
    (tuple) => isAllowedBy(schema, tuple) && !(Date.parse(tuple.expiresAt) <= now),
  );

  /** `hopeful` takes what is unknown as true. Behind a `but not` it is reversed, and `other` is read in place of `own`. */
  function holds(expression, object, relation, hopeful, own, other) {
    const again = (part) => holds(part, object, relation, hopeful, own, other);
    const subjectsOf = (name) =>
      usable
        .filter((tuple) => tuple.resource === object && tuple.relation === name)
        .filter((tuple) => conditionHolds(tuple, context) ?? hopeful)
        .map((tuple) => tuple.subject);
    const isDirect = (one) => one === subject || (one === `${typeOf(subject)}:*` && !subject.includes('#'));
    switch (expression.kind) {
      case 'direct':
        return subjectsOf(relation).some((one) => (one.includes('#') ? own.has(one) : isDirect(one)));
      case 'relation':
        return own.has(`${object}#${expression.relation}`);
      case 'from':
        return subjectsOf('parent').some((parent) => own.has(`${parent}#${expression.relation}`));
      case 'or':
        return expression.parts.some(again);
      case 'and':
        return expression.parts.every(again);
      default:
        return again(expression.parts[0]) && !other.has(`${object}#${expression.name}`);
    }
  }

  // What follows each `but not` is a goal of its own, so that one inside another is not simply cancelled out.
  const rules = goals.flatMap((goal) => {
    const [object, relation] = goal.split('#');
    const rulesOf = (name, expression) => [{ goal: `${object}#${name}`, object, relation, expression }];
    const visit = (expression, path) => {
      if (expression.kind === 'but not') expression.name = path;
      const own = expression.kind === 'but not' ? rulesOf(path, expression.parts[1]) : [];
      return [...own, ...(expression.parts ?? []).flatMap((part, i) => visit(part, `${path}.${i}`))];
    };
    const { expression } = schema[typeOf(object)][relation];
    return [...rulesOf(relation, expression), ...visit(expression, `${relation}!`)];
  });

  function leastFixedPoint(hopeful, other) {
    const own = new Set(subject.includes('#') ? [subject] : []);
    for (let size = -1; size !== own.size;) {
      size = own.size;
      for (const { goal, object, relation, expression } of rules) {
        if (!own.has(goal) && holds(expression, object, relation, hopeful, own, other)) own.add(goal);
      }
    }
    return own;
  }

  let [certain, possible] = [new Set(), undefined];
  for (let size = -1; size !== certain.size;) {
    size = certain.size;
    possible = leastFixedPoint(true, certain);
    certain = leastFixedPoint(false, possible);
  }
  return new Map(goals.map((goal) => [goal, certain.has(goal) || (possible.has(goal) ? undefined : false)]));
}

export function isAllowedBy(schema, { subject, relation, resource, condition }) {
  const kind = subject.endsWith(':*') ? subject : subject.replace(/:[^#]+/, '');
  const { types = [] } = schema[resource.split(':')[0]][relation] ?? {};
  return types.includes(condition ? `${kind} with positive` : kind);
}

function conditionHolds({ condition }, context) {
  if (!condition) return true;
  const x = condition.context?.x ?? context.x;
  return x === undefined ? undefined : x > 0;
}
