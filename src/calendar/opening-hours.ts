/*
 * OpenStreetMap's `opening_hours` syntax, as far as roads and gates use it: years, months and dates, weekdays, public
 * holidays, times of day and the sun, and rules that override or add to earlier ones. The one complete parser is under
 * the LGPL.
 */
import { type Day, DAY, dayOf, HOUR, MINUTE, MONTHS, weekdayOf } from './clock.ts';

const SHORT_MONTHS = MONTHS.map((month) => month.slice(0, 3).toLowerCase());
const DAYS = ['mo', 'tu', 'we', 'th', 'fr', 'sa', 'su'];
export type SunEvent = 'dawn' | 'sunrise' | 'sunset' | 'dusk';

/** What a rule may need to know of where it is. */
export interface Almanac {
  isHoliday(day: Day): boolean;
  /** By the wall clock. */
  secondsOf(event: SunEvent, day: Day): number;
}

/** Seconds from the start of a day by the wall clock. The end may be in the next day. */
export type Span = readonly [from: number, to: number];

type DayTest = (day: Day, almanac: Almanac) => boolean;
type Time = (day: Day, almanac: Almanac) => number;

interface Rule {
  dates: DayTest[];
  weekdays: DayTest[];
  times: [Time, Time][];
  isOff: boolean;
  /** It adds to the rules before it, where it would otherwise replace them on its days. */
  isAdditional: boolean;
}

export interface OpeningHours {
  spansOn(day: Day, almanac: Almanac): Span[];
  /** It speaks of public holidays. */
  hasHolidays: boolean;
  /** It speaks of school holidays, which are taken never to come, or has a remark in words, which is left out. */
  isVague: boolean;
}

const MONTH = `(${SHORT_MONTHS.join('|')})[a-z]*\\.?`;
/** Not the hour of a time. */
const DATE = '(\\d\\d?)(?!\\d|[:.]\\d\\d)';
const YEAR = '((?:19|2\\d)\\d\\d)';
const WEEKDAY = '(mon?|tu(?:es?)?|we(?:d|dnes)?|th(?:u|urs?)?|fri?|sa(?:t|tur)?|sun?)(?:day)?(?![a-z])';
const SUN = '(dawn|sunrise|sunset|dusk)';
const TIME = `(?:(\\d\\d?)[:.h](\\d\\d)|${SUN}|\\( ?${SUN} ?([+-]) ?(\\d\\d?):(\\d\\d) ?\\))`;

const token = (pattern: string): RegExp => new RegExp(` ?(?:${pattern})`, 'y');
const TOKENS = {
  isoDates: token(`${YEAR}-(\\d\\d)-(\\d\\d)(?: ?- ?${YEAR}-(\\d\\d)-(\\d\\d))?`),
  dates: token(`(?:${YEAR} )?${MONTH} ?(?:${DATE})?(?: ?- ?(?:(?:${YEAR} )?${MONTH} ?(?:${DATE})?|${DATE}))?:?`),
  years: token(`${YEAR}(?: ?- ?${YEAR})?(?![\\d-])`),
  weekdays: token(`${WEEKDAY}(?: ?- ?${WEEKDAY}|\\[(-?[1-5](?:,-?[1-5])*)\\])?:?`),
  holidays: token('(ph|sh)(?![a-z])'),
  times: token(`${TIME} ?- ?${TIME}\\+?`),
  always: token('24/7'),
  state: token('(off|closed|open)(?![a-z])'),
  comma: token(','),
  end: token(';|\\|\\||$'),
};

const utcDate = (day: Day): Date => new Date(day * DAY * 1000);

/** Dates compare as numbers like 20250312, so that "Feb 31" is simply the end of February. */
function dateTest([year, month, date]: number[], [lastYear, lastMonth, lastDate]: number[]): DayTest {
  const [first, last] = [100 * month + (date || 1), 100 * lastMonth + (lastDate || 31)];
  const [from, to] = [year || lastYear - Number(last < first), lastYear || year + Number(last < first)];
  return (day) => {
    const at = utcDate(day);
    const within = 100 * (at.getUTCMonth() + 1) + at.getUTCDate();
    const full = 1e4 * at.getUTCFullYear() + within;
    if (year || lastYear) return full >= 1e4 * from + first && full <= 1e4 * to + last;
    return first <= last ? within >= first && within <= last : within >= first || within <= last;
  };
}

function weekdayTest([first, last = first, weeks]: (string | undefined)[]): DayTest {
  const [from, to] = [first, last].map((name) => DAYS.indexOf(name!.slice(0, 2)));
  const isInWeek = (day: Day, week: number): boolean => {
    const at = utcDate(day);
    const left =
      dayOf(at.getUTCFullYear() + Number(at.getUTCMonth() === 11), ((at.getUTCMonth() + 1) % 12) + 1, 1)! - day;
    return week > 0 ? Math.ceil(at.getUTCDate() / 7) === week : Math.ceil(left / 7) === -week;
  };
  return (day) =>
    (weekdayOf(day) - from + 7) % 7 <= (to - from + 7) % 7 &&
    (weeks?.split(',').some((week) => isInWeek(day, Number(week))) ?? true);
}

