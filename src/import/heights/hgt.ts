/* An SRTM tile: a degree square of big-endian 16-bit metres, north first, which only its name places. */
import type { Bounds } from '../../city/geometry.ts';
import { InputError } from '../../input-error.ts';
import { heightOrVoid, type Lattice, type Sheet, voidGrid, windowOn } from './grid.ts';

const SECONDS_PER_DEGREE = 3600;
const CREDIT = 'Heights: NASA’s Shuttle Radar Topography Mission';

export async function readHgt(name: string, blob: Blob, box: Bounds): Promise<Sheet> {
  const [, ns, lat, ew, lon] = [...name.matchAll(/([NS])(\d\d)_?([EW])(\d{3})/gi)].at(-1) ?? [];
  if (!ns) throw new InputError(`${name} does not say where it is`, 'give it back its name, like N52W002.hgt');
  const side = Math.sqrt(blob.size / 2);
  if (!Number.isInteger(side) || SECONDS_PER_DEGREE % (side - 1) !== 0 || side < 11)
    throw new InputError(`${name} is cut short or damaged, as it is not the size of an SRTM tile`, 'download it again');

  const [west, south] = [Number(lon) * (/w/i.test(ew) ? -1 : 1), Number(lat) * (/s/i.test(ns) ? -1 : 1)];
  const step = 1 / (side - 1);
  const lattice: Lattice = { origin: [west, south + 1], step: [step, -step], columns: side, rows: side };
  const sheet: Sheet = { name, covers: [west, south, west + 1, south + 1], credit: CREDIT };
  const window = windowOn(lattice, box);
  if (!window) return sheet;

  const [left, top, , bottom] = window;
  const view = new DataView(await blob.slice(2 * side * top, 2 * side * bottom).arrayBuffer());
  const grid = voidGrid(lattice, window);
  for (let row = 0, i = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++)
      grid.metres[i++] = heightOrVoid(view.getInt16(2 * (row * side + left + column)));
  }
  return { ...sheet, grid };
}
