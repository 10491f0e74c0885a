/* Which run a vehicle is on, and how late, from where it has been seen. */
import Flatbush from 'flatbush';
import { type Instant, MINUTE } from '../../calendar/clock.ts';
import { type City, derived } from '../../city/city.ts';
import { ListColumn } from '../../city/columns.ts';
import {
  around,
  bearing,
  boundsOf,
  pathMetres,
  type Point,
  pointAlong,
  project,
  turnBetween,
  widen,
} from '../../city/geometry.ts';
import { groupedBy, sum } from '../../city/lists.ts';
import { rowsOf } from '../../city/table.ts';
import type { CallIndex, Metres, PatternIndex, Seconds } from '../../quantities.ts';
import { FORWARD } from '../direction.ts';
import { coursesOf } from './courses.ts';
import { nextRun, type RouteRun } from './fifo-routes.ts';
import { arrivalOf, asPlanned, departureOf, type Run } from './runs.ts';
import { routesByPattern, type Schedule } from './schedule.ts';

export interface Sighting {
  point: Point;
  at: Instant;
  bearing?: number;
  accuracyMetres?: Metres;
}

/** A place on a pattern, after one of its calls. */
interface Pass {
  pattern: PatternIndex;
  call: CallIndex;
  metres: Metres;
  gapMetres: Metres;
  /** How well it agrees with the sighting, up to 1. */
  fit: number;
}

export interface Match extends RouteRun, Pick<Pass, 'call' | 'metres'> {
  /** Against the timetable. */
  delaySeconds: Seconds;
  /** Only for comparing with others. */
  likelihood: number;
}

const ON_PATH_METRES = 50;
/** A hop that is drawn straight may be this share of its length from the road. */
const STRAIGHT_SHARE = 0.25;
const MOST_OFF_METRES = 2500;
const AT_STOP_METRES = 40;
/** Two passes of one pattern this near each other are the same. */
const SAME_PASS_METRES = 200;
const TOP_METRES_PER_SECOND = 35;
/** The share of a track that may be off the path. */
const STRAY_SHARE = 0.2;
const MOST_EARLY_SECONDS = 8 * MINUTE;
const MOST_LATE_SECONDS = 90 * MINUTE;

const slackOf = ({ hops }: City, hop: number): number =>
  hops.path.steps.at(hop).length > 4 ? 0 : Math.min(MOST_OFF_METRES, STRAIGHT_SHARE * hops.metres[hop]);

const hopIndexOf = derived((city: City) => {
  const { hops, patterns } = city;
  const boxes = new Flatbush(hops.count);
  for (const hop of rowsOf(hops)) boxes.add(...widen(boundsOf(hops.path.at(hop)), slackOf(city, hop)));
  boxes.finish();
  const patternAt = new Int32Array(patterns.hops.values.length);
  for (const pattern of rowsOf(patterns))
    patternAt.fill(pattern, patterns.hops.starts[pattern], patterns.hops.starts[pattern + 1]);
  return { boxes, patternAt, uses: ListColumn.ofKeys(hops.count, patterns.hops.values) };
});

/** By pattern. A loop, or a way there and back, passes more than once. */
function passesNear(city: City, { point, bearing: heading, accuracyMetres = 0 }: Sighting): Map<number, Pass[]> {
  const { hops, patterns } = city;
  if (hops.count === 0) return new Map();
  const { boxes, patternAt, uses } = hopIndexOf(city);
  const reach = ON_PATH_METRES + accuracyMetres;
  const all = boxes.search(...around(point, reach)).flatMap((hop): Pass[] => {
    const [path, slack] = [hops.path.at(hop), slackOf(city, hop)];
    const { alongMetres, gapMetres } = project(path, point);
    if (gapMetres > reach + slack) return [];
    const way = bearing(pointAlong(path, alongMetres - 20), pointAlong(path, alongMetres + 20));
    const turn = heading === undefined ? 0 : turnBetween(way, heading);
    if (turn > 120) return [];
    const share = alongMetres / Math.max(1, pathMetres(path));
    // Being near a long straight line says less than being on a road.
    const fit =
      (turn > 60 ? 0.2 : 1) * Math.exp(-((gapMetres / (reach + slack)) ** 2)) * Math.sqrt(reach / (reach + slack));
    return Array.from(uses.at(hop), (use) => {
      const pattern = patternAt[use];
      const call = use - patterns.hops.starts[pattern];
      return {
        pattern,
        call,
        metres: coursesOf(city)[pattern].metres[call] + share * hops.metres[hop],
        gapMetres,
        fit,
      };
    });
  });
  const kept: Pass[] = [];
  for (const own of groupedBy(all, ({ pattern }) => pattern).values()) {
    const nearest = own.toSorted((a, b) => a.gapMetres - b.gapMetres);
    const isAgain = (pass: Pass, i: number): boolean =>
      nearest
        .slice(0, i)
        .some(
          ({ call, metres }) => Math.abs(call - pass.call) <= 1 || Math.abs(metres - pass.metres) < SAME_PASS_METRES,
        );
    kept.push(...nearest.filter((pass, i) => !isAgain(pass, i)));
  }
  return groupedBy(kept, ({ pattern }) => pattern);
}

