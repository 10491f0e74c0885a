import { expect, test } from 'vitest';
import { buildCity } from '../../src/import/build-city.ts';
import { Report } from '../../src/import/report.ts';
import { folder } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { osmFile, pointAt } from '../support/osm.ts';

async function builtWith(otherStops) {
  const here = { A: pointAt(0, 0), B: pointAt(2000, 0) };
  const elsewhere = Array.from({ length: otherStops }, (_, i) => [
    `X${i}`,
    pointAt(50_000 + 700 * (i % 130), 700 * Math.floor(i / 130)),
  ]);
  const files = feed(
    { ...here, ...Object.fromEntries(elsewhere) },
    '1: A 08:00 B 08:10 X0 09:00\n2: X0 08:00 X1 08:05',
  );
  const report = new Report();
  const city = await buildCity(
    { osm: osmFile(here, { ways: { AB: 'highway=primary' } }), timetables: [folder('feed', files)] },
    report,
  );
  return { stops: city.stops.count, trips: city.trips.count, said: report.lines.join('\n') };
}

test('with no bounds, a region’s feed is cut to the map and the report says so', async () => {
  expect(await builtWith(15_000)).toEqual({ stops: 2, trips: 1, said: expect.stringContaining('was cut to the map') });
});

test('a city’s feed keeps its coaches', async () => {
  expect(await builtWith(2)).toEqual({ stops: 4, trips: 2, said: expect.not.stringContaining('cut to the map') });
});
