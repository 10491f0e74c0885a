// Time and peak memory of `wayleaf build` on a generated county and regional feed, at a tenth of full size and at full size.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cityBounds, writeCounty, writeRegion } from '../support/region.ts';

const REPORT_USAGE = 'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))';
const megabytes = (bytes) => Math.round(bytes / 1e5) / 10;

const folder = mkdtempSync(join(tmpdir(), 'wayleaf-bench-'));
const [osm, feed, pack] = ['county.osm.pbf', 'region.zip', 'out.city'].map((name) => join(folder, name));

function measured(...flags) {
  const build = ['dist/cli/wayleaf.js', 'build', '--osm', osm, '--timetable', feed, '--out', pack, ...flags];
  const start = performance.now();
  const { status, stdout } = spawnSync(process.execPath, ['--import', REPORT_USAGE, ...build], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (status !== 0) return { failed: true };
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stdout);
  return {
    packMB: megabytes(statSync(pack).size),
    seconds: Math.round((performance.now() - start) / 100) / 10,
    cpuSeconds: Math.round((userCPUTime + systemCPUTime) / 1e5) / 10,
    peakMB: Math.round((maxRSS * 1024) / 1e6),
  };
}

const results = {};
try {
  for (const share of process.argv.includes('--small') ? [0.1] : [0.1, 1]) {
    writeCounty(osm, share);
    const sizes = await writeRegion(feed, share);
    const inputs = {
      mapMB: statSync(osm).size,
      zipMB: statSync(feed).size,
      stopTimesMB: sizes.stop_times,
      shapesMB: sizes.shapes,
    };
    const shown = Object.fromEntries(Object.entries(inputs).map(([name, bytes]) => [name, megabytes(bytes)]));
    results[`${share}, clipped`] = { ...shown, ...measured(`--bounds=${cityBounds(share)}`) };
    results[`${share}, whole`] = { ...shown, ...measured() };
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.table(results);
if (Object.values(results).some(({ failed }) => failed)) process.exitCode = 1;
