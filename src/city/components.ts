import type { ListColumn } from './columns.ts';

/** The strongly connected component of each node of a graph: Tarjan's algorithm, without recursion. */
export function strongComponents({ starts, values, length }: ListColumn): Int32Array {
  const component = new Int32Array(length).fill(-1);
  const found = new Int32Array(length);
  const lowest = new Int32Array(length);
  const nextEdge = starts.slice();
  const open: number[] = [];
  let clock = 0;

  for (let root = 0; root < length; root++) {
    const trail = found[root] ? [] : [root];
    while (trail.length > 0) {
      const node = trail.at(-1)!;
      if (!found[node]) {
        found[node] = lowest[node] = ++clock;
        open.push(node);
      }
      if (nextEdge[node] < starts[node + 1]) {
        const other = values[nextEdge[node]];
        if (!found[other]) {
          trail.push(other);
          continue;
        }
        if (component[other] < 0) lowest[node] = Math.min(lowest[node], lowest[other]);
        nextEdge[node]++;
        continue;
      }
      trail.pop();
      if (lowest[node] === found[node]) while (component[node] < 0) component[open.pop()!] = node;
    }
  }
  return component;
}

/** 1 for each node that can be reached from a seed. */
export function reachable(graph: ListColumn, seeds: readonly number[]): Uint8Array {
  const reached = new Uint8Array(graph.length);
  const waiting = [...seeds];
  for (const seed of seeds) reached[seed] = 1;
  while (waiting.length > 0) {
    for (const node of graph.at(waiting.pop()!)) {
      if (!reached[node]) waiting.push(node);
      reached[node] = 1;
    }
  }
  return reached;
}

/** 1 for each node from which a seed can be reached. It takes a pass for each step of the longest way there. */
export function reaching(graph: ListColumn, seeds: readonly number[]): Uint8Array {
  const reaches = new Uint8Array(graph.length);
  for (const seed of seeds) reaches[seed] = 1;
  for (let rest = [...reaches.keys()], before = Infinity; rest.length < before;) {
    before = rest.length;
    rest = rest.filter((node) => !(reaches[node] ||= Number(graph.at(node).some((next) => reaches[next]))));
  }
  return reaches;
}
