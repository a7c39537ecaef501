import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Fault, isList, isSame, listOf, parseJson, parseObject, pretty, type Json } from '../json.js';
import { Errors, Field, TextField, errorsAt, isAt } from '../ui/field.js';
import { splitList } from '../ui/split-list.js';
import { capitalized } from '../words.js';

/** One key of a JSON object. A `value` is text, a number or a boolean, and `values` is a list of those. */
export interface Option {
  readonly name: string;
  readonly label: string;
  readonly kind: 'text' | 'value' | 'values' | 'days' | readonly (readonly [value: Json, words: string])[];
  readonly example?: string;
  readonly hint?: string;
  readonly suggestions?: readonly string[];
}

interface OptionsProps {
  readonly options: readonly Option[];
  /** The object as JSON, which the user may edit too. */
  readonly json: string;
  /** Where the object is in the document. */
  readonly field: string;
  readonly faults: readonly Fault[];
  readonly onChange: (json: string) => void;
}

const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

export function compactJson(value: Json | undefined): string {
  const line = value === undefined ? '' : JSON.stringify(value);
  return line.length > 100 ? pretty(value) : line;
}

/** The faults that none of the fields shows. */
export function faultsBeside(options: readonly Option[], field: string, faults: readonly Fault[]): Fault[] {
  return faults.filter((fault) => !options.some(({ name }) => isAt(fault, `${field}.${name}`)));
}

/** Each field changes its own key, and leaves the rest of the object as it is. */
export function OptionFields({ options, json, field, faults, onChange }: OptionsProps): VNode | null {
  const parsed = parseObject(json.trim() === 'null' ? '' : json, field);
  const values = parsed instanceof Fault ? {} : parsed;
  if (options.length === 0) return null;
  return (
    // JSON that cannot be read would be lost by an edit here.
    <fieldset class="option-fields" disabled={parsed instanceof Fault}>
      {options.map((option) => (
        <OptionField
          key={option.name}
          option={option}
          value={Object.hasOwn(values, option.name) ? values[option.name] : undefined}
          errors={errorsAt(faults, `${field}.${option.name}`)}
          onChange={(value) => onChange(compactJson({ ...values, [option.name]: value }))}
        />
      ))}
    </fieldset>
  );
}

interface OptionProps {
  readonly option: Option;
  readonly value: Json | undefined;
  readonly errors: readonly string[];
  readonly onChange: (value: Json | undefined) => void;
}

function OptionField(props: OptionProps): VNode {
  const { option, value, errors, onChange } = props;
  const { kind, label, hint, example } = option;
  // `1.` and `1.0` must stay as they are on the way to `1.05`.
  const [typed, setTyped] = useState('');
  if (kind === 'days') return <DaysField {...props} />;
  if (typeof kind !== 'string') {
    return (
      <Field label={label} hint={hint} errors={errors}>
        {(control) => (
          <select
            {...control}
            value={kind.findIndex(([choice]) => choice === value)}
            onChange={(event) => onChange(kind[Number(event.currentTarget.value)]?.[0])}
          >
            <option value={-1}>Not set</option>
            {kind.map(([, words], i) => (
              <option key={words} value={i}>
                {words}
              </option>
            ))}
          </select>
        )}
      </Field>
    );
  }
  const read = (text: string): Json | undefined => {
    if (text === '') return undefined;
    return kind === 'text' ? text : kind === 'value' ? valueOf(text) : splitList(text).map(valueOf);
  };
  return (
    <TextField
      label={label}
      hint={hint}
      errors={errors}
      placeholder={example && `Such as ${example}`}
      suggestions={option.suggestions}
      isProse={kind === 'values'}
      value={isSame(read(typed), value) ? typed : textOf(value, kind)}
      onInput={(text) => {
        setTyped(text);
        onChange(read(text));
      }}
    />
  );
}

/** `18` is a number, and `"18"` and `eu-west` are text. */
function valueOf(text: string): Json {
  const value = parseJson(text, '');
  return value === undefined || value instanceof Fault ? text : value;
}

function textOf(value: Json | undefined, kind: 'text' | 'value' | 'values'): string {
  if (value === undefined || value === null) return '';
  if (kind === 'values' && isList(value)) {
    const text = value.map((item) => textOf(item, 'value')).join(', ');
    if (isSame(splitList(text).map(valueOf), value)) return text;
  }
  const isPlain = typeof value === 'string' && (kind === 'text' || valueOf(value) === value);
  return isPlain ? value : JSON.stringify(value);
}

function DaysField({ option, value, errors, onChange }: OptionProps): VNode {
  // A day may be stored by its whole name, or as a number with 0 and 7 for Sunday.
  const chosen = listOf(value).map((day) =>
    typeof day === 'string' ? day.slice(0, 3).toLowerCase() : DAYS[(Number(day) + 6) % 7],
  );
  return (
    <fieldset class="field days">
      <legend>{option.label}</legend>
      <div class="actions">
        {DAYS.map((day) => (
          <label key={day}>
            <input
              type="checkbox"
              checked={chosen.includes(day)}
              aria-invalid={errors.length > 0}
              onChange={() => onChange(DAYS.filter((one) => chosen.includes(one) !== (one === day)))}
            />
            {capitalized(day)}
          </label>
        ))}
      </div>
      <Errors errors={errors} />
    </fieldset>
  );
}
