/* The ways of making one of a day's journeys, given where the car and the bicycle are. */
import type { Instant } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { groupedBy } from '../../city/lists.ts';
import type { Place } from '../../places/place.ts';
import { isSamePlace } from '../advice/advise.ts';
import { type Option, optionOf } from '../advice/choosing/option.ts';
import { type Form, leavesVehicle, type Vehicle, vehicleOf } from '../advice/form.ts';
import { carSearch } from '../advice/forms/car.ts';
import type { Journey } from '../advice/journey.ts';
import { isSameDay } from '../advice/legs/connections.ts';
import { completed, type FullQuery, type Priority } from '../advice/query.ts';
import { type Context, contextFor, drivingFrom } from '../advice/searching/context.ts';
import { poolOf } from '../advice/searching/pool.ts';
import { SECONDS_PER_POUND } from '../advice/searching/measures.ts';
import { withoutPause } from '../steps.ts';
import type { Kerb } from '../street/kerb.ts';

/** Where a vehicle stands: at one of the day's places, at a stop, or at a Park & Ride site. */
export interface Stand extends Place {
  site?: number;
  /** A car is not always at the nearest: that street may have been shut when it came. */
  kerb?: Kerb;
}

export type Stands = Partial<Record<Vehicle, Stand>>;

export interface Part {
  context: Context;
  option: Option;
}

export interface Move {
  /** Two, if a car is first fetched from an earlier visit. */
  parts: Part[];
  depart: Instant;
  arrive: Instant;
  vehicle?: Vehicle;
  /** Where everything stands afterwards. */
  stands: Stands;
}

export interface Hop {
  from: Place;
  to: Place;
  at: Instant;
  arriveBy: boolean;
}

/** A stored position is rounded. */
const SAME_STAND_METRES = 5;

export const isAt = (stand: Stand, place: Place): boolean =>
  stand.site === undefined && metresBetween(stand.point, place.point) <= SAME_STAND_METRES;

/** Where a journey leaves the vehicle that it used. */
export function standAfter(journey: Pick<Journey, 'form' | 'site'>, to: Stand): Stand {
  const { site } = journey;
  if (!site || !leavesVehicle(journey)) return to;
  return { name: site.name, point: site.point, stops: [], site: vehicleOf(journey) === 'car' ? site.index : undefined };
}

/** What each priority would have least of. */
export function measureOf(priority: Priority, option: Option, { gramsPerMinute, pollutant }: FullQuery): number {
  if (priority === 'time') return option.seconds;
  if (priority === 'distance') return option.candidate.metres;
  if (priority === 'cost') return option.pounds + (option.isPriced ? 0 : 1e9);
  if (priority === 'balanced') return option.generalisedCost + SECONDS_PER_POUND * option.pounds;
  return option.grams + (pollutant === 'co2e' ? (gramsPerMinute * option.seconds) / 60 : 0);
}

type Asked = Pick<FullQuery, 'forms' | 'parkedAt' | 'bikeAt'> & Pick<Stand, 'kerb'>;

/** Each search is made once, however many partial days ask for it. */
export class Moves {
  private readonly contexts = new Map<string, Context>();
  private readonly found = new Map<string, Part[]>();

  constructor(
    private readonly city: City,
    private readonly query: FullQuery,
  ) {}

  contextOf({ from, to, at, arriveBy }: Hop): Context {
    const key = `${from.point} ${to.point} ${at} ${arriveBy}`;
    const query = { ...this.query, from, to, at, arriveBy, parkedAt: undefined, bikeAt: undefined };
    if (!this.contexts.has(key))
      this.contexts.set(key, contextFor(this.city, completed({ ...query, allowForSlowDrive: arriveBy })));
    return this.contexts.get(key)!;
  }

