import { PLAIN_INTEGER, PLAIN_UUID, type Placeholder } from './template.js';

/**
 * What may fill a placeholder of a name. A `segment` is any text without ":" or a control character. An `object-id`,
 * in the model `relations`, also has no "#" or white space, and is not "*".
 */
export type Spelling = 'int' | 'uuid' | 'segment' | 'object-id';

const SPELLINGS: Readonly<Record<Spelling, RegExp>> = {
  int: PLAIN_INTEGER,
  uuid: PLAIN_UUID,
  segment: /^[^:\p{Cc}]+$/u,
  'object-id': /^(?!\*$)[^:#\s\p{Cc}]+$/u,
};

export function isSpelled(text: string, spelling: Spelling): boolean {
  return SPELLINGS[spelling].test(text);
}

/** The spelling that `{id:int}` or `{id:uuid}` asks for. A placeholder without a type asks for none. */
export function spellingOf({ integer, uuid }: Placeholder): Spelling | undefined {
  return integer ? 'int' : uuid ? 'uuid' : undefined;
}
