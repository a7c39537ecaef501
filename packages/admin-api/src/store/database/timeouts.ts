import { ANSWER_TIMEOUT_MS } from './failures.js';

export interface Timeouts {
  /** How long to wait for the answer to one statement. */
  readonly answerMs: number;
  /** How long to keep trying while another instance holds a lock. */
  readonly busyMs: number;
  /** How long the server waits for our next statement in a transaction. */
  readonly idleSeconds: number;
}

export const PROMPT: Timeouts = { answerMs: ANSWER_TIMEOUT_MS, busyMs: 4000, idleSeconds: 10 };
export const BULK: Timeouts = { ...PROMPT, idleSeconds: 60 };
export const START_UP: Timeouts = { answerMs: 30_000, busyMs: 120_000, idleSeconds: 10 };
