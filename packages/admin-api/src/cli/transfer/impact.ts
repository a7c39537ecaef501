import { KetoneError, type Impact, type ImpactEntry } from '@ketone/engine';
import { counted, say, sayWarning } from '../terminal.js';

/** The JSON report has them all. */
const MOST_LINES = 50;
const LONGEST_TEXT = 300;

/** The impact as lines for people. Requests that differ only in their action share one. */
export function showImpact({ gained, lost, complete, gaps = [] }: Impact): void {
  if (complete && gained.length + lost.length === 0) say('Nobody gains or loses anything.');
  showList('Gained', '+', gained);
  showList('Lost', '-', lost);
  for (const { model, list, message } of gaps) sayWarning(`more may be ${list} in ${model}: ${message}`);
}

/** Throws unless the impact proves that nobody gains. */
export function refuseGains(impact: Impact | undefined): void {
  const refuse = (reason: string): never => {
    throw new KetoneError('constraint_violated', `--fail-on-gain: ${reason}`);
  };
  if (!impact) return refuse('a gain cannot be ruled out, since this server does not report an impact');
  if (impact.gained.length > 0) refuse(`this import allows ${counted(impact.gained.length, 'new request')}`);
  if (impact.complete) return;
  const gap = impact.gaps?.find(({ list }) => list !== 'lost');
  if (gap) refuse(`a gain cannot be ruled out in ${gap.model}: ${gap.message}`);
  if (!impact.gaps?.length) refuse('a gain cannot be ruled out, since the impact is incomplete');
}

function showList(title: string, sign: string, entries: readonly ImpactEntry[]): void {
  if (entries.length === 0) return;
  const groups = new Map<string, { first: ImpactEntry; actions: string[] }>();
  for (const entry of entries) {
    const key = JSON.stringify({ ...entry, action: entry.patterns?.action && entry.action });
    const group = groups.get(key) ?? { first: entry, actions: [] };
    group.actions.push(entry.patterns?.action ?? entry.action);
    groups.set(key, group);
  }
  say(`${title} (${entries.length.toLocaleString('en-US')}):`);
  for (const { first, actions } of [...groups.values()].slice(0, MOST_LINES)) {
    const { model, patterns, subject, resource } = first;
    const [who, what] = [patterns?.subject ?? subject, patterns?.resource ?? resource].map(shown);
    say(
      `  ${sign} ${model}: ${who} may ${sign === '-' ? 'no longer ' : ''}${actions.map(shown).join(', ')} ${what}`,
    );
    for (const detail of detailsOf(first)) say(`      ${shortened(detail)}`);
  }
  if (groups.size > MOST_LINES)
    say(
      `  and ${counted(groups.size - MOST_LINES, 'more line')}; redirect the output to get every entry as JSON`,
    );
}

function detailsOf({
  subject,
  action,
  resource,
  roles,
  context,
  at,
  patterns = {},
  conditions,
}: ImpactEntry): string[] {
  const details: string[] = [];
  if (roles) details.push(`if the request brings the roles ${roles.map(shown).join(', ')}`);
  if (at) details.push(`from ${at} on`);
  if (patterns.namespace) details.push('in every namespace');
  if (patterns.apiGroup) details.push('in every API group');
  if (conditions) {
    const [before, after] = [conditions.before, conditions.after].map((list) => list.join('; ') || 'none');
    if (before === after) details.push(`conditions: ${before}`);
    else details.push(`conditions before: ${before}`, `conditions after: ${after}`);
  }
  if (patterns.subject ?? patterns.action ?? patterns.resource)
    details.push(`for example: ${[subject, action, resource].map(shown).join(' ')}`);
  if (context)
    details.push(`${conditions ? 'for example with' : 'with'} the context ${JSON.stringify(context)}`);
  return details;
}

/** A name with anything but plain characters is quoted and escaped, so that it cannot pass for another. */
function shown(name: string): string {
  if (/^[!#-+\--~]+$/.test(name)) return shortened(name);
  return JSON.stringify(shortened(name)).replace(
    /(?! )[\p{C}\p{Z}\p{DI}]/gu,
    (one) => `\\u{${(one.codePointAt(0) ?? 0).toString(16)}}`,
  );
}

function shortened(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}...` : text;
}
