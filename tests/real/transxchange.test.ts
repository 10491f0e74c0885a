import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { isoDate } from '../../src/calendar/clock.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { rowsOf } from '../../src/city/table.ts';
import { runsOn } from '../../src/city/timetable.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { fromNationalGrid } from '../../src/import/national-grid.ts';
import { CITIES, haveCities, realFile } from '../support/real-cities.ts';
import { quantile } from '../support/samples.ts';
import { datesFrom, runsOf } from '../support/timetables.ts';

const files = (...names) => Promise.all(names.map((name) => realFile('nottingham', name)));

describe.skipIf(!haveCities)("Nottingham's TransXChange, against a conversion of it to GTFS", () => {
  let original, converted;
  beforeAll(async () => {
    original = await buildCity({
      timetables: await files('tram.transxchange.zip', 'bus-34.transxchange.xml'),
      stops: await files('naptan-trams.csv', 'naptan-city.csv'),
    });
    converted = await buildCity({ timetables: await files('tram-and-bus-34.gtfs.zip') });
  });

  test('every call of every trip is the same, on each of the days that the conversion covers', () => {
    const servicesOn = (date) =>
      String(
        [original, converted].map((city) =>
          rowsOf(city.services).map((service) => runsOn(city, service, Date.parse(date) / 864e5)),
        ),
      );
    const unlikeDates = new Map(datesFrom('2025-01-27', '2025-12-31').map((date) => [servicesOn(date), date]));
    for (const date of unlikeDates.values()) {
      for (const line of ['TRAM', '34', '34C'])
        expect(runsOf(original, date, line), `${line} on ${date}`).toEqual(runsOf(converted, date, line));
    }
    expect(runsOf(original, '2025-03-12').length).toBe(543 + 143 + 42);
  });

  test('the originals also cover the rest of their operating periods', () => {
    const periods = ({ header }) =>
      header.feeds.map(({ validity }) => `${isoDate(validity.firstDay)} ${isoDate(validity.lastDay)}`);
    expect(periods(original)).toEqual(['2023-07-17 2026-01-27', '2025-01-12 2025-03-29']);
    expect(periods(converted)).toEqual(['2025-01-27 2025-12-31']);
  });

  test("grid references land where NaPTAN's own degrees are", () => {
    const { data } = Papa.parse(readFileSync(join(CITIES, 'nottingham/naptan-trams.csv'), 'utf8').trim(), {
      header: true,
      dynamicTyping: true,
    });
    const gaps = data.map((row) =>
      metresBetween(fromNationalGrid(row.Easting, row.Northing), [row.Longitude, row.Latitude]),
    );
    expect(quantile(gaps, 0.95)).toBeLessThan(1);
  });
});
