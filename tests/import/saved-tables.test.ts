import { expect, test } from 'vitest';
import { readTable } from '../../src/import/files/csv.ts';
import { readable } from '../../src/import/files/source.ts';
import { Report } from '../../src/import/report.ts';
import { feed } from '../support/gtfs.ts';
import { pointsOf } from '../support/osm.ts';
import { runsOf } from '../support/timetables.ts';
import { timetable } from './journeys.ts';

const FEED = feed(pointsOf('A---B---C', 500), '1: A 07:10 B 07:20 C 07:30\n2: C 08:00 A 08:30');
const changed = (name, change) => timetable({ ...FEED, [name]: change(FEED[name]) });
const dated = (first, last) =>
  changed('calendar.txt', (text) => text.replace('20250101,20251231', `"${first}","${last}"`));

test.each([
  ['2025-02-01', '2025-12-31'],
  ['2025/2/1 00:00:00', '2025-12-31T00:00:00'],
  ['20250201.0', '20,251,231'],
  ['45689', '４６０２２'],
  ['01/02/2025', '31/12/2025'],
  ['2/1/25', '12/31/25'],
  ['1.2.2025', '31.12.2025'],
  ['01-Feb-25', 'Wednesday, December 31st, 2025'],
])('the dates %s and %s are read alike', async (first, last) => {
  expect((await dated(first, last)).lines).toContain(
    'Leaf Buses: 2 lines, 2 trips, from 1 February 2025 to 31 December 2025.',
  );
});

test('dates that could go either way stop the build, with the line and the value', async () => {
  await expect(dated('01/02/2025', '12/12/2025')).rejects.toThrow(
    /^feed\/calendar.txt, line 2: .*"01\/02\/2025" could have its day or its month first/,
  );
});

test.each([
  ['short times', (text) => text.replace(/0(\d:\d\d):00/g, '$1')],
  ['rows in reverse', (text) => text.split('\n').toSorted().toReversed().join('\n')],
  ['the file twice over', (text) => `${text}\n${text}`],
  ["a spreadsheet's separator line", (text) => `sep=;\n${text.replaceAll(',', ';')}`],
])('stop times with %s give the same trips', async (_, change) => {
  const { city, problems } = await changed('stop_times.txt', change);
  expect([runsOf(city, '2025-03-12'), problems]).toEqual([['A 07:10, B 07:20, C 07:30', 'C 08:00, A 08:30'], []]);
});

test.each(['\n', '\r\n', '\r', '\r\r\n', '\r\n \n \r \r\n'])(
  'a bad row far down a table whose lines end in %j has the right number',
  async (ends) => {
    const endings = ends.split(' ');
    const rows = Array.from({ length: 12_000 }, (_, i) => `stop ${i},${i === 11_000 ? 'none' : i}`);
    const text = ['name,count', ...rows].map((row, i) => row + endings[Math.floor(i / 50) % endings.length]).join('');
    const report = new Report();
    let sum = 0;
    const file = readable({ name: 'counts', blob: new Blob([text]) });
    await readTable(file, { required: ['count'] }, report, (row) => (sum += row.count('count')));
    expect([sum, report.skipped]).toEqual([6000 * 11_999 - 11_000, [expect.stringContaining('line 11002: "none"')]]);
  },
);

test('decimal commas between commas are never taken for whole degrees', async () => {
  const { problems } = await changed('stops.txt', (text) => text.replace(/^B.*$/m, (row) => row.replaceAll('.', ',')));
  expect(problems[0]).toMatch(/stops.txt: there are more cells than columns .*line 3/);
});

test('a stray quotation mark does not swallow the rows after it', async () => {
  const stray = changed('stops.txt', (text) => text.replace('A,A', 'A,"A').replace('C,C', 'C,"C"'));
  await expect(stray).rejects.toThrow(/stops.txt, line 2: .*quotation mark/);
});
