import { Engine, type Model } from '@ketone/engine';
import { now } from '../harness/measure.js';
import type { Round } from '../harness/round.js';

export type Listing = 'subjects' | 'permissions' | 'filter';

/** Each role inherits the one before it, and has a member and a policy of its own. */
function chainOf(depth: number): Model<'glob'> {
  const { glob } = new Engine();
  for (let n = depth - 1; n >= 0; n--) {
    glob.roles.put({ id: `r${n}`, members: [`u${n}`], inherits: n > 0 ? [`r${n - 1}`] : [] });
    glob.policies.put({
      effect: 'allow',
      subjects: ['root', `r${n}`],
      actions: ['read'],
      resources: [`post:${n}`],
    });
  }
  return glob;
}

export function prepare({ listing, depth }: { listing: Listing; depth: number }): Round<{ ms: number }> {
  const glob = chainOf(depth);
  const request = { subject: `u${depth - 1}`, action: 'read', resource: 'post:{id:int}' };
  const isRight = {
    // The policy names `root` and `r0` besides the members.
    subjects: () => glob.subjects({ action: 'read', resource: 'post:0' }).subjects.length === depth + 2,
    permissions: () => glob.permissions({ subject: request.subject }).length === depth,
    filter: () => JSON.stringify(glob.filter(request)).includes(`"${depth - 1}"`),
  }[listing];
  return () => {
    const start = now();
    if (!isRight()) throw new Error(`${listing} gave a wrong answer`);
    return { ms: now() - start };
  };
}
