/*
 * One morning: everyone's choices, run together. Each seat stands for some platoons of commuters, who leave over twenty
 * minutes. The middle one is the pupil, so all pupils set off at once. Times are seconds after 08:00.
 */
import { MINUTE } from '../../calendar/clock.ts';
import { sum } from '../../city/lists.ts';
import { rowsOf } from '../../city/table.ts';
import { BUS_PASSENGERS, defaultRideFactors } from '../../environment/ride-emissions.ts';
import { drivingGrams, VEHICLES } from '../../environment/vehicles.ts';
import { COMMUTERS_A_SEAT, isActive, isDriving, isRiding, LEAST_SEATS, type Policy, Way } from './choices.ts';
import { type Flow, flowOf } from './queue-model.ts';
import type { Road } from './roads.ts';
import type { Home, Setting } from './setting.ts';

const PLATOONS = 10;
export const PLATOON_SIZE = COMMUTERS_A_SEAT / PLATOONS;
const OWN_PLATOON = PLATOONS / 2;
const STAGGER_SECONDS = 2 * MINUTE;
export const SETS_OFF = OWN_PLATOON * STAGGER_SECONDS;

export const SPACES = { town: 900, site: 400 };
const PARKING_SECONDS = { easy: 2 * MINUTE, full: 7 * MINUTE };
const BUS = { everySeconds: 2 * MINUTE, walkSeconds: 3 * MINUTE, timetabled: 12 };
/** A charge pays for larger buses, or those whom it moves would only be left at the stop. */
const PLACES = { usual: 60, withCharge: 90 };
/** For its stops. */
const BUS_SLOWNESS = 1.25;
const BUS_GRAMS_PER_KM = defaultRideFactors('bus', 20).co2e * BUS_PASSENGERS;
/** A Park & Ride's buses are electric, and their electricity makes about this share of a diesel's CO2e. */
const ELECTRIC_SHARE = 0.3;
/** A bus lane takes this much of its road. */
const LANE_SHARE = 0.3;
/** A cyclist has also to get the bike out, and to lock it up. */
const ACTIVE = {
  [Way.walk]: { by: 'foot', metresASecond: 4.8 / 3.6, readySeconds: 0 },
  [Way.cycle]: { by: 'bike', metresASecond: 15 / 3.6, readySeconds: 5 * MINUTE },
} as const;
export const COINS = { fare: 3, space: 3, charge: 10 };

/** A traveller's way over the roads: when they entered each, and then when they left the last. */
export interface Stage {
  by: 'car' | 'bus' | 'foot' | 'bike';
  roads: number[];
  times: number[];
}

export interface Commute {
  way: number;
  departs: number;
  stages: Stage[];
  seconds: number;
  /** In jams, left behind by full buses, and looking for a space. */
  lostSeconds: number;
  grams: number;
  coins: number;
  mishap?: 'bus-full' | 'car-park-full' | 'site-full';
}

export interface Morning {
  roads: readonly Road[];
  policies: readonly Policy[];
  /** By seat. */
  pupils: Commute[];
  everyone: Commute[];
  /** With the buses that ran nearly empty. */
  gramsEach: number;
  /** What a seat's player found by the way that they took, or would have found by another. */
  probe(seat: number, way: number): Commute;
}

function roadsWith({ roads, corridors }: Setting, policies: readonly Policy[]): Road[] {
  const narrowed = new Set(policies.includes('bus-lane') ? corridors[0].roads : []);
  return roads.map((road, i) =>
    narrowed.has(i) ? { ...road, carsAnHour: Math.round(road.carsAnHour * (1 - LANE_SHARE)) } : road,
  );
}

/** Buses that leave at fixed times and fill up, first come first served. */
class Service {
  private readonly loads: number[] = [];
  private readonly boarded: { ready: number; bus: number; load: number }[] = [];

  constructor(
    private readonly places: number,
    private readonly gramsPerKm: number,
    private readonly timetabled: number,
  ) {}

  /** The one that someone who is ready at a time gets onto. Only those who reached the stop earlier are ahead of them. */
  busFor(ready: number): number {
    return this.behind(
      this.boarded.findLast((each) => each.ready < ready),
      ready,
    );
  }

  private behind(ahead: { bus: number; load: number } | undefined, ready: number): number {
    const firstWithRoom = ahead ? ahead.bus + Number(ahead.load + PLATOON_SIZE > this.places) : 0;
    return Math.max(Math.ceil(ready / BUS.everySeconds), firstWithRoom);
  }

