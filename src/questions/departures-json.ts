/* Departures as the public JSON. Fields may be added here, but never renamed or removed. */
import { type Instant, isoTime } from '../calendar/clock.ts';
import type { City } from '../city/city.ts';
import type { LiveTimes } from '../city/live.ts';
import { InputError } from '../input-error.ts';
import { ENGLISH, inLanguage } from '../language/language.ts';
import { entriesNamed } from '../places/gazetteer.ts';
import { nearest } from '../places/nearby.ts';
import { findPlace } from '../places/place.ts';
import type { AlertText, RideLeg } from '../routing/advice/journey.ts';
import { borrowingFor } from '../routing/transit/service-days.ts';
import { noteTexts } from '../words/note-text.ts';
import { type WaypointJson, waypointJson } from './advice-json.ts';
import { departuresAt } from './departures.ts';
import { type AdviceRequest, settingsOf, textIn } from './request.ts';

export interface DeparturesRequest extends Pick<AdviceRequest, 'at' | 'scheduledOnly' | 'oldTimetables'> {
  /** A stop's name, for all of its stands, or `stop:ID` for one. */
  stop: string;
}

interface DepartureJson extends Pick<
  RideLeg,
  'mode' | 'headsign' | 'times' | 'headwaySeconds' | 'boarding' | 'footnotes'
> {
  depart: string;
  /** Beside a live or estimated time. */
  scheduledDepart?: string;
  line: string;
  colour: string;
  operator: string;
  stopId: string;
  stand?: string;
  /** It is cancelled, or will not stop here. */
  cancelled: boolean;
}

export interface DeparturesJson {
  stop: WaypointJson;
  departures: DepartureJson[];
  alerts: AlertText[];
  notes: string[];
}

/** A square and the stop in it often share a name. */
function stopIdOf(city: City, text: string): string {
  const place = findPlace(city, text);
  const { name } = inLanguage(ENGLISH, () => findPlace(city, text));
  const namesakes = entriesNamed(city, name).filter(({ stops }) => stops.length > 0);
  const stop = place.stops.at(0) ?? nearest(namesakes, ({ point }) => point, place.point)?.stops[0];
  if (stop === undefined) throw new InputError(`${place.name} is not a stop`, `give a stop's name, or stop:ID`);
  return city.stops.id.at(stop);
}

export function departuresJson(city: City, request: DeparturesRequest, now: Instant, live?: LiveTimes): DeparturesJson {
  const [{ timeZone }, text] = [city.header, textIn('stop', request.stop).trim()];
  const settings = settingsOf(city, request, live?.at ?? now);
  const allStands = !text.startsWith('stop:');
  const listed = departuresAt(city, stopIdOf(city, text), settings.at, allStands, live, borrowingFor(settings));
  const departures = listed.departures.map(
    ({ at, scheduledDepart, line, headsign, times, headwaySeconds, boarding, footnotes, stopId, stand, loss }) => ({
      depart: isoTime(timeZone, at),
      scheduledDepart: scheduledDepart === undefined ? undefined : isoTime(timeZone, scheduledDepart),
      line: line.name,
      mode: line.mode,
      colour: line.colour,
      operator: line.operator,
      headsign,
      times,
      headwaySeconds,
      boarding,
      footnotes,
      stopId,
      stand: stand || undefined,
      cancelled: loss !== undefined,
    }),
  );
  return {
    stop: waypointJson(listed.stop),
    departures,
    alerts: listed.alerts,
    notes: noteTexts(listed.notes, timeZone),
  };
}
