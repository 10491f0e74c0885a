import type { Path, Point } from './geometry.ts';

/** Positions are whole millionths of a degree: 11 cm at the most. */
export const UNITS_PER_DEGREE = 1e6;

const toUnits = (degrees: number): number => Math.round(degrees * UNITS_PER_DEGREE);

/** The position as a pack will hold it. */
export function storedPoint([lon, lat]: Point): Point {
  return [toUnits(lon) / UNITS_PER_DEGREE, toUnits(lat) / UNITS_PER_DEGREE];
}

/** The next offset at which any typed array can start. */
export const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

/** Where each of some runs starts when they are laid end to end, and then where the last one ends. */
export function startsOf(lengths: readonly number[]): Uint32Array {
  const starts = new Uint32Array(lengths.length + 1);
  lengths.forEach((length, i) => (starts[i + 1] = starts[i] + length));
  return starts;
}

/** `units: | lon0 lat0 | lon1 lat1 | …` */
export class PointColumn {
  constructor(readonly units: Int32Array) {}

  static of(points: Path): PointColumn {
    return new PointColumn(new Int32Array(points.flat().map(toUnits)));
  }

  get length(): number {
    return this.units.length / 2;
  }

  at(row: number): Point {
    return [this.units[2 * row] / UNITS_PER_DEGREE, this.units[2 * row + 1] / UNITS_PER_DEGREE];
  }
}

// A counting sort, with a function for each loop: the first advice waits on these, and a short one is compiled sooner.
function countKeys(keys: Int32Array, counts: Uint32Array): void {
  for (let item = 0; item < keys.length; item++) if (keys[item] >= 0) counts[keys[item]]++;
}

function accumulate(counts: Uint32Array): void {
  for (let row = 1; row < counts.length; row++) counts[row] += counts[row - 1];
}

/** Each row is filled from its end, which leaves `ends` holding the starts. */
function placeItems(keys: Int32Array, ends: Uint32Array): Int32Array {
  const values = new Int32Array(ends[ends.length - 1]);
  for (let item = keys.length - 1; item >= 0; item--) if (keys[item] >= 0) values[--ends[keys[item]]] = item;
  return values;
}

/** A list of whole numbers in each row: `values[starts[row] … starts[row + 1])`. */
export class ListColumn {
  constructor(
    readonly starts: Uint32Array,
    readonly values: Int32Array,
  ) {}

  static of(lists: readonly (readonly number[])[]): ListColumn {
    const starts = startsOf(lists.map((list) => list.length));
    const values = new Int32Array(starts[lists.length]);
    lists.forEach((list, row) => values.set(list, starts[row]));
    return new ListColumn(starts, values);
  }

  /** Row k lists the items whose key is k, in order. Items with a negative key are left out. */
  static grouping(rows: number, items: number, keyOf: (item: number) => number): ListColumn {
    const keys = new Int32Array(items);
    for (let item = 0; item < items; item++) keys[item] = keyOf(item);
    return ListColumn.ofKeys(rows, keys);
  }

  /** The same, when the keys are already in an array. */
  static ofKeys(rows: number, keys: Int32Array): ListColumn {
    const starts = new Uint32Array(rows + 1);
    countKeys(keys, starts);
    accumulate(starts);
    return new ListColumn(starts, placeItems(keys, starts));
  }

  get length(): number {
    return this.starts.length - 1;
  }

  at(row: number): Int32Array {
    return this.values.subarray(this.starts[row], this.starts[row + 1]);
  }
}

/** A path in each row, as steps from the point before, which compress well: `| lon lat Δlon Δlat … |`. */
export class PathColumn {
  constructor(readonly steps: ListColumn) {}

  static of(paths: readonly Path[]): PathColumn {
    const units = paths.map((path) => path.flat().map(toUnits));
    return new PathColumn(ListColumn.of(units.map((row) => row.map((unit, i) => unit - (i < 2 ? 0 : row[i - 2])))));
  }

  get length(): number {
    return this.steps.length;
  }

  /** The points are added to `path`, if one is given. */
  at(row: number, path: Point[] = []): Point[] {
    const { starts, values } = this.steps;
    for (let i = starts[row], lon = 0, lat = 0; i < starts[row + 1]; i += 2) {
      lon += values[i];
      lat += values[i + 1];
      path.push([lon / UNITS_PER_DEGREE, lat / UNITS_PER_DEGREE]);
    }
    return path;
  }
}

/** Bytes in each row: `bytes[spans[2·row] … spans[2·row + 1])`. Each starts on a multiple of 8, so can be viewed as any typed array. */
export class BytesColumn {
  constructor(
    readonly spans: Uint32Array,
    readonly bytes: Uint8Array,
  ) {}

  static of(rows: readonly Uint8Array[]): BytesColumn {
    const starts = startsOf(rows.map(({ length }) => aligned(length)));
    const bytes = new Uint8Array(starts[rows.length]);
    rows.forEach((row, i) => bytes.set(row, starts[i]));
    return new BytesColumn(new Uint32Array(rows.flatMap(({ length }, i) => [starts[i], starts[i] + length])), bytes);
  }

  get length(): number {
    return this.spans.length / 2;
  }

  at(row: number): Uint8Array {
    return this.bytes.subarray(this.spans[2 * row], this.spans[2 * row + 1]);
  }
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Each distinct text is stored once and decoded when first read: `utf8[starts[ids[row]] … starts[ids[row] + 1])`. */
export class TextColumn {
  private readonly decoded = new Map<number, string>();

  constructor(
    readonly ids: Uint32Array,
    readonly starts: Uint32Array,
    readonly utf8: Uint8Array,
  ) {}

  static of(texts: readonly string[]): TextColumn {
    const distinct = new Map<string, number>();
    const ids = new Uint32Array(texts.length);
    let room = 0;
    texts.forEach((text, row) => {
      const known = row > 0 && text === texts[row - 1] ? ids[row - 1] : distinct.get(text);
      ids[row] = known ?? distinct.set(text, distinct.size).size - 1;
      if (known === undefined) room += 3 * text.length;
    });
    const [encoder, utf8, starts] = [new TextEncoder(), new Uint8Array(room), new Uint32Array(distinct.size + 1)];
    for (const [text, id] of distinct)
      starts[id + 1] = starts[id] + encoder.encodeInto(text, utf8.subarray(starts[id])).written;
    return new TextColumn(ids, starts, utf8.slice(0, starts[distinct.size]));
  }

  get length(): number {
    return this.ids.length;
  }

  at(row: number): string {
    const id = this.ids[row];
    if (this.starts[id] === this.starts[id + 1]) return '';
    let text = this.decoded.get(id);
    if (text === undefined) {
      text = decoder.decode(this.utf8.subarray(this.starts[id], this.starts[id + 1]));
      this.decoded.set(id, text);
    }
    return text;
  }
}
