/* The United Kingdom's bank holidays, by the names that TransXChange gives them. */
import { type Day, DAY, dayOf, weekdayOf } from './clock.ts';

type Rule = (year: number) => Day | undefined;

const on =
  (month: number, date: number) =>
  (year: number): Day =>
    dayOf(year, month, date)!;
const mondayFrom = (day: Day): Day => day + ((7 - weekdayOf(day)) % 7);
const isWeekend = (day: Day): boolean => weekdayOf(day) >= 5;

/** Gauss's rule for the Gregorian calendar. */
function easter(year: number): Day {
  const [golden, century] = [year % 19, Math.floor(year / 100)];
  const shift = 15 + century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const epact = (19 * golden + shift) % 30;
  const fullMoon = on(3, 21)(year) + epact - Number(epact === 29 || (epact === 28 && golden > 10));
  return mondayFrom(fullMoon + 2) - 1;
}

/** The weekday that is given in place of a holiday at a weekend. */
const inLieuOf =
  (holiday: (year: number) => Day, moved: (day: Day) => Day): Rule =>
  (year) =>
    isWeekend(holiday(year)) ? moved(holiday(year)) : undefined;

const EVERYWHERE: Record<string, Rule> = {
  NewYearsDay: on(1, 1),
  GoodFriday: (year) => easter(year) - 2,
  EasterMonday: (year) => easter(year) + 1,
  MayDay: (year) => (year === 2020 ? on(5, 8)(year) : mondayFrom(on(5, 1)(year))),
  SpringBank: (year) => (year === 2022 ? on(6, 2)(year) : mondayFrom(on(5, 25)(year))),
  ChristmasEve: on(12, 24),
  ChristmasDay: on(12, 25),
  BoxingDay: on(12, 26),
  NewYearsEve: on(12, 31),
  NewYearsDayHoliday: inLieuOf(on(1, 1), mondayFrom),
  ChristmasDayHoliday: inLieuOf(on(12, 25), (day) => day + 2),
  BoxingDayHoliday: inLieuOf(on(12, 26), (day) => day + 2),
};
const OUTSIDE_SCOTLAND: Record<string, Rule> = {
  LateSummerBankHolidayNotScotland: (year) => mondayFrom(on(8, 25)(year)),
};
const IN_SCOTLAND: Record<string, Rule> = {
  Jan2ndScotland: on(1, 2),
  AugustBankHolidayScotland: (year) => mondayFrom(on(8, 1)(year)),
  StAndrewsDay: on(11, 30),
  Jan2ndScotlandHoliday: (year) =>
    weekdayOf(on(1, 2)(year)) === 0 ? on(1, 3)(year) : inLieuOf(on(1, 2), (day) => day + 2)(year),
  StAndrewsDayHoliday: inLieuOf(on(11, 30), mondayFrom),
};

const NAMES = Object.keys({ ...EVERYWHERE, ...OUTSIDE_SCOTLAND, ...IN_SCOTLAND });
const EVES = ['ChristmasEve', 'NewYearsEve'];
const IN_LIEU = NAMES.filter((name) => name.endsWith('Holiday'));
const CHRISTMAS = ['ChristmasDay', 'BoxingDay'];
const allBut = (...names: string[]): string[] => NAMES.filter((name) => !names.includes(name));

const GROUPS = new Map([
  ...NAMES.map((name): [string, string[]] => [name, [name]]),
  ['AllBankHolidays', allBut(...EVES)],
  ['AllHolidaysExceptChristmas', allBut(...EVES, ...CHRISTMAS, ...IN_LIEU)],
  ['Christmas', CHRISTMAS],
  ['DisplacementHolidays', IN_LIEU],
  ['EarlyRunOff', EVES],
  ['EarlyRunOffDays', EVES],
  [
    'HolidayMondays',
    ['EasterMonday', 'MayDay', 'SpringBank', 'LateSummerBankHolidayNotScotland', 'AugustBankHolidayScotland'],
  ],
]);

export const isHoliday = (name: string): boolean => GROUPS.has(name);

/** The days that a holiday, or a group of them, falls on. Operators list other nations' holidays too, but keep only their own. */
export function holidayDays(name: string, year: number, inScotland: boolean): Day[] {
  const local = inScotland ? IN_SCOTLAND : OUTSIDE_SCOTLAND;
  return GROUPS.get(name)!.flatMap((each) => (EVERYWHERE[each] ?? local[each])?.(year) ?? []);
}

const IRISH_HOLIDAYS = [on(3, 17), on(7, 12)];

export const yearOf = (day: Day): number => new Date(day * DAY * 1000).getUTCFullYear();

export const knowsHolidays = (timeZone: string): boolean => /^(Europe\/(London|Belfast)|GB)$/.test(timeZone);

/** Scotland works on Easter Monday, and mostly on St Andrew's Day. */
export function isBankHolidayIn(nation: 'england-and-wales' | 'scotland' | 'northern-ireland', day: Day): boolean {
  const [year, inScotland] = [yearOf(day), nation === 'scotland'];
  const worked = inScotland ? ['EasterMonday', 'StAndrewsDay', 'StAndrewsDayHoliday'] : [];
  const irish = nation === 'northern-ireland' ? IRISH_HOLIDAYS : [];
  return (
    allBut(...EVES, ...worked).some((name) => holidayDays(name, year, inScotland).includes(day)) ||
    irish.some((holiday) => day === (inLieuOf(holiday, mondayFrom)(year) ?? holiday(year)))
  );
}
