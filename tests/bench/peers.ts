// Wayleaf beside two other libraries, in one process.
//
// Answers are checked before they are timed: arrivals against the expected ones, shortest drives against the peer, and
// fastest drives against Dijkstra's algorithm. The timetable peer is told the day, which is its quickest way to plan,
// and the road peer gets the through roads alone. Wayleaf keeps no answer, but does keep sorted connections, road
// weights and each site's road and stops. Advice is timed without a bike and with one, for 100 journeys a priority
// between 07:00 and 19:00.
import { ok } from 'node:assert';
import { loadavg } from 'node:os';
import { parseTime } from '../../src/calendar/clock.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { PRIORITIES } from '../../src/routing/advice/query.ts';
import { BY_METRES, BY_SECONDS } from '../../src/routing/street/drive-costs.ts';
import { stretchesMetres } from '../../src/routing/street/stretch.ts';
import { haveCities, REAL, realCity } from '../support/real-cities.ts';
import { sampleQueries } from '../support/samples.ts';
import { junctionPairs, ourDriver, peerDriver, quickestSeconds } from './peers/roads.ts';
import { compareTimetables } from './peers/timetable.ts';
import { interleaved, report, rounded } from './timing.ts';

if (!haveCities) process.exit(1);

const CASES = 100;
const opened = async (name) => openPack(writePack(await realCity(name)));
const speedup = ({ ours, peer }) => rounded(peer.medianMs / ours.medianMs);

const { timetable, import: imported } = await compareTimetables();

const cities = { nottingham: await opened('nottingham'), mannheim: await opened('mannheim') };
const { nottingham } = cities;
const at = parseTime(`${REAL.nottingham.day}T08:15`, nottingham.header.timeZone, 0);
const pairs = junctionPairs(nottingham, CASES);
const { drive: peer, metresOf } = peerDriver(nottingham);
const [shortest, quickest] = [BY_METRES, BY_SECONDS].map((cost) => ourDriver(nottingham, cost, at));
for (const pair of pairs) {
  const name = `from junction ${pair.from} to ${pair.to}`;
  ok(Math.abs(stretchesMetres(shortest(pair).stretches) - metresOf(peer(pair))) < 0.01, `The shortest drive ${name}`);
  ok(Math.abs(quickest(pair).seconds - quickestSeconds(nottingham, at, pair)) < 0.01, `The fastest drive ${name}`);
}
const drives = interleaved({ peer, shortest, quickest }, pairs);
const car = { cases: CASES, ours: drives.shortest, peer: drives.peer };
const carInTraffic = { cases: CASES, ours: drives.quickest, peer: drives.peer };

// Each priority has its own journeys and times, so that none finds the way paved by the one before.
const adviceJobs = Object.entries(cities).flatMap(([name, city]) =>
  PRIORITIES.flatMap((priority, i) =>
    [false, true].map((bike) => {
      const queries = sampleQueries(city, REAL[name].day, CASES, i + 1 + (bike ? PRIORITIES.length : 0));
      const label = `${name}, ${priority}${bike ? ', with a bike' : ''}`;
      return [label, (turn) => advise(city, { ...queries[turn], priority, bike })];
    }),
  ),
);
const { unit, ...advice } = interleaved(
  { unit: (turn) => peer(pairs[turn]), ...Object.fromEntries(adviceJobs) },
  [...pairs.keys()],
  { rounds: 2 },
);

function worstAdvice(bike) {
  const own = Object.entries(advice).filter(([label]) => label.endsWith('bike') === bike);
  return rounded(Math.max(...own.map(([, { medianMs }]) => medianMs)) / unit.medianMs);
}

const figures = {
  timetableSpeedup: speedup(timetable),
  carSpeedup: speedup(car),
  carInTrafficSpeedup: speedup(carInTraffic),
  adviceInPeerCarQueries: worstAdvice(false),
  adviceWithBikeInPeerCarQueries: worstAdvice(true),
  importSpeedup: speedup(imported),
};
const adviceTimes = Object.entries(advice).map(([name, ours]) => [
  `advice: ${name}`,
  { cases: CASES, ours, peer: unit },
]);
const times = { timetable, car, carInTraffic, import: imported, ...Object.fromEntries(adviceTimes) };

report({ ...figures, times, loadAverage: rounded(loadavg()[0]) }, ({ loadAverage }) => {
  const rows = Object.entries(times).map(([name, { cases, ours, peer: theirs }]) => [
    name,
    {
      cases,
      'median ms': ours.medianMs,
      'p95 ms': ours.p95Ms,
      "peer's median": theirs.medianMs,
      "peer's p95": theirs.p95Ms,
    },
  ]);
  console.table(Object.fromEntries(rows));
  console.table(figures);
  console.log(`Load average: ${loadAverage}`);
});
