/* A city cut into small squares, each joined to its nearest street, so that a reach can be asked about all of them. */
import { type City, derived, NONE } from '../../city/city.ts';
import { eastScale, METRES_PER_DEGREE, metresBetween, type Point, widen } from '../../city/geometry.ts';
import { Flag, sectionPath } from '../../city/streets.ts';
import type { Metres, SectionIndex } from '../../quantities.ts';
import { REACH_METRES } from '../street/doors.ts';

const MOST_CELLS = 60_000;
const LEAST_CELL_METRES = 40;
/** Journeys may end a little outside a city's bounds. */
const MARGIN_METRES = 800;

/** Cells are numbered row by row from the south-west. Positions count in cells, and a cell's middle is at whole numbers. */
export class Grid {
  readonly columns: number;
  readonly rows: number;
  readonly cellMetres: Metres;
  private readonly origin: Point;
  private readonly cellDegrees: Point;

  constructor(city: City) {
    const [west, south, east, north] = widen(city.header.bounds, MARGIN_METRES);
    const scale = eastScale((south + north) / 2);
    const [width, height] = [(east - west) * scale * METRES_PER_DEGREE, (north - south) * METRES_PER_DEGREE];
    this.cellMetres = Math.max(LEAST_CELL_METRES, Math.sqrt((width * height) / MOST_CELLS));
    this.columns = Math.ceil(width / this.cellMetres) + 1;
    this.rows = Math.ceil(height / this.cellMetres) + 1;
    this.origin = [west, south];
    this.cellDegrees = [this.cellMetres / METRES_PER_DEGREE / scale, this.cellMetres / METRES_PER_DEGREE];
  }

  pointAt(x: number, y: number): Point {
    return [this.origin[0] + x * this.cellDegrees[0], this.origin[1] + y * this.cellDegrees[1]];
  }

  positionOf([lon, lat]: Point): Point {
    return [(lon - this.origin[0]) / this.cellDegrees[0], (lat - this.origin[1]) / this.cellDegrees[1]];
  }

  /** NONE off the grid. */
  cellAt(x: number, y: number): number {
    const column = Math.round(x);
    const row = Math.round(y);
    return column < 0 || row < 0 || column >= this.columns || row >= this.rows ? NONE : row * this.columns + column;
  }
}

/** For each cell, a spot on a street that is the nearest to its middle or very nearly so. */
class Anchors {
  private readonly section: Int32Array;
  private readonly alongMetres: Float32Array;
  /** The spot's position on the grid, and its distance from the middle of the cell, squared. */
  private readonly x: Float32Array;
  private readonly y: Float32Array;
  private readonly squared: Float32Array;

  constructor(private readonly grid: Grid) {
    const cells = grid.columns * grid.rows;
    this.section = new Int32Array(cells);
    [this.alongMetres, this.x, this.y] = [0, 1, 2].map(() => new Float32Array(cells));
    this.squared = new Float32Array(cells).fill(Infinity);
  }

  offer(cell: number, section: SectionIndex, alongMetres: Metres, x: number, y: number): void {
    if (cell === NONE) return;
    const { columns } = this.grid;
    const squared = (x - (cell % columns)) ** 2 + (y - Math.floor(cell / columns)) ** 2;
    if (squared >= this.squared[cell]) return;
    this.squared[cell] = squared;
    this.section[cell] = section;
    this.alongMetres[cell] = alongMetres;
    this.x[cell] = x;
    this.y[cell] = y;
  }

  /** Hands each cell's spot on to its neighbours, in one sweep north and one south. */
  spread(): void {
    const { columns } = this.grid;
    const cells = this.squared.length;
    for (const step of [1, -1]) {
      const onward = [1, columns - 1, columns, columns + 1].map((offset) => step * offset);
      for (let cell = step > 0 ? 0 : cells - 1; cell >= 0 && cell < cells; cell += step) {
        if (this.squared[cell] === Infinity) continue;
        for (const offset of onward) {
          if (cell + offset < 0 || cell + offset >= cells) continue;
          this.offer(cell + offset, this.section[cell], this.alongMetres[cell], this.x[cell], this.y[cell]);
        }
      }
    }
  }

  /** Undefined where there is no street near. */
  at(cell: number): { section: SectionIndex; alongMetres: Metres; gapMetres: Metres } | undefined {
    const gapMetres = Math.sqrt(this.squared[cell]) * this.grid.cellMetres;
    return gapMetres > REACH_METRES
      ? undefined
      : { section: this.section[cell], alongMetres: this.alongMetres[cell], gapMetres };
  }
}

export const gridOf = derived((city: City) => {
  const { flags, metres: lengths } = city.sections;
  const grid = new Grid(city);
  const [footways, roads] = [new Anchors(grid), new Anchors(grid)];
  for (let section = 0; section < flags.length; section++) {
    if (!(flags[section] & (Flag.footEnd | Flag.carEnd))) continue;
    const path = sectionPath(city, section);
    for (let i = 1, passed = 0; i < path.length; i++) {
      const metres = metresBetween(path[i - 1], path[i]);
      const [a, b] = [grid.positionOf(path[i - 1]), grid.positionOf(path[i])];
      const pieces = Math.ceil((3 * metres) / grid.cellMetres);
      for (let piece = 0; piece < pieces; piece++) {
        const share = (piece + 0.5) / pieces;
        const x = a[0] + share * (b[0] - a[0]);
        const y = a[1] + share * (b[1] - a[1]);
        const along = Math.min(lengths[section], passed + share * metres);
        if (flags[section] & Flag.footEnd) footways.offer(grid.cellAt(x, y), section, along, x, y);
        if (flags[section] & Flag.carEnd) roads.offer(grid.cellAt(x, y), section, along, x, y);
      }
      passed += metres;
    }
  }
  footways.spread();
  roads.spread();
  return { grid, footways, roads };
});
