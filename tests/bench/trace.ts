// How long a 4000×4000 picture takes, from the file's bytes to a town's tables.
import jpeg from 'jpeg-js';
import { tilesOf } from '../../src/import/town/picture-tiles.ts';
import { writeTown } from '../../src/import/town/write-town.ts';
import { usualColoursIn } from '../../src/import/trace/colours.ts';
import { decodeRaster, encodePng } from '../../src/import/trace/raster.ts';
import { drawingOf } from '../../src/import/trace/scale.ts';
import { trace } from '../../src/import/trace/trace.ts';
import { drawNetwork, randomNetwork } from '../workshop/pens.ts';

const bounds = [-1.2, 52.92, -1.1, 52.98];
const network = randomNetwork(1, 20, 20, 200);
const drawn = drawNetwork(network, { thickness: 10, radius: 14, ground: [240, 234, 215] });

/** Time on the clock, and on the processor, which differ on a busy machine. */
function timed(job) {
  const [start, used] = [performance.now(), process.cpuUsage()];
  const result = job();
  const { user, system } = process.cpuUsage(used);
  return [result, `${Math.round(performance.now() - start)} (${Math.round((user + system) / 1000)})`];
}

const results = {};
for (const [format, bytes] of Object.entries({ PNG: encodePng(drawn), JPEG: jpeg.encode(drawn, 80).data })) {
  const [raster, decode] = timed(() => decodeRaster(bytes, format));
  const [{ junctions, sections }, tracing] = timed(() => {
    const drawing = drawingOf(trace(raster, usualColoursIn(raster), format), bounds, format, 'Europe/London');
    writeTown({ drawing });
    return drawing;
  });
  const [, tiling] = timed(() => tilesOf({ bytes, bounds, isMap: true }, format));
  results[format] = { decode, tracing, tiling, junctions: junctions.length, sections: sections.length };
}
console.log(
  `Drawn: ${network.junctions.length} junctions, ${network.roads.length} sections. Milliseconds (processor):`,
);
console.table(results);
