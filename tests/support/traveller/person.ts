/*
 * Someone on a journey, who is late, turns wrongly, misses things and gives up. Each second is a body from moving.ts with:
 *
 *   doing       'walk', 'cycle', 'car', 'wait', 'ride', 'beyond' (carried past their stop), 'there', or 'idle' (off the plan)
 *   leg         the one that they are on
 *   isLastHop   their vehicle has left the last stop but one
 *   hopsLeft    before they get off, and a half for a stop that it stands at
 *
 * They read the app only as a person could, through `app`.
 */
import { bearing, metresBetween, pathMetres, project, slicePath } from '../../../src/city/geometry.ts';
import { advise } from '../../../src/routing/advice/advise.ts';
import { isRide, isSteered } from '../../../src/routing/advice/journey.ts';
import { driving, hopping, hopsOf, moved, near, standing, walking, within } from './moving.ts';

export class Person {
  /** Where the car or the bicycle stands, when they are not in it. */
  car;
  /** Against the timetable, by each ride's stop and time. */
  delays = new Map();

  constructor(city, random, journey, app) {
    Object.assign(this, { city, random, app, legs: [...journey.legs], point: journey.legs[0].path[0] });
    this.pace = 1.33 * within(random, 0.8, 1.2);
    this.car = journey.legs.find(isSteered)?.path[0];
  }

  *as(doing, leg, bodies, more = {}) {
    for (const body of bodies) {
      this.point = body.point;
      if (isSteered({ mode: doing })) this.car = this.point;
      yield { ...body, doing, leg, ...more };
    }
  }

  stand(doing, leg, seconds, more) {
    return this.as(doing, leg, standing(this.point, seconds), more);
  }

  journeyTo(point, form, from = this.point) {
    const [start, to] = [from, point].map((each) => ({ name: '', point: each, stops: [] }));
    try {
      const query = { from: start, to, at: this.app.now, priority: 'time', forms: [form], maxWalkMinutes: 60 };
      return advise(this.city, query).journeys[0];
    } catch {
      return undefined;
    }
  }

  pathTo(point, mode, from) {
    return this.journeyTo(point, mode, from)?.legs.find((leg) => leg.mode === mode)?.path;
  }

  delayOf(ride) {
    const { random, delays } = this;
    const key = `${ride.from.stopId} ${ride.scheduledDepart ?? ride.depart}`;
    const draw = () =>
      random.pick([
        [-75, 0],
        [0, 60],
        [0, 60],
        [0, 60],
        [60, 240],
        [60, 240],
        [240, 720],
      ]);
    if (!delays.has(key)) delays.set(key, random.chance(0.02) ? Infinity : random.int(...draw()));
    return delays.get(key);
  }

  leaves(ride) {
    return (ride.scheduledDepart ?? ride.depart) + this.delayOf(ride);
  }

  /** The leg's path, or one in six times a way by some other street. */
  wayAlong(leg) {
    const { random } = this;
    const length = pathMetres(leg.path);
    const path = metresBetween(this.point, leg.path[0]) > 1 ? [this.point, ...leg.path] : leg.path;
    if (length < 300 || !random.chance(1 / 6)) return path;
    const before = slicePath(path, 0, within(random, 0.1, 0.8) * length);
    const aside = near(random, before.at(-1), 100, leg.mode === 'walk' ? 200 : 700);
    const out = this.pathTo(aside, leg.mode, before.at(-1));
    const back = out && this.pathTo(leg.path.at(-1), leg.mode, out.at(-1));
    return back ? [...before, ...out, ...back, leg.path.at(-1)] : path;
  }

  *walk(leg, path = this.wayAlong(leg), doing = 'walk') {
    const ride = this.legs[0] && isRide(this.legs[0]) ? this.legs[0] : undefined;
    const runs = this.random.chance(0.4) ? within(this.random, 2.5, 4) : this.pace;
    const pace = (left) => (ride && left < 200 && this.app.now + left / this.pace > ride.depart ? runs : this.pace);
    yield* this.as(doing, leg, walking(this.random, path, pace));
  }

  *drive(leg, path = this.wayAlong(leg)) {
    const { random } = this;
    const planned = leg.metres / Math.max(30, leg.arrive - leg.depart - (leg.parkingSeconds ?? 0));
    const cruise = leg.mode === 'car' ? Math.max(7, 1.4 * planned) * within(random, 0.7, 1.2) : within(random, 3.5, 7);
    yield* this.stand(leg.mode, leg, random.int(10, 60));
    yield* this.as(leg.mode, leg, driving(random, path, { cruise, lightsMetres: 1100 }));
    if (leg.mode !== 'car') return yield* this.stand('cycle', leg, this.legs.length > 0 ? random.int(30, 90) : 0);
    const space = [this.point, near(random, this.point, 0, 60)];
    yield* this.as('car', leg, driving(random, space, { cruise: 2.5, lightsMetres: Infinity }));
    yield* this.stand('car', leg, random.int(15, 90));
  }

  /** Takes out the phone and does as it says. With nothing on offer, they put it right; with still nothing, they give up. */
  *consult(doing, leg) {
    for (const isFirstTry of [true, false]) {
      yield* this.stand(doing, leg, this.random.int(30, 100), { isLooking: true });
      const legs = this.app.takeWayOn(this.point);
      if (legs) return void (this.legs = legs);
      if (isFirstTry) this.app.complain(leg);
    }
    this.legs = undefined;
  }

