import { describe, expect, test } from 'vitest';
import { suggestionsFor } from '../../src/questions/suggestions.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { pointText } from '../../src/places/nearby.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { packOutlines, unpackOutlines } from '../../src/city/packed-paths.ts';
import { findEnds, findPlace } from '../../src/places/place.ts';
import { positionIn } from '../../src/places/positions.ts';
import { streets } from '../import/journeys.ts';
import { folder } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pointAt, pointsOf } from '../support/osm.ts';
import { seeded } from '../support/random.ts';
import { builtInCity } from '../support/real-cities.ts';

const P = pointsOf(`
   a  b     c   d  e f  gh
  A-------------B-------ij-----C
   T p  R  H    |   q  U  k  m
                |
                n
                D--------------E
                   o  V     r`);
const on = (street, number, more = '') => `addr:street=${street} addr:housenumber=${number} ${more}`.trim();

const built = await streets(
  P,
  {
    ways: {
      AB: 'highway=residential name=Stow Hill name:cy=Rhiw Stow',
      BC: 'highway=residential name=Via Roma',
      BD: 'highway=residential name=Hauptstraße',
      DE: 'highway=residential name=Mill Lane',
      ac: 'addr:interpolation=even',
      ghjig: `building=house ${on('Via Roma', '5', 'addr:postcode=LB7 4QT')}`,
    },
    nodes: {
      a: on('Stow Hill', '2'),
      c: on('Stow Hill', '20'),
      e: on('Via Roma', '10-14'),
      f: on('Via Roma', '7A'),
      m: on('Via Roma', '9'),
      n: on('Hauptstraße', '3'),
      o: on('Mill Lane', '1'),
      r: on('Mill Lane', '19'),
      k: 'addr:housenumber=40',
      T: 'place=town name=Leafby name:cy=Trefddail',
      R: 'railway=station name=Leafby',
      H: "amenity=hospital name=King's Infirmary short_name=KMC old_name=The Workhouse",
      p: 'amenity=pharmacy name=Pestle',
      q: 'amenity=pharmacy',
      U: 'amenity=pub name=The Bell Inn',
      V: 'shop=bakery name=Crumbs',
    },
    relations: [['house:k street:BC', 'type=associatedStreet name=Via Roma']],
  },
  { timetables: [folder('feed', feed({ A: P.A, B: P.B, C: P.C }, 'X4: A 08:00 B 08:05 C 08:10'))] },
);
const city = openPack(writePack(built.city));
const HOUSE = pointAt(2250, 50);

describe.each([
  ['the command', (text) => findPlace(city, text, P.E)],
  [
    'the app',
    (text) => ({
      ...findPlace(city, suggestionsFor(city, text, P.E)[0].place),
      name: suggestionsFor(city, text, P.E)[0].name,
    }),
  ],
])('%s finds', (_, find) => {
  test.each([
    ['2 Stow Hill', '2 Stow Hill', P.a],
    ['stow hill, 20', '20 Stow Hill', P.c],
    ['Flat 3, 20 Stow Hill, Leafby', '20 Stow Hill', P.c],
    ['20 Rhiw Stow', '20 Stow Hill', P.c],
    ['20 Stow Hll', '20 Stow Hill', P.c],
    ['8 Stow Hill', '8 Stow Hill (estimated position)', P.b],
    ['7 Mill Ln', '7 Mill Lane (estimated position)', P.V],
    ['90 Mill Lane', 'Mill Lane (number 90 is not on the map)', pointAt(2150, 500)],
    ['Via Roma 5', '5 Via Roma', HOUSE],
    ['5 Via Roma LB7 4QT', '5 Via Roma', HOUSE],
    ['Via Roma 7 a', '7A Via Roma', P.f],
    ['12 Via Roma', '12 Via Roma', P.e],
    ['40 Via Roma', '40 Via Roma', P.k],
    ['Hauptstr. 3', '3 Hauptstraße', P.n],
    ['lb74qt', 'LB7 4QT', HOUSE],
    ['LB7', 'LB7', HOUSE],
    ['Leafby', 'Leafby', P.T],
    ['Trefddail', 'Leafby', P.T],
    ['Leafby Station', 'Leafby Station', P.R],
    ['leafby railway station', 'Leafby Station', P.R],
    ['kmc', "King's Infirmary", P.H],
    ['Workhouse', "King's Infirmary", P.H],
    ['Bell Inn', 'The Bell Inn', P.U],
    ['crumbs mill lane', 'Crumbs', P.V],
    ['chemists near me', 'Pharmacy', P.q],
    ['pharmacy near Leafby Station', 'Pestle', P.p],
    ['Stowhill 20', '20 Stow Hill', P.c],
    ['bakery', 'Crumbs', P.V],
    ['bus x4', 'B', P.B],
  ])('%s', (text, name, point) => {
    const found = find(text);
    expect([found.name, metresBetween(found.point, point) < 6]).toEqual([name, true]);
  });
});

