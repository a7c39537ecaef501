import type { Entry } from '../../evaluator/definition.js';
import type { PatternCompiler } from '../../patterns/pattern-compiler.js';
import type { Rule } from '../rule.js';

/** How to rewrite the documents of a collection in which subjects are named. */
export interface SubjectEditor<Compiled extends Entry = Entry> {
  /**
   * The document without the places where it grants to the subject by name. Gives the document itself if there is
   * no such place, and `undefined` if the document should be deleted.
   */
  withoutGrants(entry: Compiled, subject: string, patterns: PatternCompiler): object | undefined;
  /** The patterns that match the subject, and others too, where the document grants. */
  wildcards?(entry: Compiled, subject: string, patterns: PatternCompiler): string[];
  /** A document that holds these denies of the entry for the subject alone. The caller gives it an id. */
  copyDenies?(entry: Compiled, denies: readonly Rule[], subject: string): object;
}
