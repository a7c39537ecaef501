// The types of value that conditions compare. Each parser gives `undefined` for text of another type.

import { parseIsoTime } from '../../input/time.js';

const INTEGER = /^[+-]?\d{1,100}$/;
const DECIMAL = /^[+-]?(?:\d{1,100}(?:\.\d{0,100})?|\.\d{1,100})(?:e[+-]?\d{1,2})?$/i;
const EPOCH_SECONDS = /^\d{1,11}(?:\.\d{1,9})?$/;
const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

/** An integer stays exact beyond 2^53, and `<` compares it with a number. */
export function parseNumber(text: string): number | bigint | undefined {
  if (!DECIMAL.test(text)) return undefined;
  const number = Number(text);
  return Number.isSafeInteger(number) || !INTEGER.test(text) ? number : BigInt(text);
}

/** Milliseconds since 1970, from Unix seconds or an ISO 8601 date. Without a zone it is in UTC. */
export function parseDate(text: string): number | undefined {
  return EPOCH_SECONDS.test(text) ? Math.round(Number(text) * 1000) : parseIsoTime(text);
}

export function parseBoolean(text: string): boolean | undefined {
  const word = text.toLowerCase();
  return word === 'true' || (word === 'false' ? false : undefined);
}

export function parseBinary(text: string): Buffer | undefined {
  return BASE64.test(text) ? Buffer.from(text, 'base64') : undefined;
}
