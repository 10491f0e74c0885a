import type { City } from '../../city/city.ts';
import { bearing, pointAlong, turnBetween } from '../../city/geometry.ts';
import { junctionAt, type Spot } from '../../city/snap.ts';
import { arcAllows, arcPath, arcsLeaving, Barrier, Flag, opposite, sectionOf } from '../../city/streets.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';
import { metresOnArc } from './stretch.ts';

/** A source or a target of a drive, on one of the arcs that pass it. */
export interface Terminal {
  index: number;
  arc: ArcIndex;
  metres: Metres;
  /** True if the spot is a junction, and this arc leads into it for a car setting off or out of it for one pulling up. */
  touches: boolean;
}

/** The metres of a terminal's arc that lie beyond it, going with the traffic or against it. */
export const metresBeyond = ({ sections }: City, { arc, metres }: Terminal, withTraffic: boolean): Metres =>
  withTraffic ? sections.metres[sectionOf(arc)] - metres : metres;

/** `setsOff` says whether the car sets off from the spot or pulls up at it. */
export function terminalsAt(
  city: City,
  spot: Spot & { heading?: number },
  index: number,
  setsOff: boolean,
): Terminal[] {
  const junction = junctionAt(city, spot);
  const terminals: Terminal[] = [];
  const add = (arc: ArcIndex, metres: Metres, touches: boolean): void => {
    if (arcAllows(city.sections, arc, Flag.car)) terminals.push({ index, arc, metres, touches });
  };
  if (junction === undefined || city.junctions.barrier[junction] & Barrier.car) {
    for (const arc of [2 * spot.section, 2 * spot.section + 1]) add(arc, metresOnArc(city, spot, arc), false);
  } else {
    for (const arc of arcsLeaving(city).at(junction)) {
      add(arc, 0, !setsOff);
      add(opposite(arc), city.sections.metres[sectionOf(arc)], setsOff);
    }
  }
  const onward = terminals.filter((terminal) => spot.heading !== undefined && faces(city, terminal, spot.heading));
  return onward.length > 0 ? onward : terminals;
}

/** A car that is already moving cannot set off the other way. */
function faces(city: City, { arc, metres }: Terminal, heading: number): boolean {
  const path = arcPath(city, arc);
  return turnBetween(bearing(pointAlong(path, metres - 10), pointAlong(path, metres + 10)), heading) < 90;
}
