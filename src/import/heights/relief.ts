/* The grid that a map is shaded from. */
import type { RowOf } from '../../city/city.ts';
import type { StreetsDraft } from '../../city/drafting/streets-draft.ts';
import { type Bounds, boundsOf, metresBetween, type Point, widen } from '../../city/geometry.ts';
import { metresOf } from '../../city/heights.ts';
import { reliefRow } from '../../city/relief.ts';
import type { Metres } from '../../quantities.ts';
import { type Grid, heightAt } from './grid.ts';
import { blurred } from './surface.ts';

const FINEST_METRES = 40;
const MOST_POINTS = 70_000;
const MOST_DRAWN_POINTS = 4000;

function sidesOf([west, south, east, north]: Bounds): [across: Metres, down: Metres] {
  const middle = (south + north) / 2;
  return [metresBetween([west, middle], [east, middle]), metresBetween([west, south], [west, north])];
}

function spacingFor(box: Bounds, mostPoints: number): Metres {
  const [across, down] = sidesOf(box);
  return Math.max(FINEST_METRES, Math.sqrt((across * down) / mostPoints));
}

function sampled(box: Bounds, spacing: Metres, groundAt: (point: Point) => Metres): RowOf<'relief'> {
  const [west, south, east, north] = box;
  const [columns, rows] = sidesOf(box).map((side) => Math.ceil(side / spacing) + 1);
  const metres = Float32Array.from({ length: columns * rows }, (_, i) =>
    groundAt([
      west + ((east - west) * (i % columns)) / (columns - 1),
      north - ((north - south) * Math.floor(i / columns)) / (rows - 1),
    ]),
  );
  return reliefRow({ box, columns, rows, metres });
}

export function reliefOver(surface: Grid, box: Bounds): RowOf<'relief'> {
  const spacing = spacingFor(box, MOST_POINTS);
  const soft = blurred(surface, 0.6 * spacing);
  return sampled(box, spacing, (point) => heightAt(soft, point));
}

/** A drawn town knows only its junctions, so the land rolls from each to the next, by Shepard's method. */
export function reliefAmong({ junctions, sections }: StreetsDraft): RowOf<'relief'> {
  const usual = Math.max(
    FINEST_METRES,
    Float64Array.from(sections, ({ metres }) => metres).toSorted()[sections.length >> 1],
  );
  const box = widen(boundsOf(junctions.map(({ point }) => point)), 2 * usual);
  return sampled(box, spacingFor(box, MOST_DRAWN_POINTS), (at) => {
    let [sum, weights] = [0, 0];
    for (const { point, height } of junctions) {
      const weight = (1 + (metresBetween(at, point) / usual) ** 2) ** -3;
      sum += weight * metresOf(height!);
      weights += weight;
    }
    return sum / weights;
  });
}
