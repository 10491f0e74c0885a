import { describe, expect, test } from 'vitest';
import { encloses, between } from '../../src/city/geometry.ts';
import { findPlace } from '../../src/places/place.ts';
import { folder } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pointAt, pointsOf } from '../support/osm.ts';
import { journey, streets } from './journeys.ts';

const ROAD = 'highway=residential';
const walk = (city, from, to) => journey(city, from, to, { form: 'walk', maxWalkMinutes: 120 });

describe('a square', () => {
  const points = pointsOf(
    `
         P-------Q
         |       |
         |  w-x  |
    A----B  | |  C----D
         |  z-y  |
         |       |
         S-------R`,
    20,
  );
  const ends = { AB: ROAD, CD: ROAD };

  test('is crossed in a straight line, but a pedestrian street that is only a loop is not', async () => {
    const metres = async (tags) =>
      walk((await streets(points, { ways: { ...ends, BPQCRSB: tags } })).city, points.A, points.D).metres;
    expect([await metres('highway=pedestrian area=yes'), await metres('highway=pedestrian')]).toEqual([
      expect.closeTo(360, -1),
      expect.closeTo(480, -1),
    ]);
  });

  test('that is a multipolygon is crossed round the building in it', async () => {
    const { city } = await streets(points, {
      ways: { ...ends, BPQC: 'source=survey', CRSB: 'source=survey', wxyzw: 'building=yes' },
      relations: [['outer:BPQC outer:CRSB inner:wxyzw', 'type=multipolygon highway=pedestrian']],
    });
    const { metres } = walk(city, points.A, points.D);
    expect(metres).toBeCloseTo(200 + 40 + 2 * Math.hypot(60, 20), 0);
    expect(
      journey(city, points.A, points.D, { form: 'car' })?.legs.some((leg) => leg.mode === 'car' && leg.metres > 150),
    ).toBeFalsy();
  });

  test('that is bent is crossed without leaving it', async () => {
    const { city } = await streets(points, { ways: { AP: ROAD, RD: ROAD, PwzyRSP: 'highway=footway area=yes' } });
    const { path } = walk(city, points.P, points.R).legs[0];
    expect(
      path.slice(1).some((end, i) =>
        encloses(
          [...'wxyz'].map((letter) => points[letter]),
          between(path[i], end, 0.3),
        ),
      ),
    ).toBe(false);
    expect(walk(city, points.P, points.R).metres).toBeCloseTo(100 + Math.hypot(100, 40), 0);
  });
});

test.each([
  ['highway=trunk maxspeed=70 mph sidewalk=no', 'ABEFCD'],
  ['highway=primary maxspeed=100', 'ABEFCD'],
  ['highway=tertiary maxspeed=50 mph sidewalk:both=no', 'ABEFCD'],
  ['highway=trunk maxspeed=70 mph sidewalk=left', 'ABCD'],
  ['highway=residential maxspeed=20 mph sidewalk=no', 'ABCD'],
])('beside a road tagged %s, a walk goes %s; with no other way it takes the road', async (tags, letters) => {
  const points = pointsOf('A-B-----C-D\n  E-----F');
  const ways = { AB: ROAD, BC: tags, CD: ROAD };
  expect((await streets(points, { ways: { ...ways, BEFC: ROAD } })).way('walk', 'AD')).toBe(letters);
  expect(walk((await streets(points, { ways })).city, points.A, points.D).metres).toBeCloseTo(1000, -1);
});

describe('a door or a stop with something between it and the nearest street', () => {
  const points = pointsOf(
    `
    A-------------------B

    |
    |                 d
    r-------------------s
    u-------------------t
    C-------------------D`,
    20,
  );
  const banks = { AB: ROAD, CD: ROAD, AC: `${ROAD} bridge=yes` };
  const near = { ...points, d: pointAt(360, 64) };

  test.each([
    [{ rs: 'waterway=river' }, true],
    [{ rstur: 'natural=water' }, true],
    [{ rs: 'railway=rail' }, true],
    [{ rs: 'railway=light_rail' }, true],
    [{ rs: 'railway=preserved' }, true],
    [{ rs: 'waterway=tidal_channel' }, true],
    [{ rs: 'highway=motorway' }, true],
    [{ rs: 'waterway=stream' }, false],
    [{ rs: 'railway=tram' }, false],
    [{ rs: 'railway=rail bridge=viaduct' }, false],
    [{ rs: 'railway=rail tunnel=yes' }, false],
  ])('%j keeps it to its own side: %s', async (ways, isBarred) => {
    const timetables = [folder('feed', feed({ d: near.d, far: pointAt(9000, 0) }, '1: d 08:00 far 08:10'))];
    const { city } = await streets(near, { ways: { ...banks, ...ways } }, { timetables });
    expect([near.d, 'stop:d'].map((from) => walk(city, from, near.B).metres < 150)).toEqual([isBarred, isBarred]);
    if (isBarred) expect(journey(city, near.d, near.A, { form: 'car' }).legs[0].to.point[1]).toBeCloseTo(near.A[1], 5);
  });

  test('two doors that face each other over a river are not a few steps apart', async () => {
    const wide = { ...near, C: pointAt(0, 200), D: pointAt(400, 200) };
    const { city } = await streets(wide, { ways: { ...banks, rs: 'waterway=river' } });
    expect(walk(city, pointAt(360, 65), pointAt(360, 95)).metres).toBeGreaterThan(900);
  });
});

