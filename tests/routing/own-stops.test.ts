import { expect, test } from 'vitest';
import { suggestionsFor } from '../../src/questions/suggestions.ts';
import { findPlace } from '../../src/places/place.ts';
import { advise } from '../../src/index.ts';
import { streets } from '../import/journeys.ts';
import { folder } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';

/** The hospital `h` is 100 m from the main road, but the map's only way in is a long drive from `C`. */
const P = {
  A: pointAt(-4000, 0),
  B: pointAt(0, 0),
  C: pointAt(400, 0),
  D: pointAt(400, 110),
  E: pointAt(0, 110),
  h: pointAt(0, 100),
};

async function cityWith(name) {
  const timetable = feed({ Home: P.A, Gate: P.B, QMC: pointAt(400, 60) }, '1: Home 08:00 Gate 08:10 QMC 08:40');
  const files = { ...timetable, 'stops.txt': timetable['stops.txt'].replace('Gate,Gate', `Gate,${name}`) };
  const map = {
    ways: { ABC: 'highway=primary', CDE: 'highway=residential' },
    nodes: { h: 'amenity=hospital name=Queens Medical Centre' },
  };
  return (await streets(P, map, { timetables: [folder('feed', files)] })).city;
}

test.each([
  ['Queens Medical Centre Tram Stop', 'Queens Medical Centre', true],
  ['Queens Medical Centre Tram Stop', 'QMC', true],
  ['QMC Main Entrance', "Queen's Medical Centre", true],
  ['Ring Road', 'QMC', false],
])('from the stop %s, the way to %s is through its grounds: %s', async (name, to, isThrough) => {
  const request = { from: 'stop:Home', to, at: '2025-03-12T08:00', form: 'transit', priority: 'time' };
  const walk = advise(await cityWith(name), request).journeys[0].legs.at(-1);
  expect([walk.from.name, walk.to.name, walk.metres < 200]).toEqual([name, 'Queens Medical Centre', isThrough]);
});

test('the hospital is offered before a stop with its initials, which can still be chosen', async () => {
  const city = await cityWith('Ring Road');
  const offered = suggestionsFor(city, 'qmc', P.A).map(({ place }) => findPlace(city, place).point);
  expect(offered.map(([lon]) => lon.toFixed(4))).toEqual([P.h, P.C].map(([lon]) => lon.toFixed(4)));
});
