/* A plain map as SVG, in metres east and south of a place. It needs no tiles, so it prints and can be sent. */
import type { City } from '../../city/city.ts';
import { type Bounds, boundsOf, overlap, type Path, type Point } from '../../city/geometry.ts';
import { isDistrict, PLACE_KINDS, type PlaceKind } from '../../city/landscape.ts';
import { sectionsIn } from '../../city/section-index.ts';
import { RoadClass, sectionPath } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import { kmText } from '../../words/travel-plan-text.ts';
import type { Frame } from './marks.ts';
import { type Markup, markup } from './markup.ts';
import { gridAbout } from './squares.ts';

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
  [RoadClass.street, RoadClass.street, '#c3bdad', 1],
  [RoadClass.secondary, RoadClass.tertiary, '#aaa28d', 1.8],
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
  const names = markup`<g font-size="${size}" font-weight="600" text-anchor="middle" fill="#39423a" stroke="#fff" stroke-opacity=".85" stroke-width="${size / 4}" stroke-linejoin="round" paint-order="stroke">${labels}<text x="${barLeft + bar / 2}" y="${barTop - size / 2}">${kmText(bar)}</text></g>${stroked(`M${barLeft} ${barTop}h${bar}`, '#39423a', 2.5)}`;
  return { frame, ground: ground.text, names: names.text };
}
