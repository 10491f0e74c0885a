import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { advise } from '../../src/index.ts';
import { townInPack } from '../../src/import/town/from-pack.ts';
import { folderOf, writeTown } from '../../src/import/town/write-town.ts';
import { file, folder } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { osmFile, pointAt } from '../support/osm.ts';
import { built } from './journeys.ts';

const ROAD = { A: pointAt(0, 0), M: pointAt(2000, 0), H: pointAt(4000, 0), C: pointAt(12_000, 0) };
const POINTS = { ...ROAD, m: pointAt(2000, 30), n: pointAt(2050, 30), h: pointAt(4000, 30) };
const PARKING = 'amenity=parking park_ride=yes';
const clock = (minutes) => [Math.floor(minutes / 60), minutes % 60].map((part) => `${part}`.padStart(2, '0')).join(':');
/** Every half hour, both ways. Mill's bus takes 10 minutes, and Heath's 55. */
const TRIPS = Array.from({ length: 36 }, (_, i) => 300 + 30 * i).flatMap((at) =>
  [['M', 10], ['H', 55]].flatMap(([stop, minutes]) => [
    `${stop}: ${stop} ${clock(at)} C ${clock(at + minutes)}`,
    `${stop}: C ${clock(at)} ${stop} ${clock(at + minutes)}`,
  ]),
); // prettier-ignore

async function cityWith(mill, nodes = {}, inputs = {}) {
  const osm = osmFile(POINTS, {
    ways: { AMHC: 'highway=primary maxspeed=60' },
    nodes: { m: `${mill} name=Mill`, h: `${PARKING} name=Heath`, ...nodes },
  });
  return (await built({ osm, timetables: [folder('feed', feed(ROAD, TRIPS.join('\n')))], ...inputs })).city;
}

/** Like "Mill 08:30", with the time that the bus leaves. */
function ask(city, at, { isBack = false, ...options } = {}) {
  const [from, to] = (isBack ? [ROAD.C, ROAD.A] : [ROAD.A, ROAD.C]).map(([lon, lat]) => `${lat},${lon}`);
  const form = isBack ? 'transit-car' : 'car-transit';
  const { journeys, notes } = advise(city, { from, to, at: `2025-${at}`, form, priority: 'time', ...options });
  if (journeys.length === 0) return notes.join(' ');
  const [{ site, legs }] = journeys;
  return `${site.name.split(' ')[0]} ${legs.find(({ line }) => line).depart.slice(11, 16)}`;
}

test.each([
  ['amenity=bicycle_parking park_ride=yes', 'Heath'],
  ['amenity=motorcycle_parking park_ride=bus', 'Heath'],
  [`${PARKING} motorcar=no`, 'Heath'],
  [`${PARKING} motor_vehicle=private`, 'Heath'],
  [`${PARKING} access=permit`, 'Heath'],
  [`${PARKING} access=employees`, 'Heath'],
  [`${PARKING} access=no hgv=designated`, 'Heath'],
  [`${PARKING} disused=yes`, 'Heath'],
  ['disused:amenity=parking park_ride=yes', 'Heath'],
  ['landuse=construction park_ride=yes', 'Heath'],
  ['amenity=parking park_ride=hov', 'Heath'],
  [`${PARKING} access=customers`, 'Mill'],
  [`${PARKING} access=no motorcar=yes`, 'Mill'],
  ['amenity=parking_entrance park_ride=bus;hov', 'Mill'],
])('with %s at Mill, the car is left at %s', async (tags, site) => {
  expect(ask(await cityWith(tags), '03-12T10:05')).toBe(`${site} 10:30`);
});

describe('a site that opens on weekdays from 07:10 to 20:00', async () => {
  const HOURS = 'Mo-Fr 07:10-20:00; PH off';
  const city = await cityWith(`${PARKING} opening_hours=${HOURS}`);

  test.each([
    ['is used when it is open', '03-12T10:05', {}, 'Mill 10:30'],
    ['is not on a Sunday', '03-16T10:05', {}, 'Heath 10:30'],
    ['nor for the least pollution', '03-16T10:05', { priority: 'pollution' }, 'Heath 10:30'],
    ['nor on a bank holiday', '05-05T10:05', {}, 'Heath 10:30'],
    ['nor long before it opens', '03-12T05:35', {}, 'Heath 06:00'],
    ['is waited for when that is quicker', '03-12T06:35', {}, 'Mill 07:30'],
    ['is not used to arrive before it opens', '03-12T07:15', { arriveBy: true }, 'Heath 06:00'],
    ['is not used if it shuts during the stay', '03-12T15:05', { stayHours: 5 }, 'Heath 15:30'],
    ['but is for a shorter one', '03-12T15:05', { stayHours: 3 }, 'Mill 15:30'],
    ['gives the car back until it shuts', '03-12T19:20', { isBack: true, parkedAt: 'Mill' }, 'Mill 19:30'],
    [
      'is reached in time for a later arrival',
      '03-12T21:00',
      { isBack: true, parkedAt: 'Mill', arriveBy: true },
      'Mill 19:30',
    ],
  ])('%s', (_, at, options, expected) => {
    expect(ask(city, at, options)).toBe(expected);
  });

  test('is said to be shut when the car is in it', () => {
    expect(ask(city, '03-12T19:45', { isBack: true, parkedAt: 'Mill' })).toContain('Mill Park & Ride is shut');
  });

  test.each([
    ['a condition on access', `${PARKING} access:conditional=no @ (Sa-Su)`],
    ['both kinds of tag', `${PARKING} opening_hours=06:00-22:00 motorcar=no motorcar:conditional=yes @ (Mo-Fr)`],
    ['another part of it', PARKING, { n: `${PARKING} opening_hours=${HOURS}` }],
    [
      'a table',
      PARKING,
      {},
      { parkAndRide: file('sites.csv', `name,lon,lat,opening_hours\nMill,${POINTS.m},${HOURS}\nHeath,${POINTS.h},`) },
    ],
  ])('may have its hours from %s', async (_, ...given) => {
    const other = await cityWith(...given);
    expect([ask(other, '03-12T10:05'), ask(other, '03-16T10:05')]).toEqual(['Mill 10:30', 'Heath 10:30']);
  });

  test('keeps its hours when its town is opened from a pack and saved', async () => {
    const stored = 'tests/formats/town-1';
    const tables = Object.fromEntries(readdirSync(stored).map((name) => [name, readFileSync(`${stored}/${name}`)]));
    const sites = `name,lat,lon,opening_hours\nMill,52.9996,-1.2305,${HOURS}\nHeath,53,-1.22,`;
    const first = await built({ town: folder('town', { ...tables, 'park-and-ride.csv': sites }) });
    const again = await built({ town: folderOf('town', writeTown(townInPack(first.city, 'town'))) });
    expect([0, 1].map((site) => again.city.sites.hours.at(site))).toEqual([`open ${HOURS}\nshut 24/7`, '']);
  });
});
