import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';
import { Fault } from '../json.js';
import { capitalized } from '../words.js';
import { HiddenNote } from './name.js';
import { SuggestionList, type Suggestions } from './suggestions.js';

export interface FieldProps {
  readonly label: string;
  readonly hint?: string | undefined;
  readonly errors?: readonly string[];
}

/** The attributes that tie a control to its label and messages. */
interface Control {
  readonly id: string;
  readonly 'aria-describedby': string;
  readonly 'aria-invalid': boolean;
  readonly autocomplete: 'off';
  readonly autocapitalize: 'off';
  readonly spellcheck: false;
}

export function Field(props: FieldProps & { children: (control: Control) => ComponentChildren }): VNode {
  const { label, hint, errors = [] } = props;
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="control">
        {props.children({
          id,
          'aria-describedby': `${id}-errors ${id}-hint`,
          'aria-invalid': errors.length > 0,
          autocomplete: 'off',
          autocapitalize: 'off',
          spellcheck: false,
        })}
        <div id={`${id}-errors`}>
          <Errors errors={errors} />
        </div>
      </div>
      <p id={`${id}-hint`} class="hint">
        {hint}
      </p>
    </div>
  );
}

export function Errors({ errors }: { errors: readonly string[] }): VNode {
  return (
    <>
      {errors.map((error) => (
        <p key={error} class="error" role="alert">
          {error}
        </p>
      ))}
    </>
  );
}

interface TextProps extends FieldProps {
  readonly value: string;
  readonly onInput: (text: string) => void;
  readonly placeholder?: string | undefined;
  readonly suggestions?: Suggestions | undefined;
  /** Set where a stray space does no harm. */
  readonly isProse?: boolean;
}

export function TextField(props: TextProps & { children?: ComponentChildren }): VNode {
  return (
    <Field {...props}>
      {(control) => (
        <>
          <input
            {...control}
            type="text"
            value={props.value}
            placeholder={props.placeholder}
            list={props.suggestions && `${control.id}-list`}
            onInput={(event) => props.onInput(event.currentTarget.value)}
          />
          {props.suggestions && (
            <SuggestionList input={control.id} from={props.suggestions} typed={props.value} />
          )}
          {!props.isProse && <HiddenNote text={props.value} onClean={props.onInput} />}
          {props.children}
        </>
      )}
    </Field>
  );
}

const MOST_ROWS = 24;

/** A text area that grows with its text. */
export function CodeField(props: TextProps & { fewestRows?: number }): VNode {
  const rows = Math.max(props.value.split('\n', MOST_ROWS).length, props.fewestRows ?? 2);
  return (
    <Field {...props}>
      {(control) => (
        <textarea
          {...control}
          rows={rows}
          value={props.value}
          placeholder={props.placeholder}
          onInput={(event) => props.onInput(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

/** Whether a fault is about a field or something inside it. */
export function isAt({ field }: Fault, name: string): boolean {
  return field === name || field.startsWith(`${name}.`) || field.startsWith(`${name}[`);
}

export function sentenceOf({ field, message }: Fault): string {
  return field === '' ? capitalized(message) : `${field}: ${message}`;
}

/** The messages to show at a field, each with its place inside the field. */
export function errorsAt(faults: readonly Fault[], name: string): string[] {
  return faults
    .filter((fault) => isAt(fault, name))
    .map(({ field, message }) => sentenceOf(new Fault(field.slice(name.length).replace(/^\./, ''), message)));
}

export function submitting(submit: () => void): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    submit();
  };
}