function timeOf([hours, minutes, event, movedEvent, sign, ...by]: (string | undefined)[]): Time {
  if (hours) return () => Number(hours) * HOUR + Number(minutes) * MINUTE;
  const shift = sign ? Number(`${sign}1`) * (Number(by[0]) * HOUR + Number(by[1]) * MINUTE) : 0;
  return (day, almanac) => almanac.secondsOf((event ?? movedEvent) as SunEvent, day) + shift;
}

function spansOn(rules: readonly Rule[], day: Day, almanac: Almanac): Span[] {
  let spans: Span[] = [];
  for (const { dates, weekdays, times, isOff, isAdditional } of rules) {
    if (![dates, weekdays].every((tests) => tests.length === 0 || tests.some((test) => test(day, almanac)))) continue;
    const own = times.map(([start, end]): Span => {
      const from = start(day, almanac);
      return [from, end(day, almanac) > from ? end(day, almanac) : DAY + end(day + 1, almanac)];
    });
    if (!isOff) spans = [...(isAdditional ? spans : []), ...(own.length > 0 ? own : [[0, DAY] as const])];
    else if (own.length === 0) spans = [];
    else {
      for (const [start, end] of own)
        spans = spans.flatMap(([from, to]): Span[] => [[from, Math.min(to, start)], [Math.max(from, end), to]]); // prettier-ignore
    }
  }
  return spans.filter(([from, to]) => from < to);
}

/** Undefined for a text that is anything else, in whole or in part. */
export function parseOpeningHours(written: string): OpeningHours | undefined {
  const text = written
    .toLowerCase()
    .replace(/"[^"]*"/g, '')
    .replace(/[–—]/g, '-')
    .replace(
      /\b(\d\d?)(?:[:.](\d\d))? ?([ap])m\b/g,
      (_, hour, minutes = '00', half) => `${(hour % 12) + (half === 'p' ? 12 : 0)}:${minutes}`,
    )
    .replace(/\s+/g, ' ')
    .trim();
  let at = 0;
  const take = (name: keyof typeof TOKENS): (string | undefined)[] | undefined => {
    TOKENS[name].lastIndex = at;
    const found = TOKENS[name].exec(text);
    if (found) at = TOKENS[name].lastIndex;
    return found?.slice(1);
  };

  const rules: Rule[] = [];
  const hours = { hasHolidays: false, isVague: written.includes('"') };
  const begin = (isAdditional: boolean): Rule => ({ dates: [], weekdays: [], times: [], isOff: false, isAdditional });
  const monthOf = (name = ''): number => SHORT_MONTHS.indexOf(name) + 1;
  let [rule, isEmpty, isAfterComma] = [begin(false), true, false];
  while (at < text.length) {
    if (take('end')) {
      [rule, isEmpty, isAfterComma] = [begin(false), true, false];
      continue;
    }
    if (take('comma')) {
      isAfterComma = true;
      continue;
    }
    const name = (['times', 'always', 'isoDates', 'dates', 'years', 'weekdays', 'holidays', 'state'] as const).find(
      (each) => ((TOKENS[each].lastIndex = at), TOKENS[each].test(text)),
    );
    if (!name) return undefined;
    const parts = take(name)!;
    const isDate = name === 'isoDates' || name === 'dates' || name === 'years';
    const isSelector = isDate || name === 'weekdays' || name === 'holidays';
    // A comma carries on a list, unless what follows it cannot be part of the same rule.
    if (isAfterComma && isSelector && (rule.times.length > 0 || rule.isOff || (isDate && rule.weekdays.length > 0)))
      [rule, isEmpty] = [begin(true), true];
    if (isEmpty) rules.push(rule);
    [isEmpty, isAfterComma] = [false, false];

    const numbers = parts.map((part) => Number(part ?? 0));
    if (name === 'times') rule.times.push([timeOf(parts.slice(0, 7)), timeOf(parts.slice(7))]);
    else if (name === 'isoDates') rule.dates.push(dateTest(numbers, numbers[3] ? numbers.slice(3) : numbers));
    else if (name === 'years') rule.dates.push(dateTest([numbers[0], 1], [numbers[1] || numbers[0], 12]));
    else if (name === 'dates') {
      const last = parts[4]
        ? [numbers[3], monthOf(parts[4]), numbers[5]]
        : [0, monthOf(parts[1]), numbers[6] || numbers[2]];
      rule.dates.push(dateTest([numbers[0], monthOf(parts[1]), numbers[2]], last));
    } else if (name === 'weekdays') rule.weekdays.push(weekdayTest(parts));
    else if (name === 'holidays') {
      rule.weekdays.push((day, almanac) => parts[0] === 'ph' && almanac.isHoliday(day));
      hours[parts[0] === 'ph' ? 'hasHolidays' : 'isVague'] = true;
    } else if (name === 'state') rule.isOff = parts[0] !== 'open';
  }
  if (rules.length === 0) return undefined;
  // Mappers write "07:00-09:00; 16:00-18:00" and "Mo-Fr 07:00-09:00; Mo-Fr 16:00-18:00" for both, not for the second alone.
  const selectors = text.split(';').map((part) => part.replace(new RegExp(`${TIME}.*`), '').trim());
  if (selectors.length === rules.length) {
    rules.forEach((each, i) => (each.isAdditional ||= selectors[i] === selectors[i - 1]));
  }
  return { ...hours, spansOn: (day, almanac) => spansOn(rules, day, almanac) };
}
