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
const results = {};
try {
  for (const share of process.argv.includes('--small') ? [0.1] : [0.1, 1]) {
    writeCounty(osm, share);
    const sizes = await writeRegion(feed, share);
    const build = ['build', '--osm', osm, '--timetable', feed, `--bounds=${cityBounds(share)}`, '--out', pack];
    const start = performance.now();
    const { status, stdout } = spawnSync(
      process.execPath,
      ['--import', REPORT_USAGE, 'dist/cli/wayleaf.js', ...build],
      {
        stdio: ['ignore', 'pipe', 'inherit'],
      },
    );
    if (status !== 0) throw new Error('The build failed.');
    const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stdout);
    results[share] = {
      mapMB: megabytes(statSync(osm).size),
      zipMB: megabytes(statSync(feed).size),
      stopTimesMB: megabytes(sizes.stop_times),
      shapesMB: megabytes(sizes.shapes),
      packMB: megabytes(statSync(pack).size),
      seconds: Math.round((performance.now() - start) / 100) / 10,
      cpuSeconds: Math.round((userCPUTime + systemCPUTime) / 1e5) / 10,
      peakMB: Math.round((maxRSS * 1024) / 1e6),
    };
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.table(results);
