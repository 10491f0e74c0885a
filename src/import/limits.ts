/*
 * How much an input may hold. Each is far above a whole region's data, and is there to refuse a runaway file early.
 *
 * The limits on shape points and on a map are found only by reading that far, which takes longer and may need more
 * memory.
 */
import { figure } from '../language/formats.ts';
import { InputError } from '../input-error.ts';

export const LIMITS = {
  unzippedBytes: 20e9,
  /** Data packs to a fiftieth or so; only a file that repeats itself packs this well. */
  expansion: 250,
  /** Anything may expand this far. */
  freeBytes: 200e6,
  /** A zip inside another is held in memory. */
  innerZipBytes: 500e6,
  innerZips: 20_000,
  zipDepth: 3,
  downloadBytes: 4e9,
  /** A live feed, once unzipped. All of Britain's buses take 2.5 MB. */
  snapshotBytes: 32e6,
  rowCharacters: 1e6,
  /** Before the first good one. */
  badRows: 100_000,
  xmlDepth: 64,
  /** In one journey, service, way or the like. */
  xmlRecordElements: 500_000,
  /** With frequencies written out. */
  trips: 5e6,
  stopTimes: 40e6,
  callsPerTrip: 5000,
  /** Those that are served, in all of a city's timetables. */
  stopsWithin: [
    { metres: 50, most: 250 },
    { metres: 500, most: 500 },
  ],
  stationPlatforms: 250,
  shapePoints: 100e6,
  mapNodes: 100e6,
  mapWays: 5e6,
  /** Those of one file that lie under the city. A degree square of SRTM has 13 million. */
  heightPoints: 100e6,
  /** Heights that are zipped or gzipped are held in memory. */
  packedHeightBytes: 500e6,
  /** A longer table is sampled. A few dozen factors need no more, and each drive is a search. */
  drivesFitted: 5000,
  /** In one travel plan, whose list is held whole. */
  people: 100_000,
  peopleBytes: 50e6,
  /** An .xlsx, unzipped. */
  workbookBytes: 150e6,
};

export function pastLimit(file: string, most: number, what: string, remedy: string): InputError {
  return new InputError(`${file} has more than ${figure(most)} ${what}`, remedy);
}

export function checkExpansion(file: string, packedBytes: number, bytes: number): void {
  if (bytes > LIMITS.unzippedBytes) {
    throw new InputError(`${file} unzips to more than ${LIMITS.unzippedBytes / 1e9} GB`, `give a smaller area's file`);
  }
  if (bytes > LIMITS.freeBytes && bytes > LIMITS.expansion * packedBytes) {
    throw new InputError(
      `${file} unzips to more than ${LIMITS.expansion} times its size, which real data does not`,
      'get it from its publisher again',
    );
  }
}
