/* What follows from a drawing: its streets as the router will see them, and the ways that its lines go. */
import { derived, type Tables, tablesOf } from '../city/city.ts';
import { metresBetween, type Path, type Point } from '../city/geometry.ts';
import { snap } from '../city/snap.ts';
import type { RideMode } from '../city/timetable.ts';
import { hopFinder } from '../routing/street/map-hops.ts';
import { landscapeDraft, streetsDraft } from './terrain.ts';
import { callsHeading, type Drawing, type Line, stopPoints } from './drawing.ts';

export interface Network {
  /** Rows are in the drawing's order. */
  tables: Tables;
  way(mode: RideMode, from: Point, to: Point): Path | undefined;
}

// It outlives edits that leave the streets alone, as finding every line's way again would be slow.
const byStreets = derived((sections: Drawing['sections']) =>
  derived((junctions: Drawing['junctions']) =>
    derived((drawn: Drawing['landscape']): Network => {
      const { landscape, tracks } = landscapeDraft(drawn);
      const tables = tablesOf({ ...streetsDraft({ junctions, sections }), landscape });
      const ways = new Map<string, Path | undefined>();
      let find: ReturnType<typeof hopFinder> | undefined;
      return {
        tables,
        way(mode, from, to) {
          const key = `${mode} ${from} ${to}`;
          if (!ways.has(key)) ways.set(key, (find ??= hopFinder(tables, tracks))(mode, from, to));
          return ways.get(key);
        },
      };
    }),
  ),
);

export const networkOf = ({ sections, junctions, landscape }: Drawing): Network =>
  byStreets(sections)(junctions)(landscape);

export const pointsOfStops = derived((drawing: Drawing) => stopPoints(drawing));

interface Hop {
  from: string;
  to: string;
  path: Path;
  /** A bus or a tram that has no way to follow, and is drawn straight. */
  isMissing: boolean;
}

export function hopOf(drawing: Drawing, mode: RideMode, from: string, to: string): Hop {
  const [start, end] = [from, to].map((name) => pointsOfStops(drawing).get(name)!);
  const path = networkOf(drawing).way(mode, start, end);
  const needsWay = (mode === 'bus' || mode === 'tram') && String(start) !== String(end);
  return { from, to, path: path ?? [start, end], isMissing: !path && needsWay };
}

export function hopsOf(drawing: Drawing, { mode, calls }: Line): Hop[] {
  const served = callsHeading(calls, 'out');
  return served.slice(1).map(({ stop }, i) => hopOf(drawing, mode, served[i].stop, stop));
}

/** What lies at a point. A point on a section has been moved onto it. */
export type Target =
  | { kind: 'junction'; point: Point; name: string }
  | { kind: 'section'; point: Point; index: number }
  | { kind: 'ground'; point: Point };

export function nearest<Item extends { point: Point }>(
  items: readonly Item[],
  point: Point,
  reachMetres = Infinity,
): Item | undefined {
  let best: Item | undefined;
  for (const item of items) {
    const metres = metresBetween(item.point, point);
    if (metres <= reachMetres) [best, reachMetres] = [item, metres];
  }
  return best;
}

/** `without` is a junction to look past, along with its sections. */
export function targetAt(drawing: Drawing, point: Point, reachMetres: number, without?: string): Target {
  const { junctions, sections } = drawing;
  const junction = nearest(
    junctions.filter(({ name }) => name !== without),
    point,
    reachMetres,
  );
  if (junction) return { kind: 'junction', point: junction.point, name: junction.name };
  const isOther = (index: number): boolean => sections[index].from !== without && sections[index].to !== without;
  const spot = snap(networkOf(drawing).tables, point, reachMetres, isOther);
  return spot ? { kind: 'section', point: spot.point, index: spot.section } : { kind: 'ground', point };
}
