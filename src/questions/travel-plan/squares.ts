/* Homes in squares, which is as near as a shared map may put anyone. */
import { eastScale, METRES_PER_DEGREE, type Point } from '../../city/geometry.ts';
import { append } from '../../city/lists.ts';
import type { Metres } from '../../quantities.ts';
import { LEAST_GROUP, type Planned } from '../../routing/commute/plan.ts';

/** East and north, in squares. The origin is the south-west corner of square 0,0. */
export type Square = [east: number, north: number];

export interface Grid {
  /** East and north of the origin. */
  metresOf(point: Point): [Metres, Metres];
  pointAt(east: Metres, north: Metres): Point;
  squareOf(point: Point): Square;
}

export function gridAbout([lon, lat]: Point, sideMetres: Metres): Grid {
  const perDegreeEast = METRES_PER_DEGREE * eastScale(lat);
  const metresOf: Grid['metresOf'] = (point) => [
    (point[0] - lon) * perDegreeEast,
    (point[1] - lat) * METRES_PER_DEGREE,
  ];
  return {
    metresOf,
    pointAt: (east, north) => [lon + east / perDegreeEast, lat + north / METRES_PER_DEGREE],
    squareOf: (point) => metresOf(point).map((metres) => Math.floor(metres / sideMetres)) as Square,
  };
}

/** A household, or a postcode, is one home however many of the list live there. */
export const isSafeGroup = (people: readonly Planned[]): boolean =>
  new Set(people.map(({ found }) => found)).size >= LEAST_GROUP;

const SIDES_METRES = [500, 1000, 2000, 4000];
const ENOUGH_SHOWN = 0.8;
/** Beyond this many squares from the site, their numbers would be too small to read. */
const MOST_SQUARES_OUT = 12;

export interface Grouped {
  sideMetres: Metres;
  groups: { square: Square; people: Planned[] }[];
  shown: number;
}

/** In the smallest squares that still show most people. */
export function groupedAbout(site: Point, placed: readonly Planned[]): Grouped {
  const tries = SIDES_METRES.map((sideMetres): Grouped => {
    const [grid, squares] = [gridAbout(site, sideMetres), new Map<string, Planned[]>()];
    for (const person of placed) append(squares, String(grid.squareOf(person.found!.point)), person);
    // In order of position, as the order of the list could tell who is where.
    const groups = [...squares.keys()]
      .toSorted()
      .map((key) => ({ square: key.split(',').map(Number) as Square, people: squares.get(key)! }))
      .filter(
        ({ square, people }) => isSafeGroup(people) && square.every((out) => Math.abs(out + 0.5) < MOST_SQUARES_OUT),
      );
    return { sideMetres, groups, shown: groups.reduce((sum, { people }) => sum + people.length, 0) };
  });
  const most = Math.max(...tries.map(({ shown }) => shown));
  return tries.find(({ shown }) => shown >= ENOUGH_SHOWN * most)!;
}
