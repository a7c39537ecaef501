import { invalid, quote } from '../errors.js';
import { placeholdersOf, templateText, type Template } from '../input/template.js';
import type { RowFormula } from './atoms.js';
import { unsupportedFilter } from './formula.js';

declare const opaque: unique symbol;

/** The rows that a subject may act on, for `whereAllowed`. It does not see later changes, so make one for each request. */
export interface RowFilter {
  readonly [opaque]: true;
}

export interface DenyKey {
  readonly policy: string;
  /** Whether the request's context has a value for the key. */
  readonly isGiven: boolean;
}

export interface PlanNotes {
  /** The context keys that denies read and that do not stand for columns. */
  readonly denyKeys?: ReadonlyMap<string, DenyKey>;
  /** Set if the template has no placeholder, although policies tell apart the rows below that name. */
  readonly needsPlaceholder?: boolean;
  /** Set if the filter comes from `defineResource`, so that its variables are properties of the row. */
  readonly readsProperties?: boolean;
}

/** What a `RowFilter` is inside. */
export class FilterPlan implements RowFilter, PlanNotes {
  declare readonly [opaque]: true;
  readonly denyKeys: ReadonlyMap<string, DenyKey>;
  readonly needsPlaceholder: boolean;
  readonly readsProperties: boolean;

  constructor(
    readonly template: Template,
    /** What else differs from row to row, besides the template's placeholders. */
    readonly unknown: readonly string[],
    /** Assumes that every placeholder has a valid value. The SQL translation adds that test. */
    readonly formula: RowFormula,
    { denyKeys = new Map(), needsPlaceholder = false, readsProperties = false }: PlanNotes = {},
  ) {
    this.denyKeys = denyKeys;
    this.needsPlaceholder = needsPlaceholder;
    this.readsProperties = readsProperties;
  }

  /** The names that each need a column. */
  get variables(): string[] {
    return [...new Set([...this.placeholders, ...this.unknown])];
  }

  /** The names of the template's placeholders, in order. */
  get placeholders(): string[] {
    return placeholdersOf(this.template).map(({ name }) => name);
  }

  /** The error for a caller whose rows have names of their own, where `needsPlaceholder` is set. */
  missingPlaceholder(): Error {
    const name = templateText(this.template);
    const reason = `some policies are about single rows of ${quote(name)}, so the filter needs a resource such as ${quote(`${name}:{id:int}`)}`;
    return unsupportedFilter({ policy: undefined, reason });
  }
}

export function planOf(filter: RowFilter): FilterPlan {
  if (filter instanceof FilterPlan) return filter;
  throw invalid('filter', 'must come from filter() or req.rowFilter()');
}
