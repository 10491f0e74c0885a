/* Joins stops to the streets and to each other. */
import { NONE, type RowOf, type Rows } from '../../city/city.ts';
import { storedPoint } from '../../city/columns.ts';
import { around, metresBetween, type Point } from '../../city/geometry.ts';
import { snap } from '../../city/snap.ts';
import { Barrier, Flag, indexPaths, type Streets } from '../../city/streets.ts';
import { NO_CHANGE } from '../../city/timetable.ts';
import { DETOUR, type Door, ON_FOOT, STEP_FREE, walksFrom } from '../../routing/street/walking.ts';
import type { StopDraft, TimetableDraft } from '../draft.ts';

/** The longest walk between two rides, unless the feed itself offers a longer one. */
const TRANSFER_METRES = 500;
const STREET_REACH_METRES = 300;
/** A platform that touches no street is joined to the main network if that is this near. */
const ISLAND_METRES = 100;
/** Two feeds that give the same id to stops this close mean the same stop. */
const SAME_STOP_METRES = 100;

export function numberStops(timetables: readonly TimetableDraft[]): {
  stops: StopDraft[];
  numbers: Map<StopDraft, number>;
} {
  const stops: StopDraft[] = [];
  const numbers = new Map<StopDraft, number>();
  const byId = new Map<string, number[]>();
  for (const stop of timetables.flatMap((timetable) => timetable.stops)) {
    const namesakes = byId.get(stop.id) ?? [];
    const twin = namesakes.find((other) => metresBetween(stops[other].point, stop.point) <= SAME_STOP_METRES);
    numbers.set(stop, twin ?? stops.push(stop) - 1);
    byId.set(stop.id, [...namesakes, numbers.get(stop)!]);
  }
  return { stops, numbers };
}

function doorOf(streets: Streets, point: Point): Door {
  const nearest = (flag: number): Door['street'] =>
    snap(streets, point, STREET_REACH_METRES, (section) => (streets.sections.flags[section] & flag) !== 0);
  const [main, any] = [nearest(Flag.footEnd), nearest(Flag.foot)];
  const street = main && any && main.gapMetres <= any.gapMetres + ISLAND_METRES ? main : any;
  return {
    point,
    street: street && {
      section: street.section,
      alongMetres: Math.fround(street.alongMetres),
      gapMetres: Math.fround(street.gapMetres),
    },
  };
}

export function linkStops(
  streets: Streets,
  timetables: readonly TimetableDraft[],
  { stops, numbers }: ReturnType<typeof numberStops>,
  served: ReadonlySet<number>,
): Pick<Rows, 'stops' | 'transfers'> {
  const doors = stops.map(({ point }) => doorOf(streets, storedPoint(point)));
  const stopsIn = indexPaths(stops.length, (stop) => [stops[stop].point]);
  const hasSteps =
    streets.sections.flags.some((flags) => flags & Flag.steps) ||
    streets.junctions.barrier.some((bits) => bits & Barrier.wheelchair);
  const transfers = new Map<number, RowOf<'transfers'>>();
  const keyOf = (from: number, to: number): number => from * stops.length + to;

  /** For a walk that the feed vouches for, which may use subways and concourses that the map lacks. */
  const allow = (from: number, to: number, leastSeconds: number): void => {
    const known = transfers.get(keyOf(from, to));
    const direct = DETOUR * metresBetween(stops[from].point, stops[to].point);
    const metres = Math.min(known?.metres ?? Infinity, direct);
    transfers.set(keyOf(from, to), { from, to, metres, stepFreeMetres: known?.stepFreeMetres ?? metres, leastSeconds });
  };

  for (const from of served) {
    const metresTo = walksFrom(streets, ON_FOOT, doors[from], TRANSFER_METRES);
    const stepFreeTo = hasSteps ? walksFrom(streets, STEP_FREE, doors[from], 2 * TRANSFER_METRES) : metresTo;
    for (const to of stopsIn(around(stops[from].point, TRANSFER_METRES))) {
      if (to === from || !served.has(to)) continue;
      const metres = metresTo(doors[to]);
      if (metres < Infinity)
        transfers.set(keyOf(from, to), { from, to, metres, stepFreeMetres: stepFreeTo(doors[to]), leastSeconds: 0 });
      if (stops[from].stationId !== '' && stops[from].stationId === stops[to].stationId) allow(from, to, 0);
    }
  }

  const changeSeconds = stops.map(() => 0);
  for (const rule of timetables.flatMap((timetable) => timetable.transfers)) {
    const [from, to] = [numbers.get(rule.from), numbers.get(rule.to)];
    if (from === undefined || to === undefined) continue;
    const seconds = rule.leastSeconds === undefined ? NO_CHANGE : Math.min(rule.leastSeconds, NO_CHANGE - 1);
    if (from === to) changeSeconds[from] = seconds;
    else if (seconds === NO_CHANGE) transfers.delete(keyOf(from, to));
    // A rule that gives no time says nothing of the way, so the streets' own walk stands.
    else if (seconds > 0 || !transfers.has(keyOf(from, to))) allow(from, to, seconds);
    else transfers.get(keyOf(from, to))!.leastSeconds = 0;
  }

  const offMap = { section: NONE, alongMetres: 0, gapMetres: 0 };
  return {
    stops: stops.map(({ id, name, point, stationId, wheelchair }, i) => {
      const { section, alongMetres, gapMetres } = doors[i].street ?? offMap;
      return {
        id,
        name,
        point,
        stationId,
        wheelchair,
        section,
        alongMetres,
        gapMetres,
        changeSeconds: changeSeconds[i],
      };
    }),
    transfers: [...transfers.values()].toSorted((a, b) => a.from - b.from || a.to - b.to),
  };
}
