import type { Policy } from '@ketone/engine';
import { invalid, messageOf, quote, suggest } from '@ketone/engine/internal/errors';
import { isList, isObject } from '@ketone/engine/internal/input';
import { KETO_CONDITION_TYPES, type Document } from '@ketone/engine/internal/models';
import { EngineState } from '@ketone/engine/internal/state';
import { reportProgress } from '../../progress.js';
import type { LongWork } from '../../slices.js';
import type { KetoRow } from '../../store/keto-table.js';
import { FLAVORS, KETO_COLLECTIONS, type Flavor, type KetoCollection } from '../keto-names.js';
import { counted } from '../terminal.js';
import { idOf } from '../../files/batch.js';
import { differencesOf, hasStrictCondition } from './differences.js';

export interface Address {
  readonly model: Flavor;
  readonly collection: KetoCollection;
  readonly id: string;
}

export interface Review {
  readonly accepted: (Address & { readonly document: Document })[];
  /** Leaving out an allow only takes access away. Anything else could lift a deny. */
  readonly refused: (Address & { readonly reason: string; readonly isAllow: boolean })[];
  readonly warnings: string[];
}

/** What Keto reads of a document, and Ladon's `meta`. */
const FIELDS = {
  policies: ['id', 'description', 'subjects', 'resources', 'actions', 'effect', 'conditions', 'meta'],
  roles: ['id', 'description', 'members'],
};
const PLACES = new Map<string, Omit<Address, 'id'>>(
  FLAVORS.flatMap((model) =>
    KETO_COLLECTIONS.map(
      (collection) => [`/store/ory/${model}/${collection}`, { model, collection }] as const,
    ),
  ),
);

export function keyOf({ model, collection, id }: Record<keyof Address, string>): string {
  return `${model}/${collection}/${id}`;
}

export function nameOf({ model, collection, id }: Record<keyof Address, string>): string {
  return `${model} ${collection === 'roles' ? 'role' : 'policy'} ${quote(id)}`;
}

/** Checks every row as the store would, and touches no store. */
export function* reviewRows(rows: readonly KetoRow[]): LongWork<Review> {
  const review: Review = { accepted: [], refused: [], warnings: [] };
  const state = new EngineState({ customConditions: new Map() });
  const seen = new Set<string>();
  for (const [i, row] of rows.entries()) {
    reportProgress('rows', i, rows.length);
    yield;
    const place = PLACES.get(row.collection);
    if (!place) {
      review.warnings.push(
        `${quote(row.key)} is left out: Keto does not read the collection ${quote(row.collection)}`,
      );
      continue;
    }
    const stored = parseObject(row.document);
    // Keto decides by the id in the document. The key can differ from it in letter case on MySQL.
    const address = { ...place, id: idOf(stored) ?? row.key };
    try {
      if (!stored) throw invalid('', 'the document is not a JSON object');
      if (seen.has(keyOf(address))) throw invalid('id', 'is that of an earlier row too');
      const { fields, notes } = asKetoReadsIt(stored, address);
      const { document } = state.model(place.model).compile(place.collection, fields);
      if (place.collection === 'policies') {
        checkConditionTypes(document as Policy);
        notes.push(...differencesOf(place.model, document as Policy));
      }
      seen.add(keyOf(address));
      review.accepted.push({ ...address, document });
      for (const note of notes) review.warnings.push(`${nameOf(address)}: ${note}`);
    } catch (error) {
      const isAllow = place.collection === 'policies' && isPlainAllow(stored ?? {});
      review.refused.push({ ...address, reason: messageOf(error), isAllow });
    }
  }
  const strict = review.accepted.filter(({ document }) => hasStrictCondition(document as Policy)).length;
  if (strict > 0) {
    review.warnings.push(
      `In ${counted(strict, 'policy', 'policies')}, a context value of the wrong type made Keto answer 500; here it keeps an allow from applying and leaves a deny in force`,
    );
  }
  return review;
}

function parseObject(json: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(json);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function isPlainAllow(stored: Record<string, unknown>): boolean {
  const effects = Object.keys(stored).filter((key) => /^effect$/i.test(key));
  return effects.length > 0 && effects.every((key) => stored[key] === 'allow');
}

/** A field that Keto ignored must not start to have an effect here, as a role's `inherits` would. */
function asKetoReadsIt(
  stored: Record<string, unknown>,
  address: Address,
): { fields: object; notes: string[] } {
  const known = FIELDS[address.collection];
  const notes = idOf(stored) === undefined ? ['it has no id, and gets the key of its row'] : [];
  const kept = Object.entries(stored).filter(([key, value]) => {
    const name = key.toLowerCase();
    if (name === 'id' && (value === null || value === '')) return false;
    if (name === 'conditions' && isList(value) && value.length === 0) return false;
    if (known.includes(name)) return true;
    // A misspelt field is a restriction that never worked, which someone has to look at.
    const hint = suggest(key, known);
    if (hint.endsWith('?')) throw invalid('', `Keto ignored the unknown field ${quote(key)}; ${hint}`);
    notes.push(`the field ${quote(key)}, which Keto ignored, is left out`);
    return false;
  });
  const id = kept.some(([key]) => /^id$/i.test(key)) ? {} : { id: address.id };
  return { fields: { ...id, ...Object.fromEntries(kept) }, notes };
}

/** Ketone's own types never held in Keto, so copying one would change what the policy does. */
function checkConditionTypes({ conditions }: Policy): void {
  for (const { type } of Object.values(conditions ?? {})) {
    if (!KETO_CONDITION_TYPES.includes(type)) {
      throw invalid('conditions', `Keto does not know ${type}, so this policy never applied there`);
    }
  }
}
