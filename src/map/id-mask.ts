/*
 * The paper's second layer: a hidden picture over the map, in which each thing has its own colour.
 *
 * A tap reads one pixel, whose colour names the nearest junction, section, stop or car park. If what is read back is
 * scrambled, the same rule is worked out for that point.
 */
import { CELL, colourOf, gapTo, idOf, MOST_SHAPES, nearestShape, rasterise, type Shape } from './mask-raster.ts';

const PROBE_CELLS = 64;

/** Some browsers change what is read back from a canvas, against fingerprinting. A little is harmless; noise is not. */
function readsBackTrue(): boolean {
  const pen = Object.assign(document.createElement('canvas'), { width: PROBE_CELLS, height: 1 }).getContext('2d', {
    willReadFrequently: true,
  })!;
  const ids = Array.from({ length: PROBE_CELLS }, (_, i) => 509 * i);
  pen.putImageData(
    new ImageData(Uint8ClampedArray.from(ids.flatMap((id) => [...colourOf(id), 255])), PROBE_CELLS),
    0,
    0,
  );
  return ids.every((id, i) => idAt(pen, i, 0) === id);
}

function idAt(pen: CanvasRenderingContext2D, column: number, row: number): number | undefined {
  try {
    const [red, green, blue] = pen.getImageData(column, row, 1, 1).data;
    return idOf(red, green, blue);
  } catch {
    return undefined;
  }
}

export class IdMask {
  readonly canvas = document.createElement('canvas');
  private readonly pen = this.canvas.getContext('2d', { willReadFrequently: true })!;
  private readonly isReadable = readsBackTrue();
  private shapes: readonly Shape[] = [];

  constructor() {
    this.canvas.dataset.idMask = this.isReadable ? '' : 'scrambled';
    this.canvas.setAttribute('aria-hidden', 'true');
  }

  /** `width` and `height` are the map's, in CSS pixels. */
  paint(shapes: readonly Shape[], width: number, height: number): void {
    const [columns, rows] = [width, height].map((pixels) => Math.max(1, Math.ceil(pixels / CELL)));
    this.shapes = shapes.slice(0, MOST_SHAPES);
    Object.assign(this.canvas, { width: columns, height: rows });
    this.pen.putImageData(new ImageData(rasterise(this.shapes, columns, rows), columns), 0, 0);
  }

  /** The id of the shape under a point, or -1. A colour that cannot be right is not believed. */
  pick(x: number, y: number): number {
    const id = this.isReadable ? idAt(this.pen, Math.floor(x / CELL), Math.floor(y / CELL)) : undefined;
    const shape = this.shapes[id ?? -1];
    return shape && gapTo(shape, x, y) <= shape.reach + CELL ? id! : nearestShape(this.shapes, x, y);
  }
}
