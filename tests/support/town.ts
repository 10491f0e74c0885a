/*
 * A city in a few lines, written out as a town folder and a GTFS feed and read by the real loader.
 *
 *   at Home 0 0  Mill 3 0.5         positions, in km east and north; a stop without one is put far from the rest
 *   road Home Mill: class=primary   sections from junction to junction, with any columns of sections.csv
 *   signals Mill                    or roundabout, or give-way; other junctions hold nobody up
 *   queue Mill: hour=8 metres=900   a row of queues.csv
 *   site Mill                       a Park & Ride site
 *   place Home: kind=suburb         a row of places.csv
 *   bus 1: Home 07:10  Mill 07:30   a trip, every day of 2025; 07:10/07:15 is an arrival and a departure,
 *                                   and Mill+ only picks up, Mill- only sets down, Mill! has no wheelchair access
 *   factors 1: co2e=20              grams per passenger-kilometre on a line
 *
 * An underscore in a name is a space.
 */
import { isoTime, parseTime } from '../../src/calendar/clock.ts';
import { eastScale, METRES_PER_DEGREE } from '../../src/city/geometry.ts';
import { findPlace } from '../../src/places/place.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { readable } from '../../src/import/files/source.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { noteTexts } from '../../src/words/note-text.ts';

export const ZONE = 'Europe/London';
const ROUTE_TYPES = { tram: 0, metro: 1, rail: 2, bus: 3, ferry: 4 };

export const pointAt = (eastKm, northKm) => [
  -1.2 + (1000 * eastKm) / METRES_PER_DEGREE / eastScale(53),
  53 + (1000 * northKm) / METRES_PER_DEGREE,
];

/** "08:00" is on Wednesday 12 March 2025. */
export const time = (text) => parseTime(text.includes('T') ? text : `2025-03-12T${text}`, ZONE, 0);
export const clock = (at) => isoTime(ZONE, at).slice(11, 16);

export function csvSource(name, rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column] ?? ''))];
  return { name, blob: new Blob([lines.map((cells) => cells.map((cell) => `"${cell}"`).join()).join('\n')]) };
}

function folder(name, extension, tables) {
  const sources = Object.entries(tables)
    .filter(([, rows]) => rows.length > 0)
    .map(([table, rows]) => csvSource(`${table}.${extension}`, rows));
  return { name, files: new Map(sources.map((source) => [source.name, readable(source)])) };
}

const words = (text = '') => text.match(/\S+/g)?.map((word) => word.replaceAll('_', ' ')) ?? [];
const groups = (items, size) =>
  Array.from({ length: items.length / size }, (_, i) => items.slice(size * i, size * (i + 1)));
const distinct = (items) => [...new Set(items)];

function statements(text) {
  return text
    .trim()
    .split('\n')
    .map((line) => {
      const [head, tail] = line.split(': ');
      const [verb, ...names] = words(head);
      return {
        verb,
        names,
        rest: words(tail),
        columns: Object.fromEntries(words(tail).map((word) => word.split('='))),
      };
    });
}

function feedOf(trips, position, [first, last]) {
  const calls = trips.flatMap(({ rest }, trip) =>
    groups(rest, 2).map(([call, times], i) => {
      const [, stop, mark] = /^(.*?)([+!-]?)$/.exec(call);
      const [arrive, depart = arrive] = times.split('/');
      return { trip, i, stop, mark, arrive, depart };
    }),
  );
  const everyDay = { monday: 1, tuesday: 1, wednesday: 1, thursday: 1, friday: 1, saturday: 1, sunday: 1 };
  return folder('feed', 'txt', {
    agency: [{ agency_name: 'Town Transport', agency_url: 'https://example.org', agency_timezone: ZONE }],
    calendar: [{ service_id: 'daily', ...everyDay, start_date: first, end_date: last }],
    stops: distinct(calls.map(({ stop }) => stop)).map((name) => ({
      stop_id: name,
      stop_name: name,
      stop_lat: position(name).lat,
      stop_lon: position(name).lon,
      wheelchair_boarding: calls.some(({ stop, mark }) => stop === name && mark === '!') ? 2 : 0,
    })),
    routes: [...new Map(trips.map(({ verb, names }) => [names[0], verb]))].map(([name, mode]) => ({
      route_id: name,
      route_short_name: name,
      route_type: ROUTE_TYPES[mode],
    })),
    trips: trips.map(({ names }, trip) => ({ route_id: names[0], service_id: 'daily', trip_id: trip })),
    stop_times: calls.map(({ trip, i, stop, mark, arrive, depart }) => ({
      trip_id: trip,
      stop_sequence: i,
      stop_id: stop,
      arrival_time: `${arrive}:00`,
      departure_time: `${depart}:00`,
      pickup_type: Number(mark === '-'),
      drop_off_type: Number(mark === '+'),
    })),
  });
}

