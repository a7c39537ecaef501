import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { faultsElsewhere, textIn, type FormProps } from '../documents/draft.js';
import { knownNames } from '../documents/known-names.js';
import { OptionFields, faultsBeside, type Option } from '../documents/option-fields.js';
import { Fault, isObject, parseJson, pretty } from '../json.js';
import { CodeField, Errors, TextField, errorsAt, isAt } from '../ui/field.js';
import type { Suggestions } from '../ui/suggestions.js';
import { useLoad } from '../ui/use-load.js';
import { capitalized } from '../words.js';
import { assignableText, assignablesOf, readSchema, typeOf } from './schema.js';

const HOUR_MS = 3_600_000;
const DURATIONS = { 'an hour': HOUR_MS, 'a day': 24 * HOUR_MS, '30 days': 30 * 24 * HOUR_MS };
const SHOWN = ['resource', 'relation', 'subject', 'expiresAt', 'condition'];

/** The subject, the relation and the resource make up a tuple's id, so only a new tuple has fields for them. */
export function TupleForm({ place, fields, faults, isNew, onChange }: FormProps): VNode {
  const schema = useLoad((signal) => readSchema(place.model, signal), []).value;
  const relations = (typeOf(schema, textIn(fields.resource))?.relations ?? [])
    .map(({ name, expression }) => ({ name, takes: assignablesOf(expression) }))
    .filter(({ takes }) => takes.length > 0);
  const takes = relations.find(({ name }) => name === fields.relation)?.takes ?? [];
  const set = (name: string, text: string): void =>
    onChange({ ...fields, [name]: text === '' ? undefined : text });
  const hintOf = (name: string): string | undefined =>
    place.collection.schema.properties?.[name]?.description;
  const keyField = (name: string, suggestions?: Suggestions, hint = hintOf(name)): VNode => (
    <TextField
      label={capitalized(name)}
      hint={hint}
      suggestions={suggestions}
      value={textIn(fields[name])}
      errors={errorsAt(faults, name)}
      onInput={(text) => set(name, text)}
    />
  );

  const [condition, setCondition] = useState(() => {
    const stored = fields.condition instanceof Fault || !isObject(fields.condition) ? {} : fields.condition;
    return { name: textIn(stored.name), context: pretty(stored.context ?? undefined) };
  });
  const editCondition = (next: typeof condition): void => {
    setCondition(next);
    const context = parseJson(next.context, 'condition.context');
    const isEmpty = next.name === '' && context === undefined;
    const value = context instanceof Fault ? context : { name: next.name, context };
    onChange({ ...fields, condition: isEmpty ? undefined : value });
  };
  const parameters = Object.entries(
    schema?.conditions.find(({ name }) => name === condition.name)?.parameters ?? {},
  ).map(([name, type]): Option => ({
    name,
    label: name,
    hint: type,
    kind: type === 'string' ? 'text' : 'value',
  }));
  const aboutName = faults.filter((fault) => !isAt(fault, 'condition.context'));

  return (
    <>
      {isNew &&
        keyField(
          'resource',
          knownNames(
            place.model,
            'resource',
            schema?.types.map(({ name }) => `${name}:`),
          ),
        )}
      {isNew &&
        keyField(
          'relation',
          relations.map(({ name }) => name),
        )}
      {isNew &&
        keyField(
          'subject',
          knownNames(
            place.model,
            'subject',
            takes.map(({ type, wildcard }) => `${type}:${wildcard ? '*' : ''}`),
          ),
          takes.length > 0 ? `The schema takes ${takes.map(assignableText).join(', ')}.` : undefined,
        )}
      <TextField
        label="Expires at"
        hint="A time with an offset. If this is empty, the tuple never expires."
        placeholder="Such as 2030-01-01T00:00:00Z"
        value={textIn(fields.expiresAt)}
        errors={errorsAt(faults, 'expiresAt')}
        onInput={(text) => set('expiresAt', text)}
      >
        <div class="actions">
          {Object.entries(DURATIONS).map(([words, ms]) => (
            <button
              key={words}
              type="button"
              class="button"
              onClick={() => set('expiresAt', new Date(Date.now() + ms).toISOString().replace(/\.\d+/, ''))}
            >
              In {words}
            </button>
          ))}
        </div>
      </TextField>
      <TextField
        label="Condition"
        hint="The name of a condition in the schema, if the tuple has one."
        suggestions={[...new Set(takes.flatMap((one) => one.condition ?? []))]}
        value={condition.name}
        errors={errorsAt(aboutName, 'condition')}
        onInput={(name) => editCondition({ ...condition, name })}
      />
      {parameters.length > 0 && (
        <div class="field" role="group" aria-label="Parameters">
          <span class="label">Parameters</span>
          <div class="control">
            <OptionFields
              options={parameters}
              json={condition.context}
              field="condition.context"
              faults={faults}
              onChange={(context) => editCondition({ ...condition, context })}
            />
          </div>
          <p class="hint">Fill in those that a request may not choose.</p>
        </div>
      )}
      <CodeField
        label="Condition context"
        hint="As JSON, the parameters that a request may not choose."
        fewestRows={1}
        value={condition.context}
        errors={errorsAt(faultsBeside(parameters, 'condition.context', faults), 'condition.context')}
        onInput={(context) => editCondition({ ...condition, context })}
      />
      <Errors errors={faultsElsewhere(faults, isNew ? SHOWN : ['expiresAt', 'condition'])} />
    </>
  );
}
