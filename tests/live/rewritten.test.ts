/* Advice with live times must be the advice of a timetable that was rewritten to the same times. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { isoDate, localDay, serviceDayStart } from '../../src/calendar/clock.ts';
import { advise } from '../../src/index.ts';
import { timetable } from '../import/journeys.ts';
import { inferred } from '../support/fleet.ts';
import { feed } from '../support/gtfs.ts';
import { seeded } from '../support/random.ts';
import { CITIES } from '../support/real-cities.ts';
import { ADDED, CANCELED, DUPLICATED, FeedMessage, NO_DATA, SKIPPED, snapshot, update } from '../support/realtime.ts';
import { pointAt, time } from '../support/town.ts';

const several = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const hms = (seconds) =>
  [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');
const secondsOf = (text) => text.split(':').reduce((total, part) => 60 * total + Number(part), 0);
const rowsIn = (text) => Papa.parse(text.replace(/^ +/gm, ''), { header: true, skipEmptyLines: true }).data;

/** The specification, applied row by row to a feed's own tables. Each updated trip runs on its date alone, and is cut from the rest. */
function rewritten(files, bytes, timeZone) {
  const { header, entity } = FeedMessage.toObject(FeedMessage.decode(bytes), { longs: Number });
  const day = localDay(timeZone, header.timestamp);
  const dayStart = serviceDayStart(timeZone, day);
  let [trips, times] = [rowsIn(files['trips.txt']), rowsIn(files['stop_times.txt'])];
  const [allTrips, allTimes] = [trips, times];
  const call = (trip_id, stop_id, stop_sequence, arrive, depart) => ({
    trip_id,
    stop_id,
    stop_sequence,
    arrival_time: hms(arrive),
    departure_time: hms(depart),
  });

  for (const { trip, stopTimeUpdate = [], tripProperties } of entity.flatMap(({ tripUpdate }) => tripUpdate ?? [])) {
    const model = allTrips.find(({ trip_id }) => trip_id === trip.tripId);
    if (trip.scheduleRelationship === ADDED) {
      let latest = 0;
      const forward = (event) => (latest = Math.max(latest, event.time - dayStart));
      trips = [
        ...trips,
        { route_id: trip.routeId ?? allTrips[0].route_id, service_id: 'today', trip_id: `+${trip.tripId}` },
      ];
      times = [
        ...times,
        ...stopTimeUpdate.map((each, i) =>
          call(`+${trip.tripId}`, each.stopId, i, forward(each.arrival), forward(each.departure)),
        ),
      ];
    }
    if (!model || trip.scheduleRelationship === ADDED) continue;
    const isCopy = trip.scheduleRelationship === DUPLICATED;
    if (!isCopy) [trips, times] = [trips, times].map((rows) => rows.filter(({ trip_id }) => trip_id !== trip.tripId));
    if (trip.scheduleRelationship === CANCELED) continue;

    const own = allTimes.filter(({ trip_id }) => trip_id === trip.tripId);
    const id = isCopy ? tripProperties.tripId : trip.tripId;
    const shift = isCopy ? secondsOf(tripProperties.startTime) - secondsOf(own[0].departure_time) : 0;
    const pending = stopTimeUpdate.every((each) => 'stopSequence' in each)
      ? stopTimeUpdate.toSorted((a, b) => a.stopSequence - b.stopSequence)
      : [...stopTimeUpdate];
    let delay;
    const calls = own.map((row) => {
      const index = pending.findIndex((each) =>
        each.stopId ? each.stopId === row.stop_id : each.stopSequence === +row.stop_sequence,
      );
      const news = index < 0 ? {} : pending.splice(0, index + 1).at(-1);
      if (news.scheduleRelationship === NO_DATA) delay = undefined;
      const events = ['arrival', 'departure'].map((kind) => {
        const due = secondsOf(row[`${kind}_time`]) + shift;
        if (news[kind] && !news.scheduleRelationship)
          delay = news[kind].time ? news[kind].time - dayStart - due : news[kind].delay;
        return { at: due + (delay ?? 0), isKnown: delay !== undefined };
      });
      return { row, events, isSkipped: news.scheduleRelationship === SKIPPED };
    });
    const events = calls.flatMap((each) => each.events);
    events.forEach((event, i) => {
      const predicted = events.slice(i).find(({ isKnown }) => isKnown)?.at ?? Infinity;
      event.at = Math.max(Math.min(event.at, predicted), events[i - 1]?.at ?? 0);
    });
    trips = [...trips, { ...model, trip_id: id, service_id: 'today' }];
    times = [
      ...times,
      ...calls.map(({ row, events: [arrive, depart], isSkipped }) => ({
        ...row,
        ...call(id, row.stop_id, row.stop_sequence, arrive.at, depart.at),
        ...(isSkipped && { pickup_type: 1, drop_off_type: 1 }),
      })),
    ];
  }
  const table = (rows) => Papa.unparse(rows, { columns: [...new Set(rows.flatMap(Object.keys))] });
  const dates = [
    ...rowsIn(files['calendar_dates.txt'] ?? ''),
    { service_id: 'today', date: isoDate(day).replaceAll('-', ''), exception_type: 1 },
  ];
  return { ...files, 'trips.txt': table(trips), 'stop_times.txt': table(times), 'calendar_dates.txt': table(dates) };
}

