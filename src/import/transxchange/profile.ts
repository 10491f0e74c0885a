/* An operating profile: the days on which a journey runs. */
import { type Day, DAY, weekdayOf, WEEKDAYS } from '../../calendar/clock.ts';
import { holidayDays, isHoliday } from '../../calendar/holidays.ts';
import type { RowOf } from '../../city/city.ts';
import { BadRow, lookUp } from '../files/row.ts';
import type { XmlElement } from '../files/xml.ts';
import { dateIn, isoDay } from './values.ts';

export type Range = readonly [first: Day, last: Day];

/** What a profile says either of the days of operation, or of non-operation. */
interface Exceptions {
  special: Range[];
  holidays: string[];
  otherHolidays: Day[];
  organisations: [code: string, days: 'WorkingDays' | 'Holidays'][];
}

export interface Profile {
  weekdays: number;
  /** Weeks of the month, from 1; -1 is the last. None means all. */
  weeks: number[];
  on: Exceptions;
  off: Exceptions;
}

/** A school or the like. */
export type Organisation = Record<'WorkingDays' | 'Holidays' | 'exclusions', Range[]> & { parent: string };

const EVERY_DAY = 0b1111111;
const DAY_BITS = new Map([
  ...WEEKDAYS.flatMap((name, i): [string, number][] => [
    [name, 1 << i],
    [`Not${name}`, EVERY_DAY ^ (1 << i)],
  ]),
  ['MondayToFriday', 0b11111],
  ['MondayToSaturday', 0b111111],
  ['MondayToSunday', EVERY_DAY],
  ['Weekend', 0b1100000],
]);
const WEEK_NUMBERS = new Map([
  ...['first', 'second', 'third', 'fourth', 'fifth'].flatMap((name, i): [string, number][] => [
    [name, i + 1],
    [String(i + 1), i + 1],
  ]),
  ['last', -1],
]);

const NO_EXCEPTIONS: Exceptions = { special: [], holidays: [], otherHolidays: [], organisations: [] };
/** The schema's default. */
export const MONDAY_TO_FRIDAY: Profile = { weekdays: 0b11111, weeks: [], on: NO_EXCEPTIONS, off: NO_EXCEPTIONS };

/** Empty ranges are common, and mean nothing. One with no end is open. */
function rangesIn(parent: XmlElement, path: string): Range[] {
  return parent.all(`${path}/DateRange`).flatMap((range): Range[] => {
    const first = dateIn(range, 'StartDate');
    return first === undefined ? [] : [[first, dateIn(range, 'EndDate') ?? 2 ** 31]];
  });
}

export function organisationOf(element: XmlElement): Organisation {
  const excluded = element.all('WorkingDays/DateExclusion').flatMap((each) => isoDay(each.content.trim()) ?? []);
  return {
    WorkingDays: rangesIn(element, 'WorkingDays'),
    Holidays: rangesIn(element, 'Holidays'),
    exclusions: excluded.map((day) => [day, day]),
    parent: element.text('ParentServicedOrganisationRef'),
  };
}

function exceptionsIn(profile: XmlElement, side: string): Exceptions {
  const listed = profile.all(`BankHolidayOperation/${side}`).flatMap(({ children }) => children);
  const holidays = listed.map(({ name }) => name).filter((name) => name !== 'OtherPublicHoliday');
  const unknown = holidays.find((name) => !isHoliday(name));
  if (unknown) throw new BadRow('there is no such bank holiday', unknown);
  return {
    special: rangesIn(profile, `SpecialDaysOperation/${side}`),
    holidays,
    otherHolidays: listed.flatMap((holiday) => dateIn(holiday, 'Date') ?? []),
    organisations: (['WorkingDays', 'Holidays'] as const).flatMap((days) =>
      profile
        .all(`ServicedOrganisationDayType/${side}/${days}/ServicedOrganisationRef`)
        .map(({ content }): Exceptions['organisations'][number] => [content.trim(), days]),
    ),
  };
}

