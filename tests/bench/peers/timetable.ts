// Mannheim's timetable, here and in raptor-journey-planner.
import { strictEqual } from 'node:assert';
import { createReadStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createNetwork, DepartAfterQuery, JourneyFactory, loadGTFS } from 'raptor-journey-planner';
import { DAY, HOUR, localDay, parseTime, serviceDayStart } from '../../../src/calendar/clock.ts';
import { rowsOf } from '../../../src/city/table.ts';
import { buildCity } from '../../../src/import/build-city.ts';
import { FORWARD } from '../../../src/routing/direction.ts';
import { scheduleFor } from '../../../src/routing/transit/schedule.ts';
import { TIME_ALONE } from '../../../src/routing/transit/transit-query.ts';
import { searchTransit } from '../../../src/routing/transit/transit-search.ts';
import { CITIES, REAL, realFile } from '../../support/real-cities.ts';
import { interleaved, summary, timed } from '../timing.ts';

const { feeds, day } = REAL.mannheim;
const ZONE = 'Europe/Berlin';
const SAME_STOP_ONLY = { metresPerSecond: 1, limitMetres: 0, stepFree: false, changeSeconds: 0 };
const noon = () => new Date(`${day}T12:00`);

function daytimeCases() {
  const lines = readFileSync(join(CITIES, 'mannheim/arrivals.jsonl'), 'utf8').trim().split('\n');
  return lines
    .map((line) => JSON.parse(line))
    .map(({ from, to, at, arrive }) => {
      const leave = parseTime(at, ZONE, 0);
      const midnight = serviceDayStart(ZONE, localDay(ZONE, leave));
      const [fromId, toId] = [from, to].map((place) => place.slice('stop:'.length));
      return { fromId, toId, leave, midnight, arrive: parseTime(arrive, ZONE, 0) };
    })
    .filter(({ leave, midnight }) => leave - midnight >= 5 * HOUR && leave - midnight < 23 * HOUR);
}

/** Each of these reads the zip, and gives a function from a case to its arrival, found by building the journey. */
const PLANNERS = {
  async ours() {
    const city = await buildCity({ timetables: [await realFile('mannheim', feeds[0])] });
    const stops = new Map(rowsOf(city.stops).map((stop) => [city.stops.id.at(stop), stop]));
    return ({ fromId, toId, leave }) => {
      const [path] = searchTransit(scheduleFor(city, localDay(ZONE, leave)), {
        direction: FORWARD,
        walker: SAME_STOP_ONLY,
        cost: TIME_ALONE,
        sources: [{ time: leave, cost: 0, access: [{ stop: stops.get(fromId), metres: 0 }] }],
        targets: [[{ stop: stops.get(toId), metres: 0 }]],
        deadline: leave + DAY,
      });
      return path.itinerary.rides.at(-1).arrive;
    };
  },
  async peer() {
    const feed = await loadGTFS(createReadStream(join(CITIES, 'mannheim', feeds[0])));
    // Told nothing, the peer takes the feed to start today. It is also told the day, which is its quickest way to plan.
    const feedInfo = { startDate: 20161101, endDate: 20161130 };
    const query = new DepartAfterQuery(createNetwork({ ...feed, feedInfo }, noon()), new JourneyFactory());
    return ({ fromId, toId, leave, midnight }) =>
      midnight + Math.min(...query.plan(fromId, toId, noon(), leave - midnight).map(({ arrivalTime }) => arrivalTime));
  },
};

export async function compareTimetables() {
  const cases = daytimeCases();
  const planners = {};
  const importMs = { ours: [], peer: [] };
  for (let round = -1; round < 5; round++) {
    for (const name of round % 2 ? ['ours', 'peer'] : ['peer', 'ours']) {
      // The first answer is part of it, since that is when our schedule is laid out.
      const [ms] = await timed(async () => (planners[name] = await PLANNERS[name]())(cases[0]));
      if (round >= 0) importMs[name].push(ms);
    }
  }
  for (const [name, plan] of Object.entries(planners)) {
    for (const each of cases) strictEqual(plan(each), each.arrive, `${name}, ${each.fromId} to ${each.toId}`);
  }
  return {
    timetable: { cases: cases.length, ...interleaved(planners, cases, { warmUps: 3, rounds: 5 }) },
    import: { cases: 1, ours: summary(importMs.ours), peer: summary(importMs.peer) },
  };
}
