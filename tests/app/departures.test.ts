import { expect, test } from 'vitest';
import { departuresAt, routeFrom } from '../../src/questions/departures.ts';
import { parseTime } from '../../src/calendar/clock.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { clockText } from '../../src/words/wording.ts';
import { folder } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pointsOf } from '../support/osm.ts';
import { late, liveAt, update } from '../support/realtime.ts';

const STOPS = pointsOf('A-B-C-D', 1500);
const instant = (time) => parseTime(time.includes('T') ? time : `2025-03-12T${time}`, 'Europe/London', 0);
const cityOf = (trips, files = {}) => buildCity({ timetables: [folder('feed', feed(STOPS, trips, files))] });

/** What leaves in the next twelve hours. */
const board = (city, stop, time) =>
  departuresAt(city, stop, instant(time))
    .departures.filter(({ at }) => at < instant(time) + 12 * 3600)
    .map(({ line, at }) => `${line.name} ${clockText('Europe/London', at)}`);

test('trips from frequencies.txt are on the boards of later stops', async () => {
  const city = await cityOf('1: A 00:00 B 00:10 C 00:30', {
    'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nt1,07:00:00,08:00:00,1200',
  });
  expect(board(city, 'B', '07:00')).toEqual(['1 07:10', '1 07:30', '1 07:50']);
  expect(board(city, 'B', '07:45')).toEqual(['1 07:50']);
  expect(board(city, 'C', '07:00')).toEqual([]);
});

test('a trip that runs through into another shows once at every stop', async () => {
  const linked = await cityOf('1: A 08:00 B 08:10\n2: B 08:10 C 08:30 D 08:40', {
    'transfers.txt': 'from_stop_id,to_stop_id,transfer_type,from_trip_id,to_trip_id\n,,4,t1,t2',
  });
  expect([...'ABC'].map((stop) => board(linked, stop, '07:00'))).toEqual([['1 08:00'], ['2 08:10'], ['2 08:30']]);
  const loop = await cityOf('1: A 08:00 B 08:10 C 08:20 A 08:30\n1: A 08:30 B 08:40 C 08:50 A 09:00');
  expect(board(loop, 'B', '07:00')).toEqual(['1 08:10', '1 08:40']);
});

test('a board after midnight has yesterday’s late trips, and says when its timetable has expired', async () => {
  const city = await cityOf('N1: A 24:20 B 24:30');
  expect(board(city, 'A', '00:05')).toEqual(['N1 00:20']);
  expect(
    ['2025-03-12T08:00', '2026-03-12T08:00'].map((time) => departuresAt(city, 'A', instant(time)).isOutOfDate),
  ).toEqual([false, true]);
});

test('a departure leads to its whole route, the stops behind it included', async () => {
  const city = await cityOf('1: A 08:00 B 08:10 C 08:30\n2: B 08:05 D 08:40');
  const { headsign } = departuresAt(city, 'B', instant('08:06')).departures[0];
  const { calls, here } = routeFrom(city, 'B', instant('08:00'), '1', headsign);
  expect([calls.map(({ name }) => name).join(''), here, calls[2].at]).toEqual(['ABC', 1, instant('08:30')]);
});

test('a line’s screen keeps to its bus as the delay changes', async () => {
  const city = await cityOf('1: A 08:00 B 08:10 C 08:30\n1: A 08:05 B 08:15 C 08:35');
  const leaves = (due, seconds) => {
    const live = liveAt(city, instant('07:55'), [update('t1', [late('A', seconds)])]);
    const { calls, here } = routeFrom(city, 'B', instant(due), '1', 'C', live);
    return clockText('Europe/London', calls[here].at);
  };
  expect([420, 60, -120].map((seconds) => leaves('08:10', seconds))).toEqual(['08:17', '08:11', '08:08']);
  expect(leaves('08:15', 420)).toBe('08:15');
});
