import Flatbush from 'flatbush';
import { type Bounds, boundsOf, type Point } from './geometry.ts';

/** A packed R-tree of some boxes; undefined if there are none. */
export function treeOf(count: number, boxOf: (row: number) => Bounds): Flatbush | undefined {
  if (count === 0) return undefined;
  const tree = new Flatbush(count);
  for (let row = 0; row < count; row++) tree.add(...boxOf(row));
  tree.finish();
  return tree;
}

/** Finds which of some paths may lie in a box. */
export function indexPaths(count: number, pathOf: (row: number) => Point[]): (box: Bounds) => number[] {
  const tree = treeOf(count, (row) => boundsOf(pathOf(row)));
  return (box) => tree?.search(...box) ?? [];
}
