/* Everything in a city that has a name, by each name that it goes by. */
import { type City, derivedAsWritten } from '../city/city.ts';
import { metresBetween, metresOutside, type Path, type Point, pointAlong } from '../city/geometry.ts';
import { PLACE_KINDS } from '../city/landscape.ts';
import { standCode, stopName } from '../city/stands.ts';
import { Flag, sectionPath } from '../city/streets.ts';
import { rowsOf } from '../city/table.ts';
import { RIDE_MODES } from '../city/timetable.ts';
import { translationsOf } from '../city/translations.ts';
import { ENGLISH, inLanguage } from '../language/language.ts';
import { once } from '../once.ts';
import { STREET } from './kinds.ts';
import { looseKeys, searchKey } from './spellings.ts';
import { typeText } from './type-text.ts';

/** Something that a journey can start or end at. `spokenName` has its name for the traveller. */
export interface Entry {
  name: string;
  /** What to type to find it, if its name has a remark in it. */
  text?: string;
  kind: string;
  /** The map's own word for a place or a venue. */
  type?: string;
  point: Point;
  /** For a stop: all of its platforms. */
  stops: number[];
  /** Those that are part of its name. */
  streets?: string[];
  entrances?: { any: Path; stepFree: Path };
}

/** The entries of one kind that answer to a name. They are made when they are wanted, which most never are. */
export interface Listing {
  text: string;
  key: string;
  kind: string;
  /** Of the first of them. */
  type?: string;
  /** It is not what is on their signs. */
  isAlias: boolean;
  entries(): Entry[];
}

const KINDS: readonly string[] = [...PLACE_KINDS, 'stop', 'stand', 'park-and-ride', 'junction', 'street', 'venue'];

/** Lower is more prominent. */
export const rankOf = ({ kind, type }: Pick<Entry, 'kind' | 'type'>): number =>
  (KINDS.includes(kind) ? KINDS.indexOf(kind) : PLACE_KINDS.length) +
  // "Leafby Station" is for trains if there are any, and a shop comes before the building or the estate named after it.
  (['bus_station', 'building', 'residential'].includes(type ?? '') ? 0.5 : 0);

/** A point further than this outside a city's bounds is not in that city, though its coaches may call there. */
const OFF_MAP_METRES = 2000;

export const isOnMap = ({ header }: City, point: Point): boolean =>
  metresOutside(header.bounds, point) <= OFF_MAP_METRES;

/** Things of one kind and name are the same thing when a chain of gaps this small joins them. */
const SAME_THING_METRES = 600;
/** Two branches of a shop may be closer than that, and so may the two ends of a crescent. */
const SAME_SPOT_METRES: Record<string, number> = { venue: 100, corner: 150 };

export function merged(parts: Entry[]): Entry[] {
  const left = new Set(parts);
  const wholes: Entry[] = [];
  for (const first of left) {
    const group = [first];
    const gap = SAME_SPOT_METRES[first.kind] ?? SAME_THING_METRES;
    left.delete(first);
    for (const member of group) {
      for (const other of left) {
        if (metresBetween(member.point, other.point) <= gap && rankOf(other) === rankOf(first) && left.delete(other))
          group.push(other);
      }
    }
    wholes.push({ ...middleOf(group), stops: group.flatMap(({ stops }) => stops) });
  }
  return wholes;
}

/** The one that is nearest to all the others. */
export function middleOf<Thing extends { point: Point }>(things: readonly Thing[]): Thing {
  const spreads = things.map((own) => things.reduce((sum, { point }) => sum + metresBetween(point, own.point), 0));
  return things[spreads.indexOf(Math.min(...spreads))];
}

export const saysStation = (name: string): boolean =>
  /station|bahnhof|hbf|gare|esta[cç]|stazione|gorsaf|dworzec/i.test(name);

export function thingAt(table: City['places'] | City['venues'], row: number): Entry {
  const [any, stepFree, type] = [table.entrance.at(row), table.stepFreeEntrance.at(row), table.type.at(row)];
  const name = table.name.at(row) || inLanguage(ENGLISH, () => typeText(type));
  const isBare = type === 'railway_station' && !saysStation(name);
  return {
    name: isBare ? `${name} Station` : name,
    kind: 'kind' in table ? table.kind.at(row) : 'venue',
    type,
    point: any[0] ?? table.point.at(row),
    stops: [],
    entrances: any.length > 0 ? { any, stepFree: stepFree.length > 0 ? stepFree : any } : undefined,
  };
}

/** "Hucknall Park & Ride", whether or not the data's own name says what it is. */
export function siteName({ sites }: Pick<City, 'sites'>, site: number): string {
  const name = sites.name.at(site);
  return /park\s*(&|\+|and)\s*ride|\bP\s*[+&]\s*R\b/i.test(name) ? name : `${name} Park & Ride`.trim();
}

