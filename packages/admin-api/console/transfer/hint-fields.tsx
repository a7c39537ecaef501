import type { VNode } from 'preact';
import type { Query } from '../api/http.js';
import { useWorkspace } from '../shell/workspace.js';
import { TextField } from '../ui/field.js';

/** What some files do not say themselves. Each is a parameter of the import route. */
export type Hints = Readonly<Record<'model' | 'collection' | 'principal' | 'namespace' | 'encoding', string>>;

export const NO_HINTS: Hints = { model: '', collection: '', principal: '', namespace: '', encoding: '' };

export function hintsQuery(hints: Hints): Query {
  return { ...hints, principal: hints.principal.split(',').flatMap((name) => name.trim() || []) };
}

/** The server names a missing hint as its parameter, such as `?model=`. */
export function withFieldNames(message: string): string {
  return message.replace(/\?(model|collection|principal|namespace)=/g, 'the $1 under More options');
}

export function HintFields({ hints, onChange }: { hints: Hints; onChange: (hints: Hints) => void }): VNode {
  const { models } = useWorkspace();
  const collections = models.find(({ name }) => name === hints.model)?.collections;
  const field = (
    key: keyof Hints,
    label: string,
    hint: string,
    choices?: readonly { name: string }[],
  ): VNode => (
    <TextField
      label={label}
      hint={hint}
      value={hints[key]}
      suggestions={choices?.map(({ name }) => name)}
      onInput={(text) => onChange({ ...hints, [key]: text })}
    />
  );
  return (
    <details>
      <summary>More options</summary>
      <div class="stack">
        {field('model', 'Target model', "For bare documents, such as Keto's policies.", models)}
        {field('collection', 'Target collection', 'Only if their fields do not show it.', collections)}
        {field('principal', 'Principals', 'Whom an AWS policy is attached to, separated by commas.')}
        {field('namespace', 'Namespace', 'For Kubernetes roles and bindings that have none.')}
        {field('encoding', 'Encoding', 'For text that is not Unicode, such as windows-1250.')}
      </div>
    </details>
  );
}
