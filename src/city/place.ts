/* Reading a PLACE: one end of a journey, as someone has written it. */
import { addressesAt, readingsOf } from './addresses.ts';
import type { City } from './city.ts';
import { type Entry, rankOf } from './gazetteer.ts';
import { centreOf, metresBetween, metresOutside, type Point } from './geometry.ts';
import { InputError } from './input-error.ts';
import { isKind, typesMeant } from './kinds.ts';
import { firstFound, lookUp } from './lookup.ts';
import { type Match, searchEntries } from './name-search.ts';
import { nameKey } from './names.ts';
import { districtAt, nameAt, nearest, pointText } from './nearby.ts';
import { linkIn, positionIn, searchIn } from './positions.ts';
import { stopName } from './stands.ts';
import { rowsOf } from './table.ts';

/** One end of a journey. */
export type Place = Pick<Entry, 'name' | 'point' | 'stops' | 'entrances'>;

/** A point further than this outside a city's bounds is not in that city. */
const OFF_MAP_METRES = 2000;
/** Entries with one name that are further apart than this are different places. */
const AMBIGUOUS_METRES = 1000;
/** A match is clearly the best if it scores this many times as much as any that is somewhere else. */
const CLEAR_LEAD = 1.6;
/** A word this short is like too many others. */
const SHORT_WORD = 4;

function atCoordinates(city: City, text: string, point: Point): Place {
  if (Math.abs(point[1]) > 90 || Math.abs(point[0]) > 180) {
    throw new InputError(`${text} is not a position on Earth; give latitude, then longitude, in degrees.`);
  }
  const { bounds, name } = city.header;
  const outside = metresOutside(bounds, point);
  const atStop = (): boolean =>
    nearest(rowsOf(city.stops), (row) => city.stops.point.at(row), point, 500) !== undefined;
  if (outside > OFF_MAP_METRES && !atStop()) {
    const swapped = metresOutside(bounds, [point[1], point[0]]) === 0;
    const remedy = swapped ? 'put the latitude first' : 'choose a point on the map';
    throw new InputError(`${text} is about ${Math.round(outside / 1000)} km off the map of ${name}; ${remedy}.`);
  }
  return { name: nameAt(city, point), point, stops: [] };
}

function ambiguous(city: City, text: string, entries: Entry[]): InputError {
  const choices = entries.slice(0, 5).map(({ name, point }) => {
    const district = districtAt(city, point);
    return `${district && district !== name ? `${name}, ${district}` : name} (${pointText(point)})`;
  });
  const more = entries.length > choices.length ? ` or ${entries.length - choices.length} more` : '';
  return new InputError(`"${text}" is ambiguous: it could be ${choices.join(' or ')}${more}; give one of these.`);
}

function atStopId(city: City, id: string): Place {
  const { stops } = city;
  const own = rowsOf(stops).filter((row) => stops.id.at(row) === id);
  const rows = own.length > 0 ? own : rowsOf(stops).filter((row) => id !== '' && stops.stationId.at(row) === id);
  if (rows.length === 0) {
    throw new InputError(`${city.header.name} has no stop with the id "${id}"; use a stop_id from its timetable.`);
  }
  const entries = rows.map((row) => ({
    name: own.length > 0 ? stopName(city, row) : stops.name.at(row),
    kind: 'stop',
    point: stops.point.at(row),
    stops: rows,
  }));
  if (own.length > 1) throw ambiguous(city, `stop:${id}`, entries);
  return entries[0];
}

const areApart = (a: Entry, b: Entry): boolean => metresBetween(a.point, b.point) > AMBIGUOUS_METRES;

/**
 * Whether some words can be taken for a name without asking: they are a run of its words, each begun rightly. One word will
 * not do for a street, which may be named after the place that is wanted; nor if it is a number or a kind of place.
 */
function isPlausible(text: string, { matched, kind }: Match): boolean {
  const [typed, words] = [text, matched].map((each) => nameKey(each).split(' '));
  const isRun = words.some((_, first) => typed.every((word, i) => words[first + i]?.[0] === word[0]));
  if (typed.length > 1) return isRun;
  const isPart = words.length > 1 && ['street', 'junction'].includes(kind);
  return isRun && typed[0].length > SHORT_WORD && !isPart && !/^\d+$/.test(typed[0]) && !typesMeant(text).some(isKind);
}

function clearlyBest(text: string, [best, ...rest]: Match[]): Entry[] {
  if (!best || !isPlausible(text, best)) return [];
  // A lead in score means little where one word has been typed of a longer name.
  const [typed, words] = [text, best.matched].map((each) => nameKey(each).split(' ').length);
  const lead = typed > 1 || words === 1 ? CLEAR_LEAD : Infinity;
  const isNoRival = (other: Match): boolean =>
    best.score >= lead * other.score || !areApart(best, other) || other.name === best.name;
  return rest.every(isNoRival) ? [best, ...rest.filter(({ name }) => name === best.name)] : [];
}

function atName(city: City, text: string, near: Point): Place {
  const similar = (words: string): Match[] => searchEntries(city, words, 8);
  const misspeltAddress =
    ({ number, street }: { number: string; street: string }) =>
    (): Entry[] =>
      clearlyBest(street, searchEntries(city, street, 8, undefined, 'street'))
        .slice(0, 1)
        .flatMap(({ name }) => addressesAt(city, number, name));
  const entries = firstFound([
    () => lookUp(city, text, near),
    () => clearlyBest(text, similar(text)),
    ...readingsOf(text).map(misspeltAddress),
  ]);
  if (entries.length === 0) {
    const names = [...new Set(similar(text).map(({ name }) => `"${name}"`))].slice(0, 3);
    const remedy = names.length > 0 ? `did you mean ${names.join(' or ')}?` : 'try another name, or lat,lon.';
    throw new InputError(`${city.header.name} has no place called "${text}"; ${remedy}`);
  }
  const [best] = entries;
  const rivals = entries.filter((entry) => rankOf(entry) === rankOf(best) && areApart(entry, best));
  if (rivals.length > 0) throw ambiguous(city, text, [best, ...rivals]);
  return best;
}

/** `near` is what "pharmacy" or "bus 34" is to be the nearest to. */
export function findPlace(city: City, input: string, near: Point = centreOf(city.header.bounds)): Place {
  const text = input.trim();
  if (text.startsWith('stop:')) return atStopId(city, text.slice('stop:'.length));
  const position = positionIn(text);
  if (position) return atCoordinates(city, text, position);
  const link = linkIn(text);
  const words = link ? (searchIn(link) ?? text.replace(link, '').trim()) : text;
  if (link && nameKey(words) === '')
    throw new InputError('That link does not say where it is; open it, and copy the coordinates or the full address.');
  if (nameKey(words) === '') throw new InputError(`"${text}" is not a place; give a name, lat,lon or stop:ID.`);
  return atName(city, words, near);
}

/** Both ends, each read with the other in mind. */
export function findEnds(city: City, from: string, to: string): [Place, Place] {
  const end = findPlace(city, to, findPlace(city, from).point);
  return [findPlace(city, from, end.point), end];
}
