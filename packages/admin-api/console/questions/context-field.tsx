import type { VNode } from 'preact';
import type { Fault } from '../json.js';
import { CodeField, errorsAt } from '../ui/field.js';

const EXAMPLES = new Map([
  ['kubernetes', '{"namespace": "default", "apiGroup": "apps"}'],
  ['iam', '{"aws:SourceIp": "192.0.2.7"}'],
]);

export function ContextField(props: {
  model: string;
  value: string;
  faults: readonly Fault[];
  onInput: (text: string) => void;
}): VNode {
  return (
    <CodeField
      label="Context"
      hint="The facts that rules read, as JSON. Nothing is filled in for you."
      placeholder={`Such as ${EXAMPLES.get(props.model) ?? '{"remoteIPAddress": "192.0.2.7"}'}`}
      fewestRows={1}
      value={props.value}
      errors={errorsAt(props.faults, 'context')}
      onInput={props.onInput}
    />
  );
}