const STATION_WORDS = /\s+((railway|rail|train|bus|coach|tram|metro|underground)\s+)?(station|stop)$/i;

/** What people add to the bare name of a station, which is often just its town's. */
function stationNames(name: string, type: string): string[] {
  const sorts = {
    bus: ['', 'Bus'],
    tram: ['', 'Tram'],
    metro: ['', 'Metro', 'Underground'],
    ferry: ['Ferry'],
  }[/^(bus|tram|metro|ferry)/.exec(type)?.[0] ?? ''] ?? ['', 'Railway', 'Rail', 'Train'];
  const bare = name.replace(STATION_WORDS, '');
  return [...sorts.map((sort) => `${bare} ${sort} Station`), ...(type === 'tram' ? [`${bare} Tram Stop`] : [])];
}

/** "Queen's Medical Centre" is the QMC, whether or not the map says so. */
function initialsOf(name: string): string[] {
  const initials = name.split(' ').flatMap((word) => /^\p{Lu}/u.exec(word) ?? []);
  return initials.length >= 3 ? [initials.join('')] : [];
}

/** German timetables shorten a town as its number plates do: "HD Hauptbahnhof" is in Heidelberg. */
function withTownInFull(name: string, towns: readonly string[]): string[] {
  const [, code, rest] = /^([A-ZÄÖÜ]{2,3})[ -](\p{Lu}\p{Ll}.*)$/u.exec(name) ?? [];
  const town = code && towns.find((each) => new RegExp(`^${[...code].join(String.raw`\S*`)}`, 'i').test(each));
  return town ? [`${town.split(' ')[0]} ${rest}`] : [];
}

/** The kinds of place that are large enough to have stops of their own. */
export const hasGrounds = (kind: string): boolean => kind === 'hospital' || kind === 'university';

export function aliasesOf(table: City['places'] | City['venues'], row: number, kind: string): string[] {
  const [name, type] = [table.name.at(row), table.type.at(row)];
  const names = [name, ...table.otherNames.at(row).split('\n')].filter(Boolean);
  const isStation = kind === 'station' && type !== 'aerodrome';
  return [
    ...names.slice(name ? 1 : 0),
    ...names.filter((each) => /^the /i.test(each)).map((each) => each.slice(4)),
    ...(isStation ? names.flatMap((each) => stationNames(each, type || (/ bus /i.test(name) ? 'bus' : ''))) : []),
    ...(hasGrounds(kind) ? initialsOf(name) : []),
  ];
}

/** A chain's word for the size of a branch, which people leave out. */
const BRANCH_WORD = / (extra|express|metro|local|daily|superstore|supercent(re|er)|simply food|foodhall|& partners)$/i;

/** The mode of some line on rails or water that calls at a stop. */
function stationModes({ patterns, lines }: City): Map<number, string> {
  const modes = new Map<number, string>();
  for (const pattern of rowsOf(patterns)) {
    const mode = RIDE_MODES[lines.mode[patterns.line[pattern]]];
    if (mode !== 'bus') for (const stop of patterns.stops.at(pattern)) modes.set(stop, mode);
  }
  return modes;
}

