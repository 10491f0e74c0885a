/* Answers tile requests from the store, painting what is not there. It runs in the service worker, or in a worker when there is none. */
import type { City } from '../../city/city.ts';
import { storedTile, storeTile } from '../../storage/tiles.ts';
import { paintMap, paintNetwork } from './painter.ts';
import { type Display, PALETTES } from './palettes.ts';
import { paintPicture, piecesFor } from './picture.ts';
import { TILE_PATH } from './tile-path.ts';
import { overviewOf, TILE_SIZE, tileView } from './view.ts';

const QUIET_MS = 300;
const MOST_UNSTORED = 48;

const unstored = new Map<string, ArrayBuffer>();
let storing: ReturnType<typeof setTimeout> | undefined;

/** A write holds up every read behind it, so tiles are stored once the map has stopped asking for more. */
function storeLater(path: string, png: ArrayBuffer): void {
  const storeAll = (): void => {
    for (const [each, bytes] of unstored) storeTile(each, bytes).catch(() => {});
    unstored.clear();
  };
  unstored.set(path, png);
  clearTimeout(storing);
  storing = setTimeout(storeAll, unstored.size < MOST_UNSTORED ? QUIET_MS : 0);
}

const pens: OffscreenCanvasRenderingContext2D[] = [];

function penAt(scale: number): OffscreenCanvasRenderingContext2D {
  const canvas = pens[scale]?.canvas ?? new OffscreenCanvas(TILE_SIZE * scale, TILE_SIZE * scale);
  // A canvas in main memory: each is read back at once, and a phone may take a GPU canvas away.
  pens[scale] = canvas.getContext('2d', { alpha: false, willReadFrequently: true })!;
  pens[scale].setTransform(scale, 0, 0, scale, 0, 0);
  return pens[scale];
}

/** Undefined for a path that is no tile, or whose city `cityOf` does not have. */
export async function serveTile(
  path: string,
  cityOf: (packId: string) => Promise<City | undefined>,
): Promise<ArrayBuffer | undefined> {
  const [matched, packId, display, scale, zoom, x, y] = TILE_PATH.exec(path) ?? [];
  if (!matched) return undefined;
  // The map must still be drawn when the store is full, or forbidden.
  const stored = unstored.get(path)?.slice(0) ?? (await storedTile(path).catch(() => undefined));
  if (stored) return stored;
  const city = await cityOf(packId);
  if (!city) return undefined;

  const view = zoom ? tileView(Number(zoom), Number(x), Number(y)) : overviewOf(city.header.bounds);
  const palette = PALETTES[display as Display];
  const pieces = city.pictures.count > 0 && (await piecesFor(city, view, Number(scale)));
  // Nothing is awaited from here until the picture is taken, as all tiles share the canvas.
  const pen = penAt(Number(scale));
  pen.save();
  if (pieces) {
    paintPicture(pen, pieces, view, display as Display);
    for (const { image } of pieces) image.close();
    paintNetwork(pen, city, view, palette);
  } else paintMap(pen, city, view, palette);
  pen.restore();
  const png = await (await pen.canvas.convertToBlob()).arrayBuffer();
  storeLater(path, png.slice(0));
  return png;
}
