import { spend } from '../budget.js';
import { invalid, quote } from '../errors.js';
import { readFields, readList, readString } from '../input/fields.js';
import { END_OF_TIME } from '../input/time.js';
import { RecentCache } from '../patterns/recent-cache.js';
import type { ConditionBuilder, ConditionRequest, Truth } from './condition.js';
import { pathReader, withNumbers } from './context.js';

const DAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];
const MINUTES_A_DAY = 24 * 60;

/** A formatter is large and depends on nothing but its time zone. */
const formatters = new RecentCache<Intl.DateTimeFormat>();

export const scheduleCondition: ConditionBuilder = ({ key, options, field }) => {
  const fields = readFields(options, field, ['days', 'from', 'to', 'timeZone']);
  const days = new Set(readList(fields.days, `${field}.days`, readDay));
  const from = readMinutes(fields.from, `${field}.from`);
  const to = readMinutes(fields.to, `${field}.to`);
  const formatter = readTimeZone(fields.timeZone, `${field}.timeZone`);
  if (days.size === 0) throw invalid(`${field}.days`, 'must name at least one day');
  if (from === MINUTES_A_DAY) throw invalid(`${field}.from`, 'must be before 24:00');
  if (from === to) throw invalid(`${field}.to`, 'must differ from "from"; a whole day is 00:00 to 24:00');

  const read = pathReader(key);
  const evaluate = ({ context }: ConditionRequest): Truth => {
    const time = withNumbers(read(context));
    if (typeof time !== 'number' || !(Math.abs(time) < END_OF_TIME)) return undefined;
    const { day, minutes } = wallTime(formatter, time);
    if (from < to) return days.has(day) && from <= minutes && minutes < to;
    // A window that crosses midnight belongs to the day on which it opens.
    return minutes >= from ? days.has(day) : minutes < to && days.has((day + 6) % 7);
  };
  return { reads: [key], evaluate };
};

function wallTime(formatter: Intl.DateTimeFormat, seconds: number): { day: number; minutes: number } {
  spend(1000);
  const parts = formatter.formatToParts(Math.floor(seconds) * 1000);
  const part = (type: string): string => parts.find((one) => one.type === type)?.value ?? '';
  return {
    day: DAYS.indexOf(part('weekday').toLowerCase()),
    minutes: Number(part('hour')) * 60 + Number(part('minute')),
  };
}

function readDay(value: unknown, field: string): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= 7) return value % 7;
  const name = typeof value === 'string' ? value.toLowerCase() : '';
  const day = DAYS.findIndex((known) => known === name || known.slice(0, 3) === name);
  if (day === -1) throw invalid(field, 'must be one of mon, tue, wed, thu, fri, sat, sun');
  return day;
}

function readMinutes(value: unknown, field: string): number {
  const text = readString(value, field);
  const [, hours, minutes] = /^(\d\d?):([0-5]\d)$/.exec(text) ?? [];
  const total = Number(hours) * 60 + Number(minutes);
  if (!(total <= MINUTES_A_DAY)) throw invalid(field, `${quote(text)} is not a time such as 09:30`);
  return total;
}

function readTimeZone(value: unknown, field: string): Intl.DateTimeFormat {
  return formatters.get(readString(value, field), (timeZone) => {
    try {
      const shown = { weekday: 'long', hour: 'numeric', minute: 'numeric', hourCycle: 'h23' } as const;
      return new Intl.DateTimeFormat('en-US', { timeZone, ...shown });
    } catch {
      throw invalid(field, `${quote(timeZone)} is not a time zone such as Europe/Berlin or UTC`);
    }
  });
}
