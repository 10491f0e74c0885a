/* What there is to pay on the way: a toll road or a ferry once for each time that it is joined, and a booth for each passing. */
import { type City, derived, NONE } from '../../city/city.ts';
import { arcEnd, arcStart, Barrier, sectionOf } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import type { ArcIndex } from '../../quantities.ts';
import type { Stretch } from './stretch.ts';

/** The rows of `tolls` that one kind of traveller pays. */
export class Tolls {
  private readonly onArc = new Map<number, number>();
  private readonly atJunction = new Map<number, number>();
  /** By section: 1 if there may be something to pay on coming to it. */
  readonly isNear: Uint8Array;

  constructor(
    private readonly city: City,
    rows: readonly number[],
  ) {
    const { tolls, sections } = city;
    for (const row of rows) {
      if (tolls.junction[row] !== NONE) this.atJunction.set(tolls.junction[row], row);
      for (const arc of tolls.arcs.at(row)) this.onArc.set(arc, row);
    }
    this.isNear = new Uint8Array(sections.count).map((_, section) =>
      Number(this.atJunction.has(sections.from[section]) || this.atJunction.has(sections.to[section])),
    );
    for (const arc of this.onArc.keys()) this.isNear[sectionOf(arc)] = 1;
  }

  /** Those met on an arc, after another or after NONE. A way has the same ones whichever end it is followed from. */
  met(last: ArcIndex, arc: ArcIndex, withTraffic = true): number[] {
    const road = this.onArc.get(arc);
    const junction = (withTraffic ? arcStart : arcEnd)(this.city.sections, arc);
    const booth = last === NONE ? undefined : this.atJunction.get(junction);
    return [booth, road === this.onArc.get(last) ? undefined : road].filter((row) => row !== undefined);
  }

  along(stretches: readonly Stretch[]): number[] {
    const arcs = stretches.filter(({ fromMetres, toMetres }) => toMetres > fromMetres).map(({ arc }) => arc);
    return arcs.flatMap((arc, i) => (this.isNear[sectionOf(arc)] ? this.met(arcs[i - 1] ?? NONE, arc) : []));
  }
}

const known = derived((_city: City) => new Map<number, Tolls | undefined>());

/** `who` is a `Barrier` bit. Undefined if they have nothing to pay anywhere. */
export function tollsFor(city: City, who: number): Tolls | undefined {
  if (!known(city).has(who)) {
    const rows = rowsOf(city.tolls).filter((row) => city.tolls.who[row] & who);
    known(city).set(who, rows.length > 0 ? new Tolls(city, rows) : undefined);
  }
  return known(city).get(who);
}

const PAYERS = { car: Barrier.car, cycle: Barrier.bike, walk: Barrier.foot };

export const tollsAlong = (city: City, mode: keyof typeof PAYERS, stretches: readonly Stretch[]): number[] =>
  tollsFor(city, PAYERS[mode])?.along(stretches) ?? [];
