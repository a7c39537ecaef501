import { Engine } from '@ketone/engine';

export const REQUEST = { subject: 'users:ada', action: 'read', resource: 'blog_post:7' };

/** A policy that applies to `REQUEST`, unless `fields` say otherwise. */
export function policy(fields = {}) {
  return {
    subjects: ['users:ada'],
    actions: ['read'],
    resources: ['blog_post:7'],
    effect: 'allow',
    ...fields,
  };
}

export function matcher(flavor, pattern) {
  const model = new Engine()[flavor];
  model.policies.put(policy({ resources: [pattern] }));
  return (resource) => model.isAllowed({ ...REQUEST, resource });
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}
