// How long whole advice takes in each city: at any time of day, and with the time fixed as it is while a pin is dragged.
import { advise } from '../../src/routing/advice/advise.ts';
import { builtInCity, haveCities, REAL, realCity } from '../support/real-cities.ts';
import { sampleQueries } from '../support/samples.ts';
import { interleaved, report } from './timing.ts';

const results = {};
for (const name of ['built-in', ...(haveCities ? Object.keys(REAL) : [])]) {
  const city = await (REAL[name] ? realCity(name) : builtInCity());
  const queries = sampleQueries(city, (REAL[name] ?? REAL.nottingham).day, 100);
  const time = (change) =>
    interleaved({ ours: (query) => advise(city, { ...query, bike: true, ...change }) }, queries, { rounds: 1 }).ours;
  results[`${name}, any time`] = time({});
  results[`${name}, one time`] = time({ at: queries[0].at });
}
report(results);