  /** For each form and site: the best, and the soonest, which may be the only one in time. */
  private search(hop: Hop, { kerb, ...asked }: Asked): Part[] {
    const shared = this.contextOf(hop);
    const context = { ...(kerb ? drivingFrom(shared, kerb) : shared), query: { ...shared.query, ...asked } };
    const { candidates, deadline } = withoutPause(poolOf(context, carSearch(context)));
    const { timeZone } = this.city.header;
    const options = candidates
      .filter(({ site }) => !site?.assumed)
      .filter(({ depart, arrive }) =>
        hop.arriveBy ? isSameDay(timeZone, arrive, hop.at) : isSameDay(timeZone, hop.at, depart),
      )
      .map((candidate) => optionOf(context, candidate, deadline))
      .filter(({ isOvernight }) => !isOvernight);
    const least = (own: Option[], priority: Priority): Option =>
      own.toSorted((a, b) => measureOf(priority, a, this.query) - measureOf(priority, b, this.query))[0];
    return [...groupedBy(options, ({ form, candidate }) => `${form} ${candidate.site?.point}`).values()]
      .flatMap((own) => [...new Set([least(own, this.query.priority), least(own, 'time')])])
      .map((option) => ({ context, option }));
  }

  private partsBy(hop: Hop, wanted: Form[], left: Omit<Asked, 'forms'> = {}): Part[] {
    const forms = wanted.filter((form) => this.allows(form));
    // A form that is asked for is offered even where another would do better.
    if (this.query.forms.length === 1 && forms.length > 1)
      return forms.flatMap((form) => this.partsBy(hop, [form], left));
    const key = `${hop.from.point} ${hop.to.point} ${hop.at} ${hop.arriveBy} ${forms} ${left.parkedAt} ${left.bikeAt?.point} ${left.kerb?.point}`;
    if (!this.found.has(key))
      this.found.set(key, forms.length > 0 && !isSamePlace(hop) ? this.search(hop, { forms, ...left }) : []);
    return this.found.get(key)!;
  }

  /** Asking for one form asks for days that use it, and so for the way back from a site and for a walk between visits. */
  private allows(form: Form): boolean {
    const { forms } = this.query;
    if (forms.length > 1 || form === forms[0] || form === 'walk') return true;
    return forms[0].split('-').includes(form) || form === forms[0].split('-').toReversed().join('-');
  }

  private withCar(hop: Hop, stand: Stand): Part[][] {
    const { kerb } = stand;
    if (stand.site !== undefined)
      return this.partsBy(hop, ['car', 'transit-car'], { parkedAt: stand.site }).map((part) => [part]);
    if (isAt(stand, hop.from)) return this.partsBy(hop, ['car', 'car-transit'], { kerb }).map((part) => [part]);
    if (hop.arriveBy || isAt(stand, hop.to)) return [];
    return this.partsBy({ ...hop, to: stand }, ['transit', 'walk'])
      .toSorted((a, b) => a.option.generalisedCost - b.option.generalisedCost)
      .slice(0, 1)
      .flatMap((fetch) =>
        this.partsBy({ ...hop, from: stand, at: fetch.option.candidate.arrive }, ['car'], { kerb }).map((drive) => [
          fetch,
          drive,
        ]),
      );
  }

  private withBike(hop: Hop, stand: Stand): Part[][] {
    if (isAt(stand, hop.to)) return [];
    const parts = isAt(stand, hop.from)
      ? this.partsBy(hop, ['cycle', 'cycle-transit'])
      : this.partsBy(hop, ['cycle', 'transit-cycle'], { bikeAt: stand });
    return parts.map((part) => [part]);
  }

  /** `home` is where a vehicle that has not been taken out stands: nobody goes back there to fetch it. */
  from(hop: Hop, stands: Stands, home: Place): Move[] {
    const moveOf = (parts: Part[], vehicle?: Vehicle): Move => {
      const [first, last] = [parts[0].option.candidate, parts.at(-1)!.option.candidate];
      const kerb = vehicle === 'car' ? parts.at(-1)!.context.to.kerb() : undefined;
      const after = vehicle ? { ...stands, [vehicle]: standAfter(last, { ...hop.to, kerb }) } : stands;
      return { parts, depart: first.depart, arrive: last.arrive, vehicle, stands: after };
    };
    const using = (vehicle: Vehicle): Move[] => {
      const stand = stands[vehicle];
      if (!stand || (isAt(stand, home) && !isAt(stand, hop.from))) return [];
      const ways = vehicle === 'car' ? this.withCar(hop, stand) : this.withBike(hop, stand);
      return ways.map((parts) => moveOf(parts, vehicle));
    };
    return [...this.partsBy(hop, ['transit', 'walk']).map((part) => moveOf([part])), ...using('car'), ...using('bike')];
  }
}
