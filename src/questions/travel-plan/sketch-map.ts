/* A plain map as SVG, in metres east and south of a place, with squares on it. It needs no tiles, so it prints and can be sent. */
import type { City } from '../../city/city.ts';
import { type Bounds, boundsOf, overlap, type Path, type Point } from '../../city/geometry.ts';
import { isDistrict, PLACE_KINDS, type PlaceKind } from '../../city/landscape.ts';
import { sectionsIn } from '../../city/section-index.ts';
import { RoadClass, sectionPath } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import type { Metres } from '../../quantities.ts';
import type { Way } from '../../routing/commute/ways.ts';
import { distanceText } from '../../words/wording.ts';
import { WAY_COLOURS } from './colours.ts';
import { type Markup, markup } from './markup.ts';
import { gridAbout, type Square } from './squares.ts';

/** Left, top, width and height, in metres. */
export type Frame = [Metres, Metres, Metres, Metres];

/** The names go over any squares. */
export interface Sketch {
  frame: Frame;
  ground: string;
  names: string;
}

const AREAS = { 'built-up': '#ebe7dc', park: '#dcebd0', wood: '#d0e3c4', water: '#bcd9ea' };
/** In thousandths of the map's width, as are the sizes below. */
const LINES = { river: ['#a5cbe2', 3], canal: ['#a5cbe2', 2], coast: ['#a5cbe2', 2], railway: ['#9a9a9a', 1] } as const;
const ROADS = [
  [RoadClass.street, RoadClass.street, '#cfcabd', 0.8],
  [RoadClass.secondary, RoadClass.tertiary, '#b9b2a0', 1.6],
  [RoadClass.motorway, RoadClass.primary, '#c9a765', 2.6],
] as const;
const WIDEST_WITH_STREETS = 16_000;

/** `textShare` is the height of a name, as a share of the map's width. Names keep to the edges of any squares, clear of their numbers. */
export function sketchOf(city: City, centre: Point, frame: Frame, textShare = 0.016, sideMetres = 1): Sketch {
  const { landscape, sections, places } = city;
  const [left, top, width, height] = frame;
  const [grid, unit, size] = [gridAbout(centre, 1), width / 1000, textShare * width];
  const box: Bounds = boundsOf([grid.pointAt(left, -top), grid.pointAt(left + width, -top - height)]);
  const placed = (point: Point): number[] =>
    grid.metresOf(point).map((metres, axis) => Math.round(axis ? -metres : metres));
  const traced = (path: Path): string => {
    let [x, y] = placed(path[0]);
    let text = `M${x} ${y}`;
    path.forEach((point, i) => {
      const [east, south] = placed(point);
      if (i === 0 || (Math.hypot(east - x, south - y) < 2 * unit && i < path.length - 1)) return;
      text += `l${east - x} ${south - y}`;
      [x, y] = [east, south];
    });
    return text;
  };
  const features = rowsOf(landscape).filter((row) => overlap(boundsOf(landscape.path.at(row)), box));
  const ofKind = (kind: string): string =>
    features
      .filter((row) => landscape.kind.at(row) === kind)
      .map((row) => traced(landscape.path.at(row)))
      .join('');
  const stroked = (path: string, colour: string, thickness: number): Markup =>
    markup`<path d="${path}" fill="none" stroke="${colour}" stroke-width="${thickness * unit}" stroke-linecap="round" stroke-linejoin="round"/>`;
  const roads = sectionsIn(city, box).toSorted((a, b) => a - b);
  const ground = markup`<rect x="${left}" y="${top}" width="${width}" height="${height}" fill="#f7f5ee"/>${[
    Object.entries(AREAS).map(
      ([kind, colour]) => markup`<path d="${ofKind(kind)}" fill="${colour}" fill-rule="evenodd"/>`,
    ),
    Object.entries(LINES).map(([kind, [colour, thickness]]) => stroked(ofKind(kind), colour, thickness)),
    ROADS.slice(width > WIDEST_WITH_STREETS ? 1 : 0).map(([first, last, colour, thickness]) => {
      const own = roads.filter((row) => sections.roadClass[row] >= first && sections.roadClass[row] <= last);
      return stroked(own.map((row) => traced(sectionPath(city, row))).join(''), colour, thickness);
    }),
  ]}`;

  const taken = [{ x: 0, y: 0, half: size }];
  const rank = (row: number): number => PLACE_KINDS.indexOf(places.kind.at(row) as PlaceKind);
  const labels = rowsOf(places)
    .filter((row) => isDistrict(places.kind.at(row)))
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap((row) => {
      const [name, [x, south]] = [places.name.at(row), placed(places.point.at(row))];
      const y = Math.round(Math.round(south / sideMetres) * sideMetres + size / 3);
      const half = 0.3 * size * name.length;
      const isInside = x - half > left && x + half < left + width && y - size > top && y + 3 * size < top + height;
      if (
        !isInside ||
        taken.some((other) => Math.abs(other.x - x) < other.half + half + size && Math.abs(other.y - y) < 2.5 * size)
      )
        return [];
      taken.push({ x, y, half });
      return markup`<text x="${x}" y="${y}">${name}</text>`;
    });
  const bar = [5000, 2000, 1000, 500].find((metres) => metres <= width / 5) ?? 200;
  const [barLeft, barTop] = [left + size, top + height - size];
  const names = markup`<g font-size="${size}" font-weight="600" text-anchor="middle" fill="#39423a" stroke="#fff" stroke-opacity=".85" stroke-width="${size / 4}" stroke-linejoin="round" paint-order="stroke">${labels}<text x="${barLeft + bar / 2}" y="${barTop - size / 2}">${distanceText(bar).replace('.0', '')}</text></g>${stroked(`M${barLeft} ${barTop}h${bar}`, '#39423a', 2.5)}`;
  return { frame, ground: ground.text, names: names.text };
}

export interface Marked {
  square: Square;
  way: Way;
  count?: number;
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
  const tiles = marks.map(({ square, way }) => {
    const [x, y] = corner(square);
    return markup`<rect x="${x + edge}" y="${y + edge}" width="${sideMetres - 2 * edge}" height="${sideMetres - 2 * edge}" rx="${2 * edge}" fill="${WAY_COLOURS[way]}" fill-opacity=".34"/>`;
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