/** The passes at a track's end that the rest of it leads up to. */
function passesAlong(city: City, track: readonly Sighting[]): Pass[] {
  const passes = track.map((sighting) => passesNear(city, sighting));
  return [...passes.at(-1)!.values()].flat().filter((last) => {
    let [metres, at, strays] = [last.metres, track.at(-1)!.at, 0];
    for (let i = track.length - 2; i >= 0; i--) {
      const slack = ON_PATH_METRES + (track[i].accuracyMetres ?? 0);
      const most = TOP_METRES_PER_SECOND * (at - track[i].at) + slack;
      const before = passes[i]
        .get(last.pattern)
        ?.find((pass) => pass.metres <= metres + slack && pass.metres >= metres - most);
      if (before) [metres, at] = [Math.min(metres, before.metres), track[i].at];
      else strays++;
    }
    return strays <= STRAY_SHARE * track.length;
  });
}

/** At a stop, a vehicle is on time for as long as it is due to stand there. At the first it cannot be early. */
export function delayAt(
  run: Run,
  along: readonly number[],
  { call, metres }: Pick<Pass, 'call' | 'metres'>,
  at: Instant,
): number {
  const stop = [call, call + 1].find((each) => Math.abs(along[each] - metres) <= AT_STOP_METRES);
  if (stop === 0) return Math.max(0, at - departureOf(run, 0));
  if (stop !== undefined) return at - Math.min(Math.max(at, arrivalOf(run, stop)), departureOf(run, stop));
  const share = (metres - along[call]) / (along[call + 1] - along[call]);
  return Math.round(at - departureOf(run, call) - share * (arrivalOf(run, call + 1) - departureOf(run, call)));
}

/** An assumption: buses are most often a minute late, seldom early, and now and then very late. */
function chanceOfDelay(seconds: Seconds): number {
  const past = seconds - MINUTE;
  return past < 0 ? Math.exp(past / 75) : 0.97 * Math.exp(-past / 200) + 0.03 * Math.exp(-past / 1200);
}

/** Every run that a track could be of, the likeliest first. The latest sighting is last. */
export function matchesOf(schedule: Schedule, track: readonly Sighting[]): Match[] {
  const { at } = track.at(-1)!;
  const matches: Match[] = [];
  for (const pass of passesAlong(schedule.city, track)) {
    const { pattern, call, metres, fit } = pass;
    for (const route of routesByPattern(schedule).get(pattern) ?? []) {
      if (route.metres !== coursesOf(schedule.city)[pattern].metres) continue;
      const first = nextRun(route, call + 1, FORWARD, at - MOST_LATE_SECONDS);
      for (const run of route.runs.slice(first, nextRun(route, call, FORWARD, at + MOST_LATE_SECONDS))) {
        const delay = delayAt(run, route.metres, pass, at);
        // One that is not due to have started is at its first stop, or is still on its way there.
        const wait = run.start - at;
        if (delay < -MOST_EARLY_SECONDS || wait > (metres <= SAME_PASS_METRES ? 20 * MINUTE : MINUTE)) continue;
        const likelihood = fit * chanceOfDelay(delay) * Math.exp(-Math.max(0, wait) / (5 * MINUTE));
        matches.push({
          route,
          run,
          call,
          metres,
          delaySeconds: delayAt(asPlanned(run), route.metres, pass, at),
          likelihood,
        });
      }
    }
  }
  return matches.toSorted((a, b) => b.likelihood - a.likelihood);
}

/** The likeliest, if it is nine times as likely as all the rest together. `doubt` is the likelihood that none is right. */
export function sureOf(matches: readonly Match[], doubt: number): Match | undefined {
  const [best, ...rest] = matches;
  return best && best.likelihood >= 9 * (doubt + sum(rest.map(({ likelihood }) => likelihood))) ? best : undefined;
}
