import { describe, expect, test } from 'vitest';
import { isoDate, parseTime } from '../../src/calendar/clock.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { advise } from '../../src/index.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';
import { timetable } from './journeys.ts';
import { departuresFrom } from '../../src/routing/transit/departures.ts';
import { scheduleFor } from '../../src/routing/transit/schedule.ts';

const STOPS = { A: pointAt(0, 0), B: pointAt(5000, 0), C: pointAt(10_000, 0) };
const CALENDAR = 'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date';

/** Each trip is "OPERATOR FIRST-LAST LINE: calls", and runs every day between those dates. */
function regional(trips, more = {}) {
  const rows = trips.map((trip) => /^(\w+) (\d+)-(\d+) (\w+)(:.*)$/.exec(trip).slice(1));
  const table = (header, cells) => [header, ...new Set(rows.map(cells))].join('\n');
  return feed(STOPS, rows.map(([who, , , line, calls]) => `${who}${line}${calls}`).join('\n'), {
    'agency.txt': table('agency_id,agency_name,agency_timezone', ([who]) => `${who},${who} Buses,Europe/London`),
    'routes.txt': table(
      'route_id,agency_id,route_short_name,route_type',
      ([who, , , line]) => `${who}${line},${who},${line},3`,
    ),
    'calendar.txt': table(CALENDAR, ([, first, last]) => `${first}${last},1,1,1,1,1,1,1,${first},${last}`),
    'trips.txt': table(
      'route_id,service_id,trip_id',
      ([who, first, last, line], i) => `${who}${line},${first}${last},t${i + 1}`,
    ),
    ...more,
  });
}

const SLOW = 'County 20250101-20251231 9: A 08:30 B 09:20';
const QUICK = 'City 20250112-20250329 1: A 08:05 B 08:20';

async function asked(files, date, more = {}) {
  const { city, lines } = await timetable(files);
  const { journeys, notes } = advise(city, {
    from: 'stop:A',
    to: 'stop:B',
    at: `${date}T08:00`,
    form: 'transit',
    ...more,
  });
  const rides = journeys.map(({ legs: [{ line, times }] }) => `${line} ${times}`);
  return { city, lines, rides, notes: notes.join('\n') };
}

describe('an operator whose dates end before the rest', () => {
  test('is borrowed and named, with the best scheduled journey beside it', async () => {
    const { rides, notes, lines } = await asked(regional([QUICK, SLOW]), '2025-04-02');
    expect(rides).toEqual(['1 borrowed', '9 scheduled']);
    expect(notes).toContain(
      'The City Buses timetable expired on 29 March 2025, so times are those of an ordinary Wednesday',
    );
    expect(lines).toContainEqual(expect.stringMatching(/^City Buses runs out first, on 29 March 2025/));
  });

  test("has a Sunday's service on a bank holiday, and none on Christmas Day or a day that it has cancelled", async () => {
    const cancelled = { 'calendar_dates.txt': 'service_id,date,exception_type\n2025011220250329,20250403,2' };
    const on = (date) => asked(regional([QUICK, SLOW], cancelled), date);
    expect((await on('2025-04-21')).notes).toMatch(/an ordinary Sunday in it .*, as this is a bank holiday/);
    for (const date of ['2025-12-25', '2025-04-03']) expect((await on(date)).rides).toEqual(['9 scheduled']);
  });

  test('is not borrowed when only scheduled times are wanted, nor is a whole feed', async () => {
    const only = (date) => asked(regional([QUICK, SLOW]), date, { scheduledOnly: true });
    expect(await only('2025-04-02')).toMatchObject({
      rides: ['9 scheduled'],
      notes: expect.stringContaining('City Buses'),
    });
    expect(await only('2026-04-01')).toMatchObject({
      rides: [],
      notes: expect.stringContaining('expired on 31 December'),
    });
  });

  test('is not mentioned while it runs, nor borrowed before it starts', async () => {
    expect(await asked(regional([QUICK, SLOW]), '2025-03-12')).toMatchObject({
      rides: ['1 scheduled'],
      notes: expect.not.stringContaining('City'),
    });
    expect((await asked(regional([QUICK, SLOW]), '2025-01-08')).rides).toEqual(['9 scheduled']);
  });

  test.each([
    ['it had ended when the rest began', ['City 20240101-20240630 1: A 08:05 B 08:20', SLOW], {}],
    ['it had ended when the feed was made', [QUICK, SLOW], { 'feed_info.txt': 'feed_start_date\n20250331' }],
    ['it was one weekend’s', ['City 20250315-20250316 1: A 08:05 B 08:20', SLOW], {}],
    ['its line went to another operator', [QUICK, 'New 20250330-20251231 1: A 09:05 B 09:25', SLOW], {}],
    ['only one of its lines was withdrawn', [QUICK, 'City 20250112-20251231 2: B 10:00 C 10:10', SLOW], {}],
  ])('is left alone if %s', async (_, trips, more) => {
    expect((await asked(regional(trips, more), '2025-04-05')).rides).toEqual(['9 scheduled']);
  });

  test('keeps the scheduled times of a line that carries on, and borrows for the rest', async () => {
    const others = ['09', '10', '11'].map((hour) => `City 20250112-20250329 1: A ${hour}:05 B ${hour}:20`);
    const files = regional([QUICK, ...others, 'City 20250112-20251231 2: A 08:10 B 08:40']);
    expect((await asked(files, '2025-04-02')).rides).toEqual(['1 borrowed', '2 scheduled']);
  });

  test('is found in a pack that was built without operators', async () => {
    const { city } = await timetable(regional([QUICK, SLOW]));
    const feeds = city.header.feeds.map((each) => ({ ...each, operators: undefined }));
    expect(openPack(writePack({ ...city, header: { ...city.header, feeds } })).header).toEqual(city.header);
  });
});

