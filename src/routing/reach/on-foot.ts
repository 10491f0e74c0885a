/* Everywhere that can be walked to from any of many doors, each with so many metres of walking left. */
import FlatQueue from 'flatqueue';
import { indexPaths } from '../../city/box-tree.ts';
import { NONE } from '../../city/city.ts';
import { around } from '../../city/geometry.ts';
import type { Terrain } from '../../city/obstacles.ts';
import { arcEnd, arcsLeaving, arcStart, sectionOf } from '../../city/streets.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';
import type { Door } from '../street/doors.ts';
import { trespassFrom } from '../street/estates.ts';
import type { StreetProfile } from '../street/path-search.ts';
import { metresOnArc } from '../street/stretch.ts';
import { acrossCountry, DETOUR } from '../street/walking.ts';

export interface Start extends Door {
  leftMetres: Metres;
}

/** Gives the most metres that a walker can have left at a door. It is negative where nobody can get to. */
export function walksFromAny(streets: Terrain, profile: StreetProfile, starts: readonly Start[]): (to: Door) => number {
  const { junctions, sections } = streets;
  const leaving = arcsLeaving(streets);
  const leftAt = new Float64Array(junctions.count).fill(-Infinity);
  const startsOn = new Map<number, Start[]>();
  // Only the first start, which is the traveller's own door, can be on private land.
  const trespasses = trespassFrom(streets, starts[0].street?.section ?? NONE);
  const queue = new FlatQueue<number>();

  const effort = (arc: ArcIndex, metres: Metres): number => (metres === 0 ? 0 : metres * profile.effort(streets, arc));
  const reach = (arc: ArcIndex, left: number): void => {
    const junction = arcEnd(sections, arc);
    if (left < 0 || left <= leftAt[junction] || junctions.barrier[junction] & profile.barriers) return;
    if (trespasses(arc) || profile.isShut?.(junction)) return;
    leftAt[junction] = left;
    queue.push(junction, -left);
  };

  for (const start of starts) {
    const { street, leftMetres } = start;
    if (!street) continue;
    startsOn.set(street.section, [...(startsOn.get(street.section) ?? []), start]);
    for (const arc of [2 * street.section, 2 * street.section + 1]) {
      reach(
        arc,
        leftMetres -
          street.gapMetres -
          effort(arc, sections.metres[street.section] - metresOnArc(streets, street, arc)),
      );
    }
  }
  while (queue.length > 0) {
    const left = -queue.peekValue()!;
    const junction = queue.pop()!;
    if (left < leftAt[junction]) continue;
    for (let i = leaving.starts[junction]; i < leaving.starts[junction + 1]; i++) {
      const arc = leaving.values[i];
      reach(arc, left - effort(arc, sections.metres[sectionOf(arc)]));
    }
  }

  // A walk ignores the streets only between doors that are nearer each other than them, so boxes of that size must meet.
  const furthest = starts.reduce((most, { leftMetres }) => Math.max(most, leftMetres), 0);
  const offStreet = ({ point, street }: Door, left: number): ReturnType<typeof around> =>
    around(point, 1 + Math.min(left, street?.gapMetres ?? left) / DETOUR);
  const startsNear = indexPaths(starts.length, (i) => {
    const [west, south, east, north] = offStreet(starts[i], starts[i].leftMetres);
    return [
      [west, south],
      [east, north],
    ];
  });

  return (to) => {
    let most = -Infinity;
    for (const i of startsNear(offStreet(to, furthest))) {
      most = Math.max(most, starts[i].leftMetres - (acrossCountry(streets, starts[i], to) ?? Infinity));
    }
    if (!to.street) return most;
    const { section, gapMetres } = to.street;
    for (let arc = 2 * section; arc <= 2 * section + 1; arc++) {
      const metres = metresOnArc(streets, to.street, arc);
      most = Math.max(most, leftAt[arcStart(sections, arc)] - effort(arc, metres) - gapMetres);
      for (const { street, leftMetres } of startsOn.get(section) ?? []) {
        const ahead = metres - metresOnArc(streets, street!, arc);
        if (ahead >= 0) most = Math.max(most, leftMetres - street!.gapMetres - effort(arc, ahead) - gapMetres);
      }
    }
    return most;
  };
}