test('a kind of place is the nearest to the other end, and is listed nearest first', () => {
  expect(findEnds(city, 'pharmacy', 'Leafby')[0].name).toBe('Pestle');
  expect(suggestionsFor(city, 'pharmacy', P.A).map(({ name }) => name)).toEqual(['Pestle', 'Pharmacy']);
});

test('an address or a postcode is offered before it is finished', () => {
  expect(['20 sto', 'lb7 4'].map((text) => suggestionsFor(city, text, P.A)[0].name)).toEqual([
    '20 Stow Hill',
    'LB7 4QT',
  ]);
});

test.each(['Roma', '3', '7 Hill Lane', 'The Inn'])('%s is not taken for something that is only like it', (text) => {
  expect(() => findPlace(city, text)).toThrow('has no place called');
});

test('a tapped point is named by what is there', () => {
  expect([P.U, P.m, pointAt(2000, 505)].map((point) => findPlace(city, pointText(point)).name)).toEqual([
    'The Bell Inn',
    '9 Via Roma',
    'Mill Lane, Leafby',
  ]);
});

test.each([
  '52.95, -1.15',
  '(52.95,−1.15)',
  '52.95 -1.15',
  '52.95° N, 1.15° W',
  `52°57'00.0"N 1°09'00.0"W`,
  'geo:52.95,-1.15;u=30?z=17',
  'geo:0,0?q=52.95,-1.15(Here)',
  'https://www.google.com/maps/place/Somewhere/@52.9,-1.2,15z/data=!3m1!3d52.95!4d-1.15',
  'The Bell https://www.google.com/maps/search/?api=1&query=52.95%2C-1.15',
  'https://www.google.com/maps/@52.95,-1.15,17z',
  'https://maps.apple.com/?ll=52.95,-1.15&q=Dropped%20Pin',
  'https://www.openstreetmap.org/?mlat=52.95&mlon=-1.15#map=12/52.9/-1.2',
  'https://www.openstreetmap.org/#map=17/52.95/-1.15',
  'https://www.google.com/maps/dir/52.93,-1.2/52.95,-1.15/@52.94,-1.175,13z',
  'https://www.bing.com/maps?cp=52.95~-1.15',
])('%s is a position', (text) => {
  expect(positionIn(text)).toEqual([expect.closeTo(-1.15, 6), expect.closeTo(52.95, 6)]);
});

test('a short link is read if it holds its position, and a link that only searches is searched for', () => {
  expect(positionIn('https://osm.org/go/0EEQjE--')).toEqual([expect.closeTo(0.055, 2), expect.closeTo(51.511, 2)]);
  expect(findPlace(city, 'geo:0,0?q=20+Stow+Hill').name).toBe('20 Stow Hill');
  expect(() => findPlace(city, 'https://maps.app.goo.gl/abc')).toThrow('That link does not say where it is');
});

test('the built-in city knows what locals call things', async () => {
  const nottingham = await builtInCity();
  expect(['QMC', 'slab square'].map((text) => findPlace(nottingham, text).name)).toEqual([
    "Queen's Medical Centre",
    'Old Market Square',
  ]);
});

test('a building comes back from its bytes with every corner within a few metres', () => {
  const random = seeded(1);
  const outlines = Array.from({ length: 200 }, (_, i) => {
    const [east, south, skew] = [random.int(0, 500), random.int(0, 500), i % 3];
    const corners = [[0, 0], [12, 3], [10 + 2 * skew, 11], ...(i % 2 ? [[4, 14]] : []), [-2, 8]];
    return corners.map(([x, y]) => pointAt(east + x, south + y));
  });
  const unpacked = unpackOutlines(packOutlines(outlines));
  expect(unpacked).toHaveLength(outlines.length);
  unpacked.forEach((back, i) => {
    expect(back).toHaveLength(outlines[i].length);
    for (const corner of outlines[i])
      expect(Math.min(...back.map((own) => metresBetween(own, corner)))).toBeLessThan(3.5);
  });
  expect(city.buildings.count).toBe(1);
});
