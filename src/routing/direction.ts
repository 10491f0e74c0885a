import type { Kind } from '../quantities.ts';

/** Which way in time a search runs: forward from a departure, or backward from an arrival. */
export type Direction = 1 | -1;

/** `direction × instant`, in which smaller is better either way. */
export type SearchTime = Kind<'search time'>;

export const FORWARD = 1;
export const BACKWARD = -1;

/** Turns search order into travel order, and back. */
export function inOrder<T>(direction: Direction, items: readonly T[]): T[] {
  return direction === FORWARD ? [...items] : items.toReversed();
}
