// A table with one grant in each row: `user,permission` or `user,resource,action`.

import { quote } from '@ketone/engine/internal/errors';
import { FileError, type TextFile } from '../text.js';
import { Cell, isAnswer, type Grant } from './cells.js';
import type { Row } from './csv.js';

export const SUBJECT_HEADING =
  /^((user|subject|member|principal|account|person|login|role|group)s?([ _.-]?(id|name|e-?mail))?|e-?mail([ _]address)?|name|who)$/i;
export const PERMISSION_HEADING = /^(permission|right|privilege|grant)s?([ _]?name)?$/i;
export const NOTES_HEADING = /^(notes?|comments?|descriptions?|remarks?|reason)$/i;
export const NUMBER_HEADING = /^(|#|\d+|n[or]\.?|n°|row|line|index|unnamed: 0)$/i;
const HEADINGS = {
  subject: SUBJECT_HEADING,
  permission: PERMISSION_HEADING,
  resource: /^(resource|object)$/i,
  action: /^(action|verb|operation)s?$/i,
  answer: /^(effect|allow(ed)?|granted|access)$/i,
};

export function isListHeader({ cells }: Row): boolean {
  const has = (heading: RegExp): boolean => cells.some((text) => heading.test(text));
  return (
    has(HEADINGS.subject) && (has(HEADINGS.permission) || (has(HEADINGS.resource) && has(HEADINGS.action)))
  );
}

export function readList(file: TextFile, header: Row, body: readonly Row[]): Grant[] {
  const columns = readHeader(file, header, body);
  const known = new Set(Object.values(columns));
  return body.flatMap((row) => {
    const cell = (column = -1): Cell => new Cell(file, row, column);
    const stray = row.cells.findIndex((text, i) => text !== '' && !known.has(i) && !header.cells[i] && i > 0);
    if (stray !== -1) throw cell(stray).fault(`${quote(cell(stray).text)} has no heading above it`);
    const subject = cell(columns.subject).asSubject();
    // Beside a resource, a column of permissions holds actions.
    const names = cell(columns.action ?? columns.permission);
    const prefix = columns.resource === undefined ? '' : `${cell(columns.resource).text}.`;
    if (names.text === '') names.warn(`${quote(subject)} has no permission, so the row is left out`);
    return (names.text === '' ? [] : names.text.split(/[,;|\n]/)).map((name): Grant => {
      const permission = names.asPermission(prefix + name.trim());
      if (prefix !== '' && permission.action !== name.trim())
        throw names.fault(`${quote(name)} is not an action, since it has a dot`);
      const given = cell(columns.answer);
      const effect = (['allow', 'deny'] as const).find((word) => word === given.text.toLowerCase());
      const answer =
        effect ?? (columns.answer === undefined || given.isYes(subject, permission) ? 'allow' : 'no');
      return { subject, ...permission, answer, line: row.line };
    });
  });
}

/** Any other column could limit a grant, as `expires` would, so only notes and row numbers are left out. */
function readHeader(
  file: TextFile,
  header: Row,
  body: readonly Row[],
): Partial<Record<keyof typeof HEADINGS, number>> {
  const columns: Record<string, number> = {};
  for (const [i, text] of header.cells.entries()) {
    const cell = new Cell(file, header, i);
    const [part] = Object.entries(HEADINGS).find(([, heading]) => heading.test(text)) ?? [];
    if (part === undefined) {
      if (NOTES_HEADING.test(text) || NUMBER_HEADING.test(text) || (i === 0 && /^id$/i.test(text))) continue;
      const hint = body.some(({ cells }) => isAnswer(cells[i] ?? ''))
        ? 'name it "allowed" if it says whether a row grants, or else delete it'
        : 'delete it, or name it "notes"';
      throw cell.fault(`the column ${quote(text)} is unknown; ${hint}`);
    }
    if (part in columns)
      throw cell.fault(`${quote(text)} is a second column for the ${part}; delete one of them`);
    columns[part] = i;
  }
  if ('action' in columns && 'permission' in columns) {
    throw new FileError(
      file.name,
      header.line,
      'there are columns for both the permission and the action; delete one of them',
    );
  }
  return columns;
}
