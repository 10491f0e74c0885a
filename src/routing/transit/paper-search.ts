/*
 * The bus routing algorithm of Laczny, Szarowicz and Szczesniak (2000), section 4.5: Dijkstra's algorithm
 * over links that can each be used at one time only, with waiting allowed at nodes. It is written for
 * reading and watching, not for speed, and is the reference that the round-based search must agree with.
 */

/** One entry of a timetable. */
export interface Link<Node> {
  from: Node;
  to: Node;
  depart: number;
  arrive: number;
}

/** The search after one of its steps. Every node is in exactly one of the three sets. */
export interface Progress<Node> {
  /** SPN: the arrival time is final. */
  permanent: Set<Node>;
  /** SSN: reached, but an earlier arrival may yet be found. */
  scanned: Set<Node>;
  /** SNRN */
  notReached: Set<Node>;
  /** T(x) */
  arrival: Map<Node, number>;
  cameBy: Map<Node, Link<Node>>;
}

export interface Network<Node> {
  nodes: readonly Node[];
  /** The paper's slcsn: the set of links with a common starting node. */
  linksFrom(node: Node): Iterable<Link<Node>>;
}

/** Yields the same `Progress`, updated, after step 0 and after each step k. */
export function* paperSteps<Node>(
  network: Network<Node>,
  source: Node,
  destination: Node,
  start: number,
): Generator<Progress<Node>> {
  const progress: Progress<Node> = {
    permanent: new Set(),
    scanned: new Set([source]),
    notReached: new Set(network.nodes.filter((node) => node !== source)),
    arrival: new Map([[source, start]]),
    cameBy: new Map(),
  };
  const { permanent, scanned, notReached, arrival, cameBy } = progress;
  const timeAt = (node: Node): number => arrival.get(node) ?? Infinity;
  yield progress;

  while (scanned.size > 0 && !permanent.has(destination)) {
    const node = [...scanned].reduce((earliest, other) => (timeAt(other) < timeAt(earliest) ? other : earliest));
    scanned.delete(node);
    permanent.add(node);

    for (const link of network.linksFrom(node)) {
      const hasLeft = link.depart < timeAt(node);
      if (hasLeft || permanent.has(link.to) || link.arrive >= timeAt(link.to)) continue;
      arrival.set(link.to, link.arrive);
      cameBy.set(link.to, link);
      notReached.delete(link.to);
      scanned.add(link.to);
    }
    yield progress;
  }
}

/** The links of the earliest arrival, in order; undefined if there is no way. */
export function paperSearch<Node>(
  network: Network<Node>,
  source: Node,
  destination: Node,
  start: number,
): Link<Node>[] | undefined {
  const { permanent, cameBy } = [...paperSteps(network, source, destination, start)].at(-1)!;
  if (!permanent.has(destination)) return undefined;
  const path: Link<Node>[] = [];
  for (let link = cameBy.get(destination); link; link = cameBy.get(link.from)) path.unshift(link);
  return path;
}
