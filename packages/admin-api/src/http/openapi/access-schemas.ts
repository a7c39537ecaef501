import { NAME_KINDS } from '@ketone/engine/internal/access';
import { MODEL_NAMES } from '@ketone/engine/internal/models';
import { TEXT, choice, listOf, noted, object, ref } from './schemas.js';

const TEXTS = listOf(TEXT);
const REVISION = noted({ type: 'integer' }, 'The revision that this was worked out at.');
const SOURCES = listOf(
  object({
    policy: noted(TEXT, 'The id of a document.'),
    effect: choice('allow', 'deny'),
    roles: noted(TEXTS, 'From a role that the subject was given to the one that the document names.'),
    conditions: noted(
      listOf(object({ key: TEXT, type: TEXT, options: { type: 'object' } })),
      'Those that are open.',
    ),
  }),
);
const VERDICT = {
  answer: noted(choice('yes', 'depends', 'no'), 'With depends, facts that the context lacks decide.'),
  sources: SOURCES,
};
const REFUSAL = { refusal: noted(TEXT, 'Set when a constraint or an outdated store denies.') };

export const VERDICTS = object({ results: listOf(object(VERDICT, REFUSAL)) });

export const PLANS = object({
  revision: REVISION,
  now: object(VERDICT, REFUSAL),
  plans: listOf(
    object(
      { title: TEXT, ...VERDICT, import: ref('Export') },
      {
        ...REFUSAL,
        scope: choice('resource', 'type'),
      },
    ),
  ),
});

export const REVIEW = object({
  revision: REVISION,
  rows: listOf(
    object(
      {
        subject: TEXT,
        kind: choice('subject', 'role', 'pattern'),
        action: TEXT,
        resource: TEXT,
        answer: noted(
          choice('yes', 'partly', 'depends', 'no'),
          'With partly, a deny may take a part of the pattern.',
        ),
        sources: SOURCES,
      },
      REFUSAL,
    ),
  ),
  next: noted({ type: ['integer', 'null'] }, 'The offset of the next page, if there is one.'),
  gaps: noted(TEXTS, 'Why rows may be missing even from all pages together.'),
});

export const NAMES = listOf(
  object({ name: TEXT, kind: choice(...NAME_KINDS), model: choice(...MODEL_NAMES) }),
);
