/* Every two stops that are near each other have a walk between them, so the work grows as the square of a crowd. */
import { indexPaths } from '../city/box-tree.ts';
import { around, metresBetween } from '../city/geometry.ts';
import type { StopDraft } from './draft.ts';
import { LIMITS, pastLimit } from './limits.ts';

/** A stop that several feeds have counts once. */
export function checkCrowding(files: string, served: readonly StopDraft[]): void {
  const stops = [
    ...new Map(served.map((stop) => [`${stop.id} ${stop.point.map((each) => each.toFixed(2))}`, stop])).values(),
  ];
  const stopsIn = indexPaths(stops.length, (i) => [stops[i].point]);
  for (const { name, point } of stops) {
    for (const { metres, most } of LIMITS.stopsWithin) {
      const near = stopsIn(around(point, metres));
      if (near.length > most && near.filter((i) => metresBetween(stops[i].point, point) <= metres).length > most)
        throw pastLimit(files, most, `stops within ${metres} m of ${name}`, 'give each its true position');
    }
  }
}
