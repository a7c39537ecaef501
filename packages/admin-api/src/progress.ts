import { channel, subscribe, unsubscribe } from 'node:diagnostics_channel';

/** How far one stage of long work has come, as in `checking`, 200 of 5,000. */
export interface Progress {
  readonly stage: string;
  readonly done: number;
  readonly total: number;
}

/** Only the ketone command listens. In an app, nothing is written to the terminal. */
const progress = channel(Symbol('progress'));

export function reportProgress(stage: string, done: number, total: number): void {
  if (progress.hasSubscribers) progress.publish({ stage, done, total } satisfies Progress);
}

/** Gives a function that stops the watching. */
export function watchProgress(listener: (progress: Progress) => void): () => void {
  const onMessage = (message: unknown): void => listener(message as Progress);
  subscribe(progress.name, onMessage);
  return () => void unsubscribe(progress.name, onMessage);
}
