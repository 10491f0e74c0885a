// How much more CO2e the greenest advised drive emits than the greenest there is within the time allowance.
//
// Small seeded grids with random queues are compared with every legal drive. Real Nottingham is compared with the
// trade-off search, which is not exhaustive, so its figure is a lower bound.
import { MINUTE } from '../../src/calendar/clock.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { kerbSeconds, wholeSeconds } from '../../src/routing/advice/legs/car-legs.ts';
import { contextFor, finishOf } from '../../src/routing/advice/searching/context.ts';
import { searchDoorDrives } from '../../src/routing/advice/forms/driving.ts';
import { carSearch } from '../../src/routing/advice/forms/car.ts';
import { siteAt } from '../../src/routing/advice/forms/sites.ts';
import { driveCost } from '../../src/routing/advice/searching/measures.ts';
import { completed } from '../../src/routing/advice/query.ts';
import { seeded } from '../support/random.ts';
import { forRandomCases, randomCities, randomMorning, randomQuery } from '../support/random-city.ts';
import { haveCities, realCity } from '../support/real-cities.ts';
import { everyDrive, followDrive } from '../support/reference-streets.ts';
import { OLD_MARKET_SQUARE, samplePairs } from '../support/samples.ts';

function exhaustively(context, deadline) {
  const { city, traffic, direction, from, to, near, far, start } = context;
  const moving = start + kerbSeconds(context, near, direction < 0);
  return everyDrive(city, from.kerb(), to.kerb())
    .map((drive) => followDrive(city, traffic, drive, direction, moving, driveCost(context, 'pollution')))
    .filter(({ time }) => wholeSeconds(time) + kerbSeconds(context, far, direction > 0) <= deadline);
}

function byTradeOffs(context, deadline) {
  const source = { end: context.near, time: context.start, cost: 0 };
  return searchDoorDrives(context, 'pollution', [source], [context.far], {
    tradeOffs: { deadline, cheapestOnly: true },
  });
}

/** As a share of the least; none if there is no drive. */
function excess(city, given, reference) {
  const query = completed({ ...given, forms: ['car'] });
  const [fastest, greenest] = ['time', 'pollution'].map((priority) => advise(city, { ...query, priority }).journeys[0]);
  if (!fastest) return [];
  const context = contextFor(city, query);
  const drives = reference(context, finishOf(context, fastest) + query.allowanceMinutes * MINUTE);
  return [
    greenest.emissions.co2e / drives.reduce((least, { cost }) => Math.min(least, cost), greenest.emissions.co2e) - 1,
  ];
}

/** The drive to a site is chosen for the time asked about and then moved to meet the ride, so it has its own error. */
function excessToSite(city, given) {
  const query = completed({ ...given, arriveBy: false, forms: ['car-transit'], priority: 'pollution' });
  const [journey] = advise(city, { ...query, priority: 'time' }).journeys;
  if (!journey) return [];
  const context = contextFor(city, query);
  const { arrive, parkingSeconds, emissions } = journey.legs.find(({ mode }) => mode === 'car');
  const site = siteAt(city, context.onFoot, journey.site.index);
  const least = everyDrive(city, context.from.kerb(), site.kerb(), carSearch(context).shortestMetres())
    .map((drive) =>
      followDrive(city, context.traffic, drive, -1, parkingSeconds - arrive, driveCost(context, 'pollution')),
    )
    .filter(({ time }) => -time >= query.at + kerbSeconds(context, context.from, false))
    .reduce((grams, { cost }) => Math.min(grams, cost), emissions.co2e);
  return least > 0 ? [emissions.co2e / least - 1] : [];
}

function summary(shares) {
  const errors = shares.filter((share) => share > 1e-6);
  const percent = (share) => Number((100 * share).toPrecision(2));
  return {
    drives: shares.length,
    notTheLeast: errors.length,
    meanPercent: percent(errors.reduce((sum, share) => sum + share, 0) / shares.length),
    worstPercent: percent(Math.max(0, ...errors)),
  };
}

const results = {};
for (const queueMetres of [600, 2500]) {
  const [shares, sharesToSite] = [[], []];
  forRandomCases(await randomCities(100, { queueMetres }), 20, (city, random) => {
    shares.push(...excess(city, randomQuery(city, random), exhaustively));
    sharesToSite.push(...excessToSite(city, randomQuery(city, random)));
  });
  results[`car, queues to ${queueMetres} m`] = summary(shares);
  results[`to a site, queues to ${queueMetres} m`] = summary(sharesToSite);
}
if (haveCities) {
  const [city, random] = [await realCity('nottingham'), seeded(1)];
  const queries = samplePairs(city, 100, { centre: OLD_MARKET_SQUARE }).map((pair) => ({
    ...pair,
    at: randomMorning(random),
  }));
  results['car, real Nottingham'] = summary(queries.flatMap((query) => excess(city, query, byTradeOffs)));
}
console.table(results);
