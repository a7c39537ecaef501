import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { asText } from '../json.js';
import { useWorkspace } from '../shell/workspace.js';
import { Some } from '../ui/some.js';
import { counted } from '../words.js';
import type { Impact, ImpactEntry } from './impact.js';

/** Who loses and who gains what. */
export function ImpactList({ impact: { gained, lost, complete, gaps = [] } }: { impact: Impact }): VNode {
  const isEmpty = gained.length + lost.length === 0;
  const namesModel = new Set([...gained, ...lost].map(({ model }) => model)).size > 1;
  return (
    <section class="stack" aria-label="Impact">
      <Side entries={lost} verb="lose" tone="bad" namesModel={namesModel} />
      <Side entries={gained} verb="gain" tone="good" namesModel={namesModel} />
      {complete && isEmpty && <p class="muted">Nobody gains or loses access.</p>}
      {!complete && (
        <div class="caveat warn">
          <strong>
            {isEmpty
              ? 'No change of access was found, but there may be one.'
              : 'This list may be incomplete.'}
          </strong>
          <Some of={[...new Set(gaps.map(({ message }) => message))]}>
            {(message) => <p key={message}>{message}.</p>}
          </Some>
        </div>
      )}
    </section>
  );
}

interface SideProps {
  readonly entries: readonly ImpactEntry[];
  readonly verb: string;
  readonly tone: string;
  readonly namesModel: boolean;
}

function Side({ entries, verb, tone, namesModel }: SideProps): VNode | null {
  const me = useWorkspace().caller.subject;
  const rows = useMemo(() => bySubject(entries, me), [entries, me]);
  if (rows.length === 0) return null;
  return (
    <div class="field">
      <h3>
        {counted(rows.length, `subject ${verb}s`, `subjects ${verb}`)} {counted(entries.length, 'permission')}
      </h3>
      <div class="diff">
        <Some of={rows}>
          {([subject, own]) => (
            <div key={subject} class="diff-row">
              <span>
                <code>{asText(subject)}</code> {subject === me && <span class="badge warn">you</span>}
              </span>
              <div class="chips">
                <Some of={own}>
                  {(entry) => (
                    <span class={`chip ${entry.conditions ? 'warn' : tone}`} title={exampleOf(entry)}>
                      {namesModel && `${entry.model}: `}
                      {permissionText(entry)}
                    </span>
                  )}
                </Some>
              </div>
            </div>
          )}
        </Some>
      </div>
    </div>
  );
}

function permissionText({ action, resource, context, patterns, conditions, at }: ImpactEntry): string {
  const terms = (list: readonly string[]): string => (list.length > 0 ? list.join(', ') : 'none');
  return [
    patterns?.action ?? action,
    patterns?.resource ?? resource,
    conditions && `(conditions: ${terms(conditions.before)} → ${terms(conditions.after)})`,
    context && !conditions && `with ${JSON.stringify(context)}`,
    at && `from ${at}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function exampleOf({
  subject,
  action,
  resource,
  context,
  patterns,
  conditions,
}: ImpactEntry): string | undefined {
  return (
    (patterns ?? conditions) &&
    `Such as ${subject} ${action} ${resource} ${context ? JSON.stringify(context) : ''}`
  );
}

function holderOf({ subject, roles, patterns }: ImpactEntry): string {
  if (!roles) return patterns?.subject ?? subject;
  return `whoever brings ${roles.join(', ')}`;
}

/** Whoever is signed in comes first. */
function bySubject(entries: readonly ImpactEntry[], me: string | null): [string, ImpactEntry[]][] {
  const rows = new Map<string, ImpactEntry[]>();
  for (const entry of entries) {
    const own = rows.get(holderOf(entry)) ?? [];
    own.push(entry);
    rows.set(holderOf(entry), own);
  }
  return [...rows].sort(([a], [b]) => Number(b === me) - Number(a === me));
}
