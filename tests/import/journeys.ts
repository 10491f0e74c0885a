/* Builds a fixture with the real importers, and tells its journeys in one line. */
import { isoTime, parseTime } from '../../src/calendar/clock.ts';
import { project } from '../../src/city/geometry.ts';
import { findPlace } from '../../src/places/place.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { Report } from '../../src/import/report.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { folder } from '../support/files.ts';
import { osmFile } from '../support/osm.ts';

export async function built(inputs) {
  const report = new Report();
  return { city: await buildCity(inputs, report), problems: report.problems, lines: report.lines };
}

export function journey(city, from, to, { at = '08:00', form = 'transit', ...rest } = {}) {
  const place = (end) => (typeof end === 'string' ? findPlace(city, end) : { name: '', point: end, stops: [] });
  const instant = parseTime(at.includes('T') ? at : `2025-03-12T${at}`, city.header.timeZone, 0);
  return advise(city, { from: place(from), to: place(to), at: instant, forms: [form], priority: 'time', ...rest })
    .journeys[0];
}

/** The letters of a sketch that a path passes, in order. */
export function lettersOn(path, points) {
  const passed = path.slice(1).flatMap((end, i) =>
    Object.entries(points)
      .map(([letter, point]) => ({ letter, ...project([path[i], end], point) }))
      .filter(({ gapMetres }) => gapMetres < 5)
      .toSorted((a, b) => a.alongMetres - b.alongMetres),
  );
  return passed
    .map(({ letter }) => letter)
    .join('')
    .replace(/(.)\1+/g, '$1');
}

/** `way('car', 'AC')` is the letters that a car passes from A to C, such as "ABC". */
export async function streets(points, elements, inputs = {}) {
  const result = await built({ osm: osmFile(points, elements), ...inputs });
  const way = (form, [from, to]) => {
    const found = journey(result.city, points[from], points[to], { form, maxWalkMinutes: 120 });
    const leg = found?.legs.find(({ mode }) => mode === form);
    return leg && lettersOn(leg.path, points);
  };
  return { ...result, way };
}

/** `ride('A', 'B', '07:00')` is like "A 07:10 ~ 1 ~ B 07:30", with the date before a time on another day. */
export async function timetable(feeds, inputs = {}) {
  const timetables = [feeds].flat().map((files) => folder('feed', files));
  const result = await built({ timetables, ...inputs });
  const ride = (from, to, at, options = {}) => {
    const day = at.includes('T') ? at.slice(0, 11) : '2025-03-12T';
    const time = (instant) =>
      isoTime(result.city.header.timeZone, instant).slice(0, 19).replace(day, '').replace(/:00$/, '');
    return journey(result.city, `stop:${from}`, `stop:${to}`, { at, ...options })
      ?.legs.filter((leg) => leg.line)
      .map((leg) => `${leg.from.stopId} ${time(leg.depart)} ~ ${leg.line.name} ~ ${leg.to.stopId} ${time(leg.arrive)}`)
      .join(', ');
  };
  return { ...result, ride };
}
