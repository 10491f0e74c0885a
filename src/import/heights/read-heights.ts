/* Lays a map over the ground that some files of heights describe. */
import { type Bounds, boundsOf, contains, type Path, type Point, widen } from '../../city/geometry.ts';
import { metresOf } from '../../city/heights.ts';
import { counted } from '../../city/text.ts';
import { figure } from '../../language/formats.ts';
import { InputError } from '../../input-error.ts';
import { extentOf } from '../assemble/extent.ts';
import type { MapDraft } from '../draft.ts';
import type { Source } from '../files/source.ts';
import { listed, type Report } from '../report.ts';
import { coverOf, type Grid, heightAt, type Sheet } from './grid.ts';
import { readSheets } from './height-files.ts';
import { reliefOver } from './relief.ts';
import { streetsOn } from './street-heights.ts';
import { blurred, mosaicOf, withoutVoids } from './surface.ts';
import { watersideOf } from './waterside.ts';

/** Read beyond the streets. */
const MARGIN_METRES = 800;
const TREND_METRES = 100;
/** Of the junctions. */
const MANY = 0.02;
const SHALLOWS_METRES = 5;

const boxText = (box: Bounds): string => box.map((degrees) => Number(degrees.toFixed(2))).join(',');

/** Why a sheet is of no use to these streets, if it is not. */
function faultOf({ name, covers, grid }: Sheet, points: Path, box: Bounds): InputError | undefined {
  const cover = grid && coverOf(grid);
  const within = cover ? points.filter((point) => contains(cover, point)) : [];
  if (within.some((point) => !Number.isNaN(heightAt(grid!, point)))) return undefined;
  const cause = within.length > 0 ? 'has only voids under the streets' : `is of somewhere else (${boxText(covers)})`;
  return new InputError(`${name} ${cause}`, `give heights that cover ${boxText(box)}`);
}

/** One that is elsewhere is an error only if none is here, since tiles are often fetched by the handful. */
async function usefulSheets(sources: readonly Source[], points: Path, box: Bounds, report: Report): Promise<Sheet[]> {
  const useful: Sheet[] = [];
  const faults: { error: InputError; isOptional?: boolean }[] = [];
  for (const source of sources) {
    const { name, isOptional } = source;
    report.begin(`Reading ${name}`);
    try {
      for (const sheet of await readSheets(source, widen(box, MARGIN_METRES))) {
        const error = faultOf(sheet, points, box);
        if (error) faults.push({ error, isOptional });
        else useful.push(sheet);
      }
    } catch (error) {
      if (!isOptional || !(error instanceof InputError)) throw error;
      report.warn(`${error.fault}, so its heights are not used.`);
    }
  }
  for (const { error, isOptional } of faults) {
    if (!isOptional && useful.length === 0) throw error;
    if (!isOptional || useful.length === 0) report.warn(`${error.fault}, so it is not used.`);
  }
  return useful;
}

/** Some files have the bed of the sea, which would drag a promenade down. Land below sea level has streets on it. */
function fillSea(grid: Grid, points: Path): void {
  const heights = Float64Array.from(points, (point) => heightAt(grid, point)).toSorted();
  const floor = Math.min(0, heights[Math.floor(0.01 * heights.length)]) - SHALLOWS_METRES;
  for (let i = 0; i < grid.metres.length; i++) if (grid.metres[i] < floor) grid.metres[i] = floor;
}

function knownPart(sheets: readonly Sheet[], box: Bounds): Bounds {
  const corners = sheets.flatMap(({ covers: [west, south, east, north] }): Path => [
    [west, south],
    [east, north],
  ]);
  const [west, south, east, north] = boundsOf(corners);
  return [Math.max(west, box[0]), Math.max(south, box[1]), Math.min(east, box[2]), Math.min(north, box[3])];
}

export async function withHeights(map: MapDraft, sources: readonly Source[], report: Report): Promise<MapDraft> {
  const { junctions, sections } = map.streets;
  if (sources.length === 0) return map;
  if (junctions.length === 0) {
    report.warn('There are no streets to give heights to, so the heights are not used.');
    return map;
  }
  const corners = junctions.map(({ point }) => point);
  const points = corners.concat(
    sections.flatMap(({ bends }) => bends.slice(bends.length >> 1, (bends.length >> 1) + 1)),
  );
  const box = extentOf(points);
  const sheets = await usefulSheets(sources, points, box, report);
  if (sheets.length === 0) return map;

  report.begin('Finding the slopes');
  const mosaic = mosaicOf(
    sheets.map(({ grid }) => grid!),
    widen(box, MARGIN_METRES),
  );
  const names = listed(sheets.map(({ name }) => name));
  const missed = corners.filter((point) => Number.isNaN(heightAt(mosaic, point))).length;
  if (mosaic.metres.every(Number.isNaN))
    throw new InputError(`${names} covers too little of the streets`, `give heights that cover ${boxText(box)}`);
  fillSea(mosaic, corners);
  const [surface, trend] = [mosaic, blurred(mosaic, TREND_METRES)].map(withoutVoids);
  const ground = {
    heightAt: (point: Point) => heightAt(surface, point),
    trendAt: (point: Point) => heightAt(trend, point),
    isWaterside: watersideOf(map.landscape, box[1]),
  };
  const streets = streetsOn(ground, map.streets);

  const heights = Float64Array.from(streets.junctions, ({ height }) => metresOf(height!)).toSorted();
  const [lowest, highest] = [heights[0], heights.at(-1)!].map((metres) => figure(Math.round(metres) || 0));
  report.tell(`${names}: the streets lie from ${lowest} m to ${highest} m above the sea.`);
  if (missed > MANY * corners.length) {
    report.warn(
      `${figure(missed)} of ${counted(corners.length, 'junction')} lie in a void or beyond the edge of the heights, and take the nearest; give heights that cover ${boxText(box)}.`,
    );
  }
  return {
    ...map,
    streets,
    relief: [reliefOver(surface, knownPart(sheets, widen(box, MARGIN_METRES)))],
    credits: [...map.credits, ...sheets.flatMap(({ credit }) => credit || [])],
  };
}