  /** In the order that they reach the stop. */
  board(ready: number): number {
    const bus = this.behind(this.boarded.at(-1), ready);
    this.loads[bus] = (this.loads[bus] ?? 0) + PLATOON_SIZE;
    this.boarded.push({ ready, bus, load: this.loads[bus] });
    return bus;
  }

  /** Among its riders, with the regulars who are aboard any bus. */
  gramsEach(bus: number, metres: number): number {
    return (this.gramsPerKm * metres) / 1000 / (BUS_PASSENGERS + (this.loads[bus] ?? PLATOON_SIZE));
  }

  /** Those on the timetable run even when empty. */
  gramsInAll(metres: number): number {
    return (this.gramsPerKm * metres * Math.max(this.timetabled, this.loads.filter(Boolean).length)) / 1000;
  }
}

interface Traveller {
  home: Home;
  way: number;
  departs: number;
  /** There was no space at the site, so it drove on. */
  isTurnedAway: boolean;
}

function routeOf({ site }: Setting, { home, way, isTurnedAway }: Traveller): number[] {
  if (way === Way.parkAndRide) return isTurnedAway ? [...home.toSite, ...site.onward] : home.toSite;
  return way === Way.bus || isActive(way) ? [] : way === Way.newRoad ? home.byNewRoad : home.routes[way];
}

function travellersOf(setting: Setting, ways: readonly number[]): Traveller[] {
  const all = rowsOf({ count: PLATOONS }).flatMap((wave) =>
    ways.map((way, seat) => {
      const spread = wave === OWN_PLATOON ? 0 : (37 * seat + 11 * wave) % STAGGER_SECONDS;
      return { home: setting.homes[seat], way, departs: wave * STAGGER_SECONDS + spread, isTurnedAway: false };
    }),
  );
  const parkers = all.filter(({ way }) => way === Way.parkAndRide);
  for (const late of parkers.slice(SPACES.site / PLATOON_SIZE)) late.isTurnedAway = true;
  return all;
}

/** Through the traffic, without adding to it. */
function timesThrough(flow: Flow, route: readonly number[], start: number): number[] {
  const times = [start];
  for (const road of route) times.push(flow.exitOf(road, times.at(-1)!));
  return times;
}

/** Past the jams, at a steady pace. */
function activeCommute(roads: readonly Road[], { home, way, departs }: Traveller): Commute {
  const { by, metresASecond, readySeconds } = ACTIVE[way as keyof typeof ACTIVE];
  const times = [departs + readySeconds + Math.round(home.backMetres / metresASecond)];
  for (const road of home.direct) times.push(times.at(-1)! + Math.ceil(roads[road].metres / metresASecond));
  const stages = [{ by, roads: home.direct, times }];
  return { way, departs, stages, seconds: times.at(-1)! - departs, lostSeconds: 0, grams: 0, coins: 0 };
}

