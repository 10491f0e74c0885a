/* What to offer for what has been typed so far. */
import { asWritten, type City } from '../city/city.ts';
import { metresBetween, type Point } from '../city/geometry.ts';
import { InputError } from '../input-error.ts';
import { addressesAt, postcodesFrom, readingsOf } from '../places/addresses.ts';
import { entriesNamed, type Entry } from '../places/gazetteer.ts';
import { afterTown, firstFound, isName, likelyCorners, lookUp, qualified } from '../places/lookup.ts';
import { searchEntries, searchIndex } from '../places/name-search.ts';
import { districtAt, nearestOfKind, nearestOfLines, pointText } from '../places/nearby.ts';
import { findPlace, type Place } from '../places/place.ts';
import { linkIn, positionIn, searchIn } from '../places/positions.ts';
import { rewordingsOf } from '../places/rewordings.ts';
import { checkLength } from '../places/spellings.ts';
import { spokenName } from '../places/spoken-name.ts';
import type { LineLabel } from '../routing/advice/journey.ts';
import { lineLabel } from '../routing/advice/legs/ride-legs.ts';

export interface Suggestion extends Pick<Entry, 'name' | 'kind' | 'type' | 'point'> {
  district: string;
  /** From where the search is made. */
  metres: number;
  /** A PLACE that means just this. */
  place: string;
  stopId?: string;
  /** For a line, which the rest is the nearest stop of. */
  line?: LineLabel & { description: string };
}

const MOST = 12;
const NAMESAKE_METRES = 300;
/** How many of the streets that fit the rest of an address are tried for its number. */
const STREETS_TRIED = 12;

function meaning(city: City, text: string): Place | undefined {
  try {
    return findPlace(city, text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A name makes an address that people can read, and that outlasts small moves in the data. */
function placeText(city: City, { name, text: bare = name, kind, point, stops }: Entry, district: string): string {
  if (kind === 'line') return `stop:${city.stops.id.at(stops[0])}`;
  const means = (text: string): boolean => {
    const [first] = lookUp(city, text, point);
    return (
      first?.name === name &&
      metresBetween(first.point, point) < 1 &&
      metresBetween(meaning(city, text)?.point ?? [0, 0], point) < 1
    );
  };
  const isNamed = kind !== 'venue' || entriesNamed(city, name).length > 0;
  const texts = [
    bare,
    ...(kind === 'station' ? [`${bare} Station`] : []),
    ...(district ? [`${bare}, ${district}`] : []),
  ];
  return (isNamed && texts.find(means)) || pointText(point);
}

function suggestionOf(spoken: City, entry: Entry & { line?: number }, near: Point): Suggestion {
  const { name, kind, type, point, line } = entry;
  const city = asWritten(spoken);
  const district = districtAt(city, point);
  // Search lists a landmark and the stop named after it once, so the landmark leads to the stop's departures.
  const stop = [entry, ...entriesNamed(city, name)].find(
    (other) => other.stops.length > 0 && metresBetween(other.point, point) < NAMESAKE_METRES,
  );
  return {
    name: spokenName(city, entry),
    kind,
    type,
    point,
    district: district === name ? '' : districtAt(spoken, point),
    metres: metresBetween(point, near),
    place: placeText(city, entry, district),
    stopId: stop && city.stops.id.at(stop.stops[0]),
    line: line === undefined ? undefined : { ...lineLabel(city, line), description: spoken.lines.description.at(line) },
  };
}

/** Houses before streets that lack the number. */
function addressesFor(city: City, text: string, near: Point): Entry[] {
  const found = readingsOf(text).flatMap(({ number, street }) => {
    const streets = searchEntries(city, street, STREETS_TRIED, near, 'street');
    const names = [...new Set([street, ...streets.map(({ name }) => name)])].slice(0, STREETS_TRIED);
    return names.flatMap((name) => addressesAt(city, number, name));
  });
  return [
    ...found.filter(({ kind }) => kind === 'address'),
    ...found.filter(({ kind }) => kind !== 'address').slice(0, 3),
  ];
}

function entriesFor(city: City, text: string, near: Point): Entry[] {
  checkLength(text, 'place');
  const byDistance = (entries: Entry[]): Entry[] =>
    entries.toSorted((a, b) => metresBetween(a.point, near) - metresBetween(b.point, near));
  const lines = nearestOfLines(city, text, near).slice(0, 4);
  const ofKind = nearestOfKind(city, text, near, MOST);
  const meant = lookUp(city, text, near).filter(({ kind }) => kind !== 'line');
  const foremost = byDistance(meant.filter(({ kind }) => kind === meant[0].kind)).slice(0, MOST);
  const isCalledThat = isName(city, text);
  const all = firstFound([
    () => [
      ...lines,
      ...(isCalledThat ? foremost : []),
      ...ofKind,
      ...foremost,
      ...postcodesFrom(city, text, 6),
      ...searchEntries(city, text, MOST, near),
      ...addressesFor(city, text, near),
      ...byDistance(likelyCorners(city, text)),
    ],
    () => afterTown(city, text),
    () => qualified(city, text, (head) => searchEntries(city, head, 10 * MOST, near)),
    () =>
      rewordingsOf(text).flatMap(({ text: words, kinds }) =>
        searchEntries(city, words, MOST, near).filter(({ kind }) => kinds.includes(kind)),
      ),
  ]);
  const isRepeat = (a: Entry, b: Entry): boolean =>
    a.name === b.name &&
    a.kind !== 'line' &&
    b.kind !== 'line' &&
    metresBetween(a.point, b.point) < (a.kind === b.kind || b.kind === 'station' ? 1 : NAMESAKE_METRES);
  return all.filter((entry, i) => !all.slice(0, i).some((other) => isRepeat(other, entry))).slice(0, MOST);
}

/** With nothing typed yet, it gets ready for the first key. Too much text, or a link to nowhere, throws an `InputError`. */
export function suggestionsFor(city: City, typed: string, near: Point): Suggestion[] {
  checkLength(typed);
  const link = linkIn(typed);
  const text = (link && !positionIn(typed) && searchIn(link)) || typed;
  if (text === '') {
    searchIndex(city);
    entriesFor(asWritten(city), '1 a1', near);
    return [];
  }
  const isExact = text.startsWith('stop:') || positionIn(text) !== undefined;
  const exact = linkIn(text) ? findPlace(city, text) : isExact && meaning(city, text);
  if (!exact) return entriesFor(asWritten(city), text, near).map((entry) => suggestionOf(city, entry, near));
  const place = text.startsWith('stop:') ? text : pointText(exact.point);
  return [
    {
      name: exact.name,
      kind: 'point',
      point: exact.point,
      district: '',
      metres: metresBetween(exact.point, near),
      place,
    },
  ];
}
