// The quick ways through a feed must read just what the careful ways do.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowsOf } from '../../src/city/table.ts';
import { Cells } from '../../src/import/files/cells.ts';
import { BadRow, Row } from '../../src/import/files/row.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';
import { timetable } from './journeys.ts';

test('a cell read in place is what it would be with a space after it', () => {
  const digits = fc.stringMatching(/^\d{0,11}$/);
  const clocks = fc.stringMatching(/^[0-9a/]{1,2}[:.][0-9:]{2}:[0-9 ]{2}$/);
  const readings = (line) => {
    const cells = new Cells().over(`\n${line}\n`);
    cells.split(1, ','.charCodeAt(0));
    const row = new Row('table', { columns: new Map([['cell', 1]]) }, cells);
    return [() => row.count('cell'), () => row.count('cell', 7), () => row.clock('cell'), () => row.text('cell')].map(
      (read) => {
        try {
          return read();
        } catch (error) {
          if (!(error instanceof BadRow)) throw error;
          return error.message;
        }
      },
    );
  };
  expect([readings('a,12,b')[0], readings('a,01:00:05,b')[2]]).toEqual([12, 3605]);
  const holds = (cell) => void expect(readings(`a,${cell},b`)).toEqual(readings(`a,${cell} `));
  fc.assert(fc.property(fc.oneof(digits, clocks, fc.stringMatching(/^[-+.:e\d]{0,8}$/)), holds), {
    seed: 1,
    numRuns: 2000,
  });
});

test('trips share their calls only if they differ in nothing but the hour', async () => {
  const stops = { A: pointAt(0, 0), B: pointAt(3000, 0), C: pointAt(12_000, 0) };
  const trips = `
    1: A 08:00 B 08:10 C 08:30
    1: A 09:00 B 09:10 C 09:30
    1: A 10:00 B 10:08/10:10 C 10:30
    1: A 11:00 B 11:10 C 11:30
    1: A 12:00 B 12:10 C 12:30
    2: A 13:00 B 13:10 C 13:30
    2: A 23:55 B 00:05 C 00:25
    2: A 07:00 B - C 07:30`;
  const noPickUpAtNoon = rowsOf({ count: 24 }).map((row) => (row === 13 ? 1 : ''));
  const { city } = await timetable(withColumn(feed(stops, trips), 'stop_times.txt', 'pickup_type', noPickUpAtNoon));
  const read = rowsOf(city.trips).map((trip) => {
    const pattern = city.trips.pattern[trip];
    const [, arrive] = city.timings.arrivals.at(city.trips.timing[trip]);
    return [
      city.trips.startSeconds[trip] / 60,
      city.lines.name.at(city.patterns.line[pattern]),
      arrive / 60,
      city.patterns.calls.at(pattern)[1],
    ];
  });
  expect(read.toSorted(([a], [b]) => a - b)).toEqual([
    [420, '2', 7.5, 3],
    [480, '1', 10, 3],
    [540, '1', 10, 3],
    [600, '1', 8, 3],
    [660, '1', 10, 3],
    [720, '1', 10, 2],
    [780, '2', 10, 3],
    [1435, '2', 10, 3],
  ]);
});
