/* What one class's figures show, as facts. Nothing here is a moral decided beforehand. */
import { groupedBy, sum } from '../../city/lists.ts';
import { isDriving, type Policy, usesCar, Way } from './choices.ts';
import type { Day, Means, Score } from './scores.ts';

/** A smaller difference than this, in percent, is told as none. */
const NOTICEABLE = 3;

export type Trend = 'less' | 'same' | 'more';

export interface Change {
  percent: number;
  trend: Trend;
}

export function changeOf(now: number, base: number): Change {
  const percent = base > 0 ? Math.round((100 * (now - base)) / base) : 0;
  return { percent: Math.abs(percent), trend: Math.abs(percent) < NOTICEABLE ? 'same' : percent < 0 ? 'less' : 'more' };
}

/** A policy on its first day, against the same day without it. The moves count players. */
export interface Effect {
  day: number;
  policy: Exclude<Policy, 'nothing'>;
  with: Means;
  without: Means;
  leftCar: number;
  /** From the bus, a bike or their feet: to drive all the way, or to a Park & Ride. */
  tookCar: number;
}

export function effectsOf(played: readonly Day[], policies: readonly Policy[]): Effect[] {
  return played.flatMap(({ scores, seconds, grams, without }, day) => {
    const policy = policies[day - 1];
    if (!without || !policy || policy === 'nothing') return [];
    const moves = (isMove: (from: number, to: number) => boolean): number =>
      scores.filter(({ way }, seat) => isMove(without.ways[seat], way)).length;
    return {
      day,
      policy,
      with: { seconds, grams },
      without: { seconds: without.seconds, grams: without.grams },
      leftCar: moves((from, to) => isDriving(from) && !isDriving(to)),
      tookCar: moves((from, to) => !usesCar(from) && usesCar(to)),
    };
  });
}

export type Finding =
  | { code: 'crowd'; way: number; players: number; of: number; lostSeconds: number; betterOff: number }
  | { code: 'car-and-bus'; carGrams: number; busGrams: number }
  | { code: 'drivers'; first: number; last: number; grams: Change }
  | { code: 'best-policy'; figure: keyof Means; policy: Effect['policy']; percent: number };

const meanOf = (scores: readonly Score[], figure: 'grams' | 'lostSeconds'): number =>
  Math.round(sum(scores.map((score) => score[figure])) / scores.length);

const driversOn = ({ scores }: Day): number => scores.filter(({ way }) => isDriving(way)).length;

/** The first day's most popular way, if it cost its players time and another would have served some better. */
function crowd({ scores }: Day): Finding[] {
  const [[way, took]] = [...groupedBy(scores, (score) => score.way)].toSorted((a, b) => b[1].length - a[1].length);
  const betterOff = took.filter(({ allowed }) => allowed && allowed.way !== way).length;
  const lostSeconds = meanOf(took, 'lostSeconds');
  if (lostSeconds < 120 || betterOff === 0) return [];
  return [{ code: 'crowd', way, players: took.length, of: scores.length, lostSeconds, betterOff }];
}

function carAndBus(played: readonly Day[]): Finding[] {
  const all = played.flatMap(({ scores }) => scores);
  const [cars, buses] = [all.filter(({ way }) => isDriving(way)), all.filter(({ way }) => way === Way.bus)];
  if (cars.length === 0 || buses.length === 0) return [];
  return [{ code: 'car-and-bus', carGrams: meanOf(cars, 'grams'), busGrams: meanOf(buses, 'grams') }];
}

function bestPolicy(effects: readonly Effect[], figure: keyof Means): Finding[] {
  const [best] = effects
    .map((effect) => ({ policy: effect.policy, ...changeOf(effect.with[figure], effect.without[figure]) }))
    .filter(({ trend }) => trend === 'less')
    .toSorted((a, b) => b.percent - a.percent);
  return best && effects.length > 1
    ? [{ code: 'best-policy', figure, policy: best.policy, percent: best.percent }]
    : [];
}

export function findingsOf(played: readonly Day[], policies: readonly Policy[]): Finding[] {
  const [first, last, effects] = [played[0], played.at(-1)!, effectsOf(played, policies)];
  const drivers: Finding = {
    code: 'drivers',
    first: driversOn(first),
    last: driversOn(last),
    grams: changeOf(last.grams, first.grams),
  };
  return [
    ...crowd(first),
    ...carAndBus(played),
    ...(played.length > 1 ? [drivers] : []),
    ...bestPolicy(effects, 'grams'),
    ...bestPolicy(effects, 'seconds'),
  ];
}
