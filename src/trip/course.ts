/* A leg as a line to be travelled: where a position lies along it, and where its stops and its times do. */
import type { Instant } from '../calendar/clock.ts';
import { derived } from '../city/city.ts';
import { bearing, between, metresBetween, nearestShare, type Path, type Point, turnBetween } from '../city/geometry.ts';
import { isRide, type Leg, type RideLeg } from '../routing/advice/journey.ts';

const distancesAlong = derived((path: Path): number[] => {
  let metres = 0;
  return path.map((point, i) => (metres += i && metresBetween(path[i - 1], point)));
});

export const lengthOf = ({ path }: Leg): number => distancesAlong(path).at(-1)!;

export interface Match {
  metres: number;
  gapMetres: number;
  /** The path goes the other way there. */
  isAgainst: boolean;
}

/** What it counts against a part of the path, in metres of gap, to lie the wrong way or to be far ahead. */
const AGAINST_METRES = 80;
const MOST_AHEAD_METRES = 30;
/** Two passes are at least this far apart along a path, and may be drawn this far apart on the same road. */
export const PASS_METRES = 400;
const LANE_METRES = 15;

/** Of the times that a path passes a point, between two distances: one that goes the right way, and then the first. */
export function matchOn(leg: Leg, point: Point, heading?: number, from = 0, to = Infinity): Match {
  const best = nearestOn(leg, point, heading, from, to);
  if (best.metres - PASS_METRES <= from) return best;
  const earlier = nearestOn(leg, point, heading, from, best.metres - PASS_METRES);
  const isAnotherPass = earlier.metres < best.metres - PASS_METRES / 2 && !earlier.isAgainst;
  return isAnotherPass && earlier.gapMetres <= best.gapMetres + LANE_METRES ? earlier : best;
}

function nearestOn({ path }: Leg, point: Point, heading: number | undefined, from: number, to: number): Match {
  const along = distancesAlong(path);
  let best: Match = { metres: along.at(-1)!, gapMetres: metresBetween(path.at(-1)!, point), isAgainst: false };
  let least = Infinity;
  for (let i = 1; i < path.length && along[i - 1] <= to; i++) {
    if (along[i] < from || along[i] === along[i - 1]) continue;
    const share = nearestShare(path[i - 1], path[i], point);
    const gapMetres = metresBetween(between(path[i - 1], path[i], share), point);
    if (gapMetres >= least) continue;
    const metres = along[i - 1] + share * (along[i] - along[i - 1]);
    const turn = heading === undefined ? 0 : turnBetween(heading, bearing(path[i - 1], path[i]));
    const ahead = Math.max(0, metres - from);
    const cost = gapMetres + AGAINST_METRES * (turn / 180) ** 2 + (MOST_AHEAD_METRES * ahead) / (ahead + 1000);
    if (cost < least) [least, best] = [cost, { metres, gapMetres, isAgainst: turn > 110 }];
  }
  return best;
}

/** Times and distances along a leg, between which travel is taken to be steady. For a ride they are its stops. */
const milestonesOf = derived((leg: Leg): { at: Instant; metres: number }[] => {
  let passed = 0;
  const calls = (isRide(leg) ? leg.calls : []).map(({ point, arrive }) => {
    passed = Math.max(passed, firstPass(leg, point, passed));
    return { at: arrive, metres: passed };
  });
  const stopped = leg.arrive - (leg.mode === 'car' ? leg.parkingSeconds : 0);
  return [{ at: leg.depart, metres: 0 }, ...calls, { at: stopped, metres: lengthOf(leg) }];
});

/** A ride's path is drawn through its stops, so the first point that is at a stop is its call. */
function firstPass(leg: Leg, point: Point, from: number): number {
  const along = distancesAlong(leg.path);
  const at = leg.path.findIndex((each, i) => along[i] >= from && metresBetween(each, point) < 1);
  return at >= 0 ? along[at] : matchOn(leg, point, undefined, from).metres;
}

function interpolate(leg: Leg, known: 'at' | 'metres', value: number): number {
  const wanted = known === 'at' ? 'metres' : 'at';
  const milestones = milestonesOf(leg);
  const next = milestones.findIndex((milestone) => milestone[known] > value);
  if (next <= 0) return milestones.at(next)![wanted];
  const [a, b] = [milestones[next - 1], milestones[next]];
  return a[wanted] + ((b[wanted] - a[wanted]) * (value - a[known])) / (b[known] - a[known]);
}

export const plannedTime = (leg: Leg, metres: number): Instant => interpolate(leg, 'metres', metres);
export const plannedMetres = (leg: Leg, at: Instant): number => interpolate(leg, 'at', at);

/** A vehicle may stand this far past a stop's sign. */
const STANDING_METRES = 30;

/** Including the one to get off at. */
export function stopsToGo(leg: RideLeg, metres: number): number {
  const stops = milestonesOf(leg).slice(1);
  const isLeft = (i: number): boolean =>
    metres > stops[i].metres + Math.min(STANDING_METRES, (stops[i + 1].metres - stops[i].metres) / 4);
  return 1 + leg.calls.filter((_, i) => !isLeft(i)).length;
}

/** How far along a ride one of its stops is. Stop 0 is where it is boarded. */
export const callMetres = (leg: RideLeg, stop: number): number => milestonesOf(leg)[stop].metres;

export const lastHopStart = (leg: RideLeg): number => callMetres(leg, leg.calls.length);