test.each([
  ['its own service', 'special,20251226,1', 'special'],
  ['the usual service', 'daily,20251226,1', 'daily'],
  ['a date soon after', 'special,20250314,1', 'special'],
  ['the whole of Christmas', ['24', '26', '27'].map((date) => `special,202512${date},1`).join('\n'), 'special'],
])('a stray date, in %s, does not hide that a timetable has run out', async (_, dates, service) => {
  const files = feed(STOPS, '1: A 08:05 B 08:20\n1: B 11:00 A 11:10', {
    'calendar.txt': `${CALENDAR}\ndaily,1,1,1,1,1,1,1,20250101,20250228`,
    'calendar_dates.txt': `service_id,date,exception_type\n${dates}`,
    'trips.txt': `route_id,service_id,trip_id\n1,daily,t1\n1,${service},t2`,
  });
  const { city, rides, notes } = await asked(files, '2025-03-12');
  expect([isoDate(city.header.feeds[0].operators[0].lastDay), rides]).toEqual(['2025-02-28', ['1 borrowed']]);
  expect(notes).toContain('expired on 28 February 2025');
});

describe("frequency rows as Britain's regional feeds write them", () => {
  const clock = (minutes) =>
    `${String(Math.floor(minutes / 60)).padStart(2, '0')}:${String(minutes % 60).padStart(2, '0')}`;
  async function board(starts, end, headway, stopsOf = () => 'B', rowStart = (start) => start) {
    const trips = starts.map((start, i) => `1: A ${clock(start)} ${stopsOf(i)} ${clock(start + 15 + (i % 2))}`);
    const rows = starts.map(
      (start, i) => `t${i + 1},${clock(rowStart(start))}:00,${clock(end)}:00,${60 * (headway[i] ?? headway)}`,
    );
    const { city } = await timetable(
      feed(STOPS, trips.join('\n'), {
        'frequencies.txt': ['trip_id,start_time,end_time,headway_secs', ...rows].join('\n'),
      }),
    );
    const midnight = parseTime('2025-03-12T00:00', 'Europe/London', 0);
    return departuresFrom(scheduleFor(city, midnight / 86_400), [0], midnight, 99).map(
      ({ at }) => (at - midnight) / 60,
    );
  }

  test.each([
    ['every journey is listed', [480, 490, 500, 510], 510, 10, [480, 490, 500, 510]],
    ['they are not evenly spaced', [480, 487, 495, 502, 510], 510, 8, [480, 487, 495, 502, 510]],
    ['each has its own headway', [480, 490, 500, 510], 510, [10, 8, 11, 9], [480, 490, 500, 510]],
    ['only some are listed', [480, 500], 520, 10, [480, 490, 500, 510, 520]],
    ['there is no headway', [480, 497], 600, 0, [480, 497]],
    ['a lone template ends before its end time', [480], 510, 10, [480, 490, 500]],
    ['two templates take turns', [480, 485], 500, 10, [480, 485, 490, 495]],
  ])('each bus runs once when %s', async (_, starts, end, headway, departures) => {
    expect(await board(starts, end, headway)).toEqual(departures);
  });

  test('each runs at its own time when all have the period of the whole service', async () => {
    expect(await board([480, 490, 500], 500, 10, undefined, () => 480)).toEqual([480, 490, 500]);
  });

  test('short workings are part of the one service', async () => {
    expect(await board([480, 490, 500, 510], 510, 10, (i) => 'BC'[i % 2])).toEqual([480, 490, 500, 510]);
  });
});

describe("a city's time zone", () => {
  const inZone = (zone) =>
    feed(STOPS, '1: A 07:30 B 07:50', { 'agency.txt': `agency_name,agency_timezone\nCoaches,${zone}` });

  test.each([
    ['in UTC', [inZone('UTC')], '08:30'],
    ['in Etc/GMT', [inZone('Etc/GMT')], '08:30'],
    [
      'abroad, with stops that have their own zone',
      [withColumn(inZone('Europe/Berlin'), 'stops.txt', 'stop_timezone', Array(3).fill('Europe/London'))],
      '06:30',
    ],
    ['abroad, beside a local one', [inZone('Europe/Berlin'), feed(STOPS, '2: B 12:00 C 12:10')], '06:30'],
  ])('is its own, with a feed %s', async (_, feeds, depart) => {
    const { city, ride } = await timetable(feeds);
    expect([city.header.timeZone, ride('A', 'B', '2025-07-09T06:00').slice(2, 7)]).toEqual(['Europe/London', depart]);
  });
});
