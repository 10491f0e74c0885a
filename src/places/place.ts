/* Reading a PLACE: one end of a journey, as someone has written it. */
import { asWritten, type City } from '../city/city.ts';
import { centreOf, metresOutside, type Point } from '../city/geometry.ts';
import { stopName } from '../city/stands.ts';
import { rowsOf } from '../city/table.ts';
import { InputError } from '../input-error.ts';
import { listText } from '../language/formats.ts';
import { t } from '../language/message.ts';
import { once } from '../once.ts';
import { addressesAt, readingsOf } from './addresses.ts';
import { areApart, clearlyBest } from './best-match.ts';
import { streetPairsIn } from './corners.ts';
import { type Entry, isOnMap, rankOf } from './gazetteer.ts';
import { afterTown, firstFound, likelyCorners, lookUp } from './lookup.ts';
import { searchEntries } from './name-search.ts';
import { districtAt, nameAt, nearest, pointText } from './nearby.ts';
import { linkIn, positionIn, searchIn } from './positions.ts';
import { checkLength, searchKey } from './spellings.ts';
import { spokenName } from './spoken-name.ts';

/** One end of a journey. */
export type Place = Pick<Entry, 'name' | 'point' | 'stops' | 'entrances'>;

const kmOffMap = ({ header }: City, point: Point): number => Math.round(metresOutside(header.bounds, point) / 1000);

function atCoordinates(city: City, text: string, point: Point): Place {
  if (Math.abs(point[1]) > 90 || Math.abs(point[0]) > 180) {
    throw new InputError(t('{text} is not a position on Earth; give latitude, then longitude, in degrees.', { text }));
  }
  const atStop = (): boolean =>
    nearest(rowsOf(city.stops), (row) => city.stops.point.at(row), point, 500) !== undefined;
  if (!isOnMap(city, point) && !atStop()) {
    const swapped = metresOutside(city.header.bounds, [point[1], point[0]]) === 0;
    throw new InputError(
      t(
        swapped
          ? '{text} is about {km} km off the map of {city}; put the latitude first.'
          : '{text} is about {km} km off the map of {city}; choose a point on the map.',
        { text, km: kmOffMap(city, point), city: city.header.name },
      ),
    );
  }
  return { name: nameAt(city, point), point, stops: [] };
}

/** Names may have commas of their own, so there is an "or" between each two. */
const eitherOf = (names: string[]): string => names.reduce((all, name) => listText([all, name], 'disjunction'));

function ambiguous(city: City, text: string, entries: Entry[]): InputError {
  const choices = entries.slice(0, 5).map(({ name, point }) => {
    const district = districtAt(city, point);
    return `${district && district !== name ? `${name}, ${district}` : name} (${pointText(point)})`;
  });
  const [places, more] = [eitherOf(choices), entries.length - choices.length];
  return new InputError(
    more > 0
      ? t('"{text}" is ambiguous: it could be {places} or {more, plural, other {# more}}; give one of these.', {
          text,
          places,
          more,
        })
      : t('"{text}" is ambiguous: it could be {places}; give one of these.', { text, places }),
  );
}

function atStopId(city: City, id: string): Place {
  const { stops } = city;
  const own = rowsOf(stops).filter((row) => stops.id.at(row) === id);
  const rows = own.length > 0 ? own : rowsOf(stops).filter((row) => id !== '' && stops.stationId.at(row) === id);
  if (rows.length === 0) {
    throw new InputError(
      t('{city} has no stop with the id "{id}"; use a stop_id from its timetable.', { city: city.header.name, id }),
    );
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

function notFound(city: City, text: string, near: Point, similar: readonly Entry[]): InputError {
  const { stops, header } = city;
  const [pair] = streetPairsIn(city, text);
  if (pair)
    return new InputError(
      t('{street} and {other} do not meet on the map; give one of them, or lat,lon.', {
        street: pair[0],
        other: pair[1],
      }),
    );
  const names = [...new Set(similar.map((entry) => `"${spokenName(city, entry)}"`))].slice(0, 3);
  if (names.length > 0)
    return new InputError(
      t('{city} has no place called "{text}"; did you mean {places}?', {
        city: header.name,
        text,
        places: eitherOf(names),
      }),
    );
  const key = searchKey(text);
  const farStops = rowsOf(stops).filter((row) => searchKey(stops.name.at(row)) === key);
  const far = nearest(farStops, (row) => stops.point.at(row), near);
  return new InputError(
    far === undefined
      ? t('{city} has no place called "{text}"; try another name, or lat,lon.', { city: header.name, text })
      : t('{city} has no place called "{text}"; for the stop about {km} km off the map, give stop:{id}.', {
          city: header.name,
          text,
          km: kmOffMap(city, stops.point.at(far)),
          id: stops.id.at(far),
        }),
  );
}

function atName(city: City, text: string, near: Point): Entry {
  const similar = once(() => searchEntries(city, text, 8));
  const misspeltAddress =
    ({ number, street }: { number: string; street: string }) =>
    (): Entry[] =>
      clearlyBest(street, searchEntries(city, street, 8, undefined, 'street'), true)
        .slice(0, 1)
        .flatMap(({ name }) => addressesAt(city, number, name));
  const entries = firstFound([
    () => lookUp(city, text, near),
    () => clearlyBest(text, similar()),
    ...readingsOf(text).map(misspeltAddress),
    () => likelyCorners(city, text),
    () => afterTown(city, text),
  ]);
  if (entries.length === 0) throw notFound(city, text, near, similar());
  const [best, ...others] = entries;
  const rivals = others.filter(
    (entry) => rankOf(entry) === rankOf(best) && (best.kind === 'corner' || areApart(entry, best)),
  );
  if (rivals.length > 0) throw ambiguous(city, text, [best, ...rivals]);
  return best;
}

/** `near` is what "pharmacy" or "bus 34" is to be the nearest to. */
export function findPlace(city: City, input: string, near: Point = centreOf(city.header.bounds)): Place {
  const text = input.trim();
  checkLength(text);
  if (text.startsWith('stop:')) return atStopId(city, text.slice('stop:'.length));
  const position = positionIn(text);
  if (position) return atCoordinates(city, text, position);
  const link = linkIn(text);
  const words = link ? (searchIn(link) ?? text.replace(link, '').trim()) : text;
  if (link && searchKey(words) === '')
    throw new InputError(
      t('That link does not say where it is; open it, and copy the coordinates or the full address.'),
    );
  if (searchKey(words) === '')
    throw new InputError(t('"{text}" is not a place; give a name, lat,lon or stop:ID.', { text }));
  checkLength(words, 'place');
  const entry = atName(asWritten(city), words, near);
  return { ...entry, name: spokenName(city, entry) };
}

/** Both ends, each read with the other in mind. */
export function findEnds(city: City, from: string, to: string): [Place, Place] {
  const end = findPlace(city, to, findPlace(city, from).point);
  return [findPlace(city, from, end.point), end];
}
