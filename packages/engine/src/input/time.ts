const ISO_DATE = /^(\d{4}-\d\d)(?:-(\d\d)(?:T(\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?)(Z|[+-]\d\d:?\d\d)?)?)?$/;

/** The start of the year 10000 in Unix seconds. A larger number is most likely a time in milliseconds. */
export const END_OF_TIME = 253_402_300_800;

/** Milliseconds since 1970, from an ISO 8601 date with or without a time. Without a zone it is in UTC. */
export function parseIsoTime(text: string): number | undefined {
  const [, month, day = '01', time = '00:00', zone = 'Z'] = ISO_DATE.exec(text) ?? [];
  // JavaScript would read 30 February as a day in March.
  if (month === undefined || new Date(`${month}-${day}`).getUTCDate() !== Number(day)) return undefined;
  const instant = Date.parse(`${month}-${day}T${time}${zone}`);
  return Number.isNaN(instant) ? undefined : instant;
}
