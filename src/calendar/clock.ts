import { InputError } from '../input-error.ts';
import { dateText } from '../language/formats.ts';
import { t } from '../language/message.ts';
import type { Kind } from '../quantities.ts';

/** Seconds since 1970-01-01T00:00Z. */
export type Instant = Kind<'instant'>;
/** A calendar date, as days since 1970-01-01. */
export type Day = Kind<'day'>;

export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86_400;
export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'] as const;

export const nowInstant = (): Instant => Math.floor(Date.now() / 1000);

const offsetFormats = new Map<string, Intl.DateTimeFormat>();

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  let format = offsetFormats.get(timeZone);
  if (!format) {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    offsetFormats.set(timeZone, format);
  }
  return format;
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(offsetFormat(name));
  } catch {
    return false;
  }
}

function lookUpOffset(timeZone: string, at: Instant): number {
  const match = /([+\-−])(\d+):(\d+)/.exec(offsetFormat(timeZone).format(at * 1000));
  return match ? (match[1] === '+' ? 1 : -1) * (Number(match[2]) * HOUR + Number(match[3]) * MINUTE) : 0;
}

/** By zone and UTC day, because asking Intl takes as long as a small search. */
const offsetsAtMidnight = new Map<string, Map<Day, number>>();

function offsetAtMidnight(timeZone: string, day: Day): number {
  if (!offsetsAtMidnight.has(timeZone)) offsetsAtMidnight.set(timeZone, new Map());
  const offsets = offsetsAtMidnight.get(timeZone)!;
  if (!offsets.has(day)) offsets.set(day, lookUpOffset(timeZone, day * DAY));
  return offsets.get(day)!;
}

/** How far the zone's clocks are ahead of UTC. The device's own zone plays no part anywhere. */
export function offsetSeconds(timeZone: string, at: Instant): number {
  const day = Math.floor(at / DAY);
  const offset = offsetAtMidnight(timeZone, day);
  // No zone changes its clocks and changes them back within a day.
  return offset === offsetAtMidnight(timeZone, day + 1) ? offset : lookUpOffset(timeZone, at);
}

/** Undefined for a date that does not exist, such as 30 February. */
export function dayOf(year: number, month: number, date: number): Day | undefined {
  const utc = new Date(Date.UTC(year, month - 1, date));
  const exists = utc.getUTCFullYear() === year && utc.getUTCMonth() === month - 1 && utc.getUTCDate() === date;
  return exists ? utc.getTime() / 1000 / DAY : undefined;
}

/** Monday is 0. */
export function weekdayOf(day: Day): number {
  return (((day + 3) % 7) + 7) % 7;
}

/** The first day after one that is from Monday to Friday. */
export const nextWeekday = (day: Day): Day => day + ([4, 5].includes(weekdayOf(day)) ? 7 - weekdayOf(day) : 1);

export function localDay(timeZone: string, at: Instant): Day {
  return Math.floor((at + offsetSeconds(timeZone, at)) / DAY);
}

/** The local date, and the seconds after midnight that the wall clock shows. */
export function wallClock(timeZone: string, at: Instant): { day: Day; seconds: number } {
  const wall = at + offsetSeconds(timeZone, at);
  const day = Math.floor(wall / DAY);
  return { day, seconds: wall - day * DAY };
}

/** When the wall clock shows this. A time that occurs twice means the first; one that is skipped moves forward. */
export function instantOf(timeZone: string, day: Day, seconds: number): Instant {
  const wall = day * DAY + seconds;
  const [earlier, later] = [wall - DAY, wall + DAY].map((near) => wall - offsetSeconds(timeZone, near));
  return [earlier, later].find((at) => at + offsetSeconds(timeZone, at) === wall) ?? earlier;
}

/** Timetables count from noon minus twelve hours, which is not midnight on the days the clocks change. */
export function serviceDayStart(timeZone: string, day: Day): Instant {
  return instantOf(timeZone, day, 12 * HOUR) - 12 * HOUR;
}

export function isoDate(day: Day): string {
  return new Date(day * DAY * 1000).toISOString().slice(0, 10);
}

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

const dayText = (day: Day, options: Intl.DateTimeFormatOptions): string =>
  dateText(day * DAY * 1000, { timeZone: 'UTC', ...options });

/** "12 March 2025" */
export const longDate = (day: Day): string => dayText(day, { dateStyle: 'long' });

/** "12 Mar" */
export const shortDate = (day: Day): string => dayText(day, { day: 'numeric', month: 'short' });

/** Monday is 0, and 5 January 1970 was one. `WEEKDAYS` has the English that files use. */
export const weekdayName = (weekday: number, length: 'long' | 'short' = 'long'): string =>
  dayText(4 + weekday, { weekday: length });

/** "2025-03-12T08:00:00+00:00" */
export function isoTime(timeZone: string, at: Instant): string {
  const offset = offsetSeconds(timeZone, at);
  const wall = new Date((at + offset) * 1000).toISOString().slice(0, 19);
  return `${wall}${offset < 0 ? '-' : '+'}${minuteText(Math.floor(Math.abs(offset) / MINUTE))}`;
}

const TIME = /^(?:(\d{4})-(\d\d)-(\d\d)[T ])?(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

/** Reads the city's local time; with no date, its next occurrence from this minute on. One with its own offset is taken as written. */
export function parseTime(text: string, timeZone: string, now: Instant): Instant {
  const [matched, year, month, date, hours, minutes, seconds = '0', zone] = TIME.exec(text.trim()) ?? [];
  const day = year ? dayOf(Number(year), Number(month), Number(date)) : localDay(timeZone, now);
  if (!matched || day === undefined || Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 59) {
    throw new InputError(t('"{text}" is not a date and time; write it like 2025-03-12T08:00.', { text }));
  }
  const sinceMidnight = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds);
  const on = (each: Day): Instant =>
    zone
      ? Date.parse(`${isoDate(each)}T00:00:00${zone}`) / 1000 + sinceMidnight
      : instantOf(timeZone, each, sinceMidnight);
  if (Number.isNaN(on(day))) throw new InputError(`"${zone}" is not an offset from UTC`, 'write it like +01:00');
  return year ? on(day) : [day - 1, day, day + 1, day + 2].map(on).find((at) => at > now - MINUTE)!;
}

const CLOCK = /^(\d{1,3}):(\d\d)(?::(\d\d)(?:[.,]0+)?)?\s*([ap]m)?$/i;

/** Seconds into the day, which may pass 24:00. */
export function clockSeconds(text: string): number | undefined {
  const [matched, hours, minutes, seconds = '0', half] = CLOCK.exec(text) ?? [];
  if (!matched || Number(minutes) > 59 || Number(seconds) > 59 || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hours);
  return hour * HOUR + Number(minutes) * MINUTE + Number(seconds);
}

/** The reverse of `clockSeconds`: "07:05", and "24:30" for half past midnight. */
export function timeText(seconds: number): string {
  const parts = [Math.floor(seconds / HOUR), Math.floor(seconds / MINUTE) % 60, seconds % MINUTE];
  return parts
    .slice(0, parts[2] ? 3 : 2)
    .map((part) => String(part).padStart(2, '0'))
    .join(':');
}

/** What a clock shows that many minutes after some midnight. */
export const minuteText = (minute: number): string => timeText((minute * MINUTE) % DAY);
