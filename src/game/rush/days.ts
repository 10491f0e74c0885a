/* A game of rush hour, day by day: points, the device's advice, simulated classmates, and who has won. */
import crc32 from 'crc-32';
import { MINUTE } from '../../calendar/clock.ts';
import { derived } from '../../city/city.ts';
import { sum } from '../../city/lists.ts';
import { rowsOf } from '../../city/table.ts';
import { LEAST_SEATS, type Policy, Way, waysOpen } from './choices.ts';
import { type Commute, type Morning, morningOf } from './morning.ts';
import type { Setting } from './setting.ts';

const POINTS = { most: 100, perMinute: 2, perKilogram: 10 };

const emptyMorning = derived((setting: Setting) => morningOf(setting, [], []));

/** Minutes count from the quickest drive from the seat's own home on clear roads, so that nobody gains by living near. */
export function pointsFor(setting: Setting, seat: number, { seconds, grams, coins }: Commute): number {
  const least = Math.min(...setting.corridors.map((_, way) => emptyMorning(setting).probe(seat, way).seconds));
  const lost = (POINTS.perMinute * (seconds - least)) / MINUTE + (POINTS.perKilogram * grams) / 1000 + coins;
  return Math.min(POINTS.most, Math.max(0, Math.round(POINTS.most - lost)));
}

/** What a day's code tells: the policies in force, of which the last is new today, and what each seat chose the day before. */
export interface Outlook {
  policies: readonly Policy[];
  yesterday: readonly number[];
}

/** Today as it would be if everyone did as they did yesterday. On the first day the roads are taken to be clear. */
export const forecastOf = (setting: Setting, { policies, yesterday }: Outlook): Morning =>
  morningOf(setting, yesterday, policies);

export function offersTo(setting: Setting, seat: number, forecast: Morning, policies: readonly Policy[]): Commute[] {
  return waysOpen(setting.corridors.length, policies).map((way) => forecast.probe(seat, way));
}

/** The quickest, as any route planner would tell everyone alike. */
export const advisedOf = (offers: readonly Commute[]): Commute => offers.toSorted((a, b) => a.seconds - b.seconds)[0];

/** On the first day most follow the advice. After that some keep their habit, and the rest take what would have scored best. */
function simulated(
  setting: Setting,
  session: number,
  seat: number,
  { policies, yesterday }: Outlook,
  forecast: Morning,
): number {
  const chance = (what: string): number =>
    (crc32.str(`${session} ${policies.length} ${seat} ${what} ${seat * seat}`) >>> 8) % 100;
  const offers = offersTo(setting, seat, forecast, policies);
  if (seat >= yesterday.length)
    return chance('follows') < 70 ? advisedOf(offers).way : offers[chance('own') % offers.length].way;
  if (chance('habit') < 55) return yesterday[seat];
  const liking = (offer: Commute): number => pointsFor(setting, seat, offer) + chance(`taste ${offer.way}`) / 8;
  return offers.toSorted((a, b) => liking(b) - liking(a))[0].way;
}

/** Every seat's way. A pupil who has handed nothing in does as they did yesterday, and the device plays the empty seats. */
export function waysToday(
  setting: Setting,
  session: number,
  outlook: Outlook,
  chosen: ReadonlyMap<number, number | undefined>,
): number[] {
  const forecast = forecastOf(setting, outlook);
  const count = Math.max(LEAST_SEATS, outlook.yesterday.length, ...[...chosen.keys()].map((seat) => seat + 1));
  return rowsOf({ count }).map(
    (seat) =>
      chosen.get(seat) ??
      (chosen.has(seat) ? outlook.yesterday[seat] : undefined) ??
      simulated(setting, session, seat, outlook, forecast),
  );
}

export interface Score extends Pick<Commute, 'way' | 'seconds' | 'lostSeconds' | 'grams' | 'coins' | 'mishap'> {
  points: number;
}

/** Complete in itself, so that a saved session can be shown after the city has changed. */
export interface Day {
  /** By seat. */
  scores: Score[];
  /** For each commuter. */
  seconds: number;
  grams: number;
}

export function dayOf(setting: Setting, { pupils, everyone, gramsEach }: Morning): Day {
  return {
    scores: pupils.map((commute, seat) => {
      const { way, seconds, lostSeconds, grams, coins, mishap } = commute;
      return { way, seconds, lostSeconds, grams, coins, mishap, points: pointsFor(setting, seat, commute) };
    }),
    seconds: Math.round(sum(everyone.map(({ seconds }) => seconds)) / everyone.length),
    grams: gramsEach,
  };
}

export const ridersOn = ({ scores }: Day): number =>
  scores.filter(({ way }) => way === Way.bus || way === Way.parkAndRide).length;

export interface Standing {
  seat: number;
  place: number;
  points: number;
}

const totalOf = (days: readonly Day[], seat: number, value: (score: Score) => number): number =>
  sum(days.map(({ scores }) => (scores[seat] ? value(scores[seat]) : 0)));

export function standingsOf(days: readonly Day[], seats: readonly number[]): Standing[] {
  const rows = seats.map((seat) => ({ seat, points: totalOf(days, seat, ({ points }) => points) }));
  return rows
    .map((row) => ({ ...row, place: 1 + rows.filter(({ points }) => points > row.points).length }))
    .toSorted((a, b) => a.place - b.place || a.seat - b.seat);
}

export type Prize = 'quickest' | 'greenest' | 'jam-dodger' | 'most-improved' | 'own-way';

/** Each goes to someone who played every day. Of several who tie, it goes to one who has won nothing yet. */
export function prizesOf(days: readonly Day[], seats: readonly number[]): [Prize, seat: number][] {
  const alike = (seat: number): number =>
    sum(days.map(({ scores }) => scores.filter(({ way }) => way === scores[seat].way).length));
  const lowest: Record<Prize, (seat: number) => number> = {
    quickest: (seat) => totalOf(days, seat, ({ seconds }) => seconds),
    greenest: (seat) => totalOf(days, seat, ({ grams }) => grams),
    'jam-dodger': (seat) => totalOf(days, seat, ({ lostSeconds }) => lostSeconds),
    'most-improved': (seat) => days[0].scores[seat].points - days.at(-1)!.scores[seat].points,
    'own-way': alike,
  };
  const present = seats.filter((seat) => days.every(({ scores }) => scores[seat]));
  const won: [Prize, number][] = [];
  for (const [prize, figure] of Object.entries(lowest) as [Prize, (seat: number) => number][]) {
    const held = (seat: number): number => won.filter(([, winner]) => winner === seat).length;
    const [winner] = present.toSorted((a, b) => figure(a) - figure(b) || held(a) - held(b));
    if (winner !== undefined && (prize !== 'most-improved' || figure(winner) < 0)) won.push([prize, winner]);
  }
  return won;
}
