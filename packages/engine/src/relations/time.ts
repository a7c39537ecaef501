import { types } from 'node:util';

/** Seconds since 1970, and the nanoseconds after that second. */
export interface Instant {
  readonly seconds: number;
  readonly nanos: number;
}

const RFC_3339 = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)$/i;

/** The text of a valid `Date`. Any other value is returned as it is. */
export function dateAsText(value: unknown): unknown {
  return types.isDate(value) && !Number.isNaN(value.getTime()) ? value.toISOString() : value;
}

/** Reads RFC 3339. A time without an offset is refused, because it would depend on the server's time zone. */
export function parseInstant(text: string): Instant | undefined {
  const [, date, time, fraction = '', offset = ''] = RFC_3339.exec(text) ?? [];
  const wallTime = `${date}T${time}`;
  const milliseconds = Date.parse(wallTime + offset.toUpperCase());
  // `Date.parse` would turn 30 February into a day in March.
  if (Number.isNaN(milliseconds) || !new Date(`${wallTime}Z`).toISOString().startsWith(wallTime)) {
    return undefined;
  }
  return { seconds: milliseconds / 1000, nanos: Number(fraction.padEnd(9, '0')) };
}

export function toMilliseconds({ seconds, nanos }: Instant): number {
  return seconds * 1000 + nanos / 1_000_000;
}
