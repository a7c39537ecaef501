import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { faultsElsewhere, textIn, type FormProps } from '../documents/draft.js';
import { isList, type Fault, type Json } from '../json.js';
import { Errors, Field, TextField, errorsAt } from '../ui/field.js';
import { ListField } from '../ui/list-field.js';

const FEWEST_LINES = 12;

/** A refusal reads `line 8 of "app": ...`. It may be about another file, which this one would break. */
function faultyLine(faults: readonly Fault[], id: string): number | undefined {
  const matches = faults.map(({ message }) => /^line (\d+) of (".*)/s.exec(message));
  const here = matches.find((match) => match?.[2]?.startsWith(`${JSON.stringify(id)}:`));
  return here ? Number(here[1]) : undefined;
}

export function SchemaForm({ fields, faults, isNew, onChange }: FormProps): VNode {
  const [id, text] = [textIn(fields.id), textIn(fields.text)];
  const lines = text.split(/\r?\n/);
  const faulty = faultyLine(faults, id);
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (faulty === undefined) return;
    const start = lines.slice(0, faulty - 1).reduce((sum, line) => sum + line.length + 1, 0);
    box.current?.querySelector('textarea')?.setSelectionRange(start, start);
    box.current?.querySelector('.faulty')?.scrollIntoView({ block: 'center' });
  }, [faulty]);
  return (
    <>
      {(isNew || errorsAt(faults, 'id').length > 0) && (
        <TextField
          label="Id"
          hint="A name for the file."
          placeholder="Such as app"
          value={id}
          errors={errorsAt(faults, 'id')}
          onInput={(next) => onChange({ ...fields, id: next })}
        />
      )}
      <div>
        <Field
          label="Text"
          hint="In OpenFGA's modelling language: a whole model, or one module."
          errors={errorsAt(faults, 'text')}
        >
          {(control) => (
            <div ref={box} class="source">
              <div class="line-numbers" aria-hidden="true">
                {lines.map((_, i) => (
                  <div key={i} class={i + 1 === faulty ? 'faulty' : undefined}>
                    {i + 1}
                  </div>
                ))}
              </div>
              <textarea
                {...control}
                wrap="off"
                rows={Math.max(lines.length + 1, FEWEST_LINES)}
                value={text}
                onInput={(event) => onChange({ ...fields, text: event.currentTarget.value })}
              />
            </div>
          )}
        </Field>
      </div>
      <ListField<Json>
        label="Columns"
        hint="The relations that the app's own rows hold, so that no tuple is stored for them."
        placeholder="Such as document#project"
        items={isList(fields.columns) ? fields.columns : []}
        errors={errorsAt(faults, 'columns')}
        onChange={(columns) => onChange({ ...fields, columns })}
      />
      <Errors errors={faultsElsewhere(faults, ['id', 'text', 'columns'])} />
    </>
  );
}
