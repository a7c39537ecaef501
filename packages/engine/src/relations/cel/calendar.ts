import type { CelFunc } from '@bufbuild/cel';
import type { Timestamp } from '@bufbuild/protobuf/wkt';
import { RecentCache } from '../../patterns/recent-cache.js';
import { spendCelSteps } from './cost.js';
import { cel, protobuf, wellKnown } from './library.js';

const DAY_MS = 86_400_000;
const FIRST_SECOND = -62_135_596_800n;
const LAST_SECOND = 253_402_300_799n;
/** Looking up a time zone takes about as long as this many other steps. */
const TIME_ZONE_STEPS = 20;
const OFFSET = /^(?:GMT)?(?:([+-]?)(\d\d):(\d\d)(?::(\d\d))?)?$/;

/** Each reads a date whose UTC fields show the time in the zone that was asked for. */
const FIELDS: Record<string, (date: Date) => number> = {
  getFullYear: (date) => date.getUTCFullYear(),
  getMonth: (date) => date.getUTCMonth(),
  getDate: (date) => date.getUTCDate(),
  getDayOfMonth: (date) => date.getUTCDate() - 1,
  getDayOfWeek: (date) => date.getUTCDay(),
  getDayOfYear: (date) => (date.getTime() - new Date(date).setUTCMonth(0, 1)) / DAY_MS,
  getHours: (date) => date.getUTCHours(),
  getMinutes: (date) => date.getUTCMinutes(),
  getSeconds: (date) => date.getUTCSeconds(),
  getMilliseconds: (date) => date.getUTCMilliseconds(),
};

const formats = new RecentCache<Intl.DateTimeFormat>();

/**
 * Replaces the library's functions on timestamps, which have two faults: around a change to summer time they depend
 * on the server's time zone, and they read `timestamp(1)` as a millisecond where CEL says a second.
 */
export function calendarFunctions(): CelFunc[] {
  const { celFunc, celMethod, objectType, CelScalar } = cel();
  const { INT, STRING } = CelScalar;
  const TIMESTAMP = objectType(wellKnown().TimestampSchema);
  const fromSeconds = celFunc('timestamp', [INT], TIMESTAMP, (seconds) => {
    if (seconds < FIRST_SECOND || seconds > LAST_SECOND) throw new Error('timestamp out of range');
    return protobuf().create(wellKnown().TimestampSchema, { seconds });
  });
  const getters = Object.entries(FIELDS).flatMap(([name, read]) => {
    function method(this: { message: unknown }, timeZone?: string): bigint {
      const { seconds, nanos } = this.message as Timestamp;
      const time = Number(seconds) * 1000 + Math.floor(nanos / 1_000_000);
      return BigInt(read(new Date(time + (timeZone === undefined ? 0 : offsetMs(timeZone, time)))));
    }
    return [celMethod(name, TIMESTAMP, [], INT, method), celMethod(name, TIMESTAMP, [STRING], INT, method)];
  });
  return [fromSeconds, ...getters];
}

/** `timeZone` is an offset such as `+02:00`, or a name such as `Europe/Paris`. */
function offsetMs(timeZone: string, time: number): number {
  const match = OFFSET.exec(timeZone) ?? OFFSET.exec(offsetText(timeZone, time));
  if (!match) throw new Error('unknown time zone');
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

function offsetText(timeZone: string, time: number): string {
  spendCelSteps(TIME_ZONE_STEPS);
  const format = formats.get(
    timeZone,
    () => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
  );
  return format.formatToParts(time).find(({ type }) => type === 'timeZoneName')?.value ?? 'unknown';
}
