/*
 * Finds the sections that may lie in a box. Sorting every section into a tree would hold up the first advice and the
 * first tile, so sections that start near each other are bundled, and only the bundles are sorted.
 *
 *   boxes: | west south east north | west south east north | …    one for each section, in a pack's units
 */
import Flatbush from 'flatbush';
import type { Tables } from './city.ts';
import { ListColumn, UNITS_PER_DEGREE } from './columns.ts';
import type { Bounds } from './geometry.ts';
import { rowsOf } from './table.ts';

type Streets = Pick<Tables, 'junctions' | 'sections'>;

const SECTIONS_PER_BUNDLE = 12;

function boxesOf({ junctions, sections }: Streets): Int32Array {
  const { units } = junctions.point;
  const { starts, values: steps } = sections.bends.steps;
  const boxes = new Int32Array(4 * sections.count);
  for (let section = 0; section < sections.count; section++) {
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
      boxes[4 * section + axis] = least;
      boxes[4 * section + axis + 2] = most;
    }
  }
  return boxes;
}

/** The box round some of the boxes. */
function hullOf(boxes: Int32Array, sections: ArrayLike<number>, first: number, end: number): Bounds {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = first; i < end; i++) {
    west = Math.min(west, boxes[4 * sections[i]]);
    south = Math.min(south, boxes[4 * sections[i] + 1]);
    east = Math.max(east, boxes[4 * sections[i] + 2]);
    north = Math.max(north, boxes[4 * sections[i] + 3]);
  }
  return [west, south, east, north];
}

/** A bundle for each square of a grid, with the sections whose south-west corner is in it. */
function bundlesOf(boxes: Int32Array): ListColumn {
  const count = boxes.length / 4;
  const [west, south, east, north] = hullOf(boxes, rowsOf({ count }), 0, count);
  const side = Math.ceil(Math.sqrt(count / SECTIONS_PER_BUNDLE));
  const [width, height] = [(east - west + 1) / side, (north - south + 1) / side];
  const squares = new Int32Array(count);
  for (let section = 0; section < count; section++) {
    const row = Math.floor((boxes[4 * section + 1] - south) / height);
    squares[section] = row * side + Math.floor((boxes[4 * section] - west) / width);
  }
  return ListColumn.ofKeys(side * side, squares);
}

export function indexSections(streets: Streets): (box: Bounds) => number[] {
  if (streets.sections.count === 0) return () => [];
  const boxes = boxesOf(streets);
  const bundles = bundlesOf(boxes);
  const { starts, values: sections } = bundles;
  const used = rowsOf({ count: bundles.length }).filter((bundle) => starts[bundle] < starts[bundle + 1]);
  const index = new Flatbush(used.length);
  for (const bundle of used) index.add(...hullOf(boxes, sections, starts[bundle], starts[bundle + 1]));
  index.finish();

  return (box) => {
    const [west, south, east, north] = box.map((degrees) => degrees * UNITS_PER_DEGREE);
    const found = [];
    for (const hit of index.search(west, south, east, north)) {
      for (let i = starts[used[hit]]; i < starts[used[hit] + 1]; i++) {
        const at = 4 * sections[i];
        if (boxes[at] <= east && boxes[at + 1] <= north && boxes[at + 2] >= west && boxes[at + 3] >= south)
          found.push(sections[i]);
      }
    }
    return found;
  };
}
