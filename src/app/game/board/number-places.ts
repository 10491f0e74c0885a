/* Where on the board the numbers of moves and the letters of ways go, so that none hides another. */
import { metresBetween, type Path, pathMetres, type Point, pointAlong, project } from '../../../city/geometry.ts';
import type { BoardPlan } from '../../../map/board-things.ts';
import type { MoveView } from '../../../game/views/round-views.ts';

const SHARES = [0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2];
/** The moves fill the view, so a number takes up about this share of the longest. */
const ROOM_SHARE = 0.12;

const spotsOn = (path: Path): Point[] => SHARES.map((share) => pointAlong(path, share * pathMetres(path)));

function furthest(spots: readonly Point[], gapOf: (spot: Point) => number): Point {
  return spots.toSorted((a, b) => gapOf(b) - gapOf(a))[0];
}

/** Each move's number is at its end, unless another is there or near. It then goes along its road, wherever there is most room. */
export function numberPlaces({ junctions }: BoardPlan, moves: readonly MoveView[]): Point[] {
  const ends = moves.map(({ next }) => junctions[next.junction].point);
  const room =
    ROOM_SHARE * Math.max(0, ...moves.map(({ path }) => (path.length > 1 ? metresBetween(path[0], path.at(-1)!) : 0)));
  const places: Point[] = [];
  for (const [i, { section, path }] of moves.entries()) {
    const isClear = section === undefined || places.every((other) => metresBetween(other, ends[i]) > room);
    const others = [...places, ...ends.slice(i + 1), path[0]];
    places.push(
      isClear
        ? ends[i]
        : furthest(spotsOn(path), (spot) => Math.min(...others.map((other) => metresBetween(other, spot)))),
    );
  }
  return places;
}

/** For each of some paths, a point of it that is far from the others, and from their points. */
export function apartAlong(paths: readonly Path[]): Point[] {
  const places: Point[] = [];
  for (const path of paths) {
    const others = paths.filter((other) => other !== path && other.length > 0);
    const gapOf = (spot: Point): number =>
      Math.min(...others.map((other) => project(other, spot).gapMetres)) +
      0.3 * Math.min(1000, ...places.map((place) => metresBetween(place, spot)));
    places.push(furthest(spotsOn(path), gapOf));
  }
  return places;
}
