/* Squares of homes as SVG, to lie on a sketch map. */
import { boundsOf } from '../../city/geometry.ts';
import { append, tallied } from '../../city/lists.ts';
import type { Metres } from '../../quantities.ts';
import type { Way } from '../../routing/commute/ways.ts';
import { WAY_COLOURS } from './colours.ts';
import { markup } from './markup.ts';
import type { Square } from './squares.ts';

/** Left, top, width and height, in metres. */
export type Frame = [Metres, Metres, Metres, Metres];

export interface Marked {
  square: Square;
  way: Way;
  count?: number;
  isOutlined?: boolean;
}

/** Squares in the colours of their ways, and a star for the place that they are measured from. */
export function marksOn(
  [, , width]: Frame,
  sideMetres: Metres,
  marks: readonly Marked[],
  textShare = 0.016,
): { under: string; over: string } {
  const [size, edge] = [Math.min(0.4 * sideMetres, 1.3 * textShare * width), sideMetres / 30];
  const corner = ([east, north]: Square): number[] => [east * sideMetres, -(north + 1) * sideMetres];
  const tiles = marks.map(({ square, way, isOutlined }) => {
    const [x, y] = corner(square);
    return markup`<rect x="${x + edge}" y="${y + edge}" width="${sideMetres - 2 * edge}" height="${sideMetres - 2 * edge}" rx="${2 * edge}" fill="${WAY_COLOURS[way]}" fill-opacity=".34" stroke="${isOutlined ? WAY_COLOURS[way] : 'none'}" stroke-width="${width / 150}"/>`;
  });
  const counts = marks.map(({ square, way, count }) => {
    const [x, y] = corner(square).map((metres) => metres + sideMetres / 2);
    const half = size * Math.max(0.62, 0.2 + 0.29 * String(count).length);
    return (
      count !== undefined &&
      markup`<rect x="${x - half}" y="${y - 0.62 * size}" width="${2 * half}" height="${1.24 * size}" rx="${0.62 * size}" fill="${WAY_COLOURS[way]}"/><text x="${x}" y="${y + 0.35 * size}">${count}</text>`
    );
  });
  const star = markup`<path transform="scale(${(textShare * width) / 10})" d="M0-11 3-4 10.5-3.4 4.8 1.6 6.5 9 0 5-6.5 9-4.8 1.6-10.5-3.4-3-4Z" fill="#1a231c" stroke="#fff" stroke-width="1.6"/>`;
  return {
    under: markup`${tiles}`.text,
    over: markup`<g font-size="${size}" font-weight="700" text-anchor="middle" fill="#fff">${counts}</g>${star}`.text,
  };
}

/** Holds the place and the squares, with a margin, in a given shape. */
export function frameRound(squares: readonly Square[], sideMetres: Metres, widthToHeight: number): Frame {
  const [west, south, east, north] = boundsOf([[-2, -2], [1, 1], ...squares]);
  const width = sideMetres * Math.max(east - west + 2, (north - south + 2) * widthToHeight);
  const [x, y] = [((west + east + 1) / 2) * sideMetres, (-(south + north + 1) / 2) * sideMetres];
  return [x - width / 2, y - width / widthToHeight / 2, width, width / widthToHeight];
}

const MOST_SQUARES_ACROSS = 14;

/** One mark for each square that anyone is in, in squares that are doubled until few enough span the map. */
export function gathered(homes: readonly Marked[], sideMetres: Metres): { sideMetres: Metres; marks: Marked[] } {
  const [west, south, east, north] = boundsOf([[0, 0], ...homes.map(({ square }) => square)]);
  if (Math.max(east - west, north - south) >= MOST_SQUARES_ACROSS)
    return gathered(
      homes.map(({ square: [x, y], way }) => ({ square: [x >> 1, y >> 1], way })),
      2 * sideMetres,
    );
  const squares = new Map<string, Marked[]>();
  for (const home of homes) append(squares, String(home.square), home);
  const marks = [...squares.values()].map((own) => ({
    square: own[0].square,
    count: own.length,
    way: tallied(own.map(({ way }) => way))[0][0],
  }));
  return { sideMetres, marks };
}