const pointsOf = new WeakMap();

export async function town(text, { dates = [20250101, 20251231] } = {}) {
  const said = statements(text);
  const all = (...verbs) => said.filter(({ verb }) => verbs.includes(verb));
  const points = new Map(
    all('at').flatMap(({ names }) => groups(names, 3).map(([name, east, north]) => [name, pointAt(+east, +north)])),
  );
  const placed = new Map(points);
  const position = (name) => {
    if (!points.has(name)) points.set(name, pointAt(3 * points.size, 0));
    const [lon, lat] = points.get(name);
    return { lat: lat.toFixed(6), lon: lon.toFixed(6) };
  };
  const located = ({ names: [name], columns }) => ({ name, ...position(name), ...columns });
  const controlAt = (name) => all('signals', 'roundabout', 'give-way').find(({ names }) => names.includes(name))?.verb;

  const [roads, trips, factors] = [all('road'), all(...Object.keys(ROUTE_TYPES)), all('factors')];
  const map = folder('town', 'csv', {
    town: Object.entries({ format: 1, name: 'Testham', timezone: ZONE }).map(([key, value]) => ({ key, value })),
    junctions: distinct(roads.flatMap(({ names }) => names)).map((name) => ({
      name,
      ...position(name),
      control: controlAt(name) ?? 'none',
    })),
    sections: roads.flatMap(({ names, columns }) =>
      names.slice(1).map((to, i) => ({ from: names[i], to, class: 'primary', limit: 50, ...columns })),
    ),
    queues: all('queue').map(({ names, columns }) => ({ junction: names[0], ...columns })),
    places: all('place').map(located),
    'park-and-ride': all('site').map(located),
  });
  const factorRows = factors.map(({ names, columns }) => ({ line: names[0], ...columns }));
  const city = await buildCity({
    name: 'Testham',
    town: roads.length > 0 ? map : undefined,
    timetables: trips.length > 0 ? [feedOf(trips, position, dates)] : [],
    emissions: factors.length > 0 ? csvSource('emissions.csv', factorRows) : undefined,
  });
  pointsOf.set(city, placed);
  return city;
}

/** A name that only the fixture knows is a tap on the map there. */
function placeIn(city, name) {
  try {
    return findPlace(city, name);
  } catch (error) {
    const point = pointsOf.get(city)?.get(name);
    if (!point) throw error;
    return { name, point, stops: [] };
  }
}

export const ask = (city, from, to, at, options = {}) =>
  advise(city, { from: placeIn(city, from), to: placeIn(city, to), at: time(at), priority: 'time', ...options });

/** "Centre 12:35 ~ bus 1 ~ Clifton 13:00". Where there is a wait, it shows both times. */
export function told(journey) {
  if (!journey) return 'no journey';
  const parts = journey.legs.flatMap(({ mode, line, to, arrive }, i) => {
    const times = distinct([arrive, journey.legs[i + 1]?.depart ?? arrive].map(clock));
    return [line ? `${mode} ${line.name}` : mode, `${to.name} ${times.join('/')}`];
  });
  return [`${journey.legs[0].from.name} ${clock(journey.depart)}`, ...parts].join(' ~ ');
}

export const best = (...query) => told(ask(...query).journeys[0]);
export const notesOf = ({ notes }) => noteTexts(notes, ZONE).join('\n');
export const modesOf = ({ legs }) => legs.map(({ mode }) => mode).join(' ');
export const roadsOf = ({ legs }) => legs.flatMap(({ steps = [] }) => steps.map(({ road }) => road));
