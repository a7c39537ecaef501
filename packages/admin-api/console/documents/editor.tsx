import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Place, Version } from '../api/documents.js';
import { faultsOf } from '../api/http.js';
import type { JsonObject } from '../json.js';
import { SchemaForm } from '../relations/schema-form.js';
import { TupleForm } from '../relations/tuple-form.js';
import { hrefIn } from '../shell/route.js';
import { Diff } from '../ui/diff.js';
import { Failure, Notice } from '../ui/failure.js';
import { CodeField, sentenceOf, submitting } from '../ui/field.js';
import { DocumentForm } from './document-form.js';
import { useEditor, type EditorState } from './use-editor.js';
import { WriteDialog } from './write-dialog.js';

/** The collections whose form is not made from their JSON Schema. */
const OWN_FORMS = new Map([
  ['schemas', SchemaForm],
  ['tuples', TupleForm],
]);

/** `preset` fills in fields of a new document. */
export function Editor({
  place,
  opened,
  preset,
}: {
  place: Place;
  opened: Version | null;
  preset?: JsonObject;
}): VNode {
  const { collection } = place;
  const Form = OWN_FORMS.get(collection.name) ?? DocumentForm;
  const editor = useEditor(place, opened, preset);
  const { base, draft, task } = editor;
  const form = useRef<HTMLFormElement>(null);
  const saveButton = useRef<HTMLButtonElement>(null);
  const faults = faultsOf(task.error);
  const isJson = typeof draft === 'string';
  useLayoutEffect(() => {
    if (!task.isBusy) form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [task.error, task.isBusy]);
  useLayoutEffect(() => {
    // The button that replaced the draft is gone.
    if (editor.generation > 0 && document.activeElement === document.body) saveButton.current?.focus();
  }, [editor.generation]);
  const save = (): void => {
    // The fields are about to be replaced, and would take the focus with them.
    saveButton.current?.focus();
    editor.saveOver(base);
  };

  return (
    <>
      <Conflict editor={editor} noun={collection.noun} />
      <form ref={form} class="card editor" onSubmit={submitting(save)}>
        <div class="toolbar">
          <div class="segments" role="group" aria-label="View">
            <button type="button" aria-pressed={!isJson} onClick={() => editor.showAs('form')}>
              Form
            </button>
            <button type="button" aria-pressed={isJson} onClick={() => editor.showAs('json')}>
              JSON
            </button>
          </div>
          {!base && !editor.isUnsaved && (
            <button type="button" class="link" onClick={() => editor.replaceDraft(collection.example)}>
              Fill in an example
            </button>
          )}
        </div>
        {/* What is typed during a save would be lost when the stored version arrives. */}
        <div key={editor.generation} class={isJson ? undefined : 'form-rows'} inert={task.isBusy}>
          {isJson ? (
            <CodeField
              label="Document"
              value={draft}
              fewestRows={12}
              errors={faults.map(sentenceOf)}
              onInput={editor.setDraft}
            />
          ) : (
            <Form place={place} fields={draft} faults={faults} isNew={!base} onChange={editor.setDraft} />
          )}
        </div>
        {faults.length === 0 && <Failure error={task.error} />}
        <div class="toolbar editor-foot">
          <div class="actions">
            <button ref={saveButton} class="button primary" aria-disabled={task.isBusy}>
              {base ? 'Save' : 'Create'}
            </button>
            <a class="button" href={hrefIn(place, 'list')}>
              {editor.isUnsaved || !base ? 'Cancel' : 'Close'}
            </a>
            {base && editor.isUnsaved && <span class="muted">{task.isBusy ? 'Saving…' : 'Not saved'}</span>}
          </div>
          {base && (
            <button type="button" class="button quiet-danger" onClick={editor.remove}>
              Delete
            </button>
          )}
        </div>
      </form>
      <WriteDialog place={place} editor={editor} />
    </>
  );
}

function Conflict({ editor, noun }: { editor: EditorState; noun: string }): VNode | null {
  const { base, theirs, isUnsaved, task } = editor;
  if (!base || theirs === undefined || task.isBusy) return null;
  return (
    <Notice tone="warn" title={`Someone else has ${theirs ? 'changed' : 'deleted'} this ${noun}`}>
      <p>
        Nothing of yours was written{isUnsaved && ', and your edit is still below'}.{' '}
        {theirs && 'This is what they changed:'}
      </p>
      {theirs && <Diff before={base.document} after={theirs.document} />}
      <div class="actions">
        {theirs && isUnsaved && (
          <button class="button primary" onClick={() => editor.combineWith(theirs)}>
            Combine both, then review
          </button>
        )}
        <button class="button" onClick={editor.takeTheirs}>
          {theirs ? 'Take their version' : 'Leave it deleted'}
        </button>
        {isUnsaved && (
          <button class="button" onClick={() => editor.saveOver(theirs)}>
            {theirs ? 'Replace theirs with mine' : 'Create it again'}
          </button>
        )}
      </div>
    </Notice>
  );
}
