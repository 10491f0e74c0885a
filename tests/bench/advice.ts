// How long whole advice takes, on each real city and under each priority.
import { parseTime } from '../../src/city/clock.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { PRIORITIES } from '../../src/routing/advice/query.ts';
import { rowsOf } from '../../src/city/table.ts';
import { builtInCity, haveCities, REAL, realCity } from '../support/real-cities.ts';
import { quantile, samplePairs } from '../support/samples.ts';

const results = {};
for (const name of ['built-in', ...(haveCities ? Object.keys(REAL) : [])]) {
  const city = await (REAL[name] ? realCity(name) : builtInCity());
  const stops = rowsOf(city.stops).filter((stop) => city.stops.section[stop] >= 0);
  const centre = [0, 1].map((axis) =>
    quantile(
      stops.map((stop) => city.stops.point.at(stop)[axis]),
      0.5,
    ),
  );
  const at = parseTime(`${REAL[name]?.day ?? '2025-03-12'}T08:00`, city.header.timeZone, 0);
  const pairs = samplePairs(city, 100, { centre });
  for (const pair of pairs.slice(0, 10)) advise(city, { ...pair, at });
  const times = pairs.map((pair, i) => {
    const start = performance.now();
    advise(city, { ...pair, at, priority: PRIORITIES[i % 3] });
    return performance.now() - start;
  });
  results[name] = { medianMs: Math.round(quantile(times, 0.5)), p95Ms: Math.round(quantile(times, 0.95)) };
}
console.table(results);
