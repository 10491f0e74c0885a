/* Every way between any home and one place, from searches that are made once. */
import { HOUR, type Instant, MINUTE } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import type { Place } from '../../places/place.ts';
import { siteAt } from '../advice/forms/sites.ts';
import type { Travel } from '../advice/journey.ts';
import { lineLabel } from '../advice/legs/ride-legs.ts';
import { completed, enteredFrom, type Query } from '../advice/query.ts';
import type { Candidate } from '../advice/searching/candidate.ts';
import { type Context, contextFor, endOf } from '../advice/searching/context.ts';
import { purchaseOf } from '../advice/searching/pricing.ts';
import { costOf } from '../money/cost.ts';
import { roundTrip } from '../money/round-trip.ts';
import { turnedAbout } from '../street/path-search.ts';
import { rideSearch } from './rides.ts';
import { activeSearch, carSearchFrom, parkAndRideSearchFrom } from './searches.ts';
import { type Commute, FAIR_MINUTES, fairWays, type Going } from './ways.ts';

const [WORKING_HOURS, DAYS_A_WEEK] = [8, 5];

/** `at` is the time to arrive by, and `back` the time to leave again. */
export interface CommuteQuery extends Omit<Query, 'from' | 'arriveBy' | 'priority' | 'forms'> {
  back?: Instant;
}

/** The searches of one direction, and a way to put a home at their far end. */
interface Searches extends Record<'walk' | 'cycle', ReturnType<typeof activeSearch>> {
  base: Context;
  car: ReturnType<typeof carSearchFrom>;
  transit: ReturnType<typeof rideSearch>;
  contextOf(home: Place): Context;
}

function searchesOf(base: Context, side: 'from' | 'to'): Searches {
  const schedule = base.schedule();
  return {
    base,
    walk: activeSearch(base, 'walk'),
    cycle: activeSearch(base, 'cycle'),
    car: carSearchFrom(base),
    transit: rideSearch(base),
    contextOf(home: Place): Context {
      const query = { ...base.query, [side]: home };
      const far = endOf({ ...base, query }, side);
      return { ...base, query, [side]: far, far, schedule: () => schedule };
    },
  };
}

/** Parking at no known price is left out, but a fare that is not known leaves the price unknown. */
function priceOf(context: Context, candidate: Candidate): number | undefined {
  const { city, query } = context;
  const purchase = roundTrip(purchaseOf(context, candidate), query.stayHours);
  const { amount, parts } = costOf(city, purchase, { ...query, daysAWeek: DAYS_A_WEEK });
  return parts.some((part) => part.amount === null && part.kind !== 'parking') ? undefined : (amount ?? undefined);
}

function commutesToDoor(city: City, { back, ...given }: CommuteQuery): (home: Place) => Commute {
  const { at } = given;
  const stayHours = back === undefined ? WORKING_HOURS : (back - at) / HOUR;
  const query = { ...given, from: { ...given.to }, stayHours, bike: true };
  const there = searchesOf(contextFor(city, completed({ ...query, arriveBy: true, allowForSlowDrive: true })), 'from');
  const out = back === undefined ? undefined : completed({ ...query, at: back, allowForSlowDrive: false });
  const again = out && searchesOf(contextFor(city, out), 'to');

  const ridesBack = new Map<number, Candidate | undefined>();
  const parkAndRide = parkAndRideSearchFrom(there.base, there.transit, (site) => {
    if (!again) return true;
    const { base } = again;
    ridesBack.set(site, again.transit(base, siteAt(city, turnedAbout(base.onFoot), site, base.walker.limitMetres)));
    return ridesBack.get(site) !== undefined;
  });

  return (home) => {
    const [inward, outward] = [there.contextOf(home), again?.contextOf(home)];
    const going = (way: Travel | Candidate, last?: Pick<Travel, 'arrive' | 'emissions'>): Going => ({
      depart: way.depart,
      arrive: way.arrive,
      metres: way.metres,
      takesSeconds: Math.max(at - way.depart, last ? last.arrive - back! : 0),
      grams: way.emissions.co2e + (last ?? way).emissions.co2e,
      price: 'legs' in way ? priceOf(inward, way) : 0,
      ...('legs' in way && {
        site: way.site?.name,
        rides: way.itinerary?.rides.map(({ route, fromCall, depart }) => {
          const line = city.patterns.line[route.pattern];
          const [{ mode, name }, { illustrative }] = [lineLabel(city, line), city.header.feeds[city.lines.feed[line]]];
          return {
            mode,
            name,
            stop: city.stops.name.at(route.stops[fromCall]),
            depart: illustrative ? undefined : depart,
          };
        }),
      }),
    });

    const commute: Commute = {};
    for (const mode of ['walk', 'cycle', 'car', 'transit'] as const) {
      const way = there[mode](inward);
      const last = way && again?.[mode](outward!);
      if (way && (last || !again)) commute[mode] = going(way, last);
      else if (mode === 'transit')
        commute.whyNoRide = way ? 'no-way-home' : inward.far.access().length > 0 ? 'no-service' : 'no-stop';
    }
    if (commute.transit && !fairWays(commute).includes('transit')) {
      const isSlowIn = at - commute.transit.depart > FAIR_MINUTES.transit * MINUTE;
      commute.whyNoRide = isSlowIn ? 'too-slow' : 'no-way-home';
    }
    const parked = commute.car && parkAndRide(inward, commute.car.metres);
    if (parked) {
      // The drive home from the site is taken to mirror the drive to it.
      const ride = ridesBack.get(parked.site!.index);
      const driveSeconds = parked.legs.find(({ mode }) => mode === 'car')!.arrive - parked.depart;
      commute['park-and-ride'] = going(
        parked,
        ride && { arrive: ride.arrive + driveSeconds, emissions: parked.emissions },
      );
    }
    return commute;
  };
}

/** As in advice, a place is entered by whichever door is nearest to the home, so each door has its own searches. */
export function commutesTo(city: City, query: CommuteQuery): (home: Place) => Commute {
  const { to, stepFree = false } = query;
  const byDoor = new Map<string, (home: Place) => Commute>();
  return (home) => {
    const door = { ...enteredFrom(to, home, stepFree), entrances: undefined };
    if (!byDoor.has(String(door.point))) byDoor.set(String(door.point), commutesToDoor(city, { ...query, to: door }));
    return byDoor.get(String(door.point))!(enteredFrom(home, to, stepFree));
  };
}