/** When the fastest journey finishes, if that is within some hours. Which of two that tie is taken may differ. */
function bestOf(city, request, hours) {
  const [best] = advise(city, { ...request, form: 'transit', priority: 'time' }).journeys;
  const finish = Date.parse(request.arriveBy ? best?.depart : best?.arrive);
  if (!(Math.abs(finish - Date.parse(request.at)) < hours * 3.6e6)) return undefined;
  return finish;
}

function randomFeed(random) {
  const points = Object.fromEntries(several(12, (i) => [`S${i}`, pointAt(3 * (i % 4), 3 * Math.floor(i / 4))]));
  const trips = several(6, (line) => {
    const stops = [...new Set(several(6, () => random.pick(Object.keys(points))))];
    return several(5, () => {
      let now = 7 * 3600 + 60 * random.int(0, 120);
      const calls = stops.map((stop) => ({
        stop,
        arrive: (now += 60 * random.int(2, 8)),
        depart: (now += random.chance(0.2) ? 120 : 0),
      }));
      return { line: `L${line}`, calls };
    });
  }).flat();
  const text = trips.map(
    ({ line, calls }) =>
      `${line}: ${calls.map(({ stop, arrive, depart }) => `${stop} ${hms(arrive)}/${hms(depart)}`).join('  ')}`,
  );
  return { files: feed(points, text.join('\n')), trips };
}

function randomUpdates({ trips }, random) {
  const midnight = time('00:00');
  return trips.flatMap(({ line, calls }, i) => {
    const tripId = `t${i + 1}`;
    const stops = calls.flatMap(({ stop, arrive, depart }, call) => {
      if (random.chance(0.5)) return [];
      const which = random.chance(0.5) ? { stopId: stop } : { stopSequence: call + 1 };
      if (random.chance(0.3)) return { ...which, scheduleRelationship: random.pick([SKIPPED, NO_DATA]) };
      const event = (due) => {
        const delay = random.int(-200, 1200);
        return random.chance(0.5) ? { delay } : { time: midnight + due + delay };
      };
      return { ...which, arrival: event(arrive), departure: random.chance(0.5) ? event(depart) : undefined };
    });
    const tripProperties = { tripId: `copy${i}`, startDate: '20250312', startTime: hms(calls[0].depart + 420) };
    const reversed = calls.toReversed().map(({ stop }, call) => {
      const event = { time: midnight + calls[0].depart + 300 * call };
      return { stopId: stop, arrival: event, departure: event };
    });
    return random.pick([
      [],
      update(tripId, stops),
      update({ tripId, startDate: '20250312' }, stops),
      update(tripId, stops),
      update({ tripId, scheduleRelationship: CANCELED }),
      update({ tripId, scheduleRelationship: DUPLICATED }, stops, { tripProperties }),
      update({ tripId: `new${i}`, routeId: line, scheduleRelationship: ADDED }, reversed),
    ]);
  });
}

