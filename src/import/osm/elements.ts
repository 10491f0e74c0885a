import { type Bounds, contains, type Point } from '../../city/geometry.ts';
import { rowsOf } from '../../city/table.ts';
import { BadRow } from '../files/row.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { Outlines } from './outlines.ts';

export const MEMBER_TYPES = ['node', 'way', 'relation'] as const;

export type Tags = Readonly<Record<string, string | undefined>>;

export interface OsmWay {
  id: number;
  nodes: Float64Array;
  tags: Tags;
}

export interface OsmRelation {
  id: number;
  members: { type: (typeof MEMBER_TYPES)[number]; id: number; role: string }[];
  tags: Tags;
}

/** The address of a plain building. */
export interface Addressed {
  row: number;
  number: string;
  street: string;
  postcode: string;
}

export const addressIn = (tags: Tags): Omit<Addressed, 'row'> => ({
  number: tags['addr:housenumber'] ?? '',
  street: tags['addr:street'] ?? tags['addr:place'] ?? '',
  postcode: tags['addr:postcode'] ?? tags.postal_code ?? '',
});

export const isHome = ({ building = '' }: Tags): boolean =>
  /^(farm|farmhouse|house|detached|semidetached_house|bungalow|residential|cottage)$/.test(building);

export const NO_TAGS: Tags = Object.freeze(Object.create(null));

/** An editor numbers what is new from -1 down, afresh in each file. */
const NEW_IDS = 2 ** 40;

/** Extracts that cut a way at their edges each have a part of it. */
function joinedNodes(known: Float64Array, more: readonly number[]): Float64Array {
  const [before, after] = known.includes(more[0]) ? [[...known], more] : [more, [...known]];
  const at = before.indexOf(after[0]);
  const longest = [before, after, at < 0 ? [] : [...before.slice(0, at), ...after]].toSorted(
    (a, b) => b.length - a.length,
  )[0];
  return new Float64Array(longest);
}

/** One extract or several in memory, with whatever two of them share held once. Node positions, which are most of it, are kept in typed arrays. */
export class Elements {
  readonly nodeTags = new Map<number, Tags>();
  readonly ways = new Map<number, OsmWay>();
  readonly plainBuildings = new Outlines();
  readonly houses: Addressed[] = [];
  /** The rows of the plain buildings that are lived in. */
  readonly homes: number[] = [];
  readonly relations: OsmRelation[] = [];
  private count = 0;
  private ids = new Float64Array(1024);
  private units = new Int32Array(2048);
  private sorted = true;

  private file = '';
  private files = 0;
  private keep?: Bounds;
  private earlierBuildings = new Set<number>();
  private readonly earlierRelations = new Map<number, number>();

  /** With `keep`, nodes outside it are dropped, and so are the ways that have none left. Nodes must then come first. */
  beginFile(name: string, keep?: Bounds): void {
    [this.file, this.keep] = [name, keep];
    this.files++;
    this.earlierBuildings = new Set(rowsOf(this.plainBuildings).map((row) => this.plainBuildings.idAt(row)));
    this.relations.forEach(({ id }, row) => this.earlierRelations.set(id, row));
  }

  private idOf(id: number): number {
    return id < 0 ? id - (this.files - 1) * NEW_IDS : id;
  }

  private checkRoom(count: number, most: number, what: string): void {
    if (count >= most) throw pastLimit(this.file, most, what, "give a county's extract, not a country's");
  }

  /** Buildings are most of an extract's ways, and only an outline unless they are also a place. */
  addWay(written: number, refs: readonly number[], tags: Tags): void {
    const [id, nodes] = [this.idOf(written), this.files > 1 ? refs.map((node) => this.idOf(node)) : refs];
    if (this.earlierBuildings.has(id) || (this.keep && !nodes.some((node) => this.pointOf(node)))) return;
    if (
      tags.building &&
      !(tags.name || tags.park_ride || tags.highway || tags.amenity || tags.shop || tags['addr:housename'])
    ) {
      if (tags['addr:housenumber'] || tags['addr:postcode'])
        this.houses.push({ row: this.plainBuildings.count, ...addressIn(tags) });
      else if (isHome(tags)) this.homes.push(this.plainBuildings.count);
      return this.plainBuildings.add(id, nodes);
    }
    this.checkRoom(this.ways.size, LIMITS.mapWays, 'ways');
    const known = this.files > 1 ? this.ways.get(id) : undefined;
    this.ways.set(id, { id, nodes: known ? joinedNodes(known.nodes, nodes) : new Float64Array(nodes), tags });
  }

  /** Of a member of a relation; none if it was cut out of the extract. */
  nodesOf(way: number): ArrayLike<number> {
    const members = (): Set<number> => new Set(this.relations.flatMap((each) => each.members.map(({ id }) => id)));
    return this.ways.get(way)?.nodes ?? this.plainBuildings.find(way, members) ?? [];
  }

  addRelation({ id, members, tags }: OsmRelation): void {
    if (!/^(multipolygon|restriction|associatedStreet)/.test(tags.type ?? '')) return;
    const relation = {
      id: this.idOf(id),
      members: members.map((member) => ({ ...member, id: this.idOf(member.id) })),
      tags,
    };
    const row = this.earlierRelations.get(relation.id);
    if (row === undefined) this.relations.push(relation);
    else if (members.length > this.relations[row].members.length) this.relations[row] = relation;
  }

  addNode(written: number, lon: number, lat: number, tags: Tags): void {
    const id = this.idOf(written);
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) throw new BadRow('a node is not on Earth', `${lat},${lon}`);
    if (this.keep && !contains(this.keep, [lon, lat])) return;
    this.checkRoom(this.count, LIMITS.mapNodes, 'nodes');
    if (this.count === this.ids.length) {
      const [ids, units] = [new Float64Array(2 * this.count), new Int32Array(4 * this.count)];
      ids.set(this.ids);
      units.set(this.units);
      [this.ids, this.units] = [ids, units];
    }
    if (this.count > 0 && id < this.ids[this.count - 1]) this.sorted = false;
    this.ids[this.count] = id;
    this.units[2 * this.count] = Math.round(lon * 1e7);
    this.units[2 * this.count++ + 1] = Math.round(lat * 1e7);
    if (tags !== NO_TAGS) this.nodeTags.set(id, tags);
  }

  private sort(): void {
    const { ids, units } = this;
    const order = new Uint32Array(this.count).map((_, i) => i).toSorted((a, b) => ids[a] - ids[b]);
    this.ids = ids.map((_, i) => ids[order[i]]);
    this.units = units.map((_, i) => units[2 * order[i >> 1] + (i & 1)]);
    this.sorted = true;
  }

  /** Undefined for a node that was cut out of the extract. */
  pointOf(id: number): Point | undefined {
    if (!this.sorted) this.sort();
    let [low, high] = [0, this.count - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.ids[middle] < id) low = middle + 1;
      else high = middle;
    }
    return this.count > 0 && this.ids[low] === id
      ? [this.units[2 * low] / 1e7, this.units[2 * low + 1] / 1e7]
      : undefined;
  }

  pathOf(nodes: Iterable<number>): Point[] {
    return Array.from(nodes, (id) => this.pointOf(id)).filter((point) => point !== undefined);
  }
}
