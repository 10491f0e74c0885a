// Wayleaf beside Valhalla, on the same streets: whole answers with their steps, as JSON, and the cycle routes themselves.
//
// Wayleaf has its heights, where there are any, and its default settings. Both routes are laid on Wayleaf's map every 10 m,
// to find how much is on trunk and primary roads with no cycle lane. Name cities as arguments to try only those.
import { join } from 'node:path';
import { sum } from '../../src/city/lists.ts';
import { pathMetres, pointAlong } from '../../src/city/geometry.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { snap } from '../../src/city/snap.ts';
import { RoadClass, Side } from '../../src/city/streets.ts';
import { adviceJson } from '../../src/questions/advice-json.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { CITIES, haveCities, REAL, realCity } from '../support/real-cities.ts';
import { quantile, sampleQueries } from '../support/samples.ts';
import { pathOf, valhallaOn } from './peers/valhalla.ts';
import { report, rounded, timed } from './timing.ts';

if (!haveCities) process.exit(1);

const [CASES, ROUNDS, EVERY_METRES] = [100, 3, 10];
const WAYS = {
  car: ['auto', {}],
  cycle: ['bicycle', { radius: 4000, apart: 2000 }],
  walk: ['pedestrian', { radius: 1500, apart: 800 }],
};
const LIMITS = { maxWalkMinutes: 120, maxCycleMinutes: 120 };

function mainRoadMetres(city, path) {
  const { roadClass, sides } = city.sections;
  let metres = 0;
  for (let along = EVERY_METRES / 2, length = pathMetres(path); along < length; along += EVERY_METRES) {
    const { section } = snap(city, pointAlong(path, along), 20, () => true) ?? {};
    const hasLane = sides[section] & (3 * (Side.cycleLane | Side.cycleTrack));
    if (roadClass[section] <= RoadClass.primary && !hasLane) metres += EVERY_METRES;
  }
  return metres;
}

async function compare(name) {
  const city = openPack(writePack(await realCity(name)));
  const route = valhallaOn(name, join(CITIES, name, 'streets.osm.pbf'));
  const figures = {};
  for (const [form, [costing, near]] of Object.entries(WAYS)) {
    const jobs = [
      (query) =>
        adviceJson(advise(city, { ...query, ...(form !== 'car' && LIMITS), forms: [form] }), city.header.timeZone),
      (query) => route(costing, query),
    ];
    const cases = [];
    for (const query of sampleQueries(city, REAL[name].day, CASES, 1, near)) {
      const [ours, theirs] = [jobs[0](query).journeys[0], await jobs[1](query)];
      if (ours && theirs) cases.push({ query, paths: [ours.legs.flatMap(({ path }) => path), pathOf(theirs)] });
    }
    const times = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      for (const [i, { query }] of cases.entries())
        for (const side of [i % 2, 1 - (i % 2)]) times[side].push((await timed(() => jobs[side](query)))[0]);
    }
    const [ms, peerMs] = times.map((each) => quantile(each, 0.5));
    const lengths = [0, 1].map((side) => sum(cases.map(({ paths }) => pathMetres(paths[side]))));
    const percentOf = (side) =>
      rounded((100 * sum(cases.map(({ paths }) => mainRoadMetres(city, paths[side])))) / lengths[side]);
    figures[form] = {
      cases: cases.length,
      ms: rounded(ms),
      peerMs: rounded(peerMs),
      speedup: rounded(peerMs / ms),
      lengthRatio: rounded(lengths[0] / lengths[1]),
      ...(form === 'cycle' && { mainRoadPercent: percentOf(0), peerMainRoadPercent: percentOf(1) }),
    };
  }
  return figures;
}

const named = Object.keys(REAL).filter((name) => process.argv.includes(name));
const all = {};
for (const name of named.length > 0 ? named : Object.keys(REAL)) all[name] = await compare(name);
report(all, () => {
  const rows = Object.entries(all).flatMap(([name, own]) =>
    Object.entries(own).map(([form, row]) => [`${name}, ${form}`, row]),
  );
  console.table(Object.fromEntries(rows));
});
