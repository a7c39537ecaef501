import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Fault, isObject, parseJson, parseObject, textsOf, type JsonObject } from '../json.js';
import { CodeField, Errors, TextField, errorsAt, isAt } from '../ui/field.js';
import { Icon } from '../ui/icon.js';
import { conditionType } from './condition-types.js';
import type { FieldValue } from './draft.js';
import { OptionFields, compactJson, faultsBeside } from './option-fields.js';

/** The keys that the middleware puts in every context. */
const KNOWN_KEYS = ['remoteIPAddress', 'time'];

interface Row {
  readonly key: string;
  readonly type: string;
  readonly options: string;
}

export function fitsConditionRows(value: FieldValue): boolean {
  const fits = (condition: unknown): boolean =>
    isObject(condition) &&
    typeof condition.type === 'string' &&
    Object.keys(condition).every((field) => field === 'type' || field === 'options');
  return value === undefined || value === null || (isObject(value) && Object.values(value).every(fits));
}

function rowsOf(conditions: FieldValue): Row[] {
  return Object.entries((conditions ?? {}) as Record<string, JsonObject>).map(([key, { type, options }]) => ({
    key,
    type: textsOf(type).join(''),
    options: compactJson(options),
  }));
}

/** As the API names it in an error. */
function fieldOf({ key }: Row): string {
  return /^[\w$:-]+$/.test(key) ? `conditions.${key}` : `conditions[${JSON.stringify(key)}]`;
}

function conditionsOf(rows: readonly Row[]): FieldValue {
  const conditions = new Map<string, JsonObject>();
  for (const row of rows) {
    if (conditions.has(row.key)) return new Fault(fieldOf(row), 'two conditions cannot share a key');
    const options = parseJson(row.options, `${fieldOf(row)}.options`);
    if (options instanceof Fault) return options;
    conditions.set(row.key, { type: row.type, options });
  }
  return rows.length === 0 ? null : Object.fromEntries(conditions);
}

interface ConditionsProps {
  readonly types: readonly string[] | undefined;
  readonly initial: FieldValue;
  readonly faults: readonly Fault[];
  readonly onChange: (value: FieldValue) => void;
}

export function ConditionsField({ types, initial, faults, onChange }: ConditionsProps): VNode {
  const [rows, setRows] = useState(() => rowsOf(initial));
  const addButton = useRef<HTMLButtonElement>(null);
  const update = (next: Row[]): void => {
    setRows(next);
    onChange(conditionsOf(next));
  };
  const elsewhere = faults.filter((fault) => !rows.some((row) => isAt(fault, fieldOf(row))));
  return (
    <div class="field" role="group" aria-label="Conditions">
      <span class="label">Conditions</span>
      <div class="control">
        {rows.map((row, i) => {
          const field = fieldOf(row);
          const set = (part: keyof Row) => (text: string) => update(rows.with(i, { ...row, [part]: text }));
          const atKey = faults.filter((fault) => fault.field === field);
          const parsed = parseObject(row.options, field);
          const {
            meaning,
            options = [],
            example,
          } = conditionType(row.type, parsed instanceof Fault ? {} : parsed) ?? {};
          return (
            <div key={i} class="condition" role="group" aria-label={`Condition ${i + 1}`}>
              <TextField
                label="Context key"
                value={row.key}
                suggestions={KNOWN_KEYS}
                errors={errorsAt(atKey, field)}
                onInput={set('key')}
              />
              <TextField
                label="Type"
                value={row.type}
                suggestions={types}
                hint={meaning}
                errors={errorsAt(faults, `${field}.type`)}
                onInput={set('type')}
              />
              <button
                type="button"
                class="button square"
                aria-label={`Remove condition ${i + 1}`}
                onClick={() => {
                  update(rows.toSpliced(i, 1));
                  addButton.current?.focus();
                }}
              >
                <Icon name="cross" />
              </button>
              <OptionFields
                key={row.type}
                options={options}
                json={row.options}
                field={`${field}.options`}
                faults={faults}
                onChange={set('options')}
              />
              <CodeField
                label="Options"
                value={row.options}
                fewestRows={1}
                hint={options.length > 0 ? 'The same as JSON.' : undefined}
                placeholder={example ?? 'JSON, if the type takes any'}
                errors={errorsAt(faultsBeside(options, `${field}.options`, faults), `${field}.options`)}
                onInput={set('options')}
              />
            </div>
          );
        })}
        <div class="actions">
          <button
            ref={addButton}
            type="button"
            class="button"
            onClick={() => update([...rows, { key: '', type: '', options: '' }])}
          >
            <Icon name="plus" /> Add a condition
          </button>
        </div>
        <Errors errors={errorsAt(elsewhere, 'conditions')} />
      </div>
      <p class="hint">The policy applies only when all of them hold.</p>
    </div>
  );
}
