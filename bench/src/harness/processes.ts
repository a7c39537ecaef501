import { fork } from 'node:child_process';
import type * as checks from '../trials/checks.js';
import type * as cost from '../trials/cost.js';
import type * as impact from '../trials/impact.js';
import type * as lint from '../trials/lint.js';
import type * as listings from '../trials/listings.js';
import type * as load from '../trials/load.js';
import type * as peer from '../trials/peer.js';
import type * as questions from '../trials/questions.js';
import type * as relationsChecks from '../trials/relations-checks.js';
import type * as relationsLists from '../trials/relations-lists.js';
import type * as relationsLoad from '../trials/relations-load.js';
import type * as require from '../trials/require.js';
import type * as server from '../trials/server.js';
import type * as storeFollower from '../trials/store-follower.js';
import type * as storeInstances from '../trials/store-instances.js';
import type * as storeSteps from '../trials/store-steps.js';
import type * as storeTuples from '../trials/store-tuples.js';
import type * as storeWrites from '../trials/store-writes.js';
import type * as writes from '../trials/writes.js';
import { medians, type Sample } from './measure.js';
import { showProgress } from './progress.js';

/** The files in trials/. Each prepares one contender, and returns the function that measures it once. */
interface Trials {
  checks: typeof checks.prepare;
  cost: typeof cost.prepare;
  impact: typeof impact.prepare;
  lint: typeof lint.prepare;
  listings: typeof listings.prepare;
  load: typeof load.prepare;
  peer: typeof peer.prepare;
  questions: typeof questions.prepare;
  'relations-checks': typeof relationsChecks.prepare;
  'relations-lists': typeof relationsLists.prepare;
  'relations-load': typeof relationsLoad.prepare;
  require: typeof require.prepare;
  server: typeof server.prepare;
  'store-follower': typeof storeFollower.prepare;
  'store-instances': typeof storeInstances.prepare;
  'store-steps': typeof storeSteps.prepare;
  'store-tuples': typeof storeTuples.prepare;
  'store-writes': typeof storeWrites.prepare;
  writes: typeof writes.prepare;
}

type ResultOf<Name extends keyof Trials> = Awaited<ReturnType<Awaited<ReturnType<Trials[Name]>>>>;

export interface Contender<Result> {
  round: () => Promise<Result>;
  stop: () => Promise<void>;
}

/** Prepares a contender in a process of its own, so that it shares no heap and no compiled code with another. */
export async function start<Name extends keyof Trials>(
  trial: Name,
  parameters: Parameters<Trials[Name]>[0],
): Promise<Contender<ResultOf<Name>>> {
  const child = fork(new URL('worker.js', import.meta.url), {
    execArgv: [...process.execArgv, '--expose-gc', '--max-old-space-size=8192'],
  });
  const exited = new Promise<void>((resolve) => child.once('exit', () => resolve()));
  const ask = (message: object): Promise<ResultOf<Name>> =>
    new Promise((resolve, reject) => {
      child.once('message', (result) => resolve(result as ResultOf<Name>));
      void exited.then(() => reject(new Error(`The trial "${trial}" failed`)));
      child.send(message, (error) => {
        if (error) reject(error);
      });
    });
  await ask({ trial, parameters });
  return {
    round: () => ask({}),
    stop() {
      if (child.connected) child.disconnect();
      return exited;
    },
  };
}

/** One round in a new process. */
export async function runOnce<Name extends keyof Trials>(
  trial: Name,
  parameters: Parameters<Trials[Name]>[0],
): Promise<ResultOf<Name>> {
  const { round, stop } = await start(trial, parameters);
  return round().finally(stop);
}

export interface Plan {
  /** What the progress line says. */
  title: string;
  rounds: number;
  /** How many times to start the contenders anew. */
  processes?: number;
}

/** Gives each key's medians. The contenders take turns, so a slow spell of the machine hits them all. */
export async function interleave<Key extends string | number, S extends Sample>(
  { title, rounds, processes = 1 }: Plan,
  keys: readonly Key[],
  create: (key: Key) => Promise<Contender<S>>,
): Promise<Record<Key, S>> {
  showProgress(title);
  const tallies = keys.map((key) => ({ key, samples: [] as S[] }));
  for (let pass = 0; pass < processes; pass++) {
    const running: { contender: Contender<S>; samples: S[] }[] = [];
    try {
      for (const { key, samples } of tallies) {
        showProgress(title, `preparing ${key}`);
        running.push({ contender: await create(key), samples });
      }
      for (let round = 1; round <= rounds; round++) {
        showProgress(title, `round ${pass * rounds + round} of ${processes * rounds}`);
        for (const { contender, samples } of running) samples.push(await contender.round());
        running.reverse();
      }
    } finally {
      await Promise.all(running.map(({ contender }) => contender.stop()));
    }
  }
  return Object.fromEntries(tallies.map(({ key, samples }) => [key, medians(samples)])) as Record<Key, S>;
}
