/* What to call a map. */
import type { RowOf } from '../../city/city.ts';
import { type Bounds, centreOf, contains, metresBetween } from '../../city/geometry.ts';
import type { Elements, Tags } from './elements.ts';

/** Counting squares of about a kilometre, not addresses, stops one thoroughly mapped street from winning. */
function widestAddress(elements: Elements, bounds: Bounds): string | undefined {
  const squares = new Map<string, Set<string>>();
  const add = (node: number, tags: Tags): void => {
    const name = tags['addr:city'] ?? tags['is_in:city'];
    const point = name ? elements.pointOf(node) : undefined;
    if (!name || !point || !contains(bounds, point)) return;
    squares.set(name, (squares.get(name) ?? new Set<string>()).add(String(point.map((degrees) => degrees.toFixed(2)))));
  };
  for (const [node, tags] of elements.nodeTags) add(node, tags);
  for (const { nodes, tags } of elements.ways.values()) add(nodes[0], tags);
  return [...squares].toSorted(([, a], [, b]) => b.size - a.size)[0]?.[0];
}

/** The most central city or town; failing that, what the addresses say; failing that, the most central village. */
export function nameOfMap(elements: Elements, places: RowOf<'places'>[], bounds: Bounds): string | undefined {
  const remoteness = ({ point }: RowOf<'places'>): number => metresBetween(point, centreOf(bounds));
  const central = places.toSorted((a, b) => remoteness(a) - remoteness(b));
  const first = (wanted: string): string | undefined => central.find(({ kind }) => kind === wanted)?.name;
  return first('city') ?? first('town') ?? widestAddress(elements, bounds) ?? first('village');
}
