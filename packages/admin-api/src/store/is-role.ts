import { MODELS } from '@ketone/engine/internal/models';
import type { Address } from '@ketone/engine/internal/state';

export function isRole({ model, collection }: Address): boolean {
  return MODELS[model].collections[collection]?.hasMembers ?? false;
}
