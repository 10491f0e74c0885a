/* Turns a drawing into the drafts that a city is assembled from. */
import type { RowOf } from '../../city/city.ts';
import { AREA_KINDS } from '../../city/landscape.ts';
import { Control, Flag, RoadClass } from '../../city/streets.ts';
import { Call, RIDE_MODES, Wheelchair } from '../../city/timetable.ts';
import { setControls, type Sign } from '../controls.ts';
import {
  type MapDraft,
  runsBetween,
  singleRun,
  type StopDraft,
  type StreetsDraft,
  type TimetableDraft,
  type TripDraft,
} from '../draft.ts';
import { bothWays, parseSpeed, sectionRow } from '../sections.ts';
import { fillSpeedLimits } from '../speed-limits.ts';
import { callsHeading, type Drawing, headingsOf, type Section, stopPoints } from './drawing.ts';

const CONTROL_CODES = {
  none: Control.none,
  'give-way': Control.giveWay,
  roundabout: Control.roundabout,
  signals: Control.signals,
};
const FOR_EVER = { firstDay: -(2 ** 31), lastDay: 2 ** 31 - 1, added: [], removed: [] };

export const isArea = (kind: string): boolean => (AREA_KINDS as readonly string[]).includes(kind);

function flagsOf({ access, oneway, bridge, roadClass: className }: Section): number {
  const roadClass = RoadClass[className];
  const ways = oneway ? (vehicle: number): number => vehicle : bothWays;
  let flags = roadClass === RoadClass.motorway ? 0 : Flag.foot | ways(Flag.bike);
  if (roadClass < RoadClass.pedestrian || access === 'bus') flags |= ways(Flag.bus);
  if (roadClass < RoadClass.pedestrian && access !== 'bus') flags |= ways(Flag.car);
  if (bridge) flags |= Flag.bridge;
  return access === 'destination' ? flags | Flag.destinationOnly : flags;
}

/** Junctions and sections keep their order. */
export function streetsDraft(drawing: Pick<Drawing, 'junctions' | 'sections'>): StreetsDraft {
  const numbers = new Map(drawing.junctions.map(({ name }, i) => [name, i]));
  const junctions = drawing.junctions.map(({ name, point }) => ({ name, point, barrier: 0 }));
  const sections = drawing.sections.map((section) => {
    const [from, to] = [numbers.get(section.from)!, numbers.get(section.to)!];
    return sectionRow(from, to, [junctions[from].point, ...section.bends, junctions[to].point], {
      name: section.road,
      ref: section.ref,
      roadClass: RoadClass[section.roadClass],
      limitKmh: parseSpeed(section.limit) ?? 0,
      flags: flagsOf(section),
    });
  });
  const streets = { junctions, sections, bannedTurns: [] };
  const signs = new Map<number, Sign>();
  drawing.junctions.forEach(({ control }, i) => control && signs.set(i, { control: CONTROL_CODES[control] }));
  fillSpeedLimits(streets, true);
  setControls(streets, signs, true);
  return streets;
}

export function landscapeDraft(drawn: Drawing['landscape']): Pick<MapDraft, 'landscape' | 'tracks'> {
  const rails = drawn.filter(({ kind }) => kind === 'tramway' || kind === 'railway');
  return {
    landscape: drawn.map(({ kind, name, points }) => ({
      kind,
      name,
      path: isArea(kind) ? [...points, points[0]] : points,
      hole: 0,
    })),
    tracks: rails.map(({ kind, points }) => ({ path: points, forTrams: kind === 'tramway' })),
  };
}

export function mapDraft(drawing: Drawing): MapDraft {
  return {
    name: drawing.name,
    streets: streetsDraft(drawing),
    sites: [...drawing.sites],
    places: [...drawing.places],
    ...landscapeDraft(drawing.landscape),
    credits: [...drawing.credits],
    estimated: ['streets'],
  };
}

export function timetableDraft(drawing: Drawing): TimetableDraft {
  const points = stopPoints(drawing);
  const wheelchair = Wheelchair.unknown;
  const stops = new Map<string, StopDraft>();
  const services = new Map<number, RowOf<'services'>>();
  const trips: TripDraft[] = [];
  for (const { calls, periods, factors, mode, ...about } of drawing.lines) {
    const line = { ...about, mode: RIDE_MODES.indexOf(mode), ...factors };
    for (const { stop: name } of calls)
      if (!stops.has(name)) stops.set(name, { id: name, name, point: points.get(name)!, stationId: '', wheelchair });
    for (const period of periods) {
      const { weekdays, fromSeconds, repeat } = period;
      if (!services.has(weekdays)) services.set(weekdays, { weekdays, ...FOR_EVER });
      for (const heading of headingsOf(period)) {
        // The way back is the way out in reverse, with the same times between stops.
        const served = callsHeading(calls, heading);
        trips.push({
          line,
          service: services.get(weekdays)!,
          calls: served.map(({ stop, seconds }) => {
            const time = Math.abs(seconds - served[0].seconds);
            return { stop: stops.get(stop)!, arrive: time, depart: time, rules: Call.board | Call.alight };
          }),
          headsign: served.at(-1)!.stop,
          wheelchair,
          repeats: [
            repeat ? runsBetween(fromSeconds, repeat.untilSeconds, repeat.everySeconds, true) : singleRun(fromSeconds),
          ],
        });
      }
    }
  }
  const { name, timeZone } = drawing;
  return { name, timeZone, illustrative: true, stops: [...stops.values()], trips, transfers: [], credits: [] };
}
