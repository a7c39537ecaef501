import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { modelsInUse, useWorkspace } from '../shell/workspace.js';
import { download } from '../ui/download.js';
import { useTask } from '../ui/use-load.js';
import { counted } from '../words.js';
import { readReview, type ReviewFilter, type ReviewRow, type Source } from './access.js';

/** A spreadsheet holds little more. */
const MOST_ROWS = 1_000_000;
const HEADER = ['model', 'subject', 'kind', 'action', 'resource', 'allowed', 'allowed by', 'denied by'];
/**
 * A spreadsheet runs what starts so as a formula, even in quotes or after spaces. Where a locale splits at
 * semicolons, a cell may also start inside the text.
 */
const FORMULA_START = /^(?=[\t\r]|\s*[=+\-@＝＋－＠])|(?<=[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function csvLine(cells: readonly string[]): string {
  return `${cells.map((text) => `"${text.replace(FORMULA_START, "'").replaceAll('"', '""')}"`).join(',')}\r\n`;
}

function sourceText({ roles, policy, conditions }: Source): string {
  const tests = conditions.map(({ key, type, options }) => `${key} ${type} ${JSON.stringify(options)}`);
  return [...roles, policy].join(' > ') + (tests.length > 0 ? ` if ${tests.join(' and ')}` : '');
}

function cellsOf({ subject, kind, action, resource, answer, sources, refusal }: ReviewRow): string[] {
  const by = (effect: string): string[] => sources.filter((one) => one.effect === effect).map(sourceText);
  return [
    subject,
    kind,
    action,
    resource,
    answer,
    by('allow').join(' | '),
    by('deny')
      .concat(refusal ?? [])
      .join(' | '),
  ];
}

/** Downloads the access review of every model in use. If rows may be missing, its name and its first rows say so. */
export function DownloadReview({ filter = {} }: { filter?: ReviewFilter }): VNode {
  const { models, caller, announce } = useWorkspace();
  const task = useTask();
  useLayoutEffect(() => {
    if (task.error instanceof Error) announce('The review was not downloaded', [task.error.message]);
  }, [task.error]);
  const run = async (): Promise<void> => {
    const lines: string[] = [];
    const gaps: string[] = [];
    for (const model of modelsInUse(models, caller)) {
      const review = await readReview(model, filter, MOST_ROWS - lines.length);
      for (const row of review.rows) lines.push(csvLine([model.name, ...cellsOf(row)]));
      gaps.push(...review.gaps.map((gap) => `INCOMPLETE in ${model.name}. ${gap}.`));
    }
    const notes = gaps.map((gap) => csvLine(HEADER.map((_, i) => (i === 0 ? gap : ''))));
    // Without the byte order mark, Excel does not read UTF-8.
    const file = new Blob(['\ufeff', csvLine(HEADER), ...notes, lines.join('')], { type: 'text/csv' });
    download(file, `ketone-access-review${gaps.length > 0 ? '-incomplete' : ''}`, 'csv');
    announce(`Downloaded ${counted(lines.length, 'row')}`, gaps);
  };
  return (
    <button class="button" aria-disabled={task.isBusy} onClick={() => task.run(run)}>
      {task.isBusy ? 'Reading…' : 'Download CSV'}
    </button>
  );
}
