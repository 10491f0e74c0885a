/* The order in which a hierarchy takes junctions away. Any order gives the same answers; a good one adds few shortcuts. */
import FlatQueue from 'flatqueue';
import { NONE } from '../../city/city.ts';
import type { Streets } from '../../city/streets.ts';
import type { JunctionIndex, SectionIndex } from '../../quantities.ts';

/** Of junctions with equally few neighbours, the one with fewest levels below it goes first. This keeps the tree low. */
const LEVELS_PER_NEIGHBOUR = 16;

/** Each junction's rank, by the minimum-degree rule: the one with fewest neighbours goes next, and its neighbours become each other's. */
export function eliminationRanks(
  { junctions, sections }: Streets,
  includes: (section: SectionIndex) => boolean,
): Int32Array {
  const { count } = junctions;
  const neighbours = Array.from({ length: count }, (): number[] => []);
  for (let section = 0; section < sections.count; section++) {
    const [a, b] = [sections.from[section], sections.to[section]];
    if (a === b || !includes(section) || neighbours[a].includes(b)) continue;
    neighbours[a].push(b);
    neighbours[b].push(a);
  }

  const levels = new Int32Array(count);
  const priorityOf = (junction: JunctionIndex): number =>
    neighbours[junction].length * LEVELS_PER_NEIGHBOUR + levels[junction];
  const queue = new FlatQueue<number>();
  for (let junction = 0; junction < count; junction++) queue.push(junction, priorityOf(junction));

  const order: number[] = [];
  const turns = new Int32Array(count).fill(NONE);
  const knownTo = new Int32Array(count).fill(NONE);
  while (queue.length > 0) {
    const priority = queue.peekValue();
    const junction = queue.pop()!;
    if (turns[junction] !== NONE || priority !== priorityOf(junction)) continue;
    turns[junction] = order.push(junction) - 1;
    for (const neighbour of neighbours[junction]) {
      const own = neighbours[neighbour];
      own[own.indexOf(junction)] = own.at(-1)!;
      own.pop();
      for (const other of own) knownTo[other] = neighbour;
      for (const other of neighbours[junction])
        if (other !== neighbour && knownTo[other] !== neighbour) own.push(other);
      levels[neighbour] = Math.max(levels[neighbour], levels[junction] + 1);
      queue.push(neighbour, priorityOf(neighbour));
    }
  }

  const parents = new Int32Array(count).fill(NONE);
  for (let junction = 0; junction < count; junction++) {
    for (const other of neighbours[junction]) {
      if (parents[junction] === NONE || turns[other] < turns[parents[junction]]) parents[junction] = other;
    }
  }
  return branchByBranch(order, parents);
}

/** Ranks a tree so that each branch is one run, ending at its root. The shortcuts are the same, but closer in memory. */
function branchByBranch(order: readonly number[], parents: Int32Array): Int32Array {
  const sizes = new Int32Array(order.length).fill(1);
  for (const junction of order) if (parents[junction] !== NONE) sizes[parents[junction]] += sizes[junction];
  const ranks = new Int32Array(order.length);
  const freeBelow = new Int32Array(order.length);
  let freeAtTop = order.length;
  for (const junction of order.toReversed()) {
    const parent = parents[junction];
    const start = parent === NONE ? (freeAtTop -= sizes[junction]) : (freeBelow[parent] -= sizes[junction]);
    ranks[junction] = freeBelow[junction] = start + sizes[junction] - 1;
  }
  return ranks;
}
