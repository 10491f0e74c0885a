/* What a travel plan comes to for everyone together. */
import { bearing, metresBetween } from '../../city/geometry.ts';
import { append, tallied } from '../../city/lists.ts';
import { districtAt } from '../../places/nearby.ts';
import type { Gap, Planned, Totals, TravelPlan } from '../../routing/commute/plan.ts';
import { fairWays, gramsBy, type Way, WAYS } from '../../routing/commute/ways.ts';
import { gridAbout, isSafeGroup } from './squares.ts';

const MOST_GAPS = 6;
/** Where the map names no district. */
const GAP_SQUARE_METRES = 2000;

const hasOnlyCar = ({ found, now = 'car' }: Planned): boolean =>
  found!.commute.car !== undefined && fairWays(found!.commute).length === 0 && (now === 'car' || now === 'car-share');

function gapsOf({ city, site }: TravelPlan, stranded: readonly Planned[]): Gap[] {
  const grid = gridAbout(site.point, GAP_SQUARE_METRES);
  const [named, unnamed] = [new Map<string, Planned[]>(), new Map<string, Planned[]>()];
  for (const person of stranded) {
    const district = districtAt(city, person.found!.point);
    append(district ? named : unnamed, district || String(grid.squareOf(person.found!.point)), person);
  }
  const gapOf = (district: string, people: Planned[]): Gap | [] => {
    if (!isSafeGroup(people)) return [];
    const [lon, lat] = [0, 1].map(
      (axis) => people.reduce((sum, { found }) => sum + found!.point[axis], 0) / people.length,
    );
    return {
      district,
      metres: Math.max(1000, 1000 * Math.round(metresBetween(site.point, [lon, lat]) / 1000)),
      bearing: (45 * Math.round((bearing(site.point, [lon, lat]) + 360) / 45)) % 360,
      people: people.length,
      why: tallied(people.map(({ found }) => found!.commute.whyNoRide!))[0][0],
    };
  };
  return [
    ...[...named].flatMap(([district, people]) => gapOf(district, people)),
    ...[...unnamed.values()].flatMap((people) => gapOf('', people)),
  ]
    .toSorted((a, b) => b.people - a.people || a.metres - b.metres)
    .slice(0, MOST_GAPS);
}

export function totalsOf(plan: TravelPlan): Totals {
  const planned = plan.people.filter(({ suggested }) => suggested);
  const sum = (of: (person: Planned) => unknown): number =>
    planned.reduce((total, person) => total + Number(of(person) ?? 0), 0);
  const could = ({ found, canShare }: Planned, way: Way): unknown =>
    way === 'car'
      ? found!.commute.car !== undefined
      : way === 'car-share'
        ? canShare
        : fairWays(found!.commute).includes(way);
  const figuresOf = (way: Way): Totals['ways'][Way] => ({
    now: sum(({ now = 'car' }) => now === way),
    could: sum((person) => could(person, way)),
    suggested: sum(({ suggested }) => suggested === way),
    kgSaved: sum(({ suggested, kgSaved }) => suggested === way && kgSaved),
  });
  const stranded = planned.filter(hasOnlyCar);
  return {
    listed: plan.people.length,
    planned: planned.length,
    problems: tallied(plan.people.flatMap(({ problem }) => problem ?? [])),
    said: sum(({ now }) => now !== undefined),
    ways: Object.fromEntries(WAYS.map((way) => [way, figuresOf(way)])) as Totals['ways'],
    changing: sum(({ now = 'car', suggested }) => suggested !== now),
    onlyCar: stranded.length,
    kgNow: (plan.days * sum(({ found, now = 'car' }) => gramsBy(found!.commute, now))) / 1000,
    kgSaved: sum(({ kgSaved }) => kgSaved),
    moneySaved: sum(({ moneySaved }) => moneySaved),
    unpriced: sum(({ moneySaved }) => moneySaved === undefined),
    gaps: gapsOf(plan, stranded),
  };
}