  /** True once they are aboard. */
  *wait(ride) {
    const { random, app } = this;
    const [{ path }] = hopsOf(ride);
    if (metresBetween(this.point, path[0]) > 3) yield* this.walk(ride, [this.point, path[0]], 'wait');
    if (this.leaves(ride) - app.now > 300 && ride.depart - app.now > 300 && random.chance(0.3)) {
      const stroll = slicePath(ride.path, 0, within(random, 60, 160));
      yield* this.walk(ride, [...stroll, ...stroll.toReversed()], 'wait');
    }
    const patience = Math.max(app.now, ride.depart) + 15 * 60;
    if (this.leaves(ride) >= app.now && this.leaves(ride) <= patience) {
      yield* this.stand('wait', ride, this.leaves(ride) - app.now);
      return true;
    }
    if (this.leaves(ride) > patience) yield* this.stand('wait', ride, patience - app.now);
    if (random.chance(0.3)) yield* this.walk(ride, slicePath(ride.path, 0, within(random, 150, 700)), 'idle');
    else if (random.chance(0.4)) {
      // They know the line, and take the next without a look at the phone.
      const next = this.journeyTo(ride.to.point, 'transit')?.legs.find(isRide);
      if (
        next?.from.stopId === ride.from.stopId &&
        next.to.stopId === ride.to.stopId &&
        next.line.name === ride.line.name
      )
        return void this.legs.unshift(next);
    }
    yield* this.consult('idle', ride);
    return false;
  }

  /** The vehicle's way on from the stop: towards somewhere ahead by road, or for rails straight on. */
  onwardOf({ path, mode }) {
    const end = path.at(-1);
    const angle = (bearing(slicePath(path, pathMetres(path) - 150, pathMetres(path))[0], end) * Math.PI) / 180;
    const metres = within(this.random, 400, 2000);
    const ahead = moved(end, metres * Math.sin(angle), metres * Math.cos(angle));
    if (mode !== 'bus') return [end, ahead];
    // A car may go round the block and up to the same stop again, which no bus does.
    const way = this.pathTo(ahead, 'car');
    const later = way && slicePath(way, 300, pathMetres(way));
    return later?.length > 1 && project(later, end).gapMetres < 50 ? undefined : way;
  }

  *ride(first) {
    const { random, app } = this;
    const { mode } = first;
    const [haste, isUnderground] = [within(random, 0.65, 1.15), mode === 'metro' && random.chance(0.5)];
    const slip = random.next();
    let [leg, hops, speed] = [first, hopsOf(first), 0];
    while (hops.length > 0) {
      const hop = hops.shift();
      const [getsOffEarly, sleeps] = [hops.length === 1 && slip < 0.04, hops.length === 0 && slip > 0.93];
      const runsOn = mode === 'bus' && (sleeps || !(hops.length === 0 || getsOffEarly)) && random.chance(0.4);
      for (const body of hopping(random, hop, { mode, haste, speed, runsOn })) {
        // When the screen tells them to get off somewhere else, they do.
        const told = app.rideOnScreen();
        if (told && told.legs[0].line.name === leg.line.name && told.legs[0].to.stopId !== leg.to.stopId) {
          const all = hopsOf(told.legs[0]);
          const here = all.findIndex(({ to }) => to.stopId === hop.to.stopId);
          if (here >= 0) [leg, hops, this.legs] = [told.legs[0], all.slice(here + 1), told.legs.slice(1)];
        }
        [this.point, speed] = [body.point, runsOn ? body.speed : 0];
        yield { ...body, doing: 'ride', leg, isLastHop: hops.length === 0, hopsLeft: hops.length + 1, isUnderground };
      }
      if (getsOffEarly && hops.length === 1) {
        yield* this.walk(leg, hops[0].path, 'idle');
        return;
      }
      const onward = sleeps && hops.length === 0 && this.onwardOf(leg);
      if (!runsOn && (hops.length > 0 || onward))
        yield* this.stand('ride', leg, random.int(10, 45), { hopsLeft: hops.length + 0.5, isUnderground });
      if (!onward) continue;
      const away = driving(random, [this.point, ...onward], { cruise: 10 * haste, lightsMetres: 900, speed });
      yield* this.as('beyond', leg, away);
      return yield* this.consult('idle', leg);
    }
    yield* this.stand('alight', leg, random.int(3, 15));
  }

  /** They drive past the Park & Ride, or turn for home part of the way along. */
  *changeMind(leg, home, end) {
    const part = slicePath(leg.path, 0, within(this.random, 0.5, 1) * pathMetres(leg.path));
    const rest = this.pathTo(isSteered(leg) ? end : home, leg.mode, part.at(-1)) ?? [];
    if (leg.mode === 'walk') {
      yield* this.walk(leg, part);
      yield* this.walk(leg, [this.point, ...rest], 'idle');
    } else yield* this.drive(leg, [...part, ...rest]);
  }

  *travel() {
    const { random, app } = this;
    const [first, home, end] = [this.legs[0], this.point, this.legs.at(-1).path.at(-1)];
    const whim = random.next();
    const lateness = random.chance(0.7) ? random.int(-120, 30) : random.int(30, 780);
    yield* this.stand('home', first, first.depart + (whim < 0.05 ? random.int(1800, 4000) : lateness) - app.now);
    if (whim < 0.05) return;
    const fickle = whim < 0.11 && this.legs.some(isRide) && this.legs.slice(0, 2).findLast((leg) => !isRide(leg));
    for (let legs = 0; this.legs?.length > 0 && legs < 30; legs++) {
      const leg = this.legs.shift();
      if (leg === fickle) return yield* this.changeMind(leg, home, end);
      if (!isRide(leg)) yield* leg.mode === 'walk' ? this.walk(leg) : this.drive(leg);
      else if (yield* this.wait(leg)) yield* this.ride(leg);
      // A late driver has been told of a later ride on the way.
      if (isSteered(leg)) this.legs = app.legsAfter(leg) ?? this.legs;
    }
    if (project([end], this.point).gapMetres < 80) yield* this.stand('there', undefined, 30, { isLooking: true });
  }
}
