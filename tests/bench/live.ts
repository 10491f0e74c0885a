// What live times cost, and how good the delays are that come from positions alone.
//
// Nine simulated buses in ten are from 1 minute early to 5 late, and the rest up to 20 late. Every one is of a line in
// the pack, which flatters those that name no line.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { localDay, parseTime } from '../../src/calendar/clock.ts';
import { writeLiveFile } from '../../src/city/live.ts';
import { fileSource } from '../../src/cli/disk.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { liveTimesOf } from '../../src/import/realtime/live-times.ts';
import { readSnapshot } from '../../src/import/realtime/snapshot.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { arrivalOf } from '../../src/routing/transit/runs.ts';
import { scheduleFor } from '../../src/routing/transit/schedule.ts';
import { inferred } from '../support/fleet.ts';
import { seeded } from '../support/random.ts';
import { CITIES, REAL, realCity } from '../support/real-cities.ts';
import { snapshot, update } from '../support/realtime.ts';
import { sampleQueries } from '../support/samples.ts';
import { interleaved, report, rounded } from './timing.ts';

const LIVE = join(CITIES, '../live');
const random = seeded(1);
const morningIn = (city, name) => parseTime(`${REAL[name].day}T08:00`, city.header.timeZone, 0);

/** Applying is decoding, matching, rearranging the routes, and all that the first advice then has to build again. */
function costs(city, at) {
  const running = scheduleFor(city, localDay(city.header.timeZone, at)).routes.flatMap(({ runs, stops }) =>
    runs.filter((run) => run.start <= at && arrivalOf(run, stops.length - 1) >= at),
  );
  const bytes = snapshot(
    at,
    running.map(({ trip }) =>
      update(city.trips.id.at(trip), [{ stopSequence: 1, departure: { delay: random.int(30, 900) } }]),
    ),
  );
  const read = () => liveTimesOf(city, [readSnapshot(bytes, 'feed', 0)]);
  const live = read();
  const queries = sampleQueries(city, REAL.mannheim.day, 100).map((query) => ({ ...query, at }));
  const { timetable, after } = interleaved(
    { timetable: (query) => advise(city, query), after: (query) => advise(city, { ...query, live }) },
    queries,
  );
  const { first } = interleaved({ first: (query) => advise(city, { ...query, live: read() }) }, queries);
  return {
    runningTrips: running.length,
    delayedTrips: live.runs.length,
    fileBytes: writeLiveFile('0', live).length,
    adviceMs: timetable.medianMs,
    applyInAdvices: rounded((first.medianMs - after.medianMs) / timetable.medianMs),
    adviceAfterRatio: rounded(after.medianMs / timetable.medianMs),
  };
}

/** The snapshot is moved to a day that the pack covers, so that its vehicles are really looked for. */
function national(city, at) {
  const bytes = readFileSync(join(LIVE, 'bods/gtfsrt-2022-01-08.zip'));
  const lines = Array.from({ length: city.lines.count }, (_, line) => city.lines.id.at(line));
  const convert = () => {
    const read = readSnapshot(bytes, 'feed', 0);
    for (const [i, vehicle] of read.vehicles.entries())
      Object.assign(vehicle, { timestamp: at, trip: { routeId: lines[i % lines.length] } });
    writeLiveFile('0', liveTimesOf(city, [{ ...read, at }]));
  };
  return { nationalMs: interleaved({ convert }, [0, 1, 2]).convert.medianMs };
}

/** Each estimate from a position alone, against the operator's own prediction for the next stop that it serves. */
async function againstPredictions() {
  const city = await buildCity({ timetables: [await fileSource(join(LIVE, 'ember/gtfs.zip'))] });
  return ['2024-01-18.pb', '2024-09-15.pb'].flatMap((name) => {
    const both = readSnapshot(readFileSync(join(LIVE, 'ember', name)), name, 0);
    const [predicted, estimated] = [both, { ...both, updates: [] }].map((each) => liveTimesOf(city, [each]));
    const runsOf = (live) =>
      scheduleFor(city, localDay(city.header.timeZone, both.at), { live }).routes.flatMap((route) =>
        route.runs.filter((run) => run.live).map((run) => ({ route, run })),
      );
    return runsOf(predicted)
      .filter(({ run }) => run.live.news.vehicle)
      .map(({ route, run }) => {
        const guess = runsOf(estimated).find((each) => each.run.trip === run.trip)?.run;
        const next = route.stops.findIndex((_, call) => route.calls[call] !== 0 && arrivalOf(run, call) > both.at);
        return guess ? arrivalOf(guess, next) - arrivalOf(run, next) : null;
      });
  });
}

const [mannheim, newport, nottingham] = await Promise.all(['mannheim', 'newport', 'nottingham'].map(realCity));
const fleet = (city, name, says, more) => {
  const times = [0, 1, 2, 3, 4, 5].map((i) => morningIn(city, name) + 5400 * i);
  const { vehicles, matched, wrong, ...errors } = inferred(city, times, random, { says, ...more });
  return { vehicles, matchedShare: rounded(matched / vehicles), wrongShare: rounded(wrong / matched), ...errors };
};
const fleets = Object.entries({ mannheim, newport }).flatMap(([name, city]) => [
  [`${name}, trip id`, fleet(city, name, 'trip')],
  [`${name}, trip id, 40 m of noise`, fleet(city, name, 'trip', { noiseMetres: 40 })],
  [`${name}, line`, fleet(city, name, 'line')],
  [`${name}, nothing`, fleet(city, name, 'nothing', { polls: 12 })],
]);
report(
  {
    ...costs(mannheim, morningIn(mannheim, 'mannheim')),
    ...(existsSync(LIVE) && {
      ...national(nottingham, morningIn(nottingham, 'nottingham')),
      realErrorsSeconds: await againstPredictions(),
    }),
    fleets: Object.fromEntries(fleets),
  },
  ({ fleets: table, ...rest }) => (console.log(rest), console.table(table)),
);