function listAll(city: City): { all: Listing[]; byKey: Map<string, Listing[]> } {
  const { places, venues, stops, sites, junctions, sections } = city;
  const all: Listing[] = [];
  const rowsListed = new Map<string, number[]>();
  const list = (
    text: string,
    kind: string,
    isAlias: boolean,
    row: number,
    entryAt: (row: number) => Entry | Entry[],
    type?: string,
  ): void => {
    const id = `${kind}${isAlias ? '~' : ' '}${text}`;
    if (text === '' || rowsListed.get(id)?.push(row)) return;
    const rows = [row];
    rowsListed.set(id, rows);
    const entries = once(() =>
      inLanguage(ENGLISH, () => merged(rows.flatMap(entryAt).filter(({ point }) => isOnMap(city, point)))),
    );
    all.push({ text, key: searchKey(text), kind, type, isAlias, entries });
  };

  for (const table of [places, venues]) {
    const entryAt = (row: number): Entry => thingAt(table, row);
    const streetAt = (row: number): Entry[] =>
      entriesNamed(city, venues.name.at(row)).filter(({ kind }) => kind === 'street');
    for (const row of rowsOf(table)) {
      const [name, type] = [table.name.at(row), table.type.at(row)];
      const isStreet = type === STREET;
      const kind = isStreet ? 'street' : table === places ? places.kind.at(row) : 'venue';
      if (!isStreet) list(name, kind, false, row, entryAt, type);
      if ((kind === 'shop' || type === 'convenience') && BRANCH_WORD.test(name))
        list(name.replace(BRANCH_WORD, ''), kind, false, row, entryAt);
      for (const alias of aliasesOf(table, row, kind)) list(alias, kind, true, row, isStreet ? streetAt : entryAt);
    }
  }
  const plain = (
    kind: string,
    nameOf: (row: number) => string,
    pointOf: (row: number) => Point,
    count: number,
  ): ((row: number) => Entry) => {
    const isStop = kind === 'stop' || kind === 'stand';
    const entryAt = (row: number): Entry => ({
      name: nameOf(row),
      kind,
      point: pointOf(row),
      stops: isStop ? [row] : [],
    });
    for (let row = 0; row < count; row++) list(nameOf(row), kind, false, row, entryAt);
    return entryAt;
  };
  const stopPoint = (row: number): Point => stops.point.at(row);
  const stopAt = plain('stop', (row) => stops.name.at(row), stopPoint, stops.count);
  const towns = [
    city.header.name,
    ...rowsOf(places)
      .filter((row) => ['city', 'town'].includes(places.kind.at(row)))
      .map((row) => places.name.at(row)),
  ];
  const otherNames = (stop: number): string[] => [
    ...translationsOf(city, 'stop', stops.name.at(stop)),
    ...withTownInFull(stops.name.at(stop), towns),
  ];
  for (const stop of rowsOf(stops)) for (const alias of otherNames(stop)) list(alias, 'stop', true, stop, stopAt);
  for (const [stop, mode] of stationModes(city))
    for (const alias of [stops.name.at(stop), ...otherNames(stop)].flatMap((name) => stationNames(name, mode)))
      list(alias, 'stop', true, stop, stopAt);
  const standName = (row: number): string =>
    standCode(city, row) && stopName(city, row) !== stops.name.at(row) ? stopName(city, row) : '';
  const standAt = plain('stand', standName, stopPoint, stops.count);
  for (const stop of rowsOf(stops).filter(standName))
    for (const word of ['', 'Stand', 'Stop', 'Bay'])
      list(`${stops.name.at(stop)} ${word} ${standCode(city, stop)}`, 'stand', true, stop, standAt);
  plain(
    'park-and-ride',
    (row) => siteName(city, row),
    (row) => sites.point.at(row),
    sites.count,
  );
  plain(
    'junction',
    (row) => junctions.name.at(row),
    (row) => junctions.point.at(row),
    junctions.count,
  );
  plain(
    'street',
    (row) => (sections.flags[row] & (Flag.footEnd | Flag.carEnd) ? sections.name.at(row) : ''),
    (row) => pointAlong(sectionPath(city, row), sections.metres[row] / 2),
    sections.count,
  );

  const byKey = new Map<string, Listing[]>();
  for (const listing of all) {
    for (const key of looseKeys(listing.text)) if (!byKey.get(key)?.push(listing)) byKey.set(key, [listing]);
  }
  return { all, byKey };
}

/** Some text means the same place whatever the language. */
export const listingsOf = derivedAsWritten((city: City) => inLanguage(ENGLISH, () => listAll(city)));

function listedAs(city: City, name: string, asAlias: boolean): Entry[] {
  const key = searchKey(name);
  const listings = new Set(looseKeys(name).flatMap((each) => listingsOf(city).byKey.get(each) ?? []));
  return [...listings]
    .filter((listing) => (listing.isAlias || listing.key !== key) === asAlias)
    .flatMap(({ entries }) => entries())
    .toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** A stop this near to a business of its name, or to the middle of some grounds, is named after it. */
const NAMED_AFTER_METRES = { business: 400, grounds: 800 };
/** These take their name from the stop, or from the same thing that it does. */
const NO_BUSINESS = /^(building|residential|post_box|shelter|taxi|information|locality)$|parking|rental/;

/** Everything with just this name, or else with it as an alias or another spelling, most prominent first. */
export function entriesNamed(city: City, name: string, asAlias = false): Entry[] {
  const entries = listedAs(city, name, asAlias);
  if (entries[0]?.kind !== 'stop' || entries.some(({ kind }) => kind === 'street')) return entries;
  const namesakes = [...entries, ...(asAlias ? [] : listedAs(city, name, true))].filter(
    ({ kind, type = '' }) => kind === 'shop' || hasGrounds(kind) || (kind === 'venue' && !NO_BUSINESS.test(type)),
  );
  const isNamedAfterOne = ({ kind, point }: Entry): boolean =>
    kind === 'stop' &&
    namesakes.some(
      (each) => metresBetween(each.point, point) <= NAMED_AFTER_METRES[hasGrounds(each.kind) ? 'grounds' : 'business'],
    );
  return entries.some(isNamedAfterOne) ? [...new Set([...namesakes, ...entries])] : entries;
}

export const streetsNamed = (city: City, name: string): Entry[] =>
  [false, true].flatMap((asAlias) => listedAs(city, name, asAlias)).filter(({ kind }) => kind === 'street');
