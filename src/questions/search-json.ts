/* Search as the public JSON. Fields may be added here, but never renamed or removed. */
import type { City } from '../city/city.ts';
import { centreOf } from '../city/geometry.ts';
import { findPlace } from '../places/place.ts';
import { position, type PositionJson } from './advice-json.ts';
import { textIn } from './request.ts';
import { suggestionsFor } from './suggestions.ts';

export interface SearchOptions {
  /** The place that "pharmacy" or "bus 34" is to be nearest to. The middle of the map, if not given. */
  near?: string;
}

export interface FoundJson extends PositionJson {
  name: string;
  /** Such as `street`, `address`, `stop`, `station` or `line`. */
  kind: string;
  district: string;
  /** Text that means just this, for `from`, `to` or `stop`. */
  place: string;
  /** From `near`. */
  metres: number;
  stopId?: string;
  /** For a line, which the rest is the nearest stop of. */
  line?: string;
}

export function searchJson(city: City, text: string, { near }: SearchOptions): FoundJson[] {
  const from = near === undefined ? centreOf(city.header.bounds) : findPlace(city, textIn('near', near)).point;
  return suggestionsFor(city, textIn('text', text).trim(), from).map(
    ({ name, kind, district, place, point, metres, stopId, line }) => ({
      name,
      kind,
      district,
      place,
      ...position(point),
      metres: Math.round(metres),
      stopId,
      line: line?.name,
    }),
  );
}
