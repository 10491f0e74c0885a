/* Turns a drawing into the drafts that a city is assembled from. */
import type { RowOf } from '../../city/city.ts';
import { Call, RIDE_MODES, Wheelchair } from '../../city/timetable.ts';
import { callsHeading, type Drawing, headingsOf, stopPoints } from '../../town/drawing.ts';
import { landscapeDraft, streetsDraft } from '../../town/terrain.ts';
import {
  type MapDraft,
  runsBetween,
  singleRun,
  type StopDraft,
  type TimetableDraft,
  type TripDraft,
} from '../draft.ts';
import { reliefAmong } from '../heights/relief.ts';

const FOR_EVER = { firstDay: -(2 ** 31), lastDay: 2 ** 31 - 1, added: [], removed: [] };

export function mapDraft(drawing: Drawing): MapDraft {
  const streets = streetsDraft(drawing);
  return {
    name: drawing.name,
    streets,
    relief: streets.sections.length > 0 && streets.junctions[0].height ? [reliefAmong(streets)] : [],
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
