/* Paints a city whose map is a picture. */
import { type City, derived } from '../../city/city.ts';
import { rowsOf } from '../../city/table.ts';
import type { Pen } from './lines.ts';
import { type Display, PALETTES } from './palettes.ts';
import { TILE_SIZE, type View } from './view.ts';

export interface Piece {
  image: ImageBitmap;
  box: [left: number, top: number, width: number, height: number];
}

/** The pack's tiles are 512 pixels across. */
const PIECE_SCALE = 2;

const zoomsOf = derived(({ pictures }: City) => [...new Set(pictures.zoom)].toSorted((a, b) => a - b));

/** The coarsest of the pack's tiles that are still sharp at `scale` device pixels to one of the view's. */
export function piecesFor(city: City, view: View, scale: number): Promise<Piece[]> {
  const { pictures } = city;
  const zoom =
    zoomsOf(city).find((each) => each >= view.zoom + Math.log2(scale / PIECE_SCALE)) ?? zoomsOf(city).at(-1)!;
  const side = TILE_SIZE * 2 ** (view.zoom - zoom);
  // Edges fall on whole device pixels, or a seam would show between two pieces.
  const edge = (tile: number, origin: number): number => Math.round((tile * side - origin) * scale) / scale;
  const pieces = rowsOf(pictures).flatMap((row) => {
    const [x, y] = [pictures.x[row], pictures.y[row]];
    const [left, top, right, bottom] = [
      edge(x, view.left),
      edge(y, view.top),
      edge(x + 1, view.left),
      edge(y + 1, view.top),
    ];
    if (pictures.zoom[row] !== zoom || right <= 0 || bottom <= 0 || left >= view.width || top >= view.height) return [];
    const decoded = createImageBitmap(new Blob([pictures.image.at(row).slice()]));
    return [decoded.then((image): Piece => ({ image, box: [left, top, right - left, bottom - top] }))];
  });
  return Promise.all(pieces);
}

/** Blend modes tint it for the other displays, as Safari's canvas has no filters. */
export function paintPicture(pen: Pen, pieces: readonly Piece[], { width, height }: View, display: Display): void {
  const wash = (blend: GlobalCompositeOperation, colour: string): void => {
    pen.globalCompositeOperation = blend;
    pen.fillStyle = colour;
    pen.fillRect(0, 0, width, height);
  };
  wash('source-over', PALETTES.colour.land);
  for (const { image, box } of pieces) {
    // The best filter is slow, and only matters when shrinking a lot.
    pen.imageSmoothingQuality = box[2] < image.width / 4 ? 'high' : 'low';
    pen.drawImage(image, ...box);
  }
  if (display !== 'colour') wash('saturation', '#000');
  if (display === 'lcd') wash('multiply', PALETTES.lcd.halo);
  if (display === 'backlight') {
    wash('difference', '#fff');
    wash('multiply', PALETTES.backlight.softInk);
    wash('screen', PALETTES.backlight.land);
  }
  pen.globalCompositeOperation = 'source-over';
}
