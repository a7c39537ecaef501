import { isList, isRecord, type Json, type JsonObject } from '../../input/json.js';
import { EVERYTHING } from '../../patterns/pattern-set.js';
import type { SubjectEditor } from '../../rules/removal/subject-editor.js';
import type { RuleEntry } from '../../rules/rule-model.js';

/** Its rules are in the order of its statements. */
type PolicyEntry = RuleEntry<{ id: string; principals: string[] | null; document: JsonObject }>;

/** A policy names subjects in `principals`, and in the `Principal` of a statement. */
export const policySubjects: SubjectEditor<PolicyEntry> = {
  withoutGrants({ document: policy }, subject) {
    const statements = statementsOf(policy.document);
    const attached = statements.filter(({ Principal }) => Principal === undefined);
    const onlyDenies = attached.length > 0 && attached.every(({ Effect }) => Effect === 'Deny');
    const isDetached = !onlyDenies && policy.principals?.includes(subject);
    const isNamed = statements.some((statement) => allowsByName(statement, subject));
    if (!isDetached && !isNamed) return policy;

    // A policy that is attached to nobody stays, since it can be attached again.
    const principals = isDetached ? policy.principals?.filter((name) => name !== subject) : policy.principals;
    if (!isNamed) return { ...policy, principals };
    const Statement = statements.flatMap((statement) => withoutPrincipal(statement, subject) ?? []);
    if (Statement.length === 0) return undefined;
    return { ...policy, principals, document: { ...policy.document, Statement } };
  },

  wildcards: ({ rules }) =>
    rules.some(({ effect, subjects }) => effect === 'allow' && subjects === EVERYTHING) ? ['*'] : [],

  copyDenies({ document: policy, rules }, denies, subject) {
    const Statement = statementsOf(policy.document)
      .filter((_statement, i) => denies.some((deny) => deny === rules[i]))
      .map((statement) =>
        Object.fromEntries(Object.entries(statement).filter(([key]) => key !== 'Principal')),
      );
    return { ...policy, principals: [subject], document: { ...policy.document, Statement } };
  },
};

function asList(value: Json | undefined): readonly Json[] {
  return isList(value) ? value : [value ?? null];
}

function statementsOf({ Statement }: JsonObject): readonly JsonObject[] {
  return asList(Statement) as JsonObject[];
}

function allowsByName({ Effect, Principal }: JsonObject, subject: string): boolean {
  // "*" stands for everyone, and is nobody's name.
  if (Effect !== 'Allow' || !isRecord(Principal) || subject === '*') return false;
  return Object.values(Principal).some((names) => asList(names).includes(subject));
}

/** Gives `undefined` for an allow that named nobody else. */
function withoutPrincipal(statement: JsonObject, subject: string): JsonObject | undefined {
  if (!allowsByName(statement, subject)) return statement;
  const types = Object.entries(statement.Principal as JsonObject).flatMap(([type, names]) => {
    const others = asList(names).filter((name) => name !== subject);
    return others.length === 0 ? [] : [[type, isList(names) ? others : names] as const];
  });
  return types.length === 0 ? undefined : { ...statement, Principal: Object.fromEntries(types) };
}
