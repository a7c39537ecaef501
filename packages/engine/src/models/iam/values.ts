// The types of value that conditions compare. Each parser gives `undefined` for text of another type.

const INTEGER = /^[+-]?\d{1,100}$/;
const DECIMAL = /^[+-]?(?:\d{1,100}(?:\.\d{0,100})?|\.\d{1,100})(?:e[+-]?\d{1,2})?$/i;
const EPOCH_SECONDS = /^\d{1,11}(?:\.\d{1,9})?$/;
const ISO_DATE = /^(\d{4}-\d\d)(?:-(\d\d)(?:T(\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?)(Z|[+-]\d\d:?\d\d)?)?)?$/;
const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

/** An integer stays exact beyond 2^53, and `<` compares it with a number. */
export function parseNumber(text: string): number | bigint | undefined {
  if (!DECIMAL.test(text)) return undefined;
  const number = Number(text);
  return Number.isSafeInteger(number) || !INTEGER.test(text) ? number : BigInt(text);
}

/** Milliseconds since 1970, from Unix seconds or an ISO 8601 date. Without a zone it is in UTC. */
export function parseDate(text: string): number | undefined {
  if (EPOCH_SECONDS.test(text)) return Math.round(Number(text) * 1000);
  const [, month, day = '01', time = '00:00', zone = 'Z'] = ISO_DATE.exec(text) ?? [];
  // JavaScript would read 30 February as a day in March.
  if (month === undefined || new Date(`${month}-${day}`).getUTCDate() !== Number(day)) return undefined;
  const instant = Date.parse(`${month}-${day}T${time}${zone}`);
  return Number.isNaN(instant) ? undefined : instant;
}

export function parseBoolean(text: string): boolean | undefined {
  const word = text.toLowerCase();
  return word === 'true' || (word === 'false' ? false : undefined);
}

export function parseBinary(text: string): Buffer | undefined {
  return BASE64.test(text) ? Buffer.from(text, 'base64') : undefined;
}
