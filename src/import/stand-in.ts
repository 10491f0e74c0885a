/* A drawn town's lines, in place of a mode that the real timetables lack. */
import type { Bounds } from '../city/geometry.ts';
import { RIDE_MODES, type RideMode } from '../city/timetable.ts';
import { InputError } from '../input-error.ts';
import type { TimetableDraft, TripDraft } from './draft.ts';
import type { Folder } from './files/source.ts';
import { Report } from './report.ts';
import { readTown } from './town/read-town.ts';
import { clipped, stopsServedBy } from './trip-drafts.ts';

export interface StandIn {
  town: Folder;
  mode: RideMode;
}

/** One timetable, or none if the mode is already there. */
export async function readStandIn(
  { town, mode }: StandIn,
  real: readonly TimetableDraft[],
  bounds: Bounds | undefined,
  report: Report,
): Promise<TimetableDraft[]> {
  const isOfMode = ({ line }: TripDraft): boolean => RIDE_MODES[line.mode] === mode;
  if (real.some(({ trips }) => trips.some(isOfMode))) return [];
  const { timetable, map } = await readTown(town, new Report());
  const trips = timetable.trips.filter(isOfMode).flatMap((trip) => clipped(trip, bounds) ?? []);
  if (trips.length === 0)
    throw new InputError(`${town.name} has no ${mode} line in this city to stand in`, 'choose another mode or town');
  report.warn(
    `No timetable has a ${mode}, so its lines and times are estimated from the drawn ${map.name}; give its timetable (--timetable) for real ones.`,
  );
  const credits = map.credits.map((credit) => `Estimated ${mode}: ${credit}`);
  return [{ ...timetable, name: `estimated ${mode}`, stops: [...stopsServedBy(trips)], trips, credits }];
}