test('on random timetables with random updates', async () => {
  let [found, changed] = [0, 0];
  for (let seed = 0; seed < 25; seed++) {
    const random = seeded(seed);
    const made = randomFeed(random);
    const live = snapshot(time('07:00'), randomUpdates(made, random));
    const [{ city }, { city: reference }] = await Promise.all(
      [made.files, rewritten(made.files, live, 'Europe/London')].map((files) => timetable(files)),
    );
    const stops = [...new Set(made.trips.flatMap(({ calls }) => calls.map(({ stop }) => `stop:${stop}`)))].filter(
      (id) => several(reference.stops.count, (stop) => `stop:${reference.stops.id.at(stop)}`).includes(id),
    );
    for (let turn = 0; turn < 20; turn++) {
      const arriveBy = random.chance(0.5);
      const request = {
        from: random.pick(stops),
        to: random.pick(stops),
        arriveBy,
        at: `2025-03-12T${hms((arriveBy ? 8.5 : 7) * 3600 + random.int(0, 5400))}Z`,
      };
      const expected = bestOf(reference, request, 5);
      expect(bestOf(city, { ...request, live }, 5), `seed ${seed}, turn ${turn}`).toBe(expected);
      found += expected !== undefined;
      changed += expected !== bestOf(city, request, 5);
    }
  }
  expect(found).toBeGreaterThan(300);
  expect(changed).toBeGreaterThan(200);
});

const LIVE = join(CITIES, '../live');

test.skipIf(!existsSync(LIVE)).each([
  ['bart', 'trip-updates.pb', 'America/Los_Angeles'],
  ['ember', '2024-01-18.pb', 'Europe/London'],
  ['ember', '2024-09-15.pb', 'Europe/London'],
])('on the real snapshot %s/%s', async (folder, name, timeZone) => {
  const files = Object.fromEntries(
    Object.entries(unzipSync(readFileSync(join(LIVE, folder, 'gtfs.zip')))).map(([path, bytes]) => [
      path,
      strFromU8(bytes),
    ]),
  );
  const live = readFileSync(join(LIVE, folder, name));
  const [{ city }, { city: reference }] = await Promise.all(
    [files, rewritten(files, live, timeZone)].map((each) => timetable(each)),
  );
  const [random, start] = [seeded(1), Number(FeedMessage.decode(live).header.timestamp)];
  const stop = () => `stop:${city.stops.id.at(random.pick(city.patterns.stops.values))}`;
  let changed = 0;
  for (let turn = 0; turn < 150; turn++) {
    const request = { from: stop(), to: stop(), at: new Date(1000 * (start + random.int(-3600, 1200))).toISOString() };
    const expected = bestOf(reference, request, 8);
    expect(bestOf(city, { ...request, live }, 8), JSON.stringify(request)).toBe(expected);
    changed += expected !== bestOf(city, request, 8);
  }
  expect(changed).toBeGreaterThan(5);
});

test.each([
  ['trip', 0.9, 0],
  ['line', 0.4, 0.03],
])('delays are inferred for a noisy fleet that gives its %s', async (says, leastMatched, mostWrong) => {
  const points = Object.fromEntries(several(20, (i) => [`S${i}`, pointAt(0.4 * i, 0.2 * (i % 3))]));
  const trip = (stops, start) => `1: ${stops.map((stop, i) => `${stop} ${hms(start + 90 * i)}`).join('  ')}`;
  const trips = several(60, (i) =>
    [Object.keys(points), Object.keys(points).toReversed()].map((stops) => trip(stops, 6 * 3600 + 900 * i)),
  );
  const { city } = await timetable(feed(points, trips.flat().join('\n')));
  const { vehicles, matched, wrong, p95Seconds } = inferred(
    city,
    several(100, (i) => time('07:00') + 431 * i),
    seeded(2),
    { says },
  );
  expect(matched / vehicles).toBeGreaterThan(leastMatched);
  expect(wrong / matched).toBeLessThanOrEqual(mostWrong);
  expect(p95Seconds).toBeLessThan(45);
});
