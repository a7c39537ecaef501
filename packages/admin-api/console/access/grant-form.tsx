import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Model } from '../api/types.js';
import { Fault, parseObject } from '../json.js';
import { ContextField } from '../questions/context-field.js';
import { Dialog } from '../ui/dialog.js';
import { Field, TextField, submitting } from '../ui/field.js';
import { useLoad } from '../ui/use-load.js';
import { capitalized } from '../words.js';
import type { ReviewFilter } from './access.js';
import { findNames } from './find-page.js';
import type { Wish } from './plan-dialog.js';

interface Props {
  readonly models: readonly Model[];
  /** The subject or the resource, which the page is about. */
  readonly given: ReviewFilter;
  readonly actions: readonly string[];
  readonly onWish: (wish: Wish) => void;
  readonly onClose: () => void;
}

/** Asks for the rest of a request to grant. */
export function GrantForm({ models, given, actions, onWish, onClose }: Props): VNode {
  const other = given.subject === undefined ? 'subject' : 'resource';
  const [form, setForm] = useState({ name: '', action: '', context: '', model: models[0]?.name });
  const [isTried, setTried] = useState(false);
  const known = useLoad(
    async (signal) => (form.name === '' ? [] : findNames(form.name, signal)),
    [form.name],
  );
  const names = known.latest?.filter(({ kind, model }) => kind === other && model === form.model);
  const model = models.find(({ name }) => name === form.model);
  const context = parseObject(form.context, 'context');
  const missing = (text: string): string[] => (isTried && text === '' ? ['This is required.'] : []);
  const submit = (): void => {
    setTried(true);
    if (!model || form.name === '' || form.action === '' || context instanceof Fault) return;
    const { subject = form.name, resource = form.name } = given;
    onWish({ goal: 'grant', model, request: { subject, action: form.action, resource, context } });
  };
  return (
    <Dialog
      title={
        other === 'subject'
          ? `Grant access to ${given.resource ?? ''}`
          : `Grant ${given.subject ?? ''} a permission`
      }
      onClose={onClose}
    >
      <form class="stack" onSubmit={submitting(submit)}>
        <TextField
          label={capitalized(other)}
          hint="One name, taken literally."
          value={form.name}
          suggestions={names?.map(({ name }) => name) ?? []}
          errors={missing(form.name)}
          onInput={(name) => setForm({ ...form, name })}
        />
        <TextField
          label="Action"
          value={form.action}
          suggestions={actions}
          errors={missing(form.action)}
          onInput={(action) => setForm({ ...form, action })}
        />
        {models.length > 1 && (
          <Field label="In the model">
            {({ id }) => (
              <select
                id={id}
                value={form.model}
                onChange={({ currentTarget }) => setForm({ ...form, model: currentTarget.value })}
              >
                {models.map(({ name }) => (
                  <option key={name}>{name}</option>
                ))}
              </select>
            )}
          </Field>
        )}
        {form.model === 'kubernetes' && (
          <ContextField
            model={form.model}
            value={form.context}
            faults={isTried && context instanceof Fault ? [context] : []}
            onInput={(text) => setForm({ ...form, context: text })}
          />
        )}
        <div class="actions end">
          <button type="button" class="button" onClick={onClose}>
            Cancel
          </button>
          <button class="button primary">Continue</button>
        </div>
      </form>
    </Dialog>
  );
}
