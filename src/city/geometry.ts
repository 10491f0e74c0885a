import type { Metres } from '../quantities.ts';

/** Degrees, longitude first, as in GeoJSON. */
export type Point = readonly [lon: number, lat: number];
export type Path = readonly Point[];
export type Bounds = readonly [west: number, south: number, east: number, north: number];

export const METRES_PER_DEGREE = 111_195;
const RADIANS = Math.PI / 180;

/** How much shorter a degree of longitude is than a degree of latitude. */
export function eastScale(lat: number): number {
  return Math.cos(lat * RADIANS);
}

/** A flat-earth distance, which is within 0.01% of the great circle across a city. */
export function metresBetween(a: Point, b: Point): Metres {
  const east = (b[0] - a[0]) * eastScale((a[1] + b[1]) / 2);
  const north = b[1] - a[1];
  return Math.sqrt(east * east + north * north) * METRES_PER_DEGREE;
}

/** Degrees clockwise from north, 0 to 360. */
export function bearing(from: Point, to: Point): number {
  return (Math.atan2((to[0] - from[0]) * eastScale(from[1]), to[1] - from[1]) / RADIANS + 360) % 360;
}

/** How far apart two bearings are, 0 to 180. */
export const turnBetween = (a: number, b: number): number => Math.abs(((a - b + 540) % 360) - 180);

export function pathMetres(path: Path): Metres {
  let metres = 0;
  for (let i = 1; i < path.length; i++) metres += metresBetween(path[i - 1], path[i]);
  return metres;
}

export function between(a: Point, b: Point, share: number): Point {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}

/** How far from `a` to `b`, 0 to 1, the nearest point to `point` lies. */
export function nearestShare(a: Point, b: Point, point: Point): number {
  const scale = eastScale(point[1]);
  const east = (b[0] - a[0]) * scale;
  const north = b[1] - a[1];
  const squared = east * east + north * north;
  if (squared === 0) return 0;
  return Math.min(1, Math.max(0, ((point[0] - a[0]) * scale * east + (point[1] - a[1]) * north) / squared));
}

export interface Projection {
  point: Point;
  alongMetres: Metres;
  gapMetres: Metres;
}

/** No more than arithmetic's own error. */
const ON_PATH_METRES = 1e-8;

/** The nearest point of a path. */
export function project(path: Path, point: Point): Projection {
  let best: Projection = { point: path[0], alongMetres: 0, gapMetres: metresBetween(path[0], point) };
  let passedMetres = 0;
  for (let i = 1; i < path.length && best.gapMetres > ON_PATH_METRES; i++) {
    const share = nearestShare(path[i - 1], path[i], point);
    const nearest = between(path[i - 1], path[i], share);
    const gapMetres = metresBetween(nearest, point);
    const stepMetres = metresBetween(path[i - 1], path[i]);
    if (gapMetres < best.gapMetres)
      best = { point: nearest, alongMetres: passedMetres + share * stepMetres, gapMetres };
    passedMetres += stepMetres;
  }
  return best;
}

export function pointAlong(path: Path, metres: Metres): Point {
  let left = Math.max(0, metres);
  for (let i = 1; i < path.length; i++) {
    const stepMetres = metresBetween(path[i - 1], path[i]);
    if (left < stepMetres) return between(path[i - 1], path[i], left / stepMetres);
    left -= stepMetres;
  }
  return path[path.length - 1];
}

/** The part of a path between two distances along it; it runs backwards when `fromMetres` is the greater. */
export function slicePath(path: Path, fromMetres: Metres, toMetres: Metres): Point[] {
  if (fromMetres > toMetres) return slicePath(path, toMetres, fromMetres).toReversed();
  const part = [pointAlong(path, fromMetres)];
  let metres = 0;
  for (let i = 1; i < path.length - 1; i++) {
    metres += metresBetween(path[i - 1], path[i]);
    if (metres > fromMetres && metres < toMetres) part.push(path[i]);
  }
  part.push(pointAlong(path, toMetres));
  return part;
}

/** The parts before and after a distance along it. Only the first is measured. */
export function splitPath(path: Path, metres: Metres): [Point[], Point[]] {
  let next = 1;
  for (let passed = 0; next < path.length - 1; next++) {
    passed += metresBetween(path[next - 1], path[next]);
    if (passed > metres) break;
  }
  const cut = pointAlong(path, metres);
  return [joinPaths([path.slice(0, next), [cut]]), [cut, ...path.slice(next)]];
}

/** Points nearer each other than this are the same point. */
const SAME_METRES = 0.05;

/** Paths end to end, without repeating the points where they meet. */
export function joinPaths(paths: readonly Path[]): Point[] {
  const joined: Point[] = [];
  let previous: Point | undefined;
  for (const path of paths) {
    for (const point of path) {
      if (!previous || isApart(previous, point)) joined.push(point);
      previous = point;
    }
  }
  return joined;
}

/** Latitude alone nearly always settles it, which spares a cosine. */
function isApart(a: Point, b: Point): boolean {
  if (a[0] === b[0] && a[1] === b[1]) return false;
  return Math.abs(b[1] - a[1]) * METRES_PER_DEGREE > SAME_METRES || metresBetween(a, b) > SAME_METRES;
}

export function boundsOf(points: Iterable<Point>): Bounds {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [lon, lat] of points) {
    west = Math.min(west, lon);
    south = Math.min(south, lat);
    east = Math.max(east, lon);
    north = Math.max(north, lat);
  }
  return [west, south, east, north];
}

export function widen([west, south, east, north]: Bounds, metres: Metres): Bounds {
  const lat = metres / METRES_PER_DEGREE;
  const lon = lat / eastScale((south + north) / 2);
  return [west - lon, south - lat, east + lon, north + lat];
}

export function around(point: Point, metres: Metres): Bounds {
  return widen([...point, ...point], metres);
}

export function centreOf([west, south, east, north]: Bounds): Point {
  return [(west + east) / 2, (south + north) / 2];
}

export function contains([west, south, east, north]: Bounds, [lon, lat]: Point): boolean {
  return lon >= west && lon <= east && lat >= south && lat <= north;
}

export function overlap(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

/** Zero inside the bounds. */
export function metresOutside([west, south, east, north]: Bounds, point: Point): number {
  return metresBetween(point, [Math.min(east, Math.max(west, point[0])), Math.min(north, Math.max(south, point[1]))]);
}

export function encloses(ring: Path, [x, y]: Point): boolean {
  let isInside = false;
  for (let i = 0, from = ring[ring.length - 1]; i < ring.length; from = ring[i++]) {
    const to = ring[i];
    if (from[1] > y !== to[1] > y && x < from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]))
      isInside = !isInside;
  }
  return isInside;
}

/** Positive if `point` is to the left of the line from `a` to `b`, and negative to the right. */
export const sideOf = (a: Point, b: Point, point: Point): number =>
  (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0]);

/** Whether a path goes from one side to the other of the straight line between two points. */
export function crosses(path: Path, a: Point, b: Point): boolean {
  for (let i = 1; i < path.length; i++) {
    const [from, to] = [path[i - 1], path[i]];
    if (sideOf(a, b, from) > 0 !== sideOf(a, b, to) > 0 && sideOf(from, to, a) * sideOf(from, to, b) < 0) return true;
  }
  return false;
}
