import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { askForToken, forgetToken, hasToken } from '../api/credentials.js';
import { ApiError, UNREACHABLE, hasStatus } from '../api/http.js';
import { Icon } from './icon.js';
import { Loading } from './page.js';
import type { Load } from './use-load.js';

export function isDatabaseAway(error: unknown): boolean {
  return hasStatus(error, 503) && error.reason === 'unavailable';
}

function describe(error: unknown): [title: string, text: string] {
  if (!(error instanceof ApiError)) return ['Something went wrong', String(error)];
  switch (error.status) {
    case UNREACHABLE:
      return ['The server cannot be reached', 'Check your connection and that the app is running.'];
    case 401:
      return ['You are not signed in', 'Sign in to the app, in another tab if you like, and try again.'];
    case 403:
      return [
        'You are not allowed to do this',
        'The app does not let your account manage access here. Ask someone who does to grant it.',
      ];
    case 503:
      return isDatabaseAway(error)
        ? ['The database is away', `Try again in a moment. The server says: ${error.message}`]
        : ['The service is unavailable', error.message];
    default:
      return [error.status < 500 ? 'The server refused this' : 'The server failed', error.message];
  }
}

export function Notice(props: { tone: 'bad' | 'warn'; title: string; children: ComponentChildren }): VNode {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    element.current?.scrollIntoView({ block: 'nearest' });
  }, []);
  return (
    <div ref={element} class={`notice ${props.tone}`} role="alert">
      <Icon name="alert" />
      <div>
        <strong>{props.title}</strong>
        {props.children}
      </div>
    </div>
  );
}

/** What the server accepted, but may not have read as it was meant. */
export function Warnings({
  of: warnings,
  onDismiss,
}: {
  of: readonly string[];
  onDismiss?: () => void;
}): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warn" title="Check that this is what you meant">
      {warnings.map((warning) => (
        <p key={warning}>{warning}</p>
      ))}
      {onDismiss && (
        <div class="actions">
          <button type="button" class="button" onClick={onDismiss}>
            Dismiss
          </button>
        </div>
      )}
    </Notice>
  );
}

/** Shows nothing when there is no error. */
export function Failure({ error, onRetry }: { error: unknown; onRetry?: () => void }): VNode | null {
  if (error === undefined) return null;
  const [title, text] = describe(error);
  return (
    <Notice tone="bad" title={title}>
      <p>{text}</p>
      {onRetry && (
        <div class="actions">
          <button type="button" class="button" onClick={onRetry}>
            Try again
          </button>
          {/* Not every guard that wants a token says so. */}
          {hasStatus(error, 401) && (
            <button
              type="button"
              class="button"
              onClick={() =>
                void askForToken().then((isGiven) => {
                  if (isGiven) onRetry();
                })
              }
            >
              Use a token
            </button>
          )}
          {hasStatus(error, 403) && hasToken() && (
            <button type="button" class="button" onClick={forgetToken}>
              Use another token
            </button>
          )}
        </div>
      )}
    </Notice>
  );
}

/** A spinner while a result loads, or the error if loading failed. */
export function Pending({ load }: { load: Load<unknown> }): VNode {
  return load.error === undefined ? <Loading /> : <Failure error={load.error} onRetry={load.reload} />;
}