/** `ways` is each seat's choice. */
export function morningOf(setting: Setting, ways: readonly number[], policies: readonly Policy[]): Morning {
  const roads = roadsWith(setting, policies);
  const travellers = travellersOf(setting, ways);
  const platoons = travellers.map((each) => ({
    cars: PLATOON_SIZE,
    departs: each.departs + each.home.seconds,
    links: routeOf(setting, each),
  }));
  const flow = flowOf(roads, platoons);
  const metresOf = (route: readonly number[]): number => sum(route.map((road) => roads[road].metres));
  const freeOf = (route: readonly number[]): number => sum(route.map((road) => roads[road].freeSeconds));

  const parksInTown = ({ way, isTurnedAway }: Traveller): boolean => isDriving(way) || isTurnedAway;
  const arrivals = flow.times.filter((_, i) => parksInTown(travellers[i])).map((times) => times.at(-1)!);
  // A larger class has a larger town.
  const spaces = Math.round((SPACES.town * Math.max(LEAST_SEATS, ways.length)) / LEAST_SEATS / PLATOON_SIZE);
  const fullAt = arrivals.toSorted((a, b) => a - b)[spaces] ?? Infinity;
  const places = policies.includes('charge') ? PLACES.withCharge : PLACES.usual;
  const services = {
    [Way.bus]: new Service(places, BUS_GRAMS_PER_KM, BUS.timetabled),
    [Way.parkAndRide]: new Service(places, ELECTRIC_SHARE * BUS_GRAMS_PER_KM, 0),
  };
  const serviceOf = ({ way }: Traveller): Service => services[way as keyof typeof services];
  const readyOf = (each: Traveller, driven: readonly number[]): number =>
    each.way === Way.bus ? each.departs + BUS.walkSeconds : driven.at(-1)! + PARKING_SECONDS.easy;
  const buses = new Map<Traveller, number>();
  const riders = travellers.flatMap((each, i) =>
    isRiding(each.way) && !each.isTurnedAway ? { each, ready: readyOf(each, flow.times[i]) } : [],
  );
  for (const { each, ready } of riders.toSorted((a, b) => a.ready - b.ready))
    buses.set(each, serviceOf(each).board(ready));

  /** A bus sits in the jam with the cars, unless it has a lane. A Park & Ride's has its own, and does not stop. */
  const busStage = ({ way, home }: Traveller, leaves: number): Stage & { lostSeconds: number } => {
    const route = way === Way.bus ? home.routes[0] : setting.site.onward;
    const isFree = way !== Way.bus || policies.includes('bus-lane');
    const times = [leaves];
    let lostSeconds = 0;
    for (const road of route) {
      const [now, { freeSeconds }] = [times.at(-1)!, roads[road]];
      const own = now + Math.ceil(freeSeconds * (isFree ? 1 : BUS_SLOWNESS));
      times.push(isFree ? own : Math.max(own, flow.exitOf(road, now)));
      lostSeconds += times.at(-1)! - own;
    }
    return { by: 'bus', roads: route, times, lostSeconds };
  };

  const commuteOf = (each: Traveller, driven: number[]): Commute => {
    const { way, departs, home, isTurnedAway } = each;
    if (isActive(way)) return activeCommute(roads, each);
    const route = routeOf(setting, each);
    const stages: Stage[] = way === Way.bus ? [] : [{ by: 'car', roads: route, times: driven }];
    const isFull = parksInTown(each) && driven.at(-1)! >= fullAt;
    const circling = isFull ? PARKING_SECONDS.full - PARKING_SECONDS.easy : 0;
    const jammed = driven.at(-1)! - driven[0] - freeOf(route) + circling;
    const { co2e } = VEHICLES.petrol.gramsPerKm;
    const grams =
      way === Way.bus ? 0 : drivingGrams(co2e, metresOf(route) + home.backMetres, freeOf(route) + home.seconds, jammed);
    if (parksInTown(each)) {
      const seconds = driven.at(-1)! + PARKING_SECONDS.easy + circling - departs;
      const mishap = isTurnedAway ? 'site-full' : isFull ? 'car-park-full' : undefined;
      return {
        way,
        departs,
        stages,
        seconds,
        lostSeconds: jammed,
        grams: Math.round(grams),
        coins: policies.includes('charge') ? COINS.charge : 0,
        mishap,
      };
    }
    const ready = readyOf(each, driven);
    const bus = buses.get(each) ?? serviceOf(each).busFor(ready);
    const leftBehind = BUS.everySeconds * (bus - Math.ceil(ready / BUS.everySeconds));
    const { lostSeconds, ...ride } = busStage(each, bus * BUS.everySeconds);
    return {
      way,
      departs,
      stages: [...stages, ride],
      seconds: ride.times.at(-1)! - departs,
      lostSeconds: jammed + leftBehind + lostSeconds,
      grams: Math.round(grams + serviceOf(each).gramsEach(bus, metresOf(ride.roads))),
      coins: COINS.fare + (way === Way.parkAndRide ? COINS.space : 0),
      mishap: leftBehind > 0 ? 'bus-full' : undefined,
    };
  };

  const everyone = travellers.map((each, i) => commuteOf(each, flow.times[i]));
  const busGrams =
    services[Way.bus].gramsInAll(metresOf(setting.corridors[0].roads)) +
    services[Way.parkAndRide].gramsInAll(metresOf(setting.site.onward));
  const ridden = (each: Traveller, i: number): number =>
    buses.has(each) ? serviceOf(each).gramsEach(buses.get(each)!, metresOf(everyone[i].stages.at(-1)!.roads)) : 0;
  const carGrams = PLATOON_SIZE * sum(travellers.map((each, i) => everyone[i].grams - ridden(each, i)));
  const parkedBefore = travellers.filter(({ way, departs }) => way === Way.parkAndRide && departs <= SETS_OFF).length;
  const pupils = everyone.slice(OWN_PLATOON * ways.length, (OWN_PLATOON + 1) * ways.length);
  return {
    roads,
    policies,
    everyone,
    pupils,
    gramsEach: Math.round((carGrams + busGrams) / (ways.length * COMMUTERS_A_SEAT)),
    probe(seat, way) {
      if (ways[seat] === way) return pupils[seat];
      const isTurnedAway = way === Way.parkAndRide && parkedBefore * PLATOON_SIZE >= SPACES.site;
      const each = { home: setting.homes[seat], way, departs: SETS_OFF, isTurnedAway };
      return commuteOf(each, timesThrough(flow, routeOf(setting, each), SETS_OFF + each.home.seconds));
    },
  };
}
