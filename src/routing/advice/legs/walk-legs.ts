import type { Instant } from '../../../calendar/clock.ts';
import { NO_EMISSIONS } from '../../../environment/emissions.ts';
import type { Metres, Seconds } from '../../../quantities.ts';
import type { Direction } from '../../direction.ts';
import type { Gate } from '../../street/closures.ts';
import { stepsAlong } from '../../street/directions.ts';
import type { Door } from '../../street/doors.ts';
import { doorToDoorPath, walksBetween } from '../../street/walking.ts';
import { walkSeconds } from '../../transit/changes.ts';
import type { Waypoint } from '../journey.ts';
import type { DraftLeg } from '../searching/candidate.ts';
import { type Context, spanFrom } from '../searching/context.ts';
import { diversionOfWalk } from './diversions.ts';

export interface WalkEnd {
  waypoint: Waypoint;
  door: Door;
}

export interface KnownWalk {
  metres: Metres;
  /** If it is not simply walked at the traveller's pace. */
  seconds?: Seconds;
  /** As they come from the end whose time is given. */
  gates?: readonly Gate[];
}

/** A walk that starts at `at`, or backward finishes then, or as near that as its gates allow. There is no leg for no walk. */
export function walkLegs(
  context: Context,
  [from, to]: readonly WalkEnd[],
  walk: KnownWalk,
  direction: Direction,
  at: Instant,
): DraftLeg[] {
  const { city, onFoot, walker, closures } = context;
  const { metres, seconds = walkSeconds(walker, metres), gates = [] } = walk;
  if (metres === 0) return [];
  const clear = direction * closures.clearAt(gates, walker.metresPerSecond, direction, direction * at);
  const figures = { ...spanFrom(direction, clear, seconds), metres, emissions: NO_EMISSIONS };
  const draw: DraftLeg['draw'] = () => {
    // Nothing is found for a walk inside a station, which the timetable knows of and the streets do not.
    const options = walksBetween(city, onFoot, from.door, to.door, metres + 1);
    const [taken] = options.toSorted((a, b) => Math.abs(a.metres - metres) - Math.abs(b.metres - metres));
    const stretches = taken?.stretches ?? [];
    return {
      mode: 'walk',
      ...figures,
      from: from.waypoint,
      to: to.waypoint,
      path: doorToDoorPath(city, from.door.point, stretches, to.door.point),
      steps: stepsAlong(city, stretches, false),
      diversion:
        taken &&
        diversionOfWalk(context, options[0], taken, spanFrom(direction, at, seconds).depart, walker.metresPerSecond),
    };
  };
  return [{ mode: 'walk', ...figures, draw }];
}
