/* Rules that hold only at some times, such as `no @ (Mo-Fr 07:00-19:00)`. A pack's streets are the same at all hours. */

const DAYS = ['Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa', 'Su'];
const DAY_RANGE = /(Mo|Tu|We|Th|Fr|Sa|Su)(?:-(Mo|Tu|We|Th|Fr|Sa|Su))?/g;
const TIME_RANGE = /(\d\d?):(\d\d)\s*-\s*(\d\d?):(\d\d)/g;
const WORKING_DAY = { fromHour: 7, toHour: 19 };

/** False for anything that is not only days and times: a weight, a season, the weather. */
function touchesWorkingDay(rule: string): boolean {
  const [days, times] = [[...rule.matchAll(DAY_RANGE)], [...rule.matchAll(TIME_RANGE)]];
  const rest = rule.replace(DAY_RANGE, '').replace(TIME_RANGE, '');
  if (days.length + times.length === 0 || /[^\s,]/.test(rest.replace(/[PS]H/g, ''))) return false;
  const hasWeekday = ([, first, last = first]: string[]): boolean =>
    Math.min(DAYS.indexOf(first), DAYS.indexOf(last)) < DAYS.indexOf('Sa');
  const hasDaytime = ([, ...parts]: string[]): boolean => {
    const [from, to] = [0, 2].map((i) => Number(parts[i]) + Number(parts[i + 1]) / 60);
    const [startsInTime, endsLate] = [from < WORKING_DAY.toHour, to > WORKING_DAY.fromHour];
    return from < to ? startsInTime && endsLate : startsInTime || endsLate;
  };
  return (days.length === 0 || days.some(hasWeekday)) && (times.length === 0 || times.some(hasDaytime));
}

/** The values of a `:conditional` tag that hold for some part of a weekday's daytime, when most journeys are made. */
export function workingDayValues(conditional = ''): string[] {
  return [...conditional.matchAll(/(\w+)\s*@\s*(?:\(([^)]*)\)|([^;]*))/g)]
    .filter(([, , bracketed, bare]) => (bracketed ?? bare).split(';').some(touchesWorkingDay))
    .map(([, value]) => value);
}
