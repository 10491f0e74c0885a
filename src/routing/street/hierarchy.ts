/*
 * A customisable contraction hierarchy, or CCH (Dibbelt, Strasser and Wagner, 2016): junctions in rank order, and enough
 * shortcuts that some cheapest way between any two goes only up and then only down. Its shape does not depend on what
 * roads cost, so one serves every metric and every hour, each customised with its own weights.
 *
 *   starts:   | rank 0 | rank 1 | …      a rank's edges are starts[rank] … starts[rank + 1]
 *   heads:    | edge 0 | edge 1 | …      the higher rank that an edge leads to, ascending; the first is the parent
 *   weights:  | up down | up down | …    two for each edge, in whole units so that the order of adding plays no part
 */
import { NONE } from '../../city/city.ts';
import { ListColumn } from '../../city/columns.ts';
import type { Streets } from '../../city/streets.ts';
import type { ArcIndex, SectionIndex } from '../../quantities.ts';
import { IntList } from '../int-list.ts';

/** The weight where there is no way. Two of them still add up to a small integer. */
export const NO_WAY = 2 ** 29 - 1;

export interface Hierarchy {
  rankOf: Int32Array;
  /** By rank: the elimination tree, with NONE at a root. */
  parents: Int32Array;
  starts: Uint32Array;
  heads: Int32Array;
  /** The sections that it is made of, and where the weight of each one's forward arc goes. */
  sections: Int32Array;
  slots: Int32Array;
}

export function buildHierarchy(
  { sections }: Streets,
  includes: (section: SectionIndex) => boolean,
  rankOf: Int32Array,
): Hierarchy {
  const { from, to } = sections;
  const count = rankOf.length;
  const rising = ListColumn.grouping(count, sections.count, (section) =>
    from[section] !== to[section] && includes(section) ? Math.min(rankOf[from[section]], rankOf[to[section]]) : NONE,
  );
  const topOf = (section: SectionIndex): number => Math.max(rankOf[from[section]], rankOf[to[section]]);

  const starts = new Uint32Array(count + 1);
  const heads = new IntList(3 * sections.count);
  const slotOf = new Int32Array(sections.count);
  const parents = new Int32Array(count).fill(NONE);
  const firstChild = new Int32Array(count).fill(NONE);
  const nextSibling = new Int32Array(count);
  const joinedTo = new Int32Array(count).fill(NONE);
  const join = (rank: number, head: number): void => {
    if (joinedTo[head] === rank) return;
    joinedTo[head] = rank;
    let edge = heads.push(head);
    const { values } = heads;
    for (; edge > starts[rank] && values[edge - 1] > head; edge--) values[edge] = values[edge - 1];
    values[edge] = head;
  };

  for (let rank = 0; rank < count; rank++) {
    for (let child = firstChild[rank]; child !== NONE; child = nextSibling[child]) {
      for (let edge = starts[child] + 1; edge < starts[child + 1]; edge++) join(rank, heads.values[edge]);
    }
    for (let i = rising.starts[rank]; i < rising.starts[rank + 1]; i++) join(rank, topOf(rising.values[i]));
    starts[rank + 1] = heads.length;
    if (heads.length === starts[rank]) continue;
    const parent = (parents[rank] = heads.values[starts[rank]]);
    nextSibling[rank] = firstChild[parent];
    firstChild[parent] = rank;

    for (let i = rising.starts[rank]; i < rising.starts[rank + 1]; i++) {
      const section = rising.values[i];
      slotOf[section] =
        2 * heads.values.indexOf(topOf(section), starts[rank]) + (rankOf[from[section]] === rank ? 0 : 1);
    }
  }
  const included = rising.values.toSorted();
  return {
    rankOf,
    parents,
    starts,
    heads: heads.all,
    sections: included,
    slots: included.map((section) => slotOf[section]),
  };
}

/** A loop in one long call has to be compiled while it runs, and again for the next call. Short calls are compiled once. */
const AT_ONCE = 256;

/** Weights for every edge, from those of the arcs, which are rounded down. */
export function customise(hierarchy: Hierarchy, weightOf: (arc: ArcIndex) => number): Int32Array {
  const { starts, heads, sections } = hierarchy;
  const weights = new Int32Array(2 * heads.length).fill(NO_WAY);
  for (let first = 0; first < sections.length; first += AT_ONCE) addArcs(hierarchy, weights, weightOf, first);
  for (let first = 0; first < starts.length - 1; first += AT_ONCE) addShortcuts(hierarchy, weights, first);
  return weights;
}

function addArcs(
  { sections, slots }: Hierarchy,
  weights: Int32Array,
  weightOf: (arc: ArcIndex) => number,
  first: number,
): void {
  for (let i = 2 * first, end = 2 * Math.min(sections.length, first + AT_ONCE); i < end; i++) {
    const slot = slots[i >> 1] ^ (i & 1);
    weights[slot] = Math.min(weights[slot], weightOf(2 * sections[i >> 1] + (i & 1)));
  }
}

function addShortcuts({ starts, heads }: Hierarchy, weights: Int32Array, first: number): void {
  for (let rank = first, end = Math.min(starts.length - 1, first + AT_ONCE); rank < end; rank++)
    if (starts[rank + 1] - starts[rank] > 1) addShortcutsOver(starts, heads, weights, rank);
}

/** Any two edges up from a rank make a way between their heads, which a third edge joins. */
function addShortcutsOver(starts: Uint32Array, heads: Int32Array, weights: Int32Array, rank: number): void {
  const end = starts[rank + 1];
  for (let low = starts[rank]; low < end - 1; low++) {
    const upToLow = weights[2 * low];
    const downFromLow = weights[2 * low + 1];
    for (let high = low + 1, across = starts[heads[low]]; high < end; high++, across++) {
      while (heads[across] !== heads[high]) across++;
      const up = downFromLow + weights[2 * high];
      const down = weights[2 * high + 1] + upToLow;
      if (up < weights[2 * across]) weights[2 * across] = up;
      if (down < weights[2 * across + 1]) weights[2 * across + 1] = down;
    }
  }
}
