import type { Place } from '../api/documents.js';
import type { Collection } from '../api/types.js';
import { Fault, parseObject, type Json, type JsonObject } from '../json.js';
import { isAt, sentenceOf } from '../ui/field.js';

/** A field whose text cannot be read holds its fault, so that the document cannot be saved without it. */
export type FieldValue = Json | undefined | Fault;
export type Fields = Readonly<Record<string, FieldValue>>;

/** The whole document, as the form's fields or as the JSON view's text. */
export type Draft = Fields | string;

export interface FormProps {
  readonly place: Place;
  readonly fields: Fields;
  readonly faults: readonly Fault[];
  readonly isNew: boolean;
  readonly onChange: (fields: Fields) => void;
}

export function textIn(value: FieldValue): string {
  return typeof value === 'string' ? value : '';
}

/** The messages that belong to none of the fields that a form shows. */
export function faultsElsewhere(faults: readonly Fault[], shown: readonly string[]): string[] {
  return faults.filter((fault) => !shown.some((name) => isAt(fault, name))).map(sentenceOf);
}

export function documentOf(draft: Draft): JsonObject | Fault {
  if (typeof draft === 'string') return parseObject(draft, '');
  return Object.values(draft).find((value) => value instanceof Fault) ?? (draft as JsonObject);
}

/** Empty, but for the first of each choice that must be made. */
export function blankDocument({ schema }: Collection): JsonObject {
  const choices = (schema.required ?? []).map(
    (name) => [name, schema.properties?.[name]?.enum?.[0]] as const,
  );
  return Object.fromEntries(choices.filter(([, choice]) => choice !== undefined));
}

/** Whether the field of a fault differs between two drafts. */
export function isEdited({ field }: Fault, before: Draft, after: Draft): boolean {
  if (typeof before === 'string' || typeof after === 'string') return false;
  const [name = ''] = field.split(/[.[]/);
  return before[name] !== after[name];
}