/** The profile of a journey, pattern or service, if it has its own. */
export function profileIn(owner: XmlElement): Profile | undefined {
  const profile = owner.first('OperatingProfile');
  if (!profile?.children.length) return undefined;
  const named = profile.first('RegularDayType/DaysOfWeek')?.children;
  const unnamed = profile.first('RegularDayType/HolidaysOnly') ? 0 : EVERY_DAY;
  return {
    weekdays: named?.reduce((bits, { name }) => bits | lookUp(DAY_BITS, name, 'day of the week'), 0) ?? unnamed,
    weeks: profile
      .all('PeriodicDayType/WeekOfMonth/WeekNumber')
      .map(({ content }) => lookUp(WEEK_NUMBERS, content.trim(), 'week of the month')),
    on: exceptionsIn(profile, 'DaysOfOperation'),
    off: exceptionsIn(profile, 'DaysOfNonOperation'),
  };
}

export interface Locality {
  organisations: ReadonlyMap<string, Organisation>;
  inScotland: boolean;
}

type DayTest = (day: Day) => boolean;

const dateOf = (day: Day): Date => new Date(day * DAY * 1000);
const within = (ranges: readonly Range[], day: Day): boolean =>
  ranges.some(([first, last]) => first <= day && day <= last);

/** One that lists only its terms is on holiday at all other times, and the other way about. */
function organisationTest({ organisations }: Locality, [code, days]: Exceptions['organisations'][number]): DayTest {
  const own = lookUp(organisations, code, 'serviced organisation');
  const inherited = (key: typeof days): Range[] =>
    own[key].length > 0 ? own[key] : (organisations.get(own.parent)?.[key] ?? []);
  const [terms, holidays] = [inherited('WorkingDays'), inherited('Holidays')];
  const isWorking: DayTest = (day) =>
    (terms.length === 0 || within(terms, day)) && !within(holidays, day) && !within(own.exclusions, day);
  if (days === 'WorkingDays') return isWorking;
  return (day) => (holidays.length > 0 ? within(holidays, day) : !isWorking(day));
}

/** Special days beat bank holidays, which beat the rest. At each level, non-operation beats operation. */
function dayTest({ weekdays, weeks, on, off }: Profile, [first, last]: Range, locality: Locality): DayTest {
  const [[holidaysOn, servedOn], [holidaysOff, servedOff]] = [on, off].map(
    ({ holidays, otherHolidays, organisations }) => {
      const days = new Set(otherHolidays);
      for (let year = dateOf(first).getUTCFullYear(); year <= dateOf(last).getUTCFullYear(); year++) {
        for (const name of holidays) for (const day of holidayDays(name, year, locality.inScotland)) days.add(day);
      }
      return [days, organisations.map((each) => organisationTest(locality, each))] as const;
    },
  );
  const isInWeek = (day: Day, week: number): boolean =>
    week < 0 ? dateOf(day + 7).getUTCDate() <= 7 : Math.ceil(dateOf(day).getUTCDate() / 7) === week;

  return (day) => {
    if (within(off.special, day)) return false;
    if (within(on.special, day)) return true;
    if (holidaysOff.has(day)) return false;
    if (holidaysOn.has(day)) return true;
    return (
      (weekdays & (1 << weekdayOf(day))) !== 0 &&
      (weeks.length === 0 || weeks.some((week) => isInWeek(day, week))) &&
      !servedOff.some((test) => test(day)) &&
      (servedOn.length === 0 || servedOn.some((test) => test(day)))
    );
  };
}

/** A profile's days within a period, moved by `shiftDays`, with as few exceptions as may be. Undefined if there are none. */
export function serviceOf(
  profile: Profile,
  period: Range,
  locality: Locality,
  shiftDays: number,
): RowOf<'services'> | undefined {
  const runsOn = dayTest(profile, period, locality);
  const running = new Set<Day>();
  for (let day = period[0]; day <= period[1]; day++) if (runsOn(day)) running.add(day + shiftDays);
  if (running.size === 0) return undefined;

  const [firstDay, lastDay] = [Math.min(...running), Math.max(...running)];
  const votes = WEEKDAYS.map(() => 0);
  for (let day = firstDay; day <= lastDay; day++) votes[weekdayOf(day)] += running.has(day) ? 1 : -1;
  const [added, removed]: Day[][] = [[], []];
  for (let day = firstDay; day <= lastDay; day++) {
    const isRegular = votes[weekdayOf(day)] > 0;
    if (isRegular !== running.has(day)) (isRegular ? removed : added).push(day);
  }
  const weekdays = votes.reduce((bits, vote, i) => bits | (Number(vote > 0) << i), 0);
  return { weekdays, firstDay, lastDay, added, removed };
}
