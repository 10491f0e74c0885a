/* Small things to draw on a surface. */
import { type Bounds, eastScale, type Path, type Point } from '../../city/geometry.ts';
import { EQUATOR_METRES, type Pixel } from '../../city/mercator.ts';
import { stroke, trace } from '../../map/tiles/lines.ts';
import type { Palette } from '../../map/tiles/palettes.ts';
import type { Piece } from '../../map/tiles/picture.ts';
import { metresPerPixel, pixelOf, pointAt, TILE_SIZE, type View } from '../../map/tiles/view.ts';
import { lengthOf } from '../parts/words.ts';

const FAMILY_FONT = "'Atkinson Hyperlegible Next Variable', system-ui, sans-serif";

export const fontOf = (pixels: number, weight = 650): string => `${weight} ${pixels}px ${FAMILY_FONT}`;

export function pieceOf(image: ImageBitmap, [west, south, east, north]: Bounds, view: View): Piece {
  const [[left, top], [right, bottom]] = [pixelOf(view, [west, north]), pixelOf(view, [east, south])];
  return { image, box: [left, top, right - left, bottom - top] };
}

export class Marker {
  private readonly written: [left: number, top: number, right: number, bottom: number][] = [];

  constructor(
    readonly pen: CanvasRenderingContext2D,
    readonly view: View,
    readonly palette: Palette,
  ) {}

  /** Where the display has no colour, everything is in its one ink. */
  tint(colour: string): string {
    return this.palette.showsColour ? colour : this.palette.ink;
  }

  path(path: Path, colour: string, width: number, dashes: number[] = []): void {
    stroke(this.pen, trace(new Path2D(), this.view, path), colour, width, dashes);
  }

  /** Each casing goes down before any of the paths, so that they run into each other. */
  cased(paths: readonly Path[], colour: string, width: number, casing = this.palette.halo): void {
    for (const path of paths) this.path(path, casing, width + 3);
    for (const path of paths) this.path(path, colour, width);
  }

  disc(point: Point, radius: number, fill: string, rim: string, rimWidth = 2): void {
    const outline = new Path2D();
    outline.arc(...pixelOf(this.view, point), radius, 0, 2 * Math.PI);
    this.shade(outline, fill);
    stroke(this.pen, outline, rim, rimWidth);
  }

  /** A letter or a number on a disc, or on a square sign, which may stand off from its point. */
  badge(point: Point, text: string, fill: string, { radius = 11, isSquare = false, lift = 0 } = {}): void {
    const { pen, palette } = this;
    const [x, ground] = pixelOf(this.view, point);
    const y = ground - lift;
    const outline = new Path2D();
    outline.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, isSquare ? 4 : radius);
    if (lift > 0) stroke(pen, new Path2D(`M${x} ${y}V${ground}`), fill, 3);
    stroke(pen, outline, palette.halo, 4);
    this.shade(outline, fill);
    Object.assign(pen, {
      fillStyle: palette.halo,
      font: fontOf(radius * (text.length > 2 ? 0.85 : 1.15), 800),
      textAlign: 'center',
      textBaseline: 'middle',
    });
    pen.fillText(text, x, y + 1);
    this.written.push([x - radius, y - radius, x + radius, y + radius]);
  }

  /** Left out if it would cover something that was written earlier. */
  label(point: Point, text: string, { below = 0, size = 12, colour = this.palette.ink, room = 4 } = {}): void {
    const [x, y] = pixelOf(this.view, point);
    if (x < 0 || y < 0 || x > this.view.width || y > this.view.height) return;
    this.pen.font = fontOf(size);
    const half = this.pen.measureText(text).width / 2 + room;
    const [left, top, right, bottom] = [x - half, y + below - size / 2, x + half, y + below + size / 2];
    if (this.written.some((box) => box[0] < right && left < box[2] && box[1] < bottom && top < box[3])) return;
    this.written.push([left, top - room, right, bottom + room]);
    this.write([x, y + below], text, colour);
  }

  arrow(from: Point, to: Point): void {
    const [[x, y], [toX, toY]] = [pixelOf(this.view, from), pixelOf(this.view, to)];
    const head = new Path2D();
    head.addPath(new Path2D('M-3 -5L3 0L-3 5'), new DOMMatrix().translate(x, y).rotateFromVector(toX - x, toY - y));
    stroke(this.pen, head, this.palette.halo, 5);
    stroke(this.pen, head, this.palette.ink, 2);
  }

  /** A round distance that is a handy length on the screen. */
  private get roundMetres(): number {
    const most = 120 * metresPerPixel(this.view);
    return [5, 2, 1].map((digit) => digit * 10 ** Math.floor(Math.log10(most))).find((each) => each <= most)!;
  }

  /** Squared paper, with squares as long as the scale bar. */
  grid(): void {
    const { zoom, left, top, width, height } = this.view;
    // The squares must not slide as the view moves north or south, so they are measured at one latitude.
    const [, lat] = pointAt(this.view, 0, 0);
    const side = (this.roundMetres * TILE_SIZE * 2 ** zoom) / (EQUATOR_METRES * eastScale(Math.round(lat)));
    const lines: string[] = [];
    for (let x = -(left % side); x < width; x += side) lines.push(`M${x} 0v${height}`);
    for (let y = -(top % side); y < height; y += side) lines.push(`M0 ${y}h${width}`);
    stroke(this.pen, new Path2D(lines.join('')), `${this.palette.ink}18`, 1);
  }

  scaleBar(): void {
    const metres = this.roundMetres;
    const [width, y] = [metres / metresPerPixel(this.view), this.view.height - 12];
    this.written.push([0, y - 22, width + 20, y + 12]);
    const bar = new Path2D(`M12 ${y - 5}v5h${width}v-5`);
    stroke(this.pen, bar, this.palette.halo, 5);
    stroke(this.pen, bar, this.palette.ink, 1.5);
    this.pen.font = fontOf(12);
    this.write([12 + width / 2, y - 10], lengthOf(metres), this.palette.ink);
  }

  private shade(outline: Path2D, colour: string): void {
    this.pen.fillStyle = colour;
    this.pen.fill(outline);
  }

  private write(at: Pixel, text: string, colour: string): void {
    const { pen } = this;
    Object.assign(pen, {
      textAlign: 'center',
      textBaseline: 'middle',
      strokeStyle: this.palette.halo,
      lineWidth: 3.5,
      fillStyle: colour,
    });
    pen.setLineDash([]);
    pen.strokeText(text, ...at);
    pen.fillText(text, ...at);
  }
}
