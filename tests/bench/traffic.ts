// The traffic model against what has been observed.
//
// Parking is left out. The model's mean speed on each of the ten A roads within 4 km of Old Market Square is set
// against the DfT's. The built-in city and the recipe are fitted to those speeds, so are no independent check, and
// OpenStreetMap's streets there have no signals or limits, so both are assumed. The default likely range was chosen on
// Porto's drives.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseTime } from '../../src/calendar/clock.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { rowsOf } from '../../src/city/table.ts';
import { fileSource } from '../../src/cli/disk.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { file } from '../support/files.ts';
import { builtInCity, CITIES, haveCities, realFile } from '../support/real-cities.ts';
import { arcsOfRoad, meanMph } from '../support/road-speeds.ts';
import { averageKmh, OLD_MARKET_SQUARE, quantile } from '../support/samples.ts';

/** The council's area, roughly. */
const CITY_METRES = 4000;
const fixed = (value, digits = 2) => Number(value.toFixed(digits));
const medianError = (ratios) =>
  fixed(
    100 *
      quantile(
        ratios.map((ratio) => Math.abs(ratio - 1)),
        0.5,
      ),
    1,
  );
const linesOf = (...path) =>
  readFileSync(join(CITIES, ...path), 'utf8')
    .trim()
    .split(/\r?\n/);
const show = (cities, measure) =>
  console.table(Object.fromEntries(Object.entries(cities).map(([name, city]) => [name, measure(city)])));

function aRoads(city) {
  const observed = linesOf('nottingham', 'a-road-speeds.csv').map((line) => line.split(','));
  const roads = observed
    .filter(([authority]) => authority === 'Nottingham')
    .map(([, road, mph]) => [
      arcsOfRoad(city, road, (point) => metresBetween(point, OLD_MARKET_SQUARE) < CITY_METRES),
      mph,
    ])
    .filter(([arcs]) => arcs.length > 0);
  const ratios = roads.map(([arcs, mph]) => mph / meanMph(city, arcs));
  const all = roads.flatMap(([arcs]) => arcs);
  const share = (isIn) =>
    fixed(
      meanMph(
        city,
        all,
        rowsOf({ count: 120 }).filter((hour) => isIn(hour % 24)),
      ) / meanMph(city, all),
    );
  return {
    roads: roads.length,
    timeOverObserved: fixed(quantile(ratios, 0.5)),
    errorPercent: medianError(ratios),
    '07-10': share((hour) => hour >= 7 && hour < 10),
    '10-16': share((hour) => hour >= 10 && hour < 16),
    '16-19': share((hour) => hour >= 16 && hour < 19),
    other: share((hour) => hour < 7 || hour >= 19),
  };
}

/** For each drive: the advised time over the observed one, and whether the observed one is in the likely range. */
function foretold(city, lines) {
  return lines.flatMap((line) => {
    const [fromLat, fromLon, toLat, toLon, at, seconds] = line.split(',');
    const [from, to] = [
      [fromLon, fromLat],
      [toLon, toLat],
    ].map((point) => ({ name: '', point: point.map(Number), stops: [] }));
    const { journeys } = advise(city, {
      from,
      to,
      at: parseTime(at, city.header.timeZone, 0),
      priority: 'time',
      forms: ['car'],
    });
    const leg = journeys[0]?.legs.find(({ mode }) => mode === 'car');
    if (!leg) return [];
    const [least, most] = leg.likelySeconds.map((each) => each - leg.parkingSeconds);
    return {
      ratio: (leg.arrive - leg.depart - leg.parkingSeconds) / seconds,
      isLikely: seconds >= least && seconds <= most,
      isLate: seconds > most,
    };
  });
}

async function porto() {
  const [heading, ...lines] = linesOf('porto', 'drives.csv');
  const plain = { osm: await realFile('porto', 'streets.osm.pbf'), timeZone: 'Europe/Lisbon' };
  const unseen = [];
  for (const fold of [0, 1, 2, 3, 4]) {
    const drives = file('drives.csv', [heading, ...lines.filter((_, i) => i % 5 !== fold)].join('\n'));
    unseen.push(
      ...foretold(
        await buildCity({ ...plain, drives }),
        lines.filter((_, i) => i % 5 === fold),
      ),
    );
  }
  show({ default: foretold(await buildCity(plain), lines), 'fitted, unseen': unseen }, (all) => ({
    drives: all.length,
    timeOverObserved: fixed(
      quantile(
        all.map(({ ratio }) => ratio),
        0.5,
      ),
    ),
    errorPercent: medianError(all.map(({ ratio }) => ratio)),
    inLikelyRange: fixed(all.filter(({ isLikely }) => isLikely).length / all.length),
    slowerThanThat: fixed(all.filter(({ isLate }) => isLate).length / all.length),
  }));
}

const cities = { 'built-in': await builtInCity() };
if (haveCities) {
  const osm = await realFile('nottingham', 'streets.osm.pbf');
  cities.real = await buildCity({ osm });
  cities['real, with speeds'] = await buildCity({ osm, speeds: await fileSource('data/nottingham/speeds.csv') });
  show(cities, aRoads);
  await porto();
}
show(cities, (city) =>
  Object.fromEntries(
    ['03:00', '08:00', '12:00', '17:00', '21:00'].map((time) => [time, fixed(averageKmh(city, time, 100), 1)]),
  ),
);
