import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { onTokenRequest, type TokenRequest } from '../api/credentials.js';
import { Dialog } from '../ui/dialog.js';
import { Field, submitting } from '../ui/field.js';

/** It opens over the page, so that an edit outlasts a token that expires. */
export function TokenDialog(): VNode | undefined {
  const [request, setRequest] = useState<TokenRequest>();
  useLayoutEffect(() => onTokenRequest(setRequest), []);
  return request && <TokenForm key={request} request={request} />;
}

function TokenForm({ request }: { request: TokenRequest }): VNode {
  const [text, setText] = useState('');
  const [isMalformed, setMalformed] = useState(false);
  const submit = (): void => {
    if (/^[ -~]+$/.test(text.trim())) request.answer(text.trim());
    else setMalformed(true);
  };
  const refusal = request.wasRefused ? ['The server did not accept that token.'] : [];
  return (
    <Dialog title="Sign in with a token" onClose={() => request.answer()}>
      <form class="stack" onSubmit={submitting(submit)}>
        <Field
          label="Bearer token"
          hint="It is kept until you close this tab. For ketone serve, it is KETONE_TOKEN."
          errors={isMalformed ? ['Enter a token of printable ASCII characters.'] : refusal}
        >
          {(control) => (
            <input
              {...control}
              type="password"
              value={text}
              onInput={(event) => setText(event.currentTarget.value)}
            />
          )}
        </Field>
        <div class="actions end">
          <button type="button" class="button" onClick={() => request.answer()}>
            Cancel
          </button>
          <button class="button primary">Sign in</button>
        </div>
      </form>
    </Dialog>
  );
}
