/* Who may pass, and when, by OpenStreetMap's access tags. */
import { ALWAYS, type Clause, hoursText } from '../../city/closure-hours.ts';
import { conditionalValues, type Judge, type Timed } from './conditions.ts';
import type { Tags } from './elements.ts';

export type Traveller = 'car' | 'bus' | 'bike' | 'foot';
export const EVERYONE: Traveller[] = ['car', 'bus', 'bike', 'foot'];

/** From the most open to the least. */
export const Permission = { yes: 0, destination: 1, private: 2, no: 3 } as const;

/** Most specific first. */
export const ACCESS_KEYS: Record<Traveller, string[]> = {
  car: ['motorcar', 'motor_vehicle', 'vehicle', 'access'],
  bus: ['bus', 'psv', 'motor_vehicle', 'vehicle', 'access'],
  bike: ['bicycle', 'vehicle', 'access'],
  foot: ['foot', 'access'],
};

const OPEN = new Set(['yes', 'designated', 'permissive', 'official', 'public', 'discouraged']);
const LOCAL = new Set(['destination', 'customers', 'customer', 'visitors']);
const PRIVATE = new Set(['private', 'permit', 'employees', 'staff']);
const CLOSED = new Set(['no', 'military', 'restricted', 'dismount', 'use_sidepath']);
/** These keep out motor traffic in general, and say nothing of people. */
const WORKING = new Set(['agricultural', 'forestry', 'delivery', 'emergency', 'residents', 'psv', 'bus']);

/** Undefined for a value that says nothing of this traveller. */
function verdictOn(text: string, who: Traveller, mayOpen: boolean): number | undefined {
  const values = text.split(';').map((value) => value.trim());
  const isIn = (set: ReadonlySet<string>): boolean => values.some((value) => set.has(value));
  const opened = (permission: number): number => (mayOpen ? permission : Permission.no);
  if (who === 'bus' && values.some((value) => value === 'psv' || value === 'bus')) return Permission.yes;
  if (isIn(OPEN)) return opened(Permission.yes);
  if (isIn(LOCAL)) return opened(who === 'car' ? Permission.destination : Permission.yes);
  if (isIn(PRIVATE) || (who === 'car' && values.includes('residents'))) return opened(Permission.private);
  return isIn(CLOSED) || (isIn(WORKING) && (who === 'car' || who === 'bus')) ? Permission.no : undefined;
}

/** The permission at each time, the one that prevails first. The last holds always. */
export type Permissions = Timed<number>[];

export const always = (value: number): Timed<number> => ({ value, conditions: [ALWAYS] });

/** A leave that is in doubt is left out. */
export function endingIn(timed: Permissions, usual: number): Permissions {
  return [...timed.filter(({ value, isDoubtful }) => !isDoubtful || value >= usual), always(usual)];
}

export interface Asking {
  byDefault: boolean;
  /** ":forward" or ":backward". */
  suffix?: string;
  /** A general `access` tag can shut a way, but cannot open a footpath to cars. On a gate it can. */
  generalOpens?: boolean;
}

/** A more specific tag beats a less specific one, and a conditional one beats the plain one beside it. */
export function permissionsOf(tags: Tags, who: Traveller, asking: Asking, judge: Judge | undefined): Permissions {
  const { byDefault, suffix, generalOpens = false } = asking;
  const timed: Permissions = [];
  for (const general of ACCESS_KEYS[who]) {
    const mayOpen = byDefault || generalOpens || general !== 'access';
    for (const key of suffix ? [general + suffix, general] : [general]) {
      for (const rule of judge ? conditionalValues(tags, key, judge) : []) {
        const value = verdictOn(rule.value, who, mayOpen);
        if (value !== undefined) timed.push({ ...rule, value });
      }
      const value = tags[key] === undefined ? undefined : verdictOn(tags[key], who, mayOpen);
      if (value !== undefined) return endingIn(timed, value);
    }
  }
  return endingIn(timed, byDefault ? Permission.yes : Permission.no);
}

export const mostOpen = (permissions: Permissions): number => Math.min(...permissions.map(({ value }) => value));

/** A closure, less where it is. */
export interface Hours {
  who: number;
  hours: string;
  exceptForAccess: number;
}

function hoursWhere(permissions: Permissions, isShut: (value: number) => boolean): string | undefined {
  const clauses = permissions.map(({ value, conditions }): Clause => ({ isShut: isShut(value), conditions }));
  const needed = clauses.slice(0, clauses.findLastIndex((clause) => clause.isShut) + 1);
  return needed.length > 0 ? hoursText(needed) : undefined;
}

/** The closures that make a way, which the pack has at its most open, as it is at other times. `who` is a `Barrier` bit. */
export function closuresFrom(permissions: Permissions, who: number, isCar: boolean): Hours[] {
  if (permissions.length === 1) return [];
  const best = mostOpen(permissions);
  const isForAccess = (value: number): boolean => isCar && value < Permission.no;
  return [0, 1].flatMap((exceptForAccess) => {
    const hours = hoursWhere(permissions, (value) => value > best && isForAccess(value) === Boolean(exceptForAccess));
    return hours === undefined ? [] : { who, hours, exceptForAccess };
  });
}

export function closuresOutside(openingHours: string[] | undefined, who: number): Hours[] {
  if (!openingHours || openingHours.every((text) => /^(mo-su )?(24\/7|00:00-24:00)$/i.test(text))) return [];
  return closuresFrom([{ value: Permission.yes, conditions: openingHours }, always(Permission.no)], who, false);
}

/** Few things have any, and looking for each key is slow. */
export function hasHours(tags: Tags): boolean {
  for (const key in tags) if (key === 'opening_hours' || key.endsWith(':conditional')) return true;
  return false;
}
