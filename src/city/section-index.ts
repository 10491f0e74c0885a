/*
 * Finds the sections that may lie in a box. Sorting every section into a tree would hold up the first advice and the
 * first tile, so sections that start near each other are bundled, and only the bundles are sorted.
 *
 *   boxes: | west south east north | west south east north | …    in a pack's units
 */
import { treeOf } from './box-tree.ts';
import { derived, derivedAsWritten, type Tables } from './city.ts';
import { ListColumn, UNITS_PER_DEGREE } from './columns.ts';
import type { Bounds } from './geometry.ts';
import { rowsOf } from './table.ts';

type Streets = Pick<Tables, 'junctions' | 'sections'>;

const SECTIONS_PER_BUNDLE = 60;
const FAR = 1e9;

function writeBox({ junctions, sections }: Streets, section: number, boxes: Int32Array, box: number): void {
  const { units } = junctions.point;
  const { starts, values: steps } = sections.bends.steps;
  for (let axis = 0; axis < 2; axis++) {
    const from = units[2 * sections.from[section] + axis];
    const to = units[2 * sections.to[section] + axis];
    let least = Math.min(from, to);
    let most = Math.max(from, to);
    for (let i = starts[section] + axis, at = 0; i < starts[section + 1]; i += 2) {
      at += steps[i];
      least = Math.min(least, at);
      most = Math.max(most, at);
    }
    boxes[4 * box + axis] = least;
    boxes[4 * box + axis + 2] = most;
  }
}

/** Widens one of some boxes to hold one of some others. */
function stretchOver(hulls: Int32Array, hull: number, boxes: Int32Array, box: number): void {
  for (let axis = 0; axis < 2; axis++) {
    hulls[4 * hull + axis] = Math.min(hulls[4 * hull + axis], boxes[4 * box + axis]);
    hulls[4 * hull + axis + 2] = Math.max(hulls[4 * hull + axis + 2], boxes[4 * box + axis + 2]);
  }
}

/** The box round each of some bundles, given the bundle of each box. An empty one is inside out. */
function hullsOf(boxes: Int32Array, count: number, bundleOf?: Int32Array): Int32Array {
  const hulls = new Int32Array(4 * count).map((_, i) => (i % 4 < 2 ? FAR : -FAR));
  for (let box = 0; box < boxes.length / 4; box++) stretchOver(hulls, bundleOf ? bundleOf[box] : 0, boxes, box);
  return hulls;
}

/** The square of a grid that each box's south-west corner is in. */
function squaresOf(boxes: Int32Array, side: number): Int32Array {
  const [west, south, east, north] = hullsOf(boxes, 1);
  const [width, height] = [(east - west + 1) / side, (north - south + 1) / side];
  const squares = new Int32Array(boxes.length / 4);
  for (let section = 0; section < squares.length; section++) {
    const row = Math.floor((boxes[4 * section + 1] - south) / height);
    squares[section] = row * side + Math.floor((boxes[4 * section] - west) / width);
  }
  return squares;
}

export const sectionIndexOf = derivedAsWritten((streets: Streets) => {
  const boxes = new Int32Array(4 * streets.sections.count);
  for (let section = 0; section < streets.sections.count; section++) writeBox(streets, section, boxes, section);
  const side = Math.ceil(Math.sqrt(streets.sections.count / SECTIONS_PER_BUNDLE));
  const squares = squaresOf(boxes, side);
  const hulls = hullsOf(boxes, side * side, squares);
  const bundles = ListColumn.ofKeys(side * side, squares);
  const used = rowsOf({ count: side * side }).filter((bundle) => bundles.starts[bundle] < bundles.starts[bundle + 1]);
  const tree = treeOf(used.length, (i) => {
    const [west, south, east, north] = hulls.subarray(4 * used[i]);
    return [west, south, east, north];
  });
  return { bundles, used, tree };
});

/** In the bundles' order, and worked out again a bundle at a time: that is quicker than storing them. */
const boxesOf = derived(({ sections }: Streets) => ({
  boxes: new Int32Array(4 * sections.count),
  done: new Set<number>(),
}));

export function sectionsIn(streets: Streets, box: Bounds): number[] {
  const { bundles, used, tree } = sectionIndexOf(streets);
  const { boxes, done } = boxesOf(streets);
  const { starts, values: sections } = bundles;
  const [west, south, east, north] = box.map((degrees) => degrees * UNITS_PER_DEGREE);
  const found = [];
  for (const hit of tree?.search(west, south, east, north) ?? []) {
    const isNew = !done.has(hit);
    done.add(hit);
    for (let i = starts[used[hit]]; i < starts[used[hit] + 1]; i++) {
      if (isNew) writeBox(streets, sections[i], boxes, i);
      const at = 4 * i;
      if (boxes[at] <= east && boxes[at + 1] <= north && boxes[at + 2] >= west && boxes[at + 3] >= south)
        found.push(sections[i]);
    }
  }
  return found;
}
