import type { Metres } from '../../quantities.ts';
import type { RowOf } from '../city.ts';
import { append } from '../lists.ts';
import { LeastSquares } from './least-squares.ts';

type Link = Pick<RowOf<'sections'>, 'from' | 'to' | 'metres'>;

/**
 * Gives each junction whose height is NaN that of its neighbours, so that a chain of them runs straight between its
 * ends. One that the links do not join to any known height stays NaN.
 */
export function spanned(heights: ArrayLike<Metres>, links: readonly Link[]): Float64Array {
  const isBlank = (junction: number): boolean => Number.isNaN(heights[junction]);
  const open = links.filter(({ from, to }) => from !== to && (isBlank(from) || isBlank(to)));
  const neighbours = new Map<number, number[]>();
  for (const { from, to } of open) {
    append(neighbours, from, to);
    append(neighbours, to, from);
  }

  const all = Float64Array.from(heights);
  const reached = [...neighbours.keys()].filter((junction) => !isBlank(junction));
  const unknowns = new Map<number, number>();
  for (const junction of reached) {
    for (const next of neighbours.get(junction)!) {
      if (!Number.isNaN(all[next])) continue;
      all[next] = all[junction];
      unknowns.set(next, unknowns.size);
      reached.push(next);
    }
  }

  const sum = new LeastSquares(unknowns.size);
  for (const { from, to, metres } of open) {
    const [i, j, weight] = [unknowns.get(from), unknowns.get(to), 1 / Math.max(0.5, metres)];
    if (i !== undefined && j !== undefined) sum.tie(i, j, 0, weight);
    else if (i !== undefined) sum.hold(i, heights[to], weight);
    else if (j !== undefined) sum.hold(j, heights[from], weight);
  }
  const solved = sum.solve(Array.from(unknowns.keys(), (junction) => all[junction]));
  for (const [junction, i] of unknowns) all[junction] = solved[i];
  return all;
}