test('a stop and a door under a bridge join the road below, and a stop on a road bridge joins that', async () => {
  const points = {
    A: pointAt(0, 0),
    B: pointAt(1000, 0),
    N: pointAt(505, -300),
    S: pointAt(505, 300),
    E: pointAt(1000, 300),
  };
  const stops = { under: pointAt(506, 6), on: pointAt(509, -200), far: pointAt(9000, 0) };
  const timetables = [folder('feed', feed(stops, '1: under 08:00 on 08:05 far 08:10'))];
  const { city } = await streets(points, { ways: { AB: ROAD, NS: `${ROAD} bridge=yes`, SEB: ROAD } }, { timetables });
  const metres = ['stop:under', pointAt(510, 40), 'stop:on'].map((from) => walk(city, from, points.A).metres);
  expect(metres).toEqual([512, 550, 2299].map((each) => expect.closeTo(each, -1)));
});

test.each([
  ['its main entrance', 'amenity=hospital building=yes', { P: 'entrance=main', R: 'entrance=yes' }, 'P'],
  ['any public entrance', 'amenity=hospital building=yes', { P: 'entrance=emergency', R: 'entrance=yes' }, 'R'],
  ['the main entrance of the building in its grounds', 'amenity=hospital', { m: 'entrance=main' }, 'm'],
])('a place is reached by %s', async (_, tags, nodes, letter) => {
  const points = pointsOf('A-----B\n P---Q\n |m  |\n S---R', 20);
  const { city } = await streets(points, { ways: { AB: ROAD, PQRSP: `${tags} name=Infirmary` }, nodes });
  expect(findPlace(city, 'Infirmary').point).toEqual(points[letter].map((degrees) => expect.closeTo(degrees, 5)));
});

describe.each([
  [
    'is tagged private',
    { BG: ROAD, GH: `${ROAD} access=private`, HI: `${ROAD} access=private`, IE: `${ROAD} access=private` },
    {},
  ],
  [
    'is behind private gates',
    { BGHIE: 'highway=service' },
    { G: 'barrier=gate access=private', I: 'barrier=gate access=private' },
  ],
  [
    'leads off a private one',
    { BGI: `${ROAD} access=private`, IE: `${ROAD} access=private`, GH: 'highway=service' },
    {},
  ],
])('a road that %s', (_, ways, nodes) => {
  const points = pointsOf(`
    A--B------C
       G      |
       |H     |
       I      |
    D--E------F`);

  test('lets its homes drive and walk out and back, and nobody through', async () => {
    const { way } = await streets(points, { ways: { ABCFED: ROAD, ...ways }, nodes });
    for (const form of ['car', 'walk', 'cycle'])
      expect(['HA', 'AH', 'AD'].map((ends) => way(form, ends))).toEqual(['HGBA', 'ABGH', 'ABCFED']);
  });
});

test('of several main entrances the nearest is used, unless it has steps and they must be avoided', async () => {
  const points = pointsOf(`
    A--B-----C--D
       |p---q|
       |w   e|
       Es---rF`);
  const { city } = await streets(points, {
    ways: { ABCD: ROAD, BE: ROAD, CF: ROAD, pqerswp: 'amenity=hospital name=Infirmary' },
    nodes: { w: 'entrance=main wheelchair=no', e: 'entrance=main' },
  });
  const door = (from, stepFree) =>
    journey(city, points[from], 'Infirmary', { form: 'walk', maxWalkMinutes: 60, stepFree }).legs[0].to.point[0];
  expect([door('A'), door('D'), door('A', true)]).toEqual(
    [...'wee'].map((letter) => expect.closeTo(points[letter][0], 5)),
  );
});
