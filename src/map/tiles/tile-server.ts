/* Answers tile requests from the store, painting what is not there. It runs in the service worker, or in a worker when there is none. */
import type { City } from '../../city/city.ts';
import { storedTile, storeTile } from '../../storage/tiles.ts';
import { paintMap, paintNetwork } from './painter.ts';
import { type Display, PALETTES } from './palettes.ts';
import { paintPicture, piecesFor } from './picture.ts';
import { TILE_PATH } from './tile-path.ts';
import { overviewOf, TILE_SIZE, tileView } from './view.ts';

/** Undefined for a path that is no tile, or whose city `cityOf` does not have. */
export async function serveTile(
  path: string,
  cityOf: (packId: string) => Promise<City | undefined>,
): Promise<ArrayBuffer | undefined> {
  const [matched, packId, display, scale, zoom, x, y] = TILE_PATH.exec(path) ?? [];
  if (!matched) return undefined;
  // The map must still be drawn when the store is full, or forbidden.
  const stored = await storedTile(path).catch(() => undefined);
  if (stored) return stored;
  const city = await cityOf(packId);
  if (!city) return undefined;

  const canvas = new OffscreenCanvas(TILE_SIZE * Number(scale), TILE_SIZE * Number(scale));
  // A canvas in main memory: each is read back at once, and a phone may take a GPU canvas away.
  const pen = canvas.getContext('2d', { alpha: false, willReadFrequently: true })!;
  pen.scale(Number(scale), Number(scale));
  const view = zoom ? tileView(Number(zoom), Number(x), Number(y)) : overviewOf(city.header.bounds);
  const palette = PALETTES[display as Display];
  if (city.pictures.count > 0) {
    const pieces = await piecesFor(city, view, Number(scale));
    paintPicture(pen, pieces, view, display as Display);
    for (const { image } of pieces) image.close();
    paintNetwork(pen, city, view, palette);
  } else paintMap(pen, city, view, palette);
  const png = await (await canvas.convertToBlob()).arrayBuffer();
  void storeTile(path, png.slice(0)).catch(() => {});
  return png;
}
