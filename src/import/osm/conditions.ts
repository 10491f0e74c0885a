/* Rules that hold only at some times, such as `no @ (Mo-Fr 07:00-19:00)`. */
import { parseOpeningHours } from '../../calendar/opening-hours.ts';
import { ALWAYS } from '../../city/closure-hours.ts';
import type { Tags } from './elements.ts';

/** A value, and the hours in which a tag has it. All of the conditions must hold. */
export interface Timed<Value> {
  value: Value;
  conditions: string[];
  /** Part of its condition could not be judged. It is safer to heed such a ban, and not to count on such a leave. */
  isDoubtful?: boolean;
}

/** Knows the country's ways, and is told of each condition that cannot be judged, in whole or in part. */
export interface Judge {
  knowsHolidays: boolean;
  keepsLeft: boolean;
  onDoubt(condition: string): void;
}

/** An ordinary car, in tonnes and metres. */
export const CAR: Record<string, number> = {
  weight: 2,
  weightrating: 2.5,
  axleload: 1.1,
  length: 4.8,
  width: 1.9,
  height: 1.7,
  wheels: 4,
};
const MEASURE = /^(?:max)?([a-z]+)\s*([<>]=?|=)\s*(\d+(?:\.\d+)?)\s*(?:t|m)?$/i;
/** Whoever is asking is none of these. */
const OTHERS =
  /^(delivery|loading|disabled|permit(_holders?)?|residents?|emergency|taxi|psv|bus|hgv|agricultural|forestry|hazmat|trailer|doctor|employees?|customers?|destination|private)$/i;

/** True or false for a condition on the vehicle or its purpose; undefined for any other. */
function holdsForUs(condition: string): boolean | undefined {
  if (OTHERS.test(condition)) return false;
  const [, what, sign, limit] = MEASURE.exec(condition) ?? [];
  if (!what || !Object.hasOwn(CAR, what.toLowerCase())) return undefined;
  const excess = CAR[what.toLowerCase()] - Number(limit);
  return excess === 0 ? sign.endsWith('=') : sign.startsWith(excess > 0 ? '>' : '<');
}

const unbracketed = (text: string): string =>
  /^\(((?:[^()]|\([^()]*\))*)\)$/.exec(text.trim())?.[1].trim() ?? text.trim();

/** Undefined if it never holds for us, or there is no telling when it does. */
function timedBy<Value>(value: Value, condition: string, judge: Judge): Timed<Value> | undefined {
  const parts = unbracketed(condition.replace(/\s+/g, ' ')).split(/ and /i).map(unbracketed);
  if (parts.some((part) => holdsForUs(part) === false)) return undefined;
  const times = parts.filter((part) => holdsForUs(part) === undefined);
  const parsed = times.map(parseOpeningHours);
  const isDoubtful = parsed.some((hours) => !hours || hours.isVague);
  if (isDoubtful || parsed.some((hours) => hours?.hasHolidays && !judge.knowsHolidays)) judge.onDoubt(condition.trim());
  const conditions = times.filter((_, i) => parsed[i]);
  if (conditions.length === 0 && times.length > 0) return undefined;
  return { value, conditions: conditions.length > 0 ? conditions : [ALWAYS], isDoubtful };
}

/** The values of a key's `:conditional` tag, the one that prevails first. */
export function conditionalValues(tags: Tags, key: string, judge: Judge): Timed<string>[] {
  const text = tags[`${key}:conditional`];
  if (text === undefined) return [];
  // A semicolon ends a rule only if another value and its @ follow.
  const rules = text.split(/;(?=\s*[\w:-]+\s*@)/).flatMap((rule) => {
    const [value, condition] = rule.split('@');
    if (condition === undefined) judge.onDoubt(rule.trim());
    return (condition !== undefined && timedBy(value.trim(), condition.replace(/;\s*$/, ''), judge)) || [];
  });
  return rules.toReversed();
}

/** When a gate or a passage is open; undefined if it does not say. */
export function openingHoursIn(tags: Tags, judge: Judge): string[] | undefined {
  return tags.opening_hours === undefined ? undefined : timedBy(true, tags.opening_hours, judge)?.conditions;
}

/** The hours of a turn restriction as they were tagged before `:conditional`; undefined if it has none. */
export function oldStyleHours(tags: Tags, judge: Judge): string[] | undefined {
  const { day_on: firstDay, day_off: lastDay = firstDay, hour_on: on, hour_off: off } = tags;
  const clock = (text: string): string => (text.includes(':') ? text.trim() : `${text.trim()}:00`);
  const times = on && off ? on.split(';').map((from, i) => `${clock(from)}-${clock(off.split(';')[i] ?? '')}`) : [];
  const text = `${firstDay ? `${firstDay}-${lastDay}` : ''} ${times.join(',')}`.trim();
  return text === '' ? undefined : timedBy(true, text, judge)?.conditions;
}
