/* Which of Geofabrik's extracts cover a box. */
import * as v from 'valibot';
import {
  type Bounds,
  boundsOf,
  centreOf,
  contains,
  eastScale,
  encloses,
  METRES_PER_DEGREE,
  type Path,
  type Point,
} from '../../city/geometry.ts';
import { rowsOf } from '../../city/table.ts';
import { InputError } from '../../input-error.ts';
import { townsIn } from './towns.ts';

export interface Extract {
  id: string;
  name: string;
  url: string;
  rings: Path[];
  box: Bounds;
  squareKm: number;
}

/** A box is tried at this many points each way. */
const GRID = 61;
/** An extract is only the sum of others if at least so many of them make up this share of it; or if it is this large. */
const DIVIDED = { parts: 3, share: 0.4, squareKm: 3e6 };

const Ring = v.array(v.tuple([v.number(), v.number()]));
const Index = v.object({
  features: v.array(
    v.object({
      properties: v.object({
        id: v.string(),
        name: v.optional(v.string()),
        urls: v.optional(v.object({ pbf: v.optional(v.string()) })),
      }),
      geometry: v.nullish(v.object({ coordinates: v.union([v.array(v.array(Ring)), v.array(Ring)]) })),
    }),
  ),
});

function squareKmIn(ring: Path): number {
  const flat = ring.map(([lon, lat]) => [(lon - ring[0][0]) * eastScale(lat), lat]);
  const twice = flat.slice(1).reduce((sum, [x, y], i) => sum + flat[i][0] * y - x * flat[i][1], 0);
  return (Math.abs(twice) / 2) * (METRES_PER_DEGREE / 1000) ** 2;
}

/** The index calls New York "us/new-york". */
const titleOf = (name: string): string =>
  name.startsWith('us/')
    ? name
        .slice(3)
        .replaceAll('-', ' ')
        .replace(/\b./g, (letter) => letter.toUpperCase())
    : name.replace(/<.*/, '');

export function parseExtracts(json: string, file: string): Extract[] {
  let index: v.InferOutput<typeof Index>;
  try {
    index = v.parse(Index, JSON.parse(json));
  } catch {
    throw new InputError(`${file} is not an index of extracts with their outlines`, `give Geofabrik's index-v1.json`);
  }
  return index.features.flatMap(({ properties: { id, name = id, urls }, geometry }) => {
    const parts = geometry?.coordinates ?? [];
    const polygons = (typeof parts[0]?.[0]?.[0] === 'number' ? [parts] : parts) as Path[][];
    const rings = polygons.flat().filter(({ length }) => length > 2);
    if (!urls?.pbf || rings.length === 0) return [];
    const squareKm = polygons
      .flatMap((polygon) => polygon.map((ring, i) => (i === 0 ? 1 : -1) * squareKmIn(ring)))
      .reduce((a, b) => a + b);
    return {
      id,
      name: titleOf(name),
      url: urls.pbf,
      rings,
      box: boundsOf(rings.flat()),
      squareKm,
    };
  });
}

export const covers = ({ box, rings }: Extract, point: Point): boolean =>
  contains(box, point) && rings.filter((ring) => encloses(ring, point)).length % 2 === 1;

/** Smallest first. */
export const extractsAt = (extracts: readonly Extract[], point: Point): Extract[] =>
  extracts.filter((extract) => covers(extract, point)).toSorted((a, b) => a.squareKm - b.squareKm);

export function gridOver([west, south, east, north]: Bounds): Point[] {
  const shares = rowsOf({ count: GRID }).map((i) => i / (GRID - 1));
  return shares.flatMap((x) => shares.map((y): Point => [west + x * (east - west), south + y * (north - south)]));
}

function isDivided(whole: Extract, all: readonly Extract[]): boolean {
  const parts = all.filter((part) => part.squareKm < 0.9 * whole.squareKm && covers(whole, centreOf(part.box)));
  const share = parts.reduce((sum, { squareKm }) => sum + squareKm, 0) / whole.squareKm;
  return whole.squareKm > DIVIDED.squareKm || (parts.length >= DIVIDED.parts && share >= DIVIDED.share);
}

/**
 * The smallest that cover a box between them, the one with most of it first. What a country covers and none of its counties
 * does is taken to be sea, unless a town is there.
 */
export function extractsOver(all: readonly Extract[], box: Bounds): Extract[] {
  const smallestAt = (point: Point): Extract | undefined => extractsAt(all, point).at(0);
  const ashore = [centreOf(box), ...townsIn(box).map(({ point }) => point)];
  const points = [...ashore, ...gridOver(box)].map((point) => ({ point, smallest: smallestAt(point) }));
  const onLand = new Set(points.slice(0, ashore.length).map(({ smallest }) => smallest));
  let chosen = [...new Set(points.flatMap(({ smallest }) => smallest ?? []))].filter(
    (extract) => onLand.has(extract) || !isDivided(extract, all),
  );
  const needed = points.filter(({ smallest }) => smallest && chosen.includes(smallest)).map(({ point }) => point);
  for (const extract of chosen.toSorted((a, b) => a.squareKm - b.squareKm)) {
    const others = chosen.filter((other) => other !== extract);
    if (needed.every((point) => others.some((other) => covers(other, point)))) chosen = others;
  }
  const shares = new Map(chosen.map((extract) => [extract, needed.filter((point) => covers(extract, point)).length]));
  return chosen.toSorted((a, b) => shares.get(b)! - shares.get(a)!);
}
