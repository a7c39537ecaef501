import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { asText } from '../json.js';
import { useWorkspace } from '../shell/workspace.js';
import { Name } from '../ui/name.js';
import { Some } from '../ui/some.js';
import { counted } from '../words.js';
import type { Impact, ImpactEntry } from './impact.js';

/** Who loses and who gains what. */
export function ImpactList({ impact: { gained, lost, complete, gaps = [] } }: { impact: Impact }): VNode {
  const isEmpty = gained.length + lost.length === 0;
  const conditions = changedConditions([...lost, ...gained]);
  const namesModel = new Set([...gained, ...lost].map(({ model }) => model)).size > 1;
  return (
    <section class="stack" aria-label="Impact">
      <Side entries={lost} verb="lose" tone="bad" namesModel={namesModel} />
      <Side entries={gained} verb="gain" tone="good" namesModel={namesModel} />
      {conditions.length > 0 && (
        <details>
          <summary>Conditions that change</summary>
          <div class="chips">
            <Some of={conditions}>
              {(text) => (
                <code key={text} class="chip">
                  {text}
                </code>
              )}
            </Some>
          </div>
        </details>
      )}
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
      <h3>{headingOf(entries, rows.length, verb)}</h3>
      <div class="diff">
        <Some of={rows}>
          {([subject, own]) => (
            <div key={subject} class="diff-row">
              <span>
                <code>
                  <Name text={asText(subject)} />
                </code>{' '}
                {subject === me && <span class="badge warn">you</span>}
              </span>
              <div class="chips">
                <Some of={own}>
                  {(entry) => (
                    <span class={`chip ${tone}`} title={exampleOf(entry)}>
                      {namesModel && `${entry.model}: `}
                      <Name text={permissionText(entry)} />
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
  return [
    patterns?.action === '**' ? 'any action on' : (patterns?.action ?? action),
    patterns?.resource === '**' ? 'anything' : (patterns?.resource ?? resource),
    conditions ? '(conditional)' : context && `with ${JSON.stringify(context)}`,
    at && `from ${at}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A pattern stands for any number of subjects or permissions, so a count would make a wide change look small. */
function headingOf(entries: readonly ImpactEntry[], subjects: number, verb: string): string {
  const isCrowd = entries.some(({ patterns, roles }) => patterns?.subject ?? roles);
  const who = isCrowd
    ? `Any number of subjects ${verb}`
    : counted(subjects, `subject ${verb}s`, `subjects ${verb}`);
  const isWide = entries.some(({ patterns }) => patterns?.action ?? patterns?.resource);
  return `${who} ${isWide ? 'these permissions' : counted(entries.length, 'permission')}`;
}

/** The conditions that stop or start bearing on these requests, each once. */
function changedConditions(entries: readonly ImpactEntry[]): string[] {
  const changes = entries.flatMap(({ conditions: { before = [], after = [] } = {} }) => [
    ...before.filter((text) => !after.includes(text)).map((text) => `− ${text}`),
    ...after.filter((text) => !before.includes(text)).map((text) => `+ ${text}`),
  ]);
  return [...new Set(changes)];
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
  if (roles) return `whoever brings ${roles.join(', ')}`;
  if (patterns?.subject === undefined) return subject;
  return patterns.subject === '**' ? 'everybody' : `whoever matches ${patterns.subject}`;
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
