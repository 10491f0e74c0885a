/* What a morning was worth to each player. Each is set against the best that their own home allowed that morning. */
import { MINUTE } from '../../calendar/clock.ts';
import { sum } from '../../city/lists.ts';
import { type Policy, Way, waysOpen } from './choices.ts';
import type { Commute, Morning } from './morning.ts';
import type { Setting } from './setting.ts';

export const TOP_POINTS = 100;
export const COST = { perMinute: 2, perMinuteOnFoot: 1, perKilogram: 10 };

/** Time, CO₂e and money together, in coins. */
export function costOf({ way, seconds, grams, coins }: Commute): number {
  const perMinute = way === Way.walk ? COST.perMinuteOnFoot : COST.perMinute;
  return (perMinute * seconds) / MINUTE + (COST.perKilogram * grams) / 1000 + coins;
}

export const waysFrom = ({ corridors, homes }: Setting, seat: number, policies: readonly Policy[]): number[] =>
  waysOpen(corridors.length, policies).filter((way) => homes[seat].ways.includes(way));

export const offersTo = (setting: Setting, seat: number, morning: Morning): Commute[] =>
  waysFrom(setting, seat, morning.policies).map((way) => morning.probe(seat, way));

export const bestOf = (offers: readonly Commute[]): Commute => offers.toSorted((a, b) => costOf(a) - costOf(b))[0];

export type Figure = 'seconds' | 'lostSeconds' | 'grams';

export interface Score extends Pick<Commute, 'way' | Figure | 'coins' | 'mishap'> {
  points: number;
  /** The ways from this home, the one that would have scored most, and the least of each figure. Earlier rules did not keep them. */
  allowed?: Record<'way' | Figure, number> & { ways: number[] };
}

/** For each commuter. */
export interface Means {
  seconds: number;
  grams: number;
}

/** Complete in itself, so that a saved session can be shown after the city has changed. */
export interface Day extends Means {
  /** By seat. */
  scores: Score[];
  /** On the first day of a policy: the same day without it, and each seat's way then. */
  without?: Means & { ways: number[] };
}

export const meansOf = ({ everyone, gramsEach }: Morning): Means => ({
  seconds: Math.round(sum(everyone.map(({ seconds }) => seconds)) / everyone.length),
  grams: gramsEach,
});

export function dayOf(setting: Setting, morning: Morning): Day {
  const scores = morning.pupils.map((commute, seat): Score => {
    const { way, seconds, lostSeconds, grams, coins, mishap } = commute;
    const offers = [commute, ...offersTo(setting, seat, morning)];
    const best = bestOf(offers);
    const least = (figure: Figure): number => Math.min(...offers.map((offer) => offer[figure]));
    const allowed = {
      ways: waysFrom(setting, seat, morning.policies),
      way: best.way,
      seconds: least('seconds'),
      lostSeconds: least('lostSeconds'),
      grams: least('grams'),
    };
    const points = Math.round((TOP_POINTS * costOf(best)) / costOf(commute));
    return { way, seconds, lostSeconds, grams, coins, mishap, points, allowed };
  });
  return { scores, ...meansOf(morning) };
}
