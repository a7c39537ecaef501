import type { Context } from '../conditions/context.js';
import type { AccessRequest, Effect } from '../evaluator/questions.js';
import type { JsonObject } from '../input/json.js';

/** With `depends`, facts that the question left out decide. */
export type Answer = 'yes' | 'depends' | 'no';

/** A document that bears on an answer. */
export interface Source {
  readonly policy: string;
  readonly effect: Effect;
  /** From a role that the subject was given to the one that the document names. */
  readonly roles: readonly string[];
  /** The conditions that are still open. */
  readonly conditions: readonly { key: string; type: string; options: JsonObject }[];
}

export interface Verdict {
  readonly answer: Answer;
  readonly sources: readonly Source[];
  /** Set when something other than a document denies. */
  readonly refusal?: string | undefined;
}

/** One permission of one subject. Its action and resource may be patterns. */
export interface ReviewRow extends Omit<Verdict, 'answer'> {
  readonly subject: string;
  readonly kind: 'subject' | 'role' | 'pattern';
  readonly action: string;
  readonly resource: string;
  /** With `partly`, a deny may take away a part of the pattern. */
  readonly answer: Answer | 'partly';
}

/** One function for each subject, which works out that subject's rows. So a review can be read in pages. */
export type Review = readonly (() => ReviewRow[])[];

export interface ReviewRequest {
  readonly subject?: string | undefined;
  readonly resource?: string | undefined;
}

/** One way to grant or to revoke, with the verdict that would follow. */
export interface Plan extends Verdict {
  readonly title: string;
  /** Set if it is for the request's own resource alone, or for every row of that resource's type. */
  readonly scope?: 'resource' | 'type' | undefined;
  /** `document` is the new version, and is left out for a delete. */
  readonly edits: readonly PlannedEdit[];
}

export interface PlannedEdit {
  readonly collection: string;
  readonly id: string;
  readonly document?: object | undefined;
}

export type Goal = 'grant' | 'revoke';

/** A `permission` is a name such as `blog_post.read` in a role of `rbac`. */
export const NAME_KINDS = ['subject', 'role', 'resource', 'action', 'permission'] as const;
export type NameKind = (typeof NAME_KINDS)[number];

export interface Question extends Pick<AccessRequest, 'subject' | 'action' | 'resource' | 'roles'> {
  readonly context: Context;
}

/** What an administrator asks of one model. Nothing here changes a document. */
export interface AccessQuestions {
  /** `yes` and `no` hold whatever the app adds to the context. */
  verdict(question: Question): Verdict;
  review(request: ReviewRequest): Review;
  /** Why a review may lack rows. */
  gaps(): string[];
  /** The narrowest first. */
  plans(goal: Goal, question: Question): Plan[];
  /** Calls `visit` with each name that a document mentions, perhaps more than once. */
  names(visit: (name: string, kind: NameKind) => void): void;
}

const RANKS = { no: 0, depends: 1, yes: 2 };

/** Whether `answer` is nearer to the goal than `other`. */
export function isNearer(goal: Goal, answer: Answer, other: Answer): boolean {
  return goal === 'grant' ? RANKS[answer] > RANKS[other] : RANKS[answer] < RANKS[other];
}
