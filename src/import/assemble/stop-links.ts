/* Numbers the stops of all feeds, and joins them to the streets. */
import { NONE, type RowOf } from '../../city/city.ts';
import { storedPoint } from '../../city/columns.ts';
import { metresBetween, type Point } from '../../city/geometry.ts';
import type { Terrain } from '../../city/obstacles.ts';
import { NO_CHANGE, RIDE_MODES, type RideMode } from '../../city/timetable.ts';
import { type Door, stopDoorAt } from '../../routing/street/doors.ts';
import type { StopDraft, TimetableDraft } from '../draft.ts';
import { standName } from '../stand-names.ts';
import type { TimetableRows } from './timetable-rows.ts';

/** Two feeds that give the same id to stops this close mean the same stop. */
const SAME_STOP_METRES = 100;

export interface NumberedStops {
  stops: StopDraft[];
  numbers: Map<StopDraft, number>;
}

export function numberStops(timetables: readonly TimetableDraft[]): NumberedStops {
  const stops: StopDraft[] = [];
  const numbers = new Map<StopDraft, number>();
  const byId = new Map<string, number[]>();
  for (const stop of timetables.flatMap((timetable) => timetable.stops)) {
    const namesakes = byId.get(stop.id) ?? [];
    const twin = namesakes.find((other) => metresBetween(stops[other].point, stop.point) <= SAME_STOP_METRES);
    if (twin !== undefined) stops[twin].stand ||= stop.stand;
    numbers.set(stop, twin ?? stops.push(stop) - 1);
    byId.set(stop.id, [...namesakes, numbers.get(stop)!]);
  }
  return { stops, numbers };
}

/** What calls at each stop that is served at all. */
export function modesAtStops({ patterns, lines }: TimetableRows['rows']): Map<number, RideMode> {
  const modes = new Map<number, RideMode>();
  for (const { stops, line } of patterns) for (const stop of stops) modes.set(stop, RIDE_MODES[lines[line].mode]);
  return modes;
}

/** With the spare platforms of those stops' stations, to which live times may send a train. */
export function withSparePlatforms(stops: readonly StopDraft[], served: Map<number, RideMode>): Map<number, RideMode> {
  const stations = new Map([...served].map(([stop, mode]) => [stops[stop].stationId, mode]));
  const modes = new Map(served);
  stops.forEach(({ stationId }, stop) => {
    if (stationId && stations.has(stationId) && !served.has(stop)) modes.set(stop, stations.get(stationId)!);
  });
  return modes;
}

/** As a pack will hold it. */
export function storedDoor(terrain: Terrain, point: Point, mode: RideMode = 'bus'): Door {
  const { street } = stopDoorAt(terrain, storedPoint(point), mode);
  return {
    point: storedPoint(point),
    street: street && {
      section: street.section,
      alongMetres: Math.fround(street.alongMetres),
      gapMetres: Math.fround(street.gapMetres),
    },
  };
}

export const storedSeconds = (seconds = 0): number =>
  seconds === Infinity ? NO_CHANGE : Math.min(Math.ceil(seconds), NO_CHANGE - 1);

export function stopRow(stop: StopDraft, door: Door, mode: RideMode = 'bus', changeSeconds = 0): RowOf<'stops'> {
  const { id, name, point, stationId, wheelchair } = stop;
  return {
    id,
    name,
    point,
    stationId,
    wheelchair,
    ...(door.street ?? { section: NONE, alongMetres: 0, gapMetres: 0 }),
    changeSeconds,
    stand: standName(stop.stand ?? '', mode),
    insideSeconds: storedSeconds(stop.insideSeconds),
    stepFreeInsideSeconds: storedSeconds(stop.stepFreeInsideSeconds),
  };
}
