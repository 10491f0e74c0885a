/* The address is the state of the journey being planned, so that Back, reload and a shared link all restore it. */
import { DEFAULT_PREFERENCES, type Preferences, RANGES } from '../../routing/advice/query.ts';

export type Params = Record<string, string | undefined>;

export interface Address {
  screen: string;
  params: Params;
}

const PREFERENCE_KEYS = Object.keys(DEFAULT_PREFERENCES) as (keyof Preferences)[];

/** These go along from screen to screen. Anything else belongs to one screen. */
export const PLAN_KEYS = [
  'city',
  'from',
  'to',
  'at',
  'arriveBy',
  'priority',
  'form',
  'journey',
  'within',
  'oldTimetables',
  'shared',
  ...PREFERENCE_KEYS,
];

/** The changes that make a plan the user's own again. */
export const OWN_SETTINGS: Params = Object.fromEntries(['shared', ...PREFERENCE_KEYS].map((key) => [key, undefined]));

export function parseAddress(hash: string): Address {
  const [, screen, query] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash)!;
  return { screen: screen.replace(/\/$/, '') || 'advise', params: Object.fromEntries(new URLSearchParams(query)) };
}

export function addressText({ screen, params }: Address): string {
  const given = Object.entries(params).filter((entry): entry is [string, string] => Boolean(entry[1]));
  const query = new URLSearchParams(given).toString().replaceAll('%2C', ',').replaceAll('%3A', ':');
  return `#/${screen}${query && '?'}${query}`;
}

export function addressAfter(current: Address, screen: string, changes: Params = {}): Address {
  const kept = Object.entries(current.params).filter(([key]) => PLAN_KEYS.includes(key));
  return { screen, params: { ...Object.fromEntries(kept), ...changes } };
}

export const hasOthersSettings = ({ params }: Address): boolean => Object.keys(OWN_SETTINGS).some((key) => params[key]);

/** A shared address carries the sender's settings, as differences from the defaults. They are checked when used. */
export function preferencesIn({ params }: Address, own: Preferences): Preferences {
  const given = PREFERENCE_KEYS.filter((key) => params[key]).map((key) => {
    const [text, usual] = [params[key]!, DEFAULT_PREFERENCES[key]];
    if (Array.isArray(usual)) return [key, text.split(',')];
    return [key, key in RANGES ? Number(text) : typeof usual === 'boolean' ? text === 'true' : text];
  });
  return { ...(params.shared ? DEFAULT_PREFERENCES : own), ...Object.fromEntries(given) };
}

export const changedSettings = (preferences: Preferences): (keyof Preferences)[] =>
  PREFERENCE_KEYS.filter((key) => String(preferences[key]) !== String(DEFAULT_PREFERENCES[key]));

export function sharedSettings(preferences: Preferences): Params {
  const changed = changedSettings(preferences);
  return { ...OWN_SETTINGS, shared: '1', ...Object.fromEntries(changed.map((key) => [key, String(preferences[key])])) };
}
