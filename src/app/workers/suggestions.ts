import type { City } from '../../city/city.ts';
import { entriesNamed, type Entry, searchEntries } from '../../city/gazetteer.ts';
import { metresBetween } from '../../city/geometry.ts';
import { InputError } from '../../city/input-error.ts';
import { districtAt, findPlace, pointText } from '../../city/place.ts';

export interface Suggestion {
  name: string;
  kind: string;
  district: string;
  /** A PLACE that means just this. */
  place: string;
  stopId?: string;
}

const NAMESAKE_METRES = 300;

function meaning(city: City, text: string): ReturnType<typeof findPlace> | undefined {
  try {
    return findPlace(city, text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function suggestionOf(city: City, entry: Entry): Suggestion {
  const { name, kind, point } = entry;
  const district = districtAt(city, point);
  // Search lists a landmark and the stop named after it once, so the landmark leads to the stop's departures.
  const stop = [entry, ...entriesNamed(city, name)].find(
    (other) => other.stops.length > 0 && metresBetween(other.point, point) < NAMESAKE_METRES,
  );
  const stopId = stop && city.stops.id.at(stop.stops[0]);
  // A name makes an address that people can read, and that outlasts small moves in the data.
  const place = [name, `${name}, ${district}`].find((text) => {
    const meant = meaning(city, text);
    return meant && metresBetween(meant.point, point) < 1;
  });
  return { name, kind, district: district === name ? '' : district, place: place ?? pointText(point), stopId };
}

export function suggestionsFor(city: City, text: string): Suggestion[] {
  const exact = /^stop:|^[-+\d.\s]+,[-+\d.\s]+$/.test(text) && meaning(city, text);
  if (exact) return [{ name: exact.name, kind: 'point', district: '', place: text.trim() }];
  return searchEntries(city, text, 12).map((entry) => suggestionOf(city, entry));
}
