import { randomUUID } from 'node:crypto';
import { resetBudget } from '../../budget.js';
import { quote } from '../../errors.js';
import type { ModelEdit, ModelState, RemovalPlan } from '../../evaluator/definition.js';
import { cannotRemove, noFindings } from '../../evaluator/removal.js';
import { LIMITS } from '../../limits.js';
import type { PatternCompiler } from '../../patterns/pattern-compiler.js';
import { namesSubject } from '../decide.js';
import { withInherited, type Principal } from '../role-graph.js';
import type { RuleEntry } from '../rule-model.js';
import type { RuleSet } from '../rule-set.js';
import type { Rule } from '../rule.js';
import { matterAmong, rulesOfRole } from './denies.js';
import type { SubjectEditor } from './subject-editor.js';

type State = RuleSet & Pick<ModelState, 'collection' | 'compile'>;

/** A document that can name subjects. */
interface Naming {
  readonly collection: string;
  readonly entry: RuleEntry;
  readonly editor: SubjectEditor;
}

const isAllow = (rule: Rule): boolean => rule.effect === 'allow';
const isDeny = (rule: Rule): boolean => rule.effect === 'deny';

/**
 * Takes a subject out of every role and allow of one model. No allow is added, so only a lost deny could let them
 * gain anything. Each deny that they would lose is therefore copied, unless no allow can reach what it forbids.
 */
export function planRemoval(state: State, subject: string, patterns: PatternCompiler): RemovalPlan {
  return new Removal(state, subject, patterns).plan();
}

class Removal {
  readonly #edits: ModelEdit[] = [];
  readonly #findings = noFindings();
  /** The denies that reach the subject through the roles that they leave, and through none that they keep. */
  readonly #lifted = new Set<Rule>();

  constructor(
    private readonly state: State,
    private readonly subject: string,
    private readonly patterns: PatternCompiler,
  ) {}

  plan(): RemovalPlan {
    for (const [collection, { hasMembers }] of Object.entries(this.state.model.collections)) {
      if (hasMembers) this.#leaveRoles(collection);
    }
    const documents = Array.from(this.#documents(), (document) => ({
      ...document,
      after: this.#rewrite(document),
    }));
    const allows =
      this.#lifted.size === 0 ? [] : documents.flatMap(({ after }) => after?.rules.filter(isAllow) ?? []);
    const matters = matterAmong(allows, this.state.graph, this.subject);
    for (const document of documents) this.#preserveDenies(document, document.after, matters);
    return { edits: this.#edits, findings: this.#findings };
  }

  *#documents(): Iterable<Naming> {
    for (const [collection, { subjectEditor: editor }] of Object.entries(this.state.model.collections)) {
      if (!editor) continue;
      for (const entry of this.state.collection(collection).entries.values()) {
        yield { collection, entry: entry as RuleEntry, editor };
      }
    }
  }

  #leaveRoles(collection: string): void {
    const { state, subject } = this;
    const stillDenied: Rule[] = [];
    for (const role of state.graph.find(subject)?.roles ?? []) {
      const rules = rulesOfRole(state, role);
      const held = withInherited([role]);
      const exclusions = state.behaviour?.exclusionsOf?.(held) ?? [];
      const onlyDenies = !rules.some(isAllow) && rules.length + exclusions.length > 0;
      const key = { collection, id: role.name };
      if (onlyDenies && !state.behaviour?.needsOtherRoles?.(held)) {
        this.#findings.kept.push(key);
        for (const rule of rules) stillDenied.push(rule);
        continue;
      }
      this.#edits.push({ kind: 'remove-member', ...key, member: subject });
      this.#findings.removed.push(key);
      for (const rule of rules) if (isDeny(rule) && !this.#names(rule)) this.#lifted.add(rule);
      for (const id of exclusions) this.#warnOfExclusion(id, role);
    }
    for (const rule of stillDenied) this.#lifted.delete(rule);
  }

  #warnOfExclusion(constraint: string, role: Principal): void {
    this.#findings.warnings.push(
      `Without the role ${quote(role.name)}, the constraint ${quote(constraint)} no longer keeps ${quote(this.subject)} from its other roles, if a request brings them`,
    );
  }

  /** Gives the document as it will be, unless it is deleted. */
  #rewrite({ collection, entry, editor }: Naming): RuleEntry | undefined {
    const { subject, patterns } = this;
    const key = { collection, id: entry.document.id };
    resetBudget();
    for (const pattern of editor.wildcards?.(entry, subject, patterns) ?? []) {
      this.#findings.wildcards.push({ ...key, pattern });
    }
    const input = editor.withoutGrants(entry, subject, patterns);
    if (input === entry.document) return entry;
    this.#refuseSharedName(entry);
    this.#findings.removed.push(key);
    if (input) return this.#put(collection, input);
    this.#edits.push({ kind: 'delete', ...key });
    return undefined;
  }

  #preserveDenies(document: Naming, after: RuleEntry | undefined, matters: (deny: Rule) => boolean): void {
    const { collection, entry } = document;
    const denies = entry.rules.filter((rule) => this.#lifted.has(rule) && matters(rule));
    const [own, left] = [this.#ownDenies(entry), this.#ownDenies(after)];
    // A document may attach its allows and its denies to the subject in one place.
    if (left.length < own.length) denies.push(...own);
    if (left.length > 0) this.#findings.kept.push({ collection, id: entry.document.id });
    if (denies.length > 0) this.#copy(document, denies);
  }

  #copy({ collection, entry, editor }: Naming, denies: readonly Rule[]): void {
    const from = entry.document.id;
    this.#refuseSharedName(entry);
    const copy = editor.copyDenies?.(entry, denies, this.subject);
    if (!copy) throw cannotRemove(this.subject, `that would lift the deny ${quote(from)}`);
    const name = `${from} for ${this.subject}`;
    const isFree =
      Buffer.byteLength(name) <= LIMITS.idBytes && !this.state.collection(collection).entries.has(name);
    const { document } = this.#put(collection, { ...copy, id: isFree ? name : randomUUID() });
    this.#findings.copied.push({ collection, id: document.id, from });
  }

  /** Most rules do not tell a subject from a role of the same name, so an edit would reach that role's holders too. */
  #refuseSharedName({ document }: RuleEntry): void {
    const role = this.state.graph.find(this.subject);
    if (!role?.heirs && [...(role?.members ?? [])].every((member) => member === this.subject)) return;
    throw cannotRemove(
      this.subject,
      `it is also the name of a role that others hold, and a change to ${quote(document.id)} would reach them. Delete or rename that role first`,
    );
  }

  #put(collection: string, input: object): RuleEntry {
    // It is made of what was accepted before, so no newer check may refuse it.
    const entry = this.state.compile(collection, input, { stored: true });
    this.#edits.push({ kind: 'put', collection, id: entry.document.id, entry });
    return entry as RuleEntry;
  }

  /** The denies that name the subject literally. */
  #ownDenies(entry: RuleEntry | undefined): Rule[] {
    return entry?.rules.filter((rule) => isDeny(rule) && rule.subjects.patterns.includes(this.subject)) ?? [];
  }

  #names(rule: Rule): boolean {
    resetBudget();
    return namesSubject(rule, this.subject);
  }
}
