/* A reach as the public JSON. Fields may be added here, but never renamed or removed. */
import { type Instant, localDay } from '../calendar/clock.ts';
import type { City } from '../city/city.ts';
import { InputError } from '../input-error.ts';
import { findPlace } from '../places/place.ts';
import { timetableNotes } from '../routing/advice/notes/notes.ts';
import type { Preferences } from '../routing/advice/query.ts';
import { type Area, areasFrom } from '../routing/reach/areas.ts';
import { borrowingFor } from '../routing/transit/service-days.ts';
import { noteTexts } from '../words/note-text.ts';
import { position, type PositionJson, type WaypointJson, waypointJson } from './advice-json.ts';
import { type AdviceRequest, settingsOf, textIn } from './request.ts';

export interface ReachRequest
  extends Partial<Preferences>, Pick<AdviceRequest, 'from' | 'at' | 'scheduledOnly' | 'oldTimetables'> {
  /** One or the other: from door to door, or of CO2e for one traveller. */
  minutes?: number;
  grams?: number;
}

interface AreaJson {
  squareKm: number;
  /** As the crow flies. */
  furthestMetres: number;
  /** GeoJSON. */
  geometry: { type: 'MultiPolygon'; coordinates: number[][][][] };
}

export interface ReachJson {
  from: WaypointJson;
  car: AreaJson;
  /** Walking all the way counts too. */
  transit: AreaJson;
  /** Districts that can be reached either way, the furthest first. */
  landmarks: (PositionJson & { name: string; byCar: boolean; byTransit: boolean })[];
  notes: string[];
}

export const geometryOf = ({ patches }: Area): AreaJson['geometry'] => ({
  type: 'MultiPolygon',
  coordinates: patches.map((rings) => rings.map((ring) => [...ring, ring[0]].map((point) => [...point]))),
});

const areaJson = (area: Area): AreaJson => ({
  squareKm: Number(area.squareKm.toFixed(2)),
  furthestMetres: Math.round(area.furthestMetres),
  geometry: geometryOf(area),
});

export function reachJson(city: City, request: ReachRequest, now: Instant): ReachJson {
  const { minutes, grams } = request;
  if ((minutes === undefined) === (grams === undefined))
    throw new InputError('A reach needs one budget', 'give either "minutes" or "grams"');
  const [from, settings] = [findPlace(city, textIn('from', request.from)), settingsOf(city, request, now)];
  const budget = minutes === undefined ? { grams: grams! } : { minutes };
  const { car, transit, landmarks } = areasFrom(city, { ...settings, from, budget });
  const { timeZone } = city.header;
  const notes = timetableNotes(city, localDay(timeZone, settings.at), () => false, borrowingFor(settings));
  return {
    from: waypointJson(from),
    car: areaJson(car),
    transit: areaJson(transit),
    landmarks: landmarks.map(({ point, ...rest }) => ({ ...rest, ...position(point) })),
    notes: noteTexts(notes, timeZone),
  };
}
