import { resetBudget } from '../../budget.js';
import type { Document, RoleDocument } from '../../evaluator/definition.js';
import type { Effect } from '../../evaluator/questions.js';
import { equalJson } from '../../input/json.js';
import { escapePattern } from '../../models/escape.js';
import type { ModelName } from '../../models/index.js';
import { PatternCompiler } from '../../patterns/pattern-compiler.js';
import { EVERYTHING } from '../../patterns/pattern-set.js';
import type { Query } from '../../rules/query.js';
import { withInherited } from '../../rules/role-graph.js';
import type { RuleEntry } from '../../rules/rule-model.js';
import { createRule, type Rule } from '../../rules/rule.js';
import { isNearer, type Goal, type Plan, type PlannedEdit, type Question } from '../types.js';
import type { RuleState } from './review.js';
import { answerOf, groundsAmong, judgeFor, type Ground } from './verdict.js';
import type { Statement, Writer } from './writers.js';

/** Some edits, and the grounds that the request has after them. */
interface Outcome {
  readonly edits: readonly PlannedEdit[];
  readonly grounds: readonly Ground[];
}

/** Finds the ways to grant or revoke one request. Each edits only what is about its subject. */
export class RulePlanner {
  readonly #query: Query;
  readonly #grounds: readonly Ground[];
  /** The collection whose documents give rules. */
  readonly #policies: string;

  constructor(
    private readonly state: RuleState,
    private readonly model: ModelName,
    private readonly writer: Writer,
    private readonly question: Question,
  ) {
    this.#query = state.query(question);
    this.#grounds = groundsAmong(state.index.candidates(this.#query), this.#query);
    const collections = Object.entries(state.model.collections);
    this.#policies = collections.find(([, { subjectEditor }]) => subjectEditor)?.[0] ?? 'roles';
  }

