/** Reads `local`, `Z` or an offset such as `+02:00`, as mysql2 does. Gives `undefined` for anything else. */
export function parseZone(text: unknown): 'local' | number | undefined {
  if (text === 'local') return text;
  if (text === 'Z') return 0;
  if (typeof text !== 'string' || !/^[+-](?:0\d|1[0-4]):[0-5]\d$/.test(text)) return undefined;
  return -Date.parse(`1970-01-01T00:00:00${text}`);
}

/** Whether this process's local time is UTC, and has been since 1970. */
export function runsInUtc(): boolean {
  const dates = [1970, new Date().getFullYear()].flatMap((year) => [new Date(year, 0), new Date(year, 6)]);
  return dates.every((date) => date.getTimezoneOffset() === 0);
}
