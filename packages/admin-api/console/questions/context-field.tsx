import type { VNode } from 'preact';
import type { Fault } from '../json.js';
import { CodeField, errorsAt } from '../ui/field.js';

export function ContextField(props: {
  value: string;
  faults: readonly Fault[];
  onInput: (text: string) => void;
}): VNode {
  return (
    <CodeField
      label="Context"
      hint="The facts that conditions read, as JSON. Nothing is filled in for you."
      placeholder='{"remoteIPAddress": "192.0.2.7"}'
      fewestRows={1}
      value={props.value}
      errors={errorsAt(props.faults, 'context')}
      onInput={props.onInput}
    />
  );
}
