import { HOUR, parseTime } from '../../src/calendar/clock.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { Flag, RoadClass } from '../../src/city/streets.ts';
import { rowsOf } from '../../src/city/table.ts';
import { seeded } from './random.ts';

export const OLD_MARKET_SQUARE = [-1.1502, 52.9533];

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/** Seeded pairs of street junctions within `radius` of a centre, and at least `apart` from each other. */
export function samplePairs(city, count, { centre, radius = 8000, apart = 3000, seed = 1 }) {
  const { junctions, sections } = city;
  const points = rowsOf(sections)
    .filter((section) => sections.flags[section] & Flag.carEnd && sections.roadClass[section] <= RoadClass.street)
    .map((section) => junctions.point.at(sections.from[section]))
    .filter((point) => metresBetween(point, centre) <= radius);
  const random = seeded(seed);
  const pairs = [];
  while (pairs.length < count) {
    const [from, to] = [random.pick(points), random.pick(points)].map((point) => ({ name: '', point, stops: [] }));
    if (metresBetween(from.point, to.point) >= apart) pairs.push({ from, to });
  }
  return pairs;
}

/** Seeded journeys within 8 km of the middle of a city's stops, leaving at any time from 07:00 to 19:00 on a day. */
export function sampleQueries(city, day, count, seed = 1, near = {}) {
  const points = rowsOf(city.stops)
    .filter((stop) => city.stops.section[stop] >= 0)
    .map((stop) => city.stops.point.at(stop));
  const centre = [0, 1].map((axis) =>
    quantile(
      points.map((point) => point[axis]),
      0.5,
    ),
  );
  const [first, random] = [parseTime(`${day}T07:00`, city.header.timeZone, 0), seeded(seed)];
  return samplePairs(city, count, { centre, seed, ...near }).map((pair) => ({
    ...pair,
    at: first + random.int(0, 12 * HOUR),
  }));
}

/** Over the fastest drives between seeded pairs across Nottingham on a Wednesday, parking left out. */
export function averageKmh(city, time, count) {
  const at = parseTime(`2025-03-12T${time}`, city.header.timeZone, 0);
  let [metres, seconds] = [0, 0];
  for (const pair of samplePairs(city, count, { centre: OLD_MARKET_SQUARE })) {
    const drive = advise(city, { ...pair, at, priority: 'time', forms: ['car'] }).journeys[0].legs.find(
      ({ mode }) => mode === 'car',
    );
    metres += drive.metres;
    seconds += drive.arrive - drive.depart - drive.parkingSeconds;
  }
  return (3.6 * metres) / seconds;
}
