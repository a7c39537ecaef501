import type { Template } from '../input/template.js';
import type { RowFormula } from './atoms.js';

declare const opaque: unique symbol;

/** The rows that a subject may act on, for `whereAllowed`. Later changes to policies do not reach it. */
export interface RowFilter {
  readonly [opaque]: true;
}

/** What a `RowFilter` is inside. */
export class FilterPlan implements RowFilter {
  declare readonly [opaque]: true;

  constructor(
    readonly template: Template,
    readonly unknown: readonly string[],
    /** It takes for granted that every placeholder has a value of its type. */
    readonly formula: RowFormula,
    /** The context keys whose absence lifted a deny, each with the id of such a policy. */
    readonly missing: ReadonlyMap<string, string> = new Map(),
  ) {}
}
