// A generated city of Nottingham's size, and one ten times that. Each is built, and then asked, in a process of its own.
// `--across` adds journeys right across the city, and `--error` checks the large one's long drives against exact searches.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { HOUR } from '../../src/calendar/clock.ts';
import { centreOf, metresBetween } from '../../src/city/geometry.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { Traffic } from '../../src/environment/traffic.ts';
import { assemble } from '../../src/import/assemble/assemble.ts';
import { Report } from '../../src/import/report.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { doorAt } from '../../src/routing/street/doors.ts';
import { BY_METRES, BY_SECONDS, byGrams } from '../../src/routing/street/drive-costs.ts';
import { searchDrives } from '../../src/routing/street/drive-search.ts';
import { kerbFor } from '../../src/routing/street/kerb.ts';
import { LONG_DRIVE_METRES } from '../../src/routing/street/region.ts';
import { ON_FOOT } from '../../src/routing/street/walking.ts';
import { unsteeredDrive } from '../support/reference-streets.ts';
import { samplePairs } from '../support/samples.ts';
import { sprawl } from '../support/sprawl.ts';
import { time } from '../support/town.ts';
import { interleaved, megabytes, report, rounded, summary, timed } from './timing.ts';

const NOTTINGHAM_JUNCTIONS = 135_000;

/** At scattered hours, within a radius of the centre that goes no further than the city's edge. */
function queriesIn(city, metres) {
  const { bounds } = city.header;
  const centre = centreOf(bounds);
  const radius = Math.min(metres, metresBetween(centre, [centre[0], bounds[3]]));
  return samplePairs(city, 40, { centre, radius }).map((pair, i) => ({
    ...pair,
    at: time('07:00') + (((7 * i) % 40) * HOUR) / 4,
  }));
}

const isLong = ({ from, to }) => metresBetween(from.point, to.point) > LONG_DRIVE_METRES;

const STAGES = {
  async build(file, times) {
    const parts = sprawl(times * NOTTINGHAM_JUNCTIONS);
    const [ms, pack] = await timed(async () => writePack(await assemble(parts, new Report())));
    const peakBytes = 1024 * process.resourceUsage().maxRSS;
    writeFileSync(file, pack);
    return {
      buildSeconds: rounded(ms / 1000),
      buildPeakMB: megabytes(peakBytes),
      packMB: megabytes(gzipSync(pack).length),
    };
  },
  /** Against Dijkstra's algorithm, and for a deadline against the whole Pareto set. */
  error(file) {
    const city = openPack(readFileSync(file));
    const excess = { time: [], co2e: [], distanceByDeadline: [] };
    for (const { from, to, at } of queriesIn(city, Infinity).filter(isLong).slice(0, 20)) {
      const [source, target] = [from, to].map(({ point }) => ({
        ...kerbFor(city, ON_FOOT, doorAt(city, point)),
        alongMetres: 1,
      }));
      const traffic = new Traffic(city, at);
      const query = { direction: 1, sources: [{ spot: source, time: at, cost: 0 }], targets: [target] };
      const [quickest] = searchDrives(city, traffic, { ...query, cost: BY_SECONDS });
      const deadline = quickest.time + HOUR / 2;
      const first = (options) => searchDrives(city, traffic, { ...query, deadline, ...options })[0].cost;
      const grams = byGrams('petrol', 'co2e', 1);
      excess.time.push(quickest.cost / unsteeredDrive(city, traffic, { ...query, cost: BY_SECONDS }).cost);
      excess.co2e.push(first({ cost: grams }) / unsteeredDrive(city, traffic, { ...query, cost: grams }).cost);
      const [rough, exact] = [true, false].map((cheapestOnly) =>
        first({ cost: BY_METRES, tradeOffs: { deadline, cheapestOnly } }),
      );
      excess.distanceByDeadline.push(rough / exact);
    }
    const percent = (ratio) => Number((100 * (ratio - 1)).toFixed(2));
    const figuresOf = (ratios) => ({
      meanPercent: percent(ratios.reduce((a, b) => a + b) / ratios.length),
      worstPercent: percent(Math.max(...ratios)),
    });
    return Object.fromEntries(Object.entries(excess).map(([name, ratios]) => [name, figuresOf(ratios)]));
  },
  async ask(file) {
    const [openMs, city] = await timed(() => openPack(readFileSync(file)));
    const [local, across] = [8000, Infinity].map((radius) => queriesIn(city, radius));
    const [firstMs] = await timed(() => advise(city, local[0]));
    const times = interleaved({ ours: (query) => advise(city, query) }, local, { rounds: 1 }).ours;
    const acrossMs = [];
    for (const query of process.argv.includes('--across') ? across.slice(0, 20) : [])
      acrossMs.push((await timed(() => advise(city, query)))[0]);
    const acrossTimes = acrossMs.length > 0 && summary(acrossMs);
    // One collection leaves some dead arrays still counted.
    for (let turn = 0; turn < 3; turn++) globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return {
      junctions: city.junctions.count,
      sections: city.sections.count,
      stops: city.stops.count,
      openMs: rounded(openMs),
      firstAdviceMs: rounded(firstMs),
      ...times,
      ...(acrossTimes && {
        acrossMedianMs: acrossTimes.medianMs,
        acrossP95Ms: acrossTimes.p95Ms,
        acrossWorstMs: rounded(Math.max(...acrossMs)),
      }),
      memoryMB: megabytes(heapUsed + arrayBuffers),
    };
  },
};

const [stage, ...given] = process.argv.slice(2);
if (stage in STAGES) console.log(JSON.stringify(await STAGES[stage](given[0], Number(given[1]))));
else {
  const folder = mkdtempSync(join(tmpdir(), 'wayleaf-bench-'));
  const node = ['--expose-gc', '--max-old-space-size=4096', fileURLToPath(import.meta.url)];
  const run = (name, times) =>
    JSON.parse(execFileSync(process.execPath, [...node, name, join(folder, 'city'), times, ...process.argv.slice(2)]));
  try {
    const [small, large] = [1, 10].map((times) => ({ ...run('build', times), ...run('ask', times) }));
    const rows = Object.keys(small).map((key) => [
      key,
      { small: small[key], large: large[key], ratio: rounded(large[key] / small[key]) },
    ]);
    const figures = Object.fromEntries(rows);
    const error = process.argv.includes('--error') ? run('error', 10) : undefined;
    report(
      { ...figures, acrossRatio: figures.acrossMedianMs?.ratio, acrossWorstRatio: figures.acrossWorstMs?.ratio, error },
      () => [figures, error].filter(Boolean).forEach((table) => console.table(table)),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