  plans(goal: Goal): Plan[] {
    const { resource } = this.question;
    if (goal === 'grant' && this.#query.refusal !== undefined) return [];
    const effect = goal === 'grant' ? 'allow' : 'deny';
    const ways: (Outcome & Pick<Plan, 'title' | 'scope'>)[] = [];
    if (goal === 'grant' || this.writer.canDeny) {
      ways.push({
        title: `Only on ${resource}`,
        scope: 'resource',
        ...this.#state(effect, escapePattern(resource, this.model)),
      });
      const type = resource.slice(0, Math.max(resource.lastIndexOf(':'), 0));
      if (type !== '' && this.writer.anyRow !== undefined) {
        const rows = `${escapePattern(`${type}:1`, this.model).slice(0, -1)}${this.writer.anyRow}`;
        ways.push({ title: `On every row of ${type}`, scope: 'type', ...this.#state(effect, rows, true) });
      }
    }
    if (goal === 'revoke')
      ways.push({ title: 'Take them out of the roles and grants that allow it', ...this.#leave() });

    const judge = judgeFor(this.state, this.#query);
    return ways
      .filter(({ edits }, i) => ways.findIndex((other) => equalJson(other.edits, edits)) === i)
      .map(({ grounds, ...way }) => ({ ...way, ...judge(grounds) }))
      .filter(({ answer }) => isNearer(goal, answer, answerOf(this.#grounds)));
  }

  /** Takes the request out of the documents that say the opposite, where that is exact. If that is not enough, adds one. */
  #state(effect: Effect, resource: string, isPattern = false): Outcome {
    const statement = { ...this.question, resource, effect, id: this.#freeId(effect, resource) };
    const opposed = this.#grounds.filter(
      ({ rule, open }) => rule.effect !== effect && (effect === 'deny' || open.length === 0),
    );
    const narrowed = this.#edited(opposed, (document) => this.#narrow(document, statement));
    const isEnough =
      effect === 'deny'
        ? answerOf(narrowed.grounds) === 'no'
        : narrowed.grounds.some(({ rule, open }) => rule.effect === 'allow' && open.length === 0);
    // The grounds are those of one row, and say nothing of the others.
    if (isEnough && !isPattern) return narrowed;
    const added = { rule: this.#ruleOf(statement), open: [] };
    return {
      edits: [...narrowed.edits, ...this.writer.write(statement)],
      grounds: [...narrowed.grounds, added],
    };
  }

  /** A document loses one item if it holds nothing else in its other lists. Otherwise it stays as it is. */
  #narrow(document: Document, statement: Statement): object | undefined {
    const { id } = document;
    const effect = statement.effect === 'allow' ? 'deny' : 'allow';
    const lists = Object.entries(this.writer.lists?.(statement) ?? {}).map(([field, item]) => {
      const items = [Reflect.get(document, field) as unknown].flat();
      return { field, isNamed: items.includes(item), rest: items.filter((other) => other !== item) };
    });
    if (lists.length === 0) {
      const [opposite] = this.writer.write({ ...statement, id, effect });
      const isOpposite = equalJson(this.state.compile(this.#policies, opposite?.document).document, document);
      return isOpposite ? undefined : document;
    }
    const [wider, ...others] = lists.filter(({ rest }) => rest.length > 0);
    if (others.length > 0 || !lists.every(({ isNamed }) => isNamed)) return document;
    return wider && { ...document, [wider.field]: wider.rest };
  }

  /** The subject leaves each role that leads to an allow, and each document that allows it by name. */
  #leave(): Outcome {
    const { subject } = this.question;
    const isAllow = ({ rule }: Ground): boolean => rule.effect === 'allow';
    const editor = this.state.model.collections[this.#policies]?.subjectEditor;
    const { edits, grounds } = this.#edited(this.#grounds.filter(isAllow), (document, entry) =>
      editor ? editor.withoutGrants(entry, subject, new PatternCompiler()) : document,
    );
    // Leaving a role is of no use against a pattern such as `*`, which matches the subject too.
    const byRole = grounds.filter((one) => isAllow(one) && !names(one.rule, 'subject', subject));
    const given = this.state.graph.rolesGiven(this.#query.principal, []);
    const left = given.filter((role) =>
      withInherited([role]).some(({ name }) => byRole.some(({ rule }) => names(rule, 'role', name))),
    );
    const claimed = this.state.graph.rolesGiven(undefined, this.#query.claimed);
    const held = withInherited([...given.filter((role) => !left.includes(role)), ...claimed]);
    const query = this.state.query(this.question, held);
    const [collection = ''] =
      Object.entries(this.state.model.collections).find(([, one]) => one.hasMembers) ?? [];
    const leaves = left.map(({ name: id }): PlannedEdit => {
      const role = this.state.document(collection, id) as RoleDocument;
      return {
        collection,
        id,
        document: { ...role, members: role.members?.filter((name) => name !== subject) },
      };
    });
    const rules = grounds.map(({ rule }) => rule);
    return { edits: [...edits, ...leaves], grounds: groundsAmong(rules, query) };
  }

  /** Rewrites the documents of some grounds. `edit` gives the document itself to keep it, and `undefined` to delete it. */
  #edited(
    grounds: readonly Ground[],
    edit: (document: Document, entry: RuleEntry) => object | undefined,
  ): Outcome {
    const collection = this.#policies;
    const edits = [...new Set(grounds.map(({ rule }) => rule.policy))].flatMap((id) => {
      const entry = this.state.collection(collection).entries.get(id) as RuleEntry;
      const document = edit(entry.document, entry);
      return document === entry.document ? [] : { collection, id, document };
    });
    const rules = edits.flatMap(({ document }) =>
      document ? (this.state.compile(collection, document, { stored: true }) as RuleEntry).rules : [],
    );
    const ids = new Set(edits.map(({ id }) => id));
    const kept = this.#grounds.filter(({ rule }) => !ids.has(rule.policy));
    return { edits, grounds: [...kept, ...groundsAmong(rules, this.#query)] };
  }

  /** Stands for the new document among the grounds, where only its id and its effect are read. */
  #ruleOf({ id, effect }: Statement): Rule {
    return createRule({
      policy: id,
      effect,
      holder: 'subject',
      subjects: EVERYTHING,
      actions: EVERYTHING,
      resources: EVERYTHING,
    });
  }

  #freeId(effect: Effect, resource: string): string {
    const { subject, action } = this.question;
    const words = `${subject} ${effect === 'allow' ? 'may' : 'may not'} ${action} ${resource}`;
    const base = words
      .replace(/[^\p{L}\p{N}_.@]+/gu, '-')
      .replace(/-$/, '-all')
      .slice(0, 200)
      .toWellFormed();
    const { namespace } = this.question.context;
    // A role's id must not be a name that a policy or a role knows already, or it would bring their rules along.
    const isTaken = (id: string): boolean =>
      this.state.graph.find(id) !== undefined ||
      Object.keys(this.state.model.collections).some((name) => {
        const { entries } = this.state.collection(name);
        return entries.has(id) || (typeof namespace === 'string' && entries.has(`${namespace}/${id}`));
      });
    let id = base;
    for (let number = 2; isTaken(id); number++) id = `${base}-${number}`;
    return id;
  }
}

function names({ holder, subjects }: Rule, as: 'subject' | 'role', name: string): boolean {
  resetBudget();
  return (holder === as || holder === 'either') && subjects.matches(name);
}
