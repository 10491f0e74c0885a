import { pathMetres, type Point, pointAlong } from '../../city/geometry.ts';
import type { BoardPlan } from '../../map/board-things.ts';
import type { MoveView } from './views.ts';

/** Each move's number is at its end. A second road to the same junction has it halfway along, where it can be seen. */
export function numberPlaces({ junctions }: BoardPlan, moves: readonly MoveView[]): Point[] {
  return moves.map(({ section, path, next }, i) =>
    section !== undefined && moves.findIndex((other) => other.next.junction === next.junction) < i
      ? pointAlong(path, pathMetres(path) / 2)
      : junctions[next.junction].point,
  );
}
