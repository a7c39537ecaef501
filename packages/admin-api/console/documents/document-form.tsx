import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Schema } from '../api/types.js';
import { Fault, isList, isObject, parseJson, pretty, textsOf, type Json } from '../json.js';
import { CodeField, Errors, Field, TextField, errorsAt, isAt } from '../ui/field.js';
import { ListField } from '../ui/list-field.js';
import type { Suggestions } from '../ui/suggestions.js';
import { labelOf } from '../words.js';
import { ConditionsField, fitsConditionRows } from './conditions-field.js';
import { faultsElsewhere, type FieldValue, type FormProps } from './draft.js';
import { knownNames } from './known-names.js';

/** Made from the collection's schema. A control changes its own field and leaves the rest as it is. */
export function DocumentForm({
  place: { model, collection },
  fields,
  faults,
  isNew,
  onChange,
}: FormProps): VNode {
  const properties = Object.entries(collection.schema.properties ?? {});
  return (
    <>
      {properties.map(
        ([name, schema]) =>
          (isNew || name !== 'id' || errorsAt(faults, name).length > 0) && (
            <SchemaField
              key={name}
              name={name}
              schema={schema}
              example={collection.example[name]}
              suggestions={knownNames(model, name)}
              value={fields[name]}
              faults={faults.filter((fault) => isAt(fault, name))}
              onChange={(value) => onChange({ ...fields, [name]: value })}
            />
          ),
      )}
      <Errors
        errors={faultsElsewhere(
          faults,
          properties.map(([name]) => name),
        )}
      />
    </>
  );
}

interface SchemaFieldProps {
  readonly name: string;
  readonly schema: Schema;
  readonly example: Json | undefined;
  readonly suggestions: Suggestions | undefined;
  readonly value: FieldValue;
  readonly faults: readonly Fault[];
  readonly onChange: (value: FieldValue) => void;
}

type Control = 'choice' | 'text' | 'number' | 'list' | 'conditions' | 'json';

function objectOrText(text: string): Json {
  const value = parseJson(text, '');
  return value instanceof Fault || !isObject(value) ? text : value;
}

/** Whatever a simpler control could not show in full is edited as JSON. */
function controlFor(schema: Schema, value: FieldValue): Control {
  const [type] = [schema.type].flat();
  const isAbsent = value === undefined || value === null;
  const itemTypes = (schema.items?.oneOf ?? [schema.items]).map((item) => item?.type);
  if (schema.enum) return isAbsent || schema.enum.some((choice) => choice === value) ? 'choice' : 'json';
  if (type === 'string' && (isAbsent || typeof value === 'string')) return 'text';
  if (type === 'integer' && (isAbsent || typeof value === 'number')) return 'number';
  if (itemTypes.includes('string') && (isAbsent || isList(value))) return 'list';
  if (schema.additionalProperties?.properties?.type && fitsConditionRows(value)) return 'conditions';
  return 'json';
}

function SchemaField({
  name,
  schema,
  example,
  suggestions,
  value,
  faults,
  onChange,
}: SchemaFieldProps): VNode {
  const [control] = useState(() => controlFor(schema, value));
  const [json, setJson] = useState(() => (control === 'json' || control === 'number' ? pretty(value) : ''));
  const shared = { label: labelOf(name), hint: schema.description, errors: errorsAt(faults, name) };
  const text = typeof value === 'string' ? value : '';
  const [sample] = textsOf(example);
  const placeholder = sample && `Such as ${sample}`;
  const setText = (next: string): void => onChange(next === '' ? undefined : next);

  const setParsed = (next: string): void => {
    setJson(next);
    const parsed = parseJson(next, name);
    // The API says best what is wrong with a number.
    onChange(control === 'number' && parsed instanceof Fault ? next : parsed);
  };

  switch (control) {
    case 'choice':
      return (
        <Field {...shared}>
          {(attributes) => (
            <select {...attributes} value={text} onChange={(event) => setText(event.currentTarget.value)}>
              {(text === '' || schema.enum?.includes(null)) && <option value="">Not set</option>}
              {textsOf(schema.enum).map((choice) => (
                <option key={choice} value={choice}>
                  {choice}
                </option>
              ))}
            </select>
          )}
        </Field>
      );
    case 'text':
      // A one-line input would drop the line breaks at the first keystroke.
      return text.includes('\n') ? (
        <CodeField {...shared} value={text} onInput={setText} />
      ) : (
        <TextField
          {...shared}
          value={text}
          placeholder={placeholder}
          suggestions={suggestions}
          isProse={name === 'description'}
          onInput={setText}
        />
      );
    case 'list': {
      const keys = schema.items?.oneOf?.find(({ type }) => type === 'object')?.required;
      const form = keys && ` Type those as {${keys.map((key) => `"${key}": "…"`).join(', ')}}.`;
      return (
        <ListField<Json>
          {...shared}
          hint={(schema.description ?? '') + (form ?? '')}
          itemFrom={keys && objectOrText}
          items={isList(value) ? value : []}
          suggestions={suggestions}
          faults={faults}
          placeholder={placeholder}
          onChange={onChange}
        />
      );
    }
    case 'conditions':
      return (
        <ConditionsField
          types={schema.additionalProperties?.properties?.type?.examples}
          initial={value}
          faults={faults}
          onChange={onChange}
        />
      );
    case 'number':
      return <TextField {...shared} value={json} onInput={setParsed} />;
    case 'json':
      return (
        <CodeField
          {...shared}
          value={json}
          placeholder={example === undefined ? 'JSON' : JSON.stringify(example)}
          fewestRows={example === undefined ? 1 : 3}
          onInput={setParsed}
        />
      );
  }
}
