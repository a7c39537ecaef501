// Numbered policies, each of which allows one request.
import type { Store } from '@ketone/admin-api';
import type { AccessRequest } from '@ketone/engine';

export const requestOf = (n: number): AccessRequest => ({
  subject: `users:u${n}`,
  action: 'read',
  resource: `docs:${n}`,
});

export function policyOf(n: number): Parameters<Store['glob']['policies']['put']>[0] {
  const { subject, action, resource } = requestOf(n);
  return { id: `p${n}`, effect: 'allow', subjects: [subject], actions: [action], resources: [resource] };
}
