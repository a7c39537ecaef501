// OpenFGA has no expiry. Leaving an expiring tuple out could lift a block, and keeping it without its expiry could
// make a grant permanent. The schema does not say which of the two a tuple is, so its expiry becomes a condition.

import type { AssignableType, RelationExpression, RelationsSchema, Tuple } from '@ketone/engine';
import { assignableText } from './model-text.js';

type Condition = RelationsSchema['conditions'][number];

/** Leaves room for a suffix in OpenFGA's 50 characters. */
const CONDITION_NAME_CHARACTERS = 30;

/** A schema that gains the conditions which its expiring tuples need. */
export class ExportedSchema {
  /** The parameter in which a request to OpenFGA gives the time. */
  readonly nowParameter: string;
  readonly #expiryParameter: string;
  /** What stands in the square brackets of each `type#relation`. */
  readonly #assignable = new Map<string, AssignableType[]>();
  /** The name of each added condition, by the name of the condition that it extends. */
  readonly #added = new Map<string | undefined, string>();

  constructor(readonly schema: RelationsSchema) {
    const parameters = schema.conditions.flatMap((condition) => Object.keys(condition.parameters));
    this.nowParameter = unusedName('ketone_now', parameters);
    this.#expiryParameter = unusedName('ketone_expires_at', parameters);
    for (const type of schema.types) {
      for (const { name, expression } of type.relations)
        this.#assignable.set(`${type.name}#${name}`, assignableIn(expression) ?? []);
    }
  }

  /** A tuple that was written under an earlier schema may no longer be allowed, and then has no effect. */
  allows(tuple: Tuple): boolean {
    return includes(this.#assignableFor(tuple), kindOf(tuple, tuple.condition?.name));
  }

  /** The condition that holds while the tuple has not expired and its own condition holds. */
  conditionUntil(expiresAt: string, tuple: Tuple): Tuple['condition'] {
    const own = tuple.condition?.name;
    const name = this.#added.get(own) ?? this.#addCondition(own);
    const [assignable, kind] = [this.#assignableFor(tuple), kindOf(tuple, name)];
    if (!includes(assignable, kind)) assignable.push(kind);
    // Go reads only a capital T and Z in a time.
    return {
      name,
      context: { ...tuple.condition?.context, [this.#expiryParameter]: expiresAt.toUpperCase() },
    };
  }

  #assignableFor({ resource, relation }: Tuple): AssignableType[] {
    return this.#assignable.get(`${resource.slice(0, resource.indexOf(':'))}#${relation}`) ?? [];
  }

  #addCondition(ownName: string | undefined): string {
    const { conditions } = this.schema;
    const own = conditions.find(({ name }) => name === ownName);
    const inTime = `${this.nowParameter} < ${this.#expiryParameter}`;
    const condition: Condition = {
      file: '',
      line: 0,
      name: unusedName(
        own ? `${own.name.slice(0, CONDITION_NAME_CHARACTERS)}_not_expired` : 'not_expired',
        conditions.map(({ name }) => name),
      ),
      parameters: {
        ...own?.parameters,
        [this.nowParameter]: 'timestamp',
        [this.#expiryParameter]: 'timestamp',
      },
      // The bracket has a line of its own, in case the expression ends in a comment.
      expression: own ? `${inTime} && (\n    ${own.expression}\n  )` : inTime,
    };
    conditions.push(condition);
    this.#added.set(ownName, condition.name);
    return condition.name;
  }
}

/** A relation has at most one list in square brackets, and it comes first. */
function assignableIn(expression: RelationExpression | undefined): AssignableType[] | undefined {
  if (expression?.kind === 'direct') return expression.types;
  if (expression?.kind === 'but-not') return assignableIn(expression.base);
  return expression && 'parts' in expression ? assignableIn(expression.parts[0]) : undefined;
}

function kindOf({ subject }: Tuple, condition: string | undefined): AssignableType {
  const [type = '', id, relation] = subject.split(/[:#]/);
  return {
    type,
    ...(id === '*' && { wildcard: true }),
    ...(relation !== undefined && { relation }),
    ...(condition !== undefined && { condition }),
  };
}

function includes(list: readonly AssignableType[], kind: AssignableType): boolean {
  const wanted = assignableText(kind);
  return list.some((one) => assignableText(one) === wanted);
}

function unusedName(base: string, used: readonly string[]): string {
  let name = base;
  for (let n = 2; used.includes(name); n++) name = `${base}_${n}`;
  return name;
}
