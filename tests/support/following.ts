/*
 * A trip followed without a browser, by someone who does as a test says:
 *
 *   const phone = new Follower(city, journey).stand(60).lock().go(bus.path, BUS).unlock().stand(5);
 *   expect(phone.screen).toBe('You have arrived. Zoo');
 */
import { inOneBreath, instructionText, spokenText, warningText } from '../../src/words/trip-text.ts';
import { bearing, pathMetres, pointAlong, slicePath } from '../../src/city/geometry.ts';
import { pointText } from '../../src/places/nearby.ts';
import { isRide } from '../../src/routing/advice/journey.ts';
import { retimed } from '../../src/routing/advice/legs/under-way.ts';
import { clockText } from '../../src/words/wording.ts';
import { routeFor, wayOnFor } from '../../src/trip/answers.ts';
import { instructionOf } from '../../src/trip/instruction.ts';
import { arrivalOf, ridesAhead } from '../../src/trip/outlook.ts';
import { step, tripOf } from '../../src/trip/step.ts';
import { warningOf } from '../../src/trip/warning.ts';

/** Metres a second. */
export const [WALK, BUS] = [1.35, 8];

/** The part of a leg's path between two distances. A negative one is from its end. */
export function part({ path }, from, to = Infinity) {
  const along = (metres) => (metres < 0 ? pathMetres(path) + metres : Math.min(metres, pathMetres(path)));
  return slicePath(path, along(from), along(to));
}

export class Follower {
  effects = [];
  /** As they were worded at the time. */
  said = [];
  alarms = [];
  isLocked = false;
  hasSignal = true;

  constructor(city, journey, { now = journey.depart - 60, hasSpeed = true } = {}) {
    const [from, to] = [journey.legs[0].from, journey.legs.at(-1).to].map(({ point, stopId }) =>
      stopId ? `stop:${stopId}` : pointText(point),
    );
    Object.assign(this, { city, now, hasSpeed, point: journey.legs[0].path[0], trip: tripOf(journey, from, to, now) });
  }

  get reader() {
    return { now: this.now, units: 'km', time: (at) => clockText(this.city.header.timeZone, at) };
  }

  get screen() {
    const [{ trip }, reader] = [this, { ...this.reader, isAloud: true }];
    const text = trip.trouble ? warningText(warningOf(trip), reader) : instructionText(instructionOf(trip), reader);
    return inOneBreath(text);
  }

  get arrival() {
    const at = arrivalOf(this.trip);
    return at && this.reader.time(at);
  }

  get car() {
    return this.effects.filter(({ type }) => type.startsWith('car-'));
  }

  tell(happening) {
    if (!this.trip) return this;
    const { trip, effects } = step(this.trip, { ...happening, at: this.now });
    this.trip = trip;
    this.effects.push(...effects);
    for (const { type, cue, id, question } of effects) {
      const given = { live: this.live };
      if (type === 'speak') this.said.push(spokenText(cue, this.reader));
      if (type === 'alarm') this.alarms.push(spokenText(cue, this.reader));
      if (type === 'ask-advice') this.tell({ type: 'advice', id, journey: wayOnFor(this.city, question, given) });
      if (type === 'ask-route') this.tell({ type: 'route', id, leg: routeFor(this.city, question, given) });
    }
    return this;
  }

  second(point, speed) {
    const heading = speed > 0 ? bearing(this.point, point) : undefined;
    [this.now, this.point] = [this.now + 1, point];
    if (this.isLocked) return;
    const fix = { point, accuracyMetres: 10, at: this.now, ...(this.hasSpeed && { speed, heading }) };
    this.tell(this.hasSignal ? { type: 'fix', fix } : { type: 'tick' });
  }

  go(path, speed) {
    const length = pathMetres(path);
    for (let metres = speed; metres < length + speed; metres += speed) this.second(pointAlong(path, metres), speed);
    return this;
  }

  stand(seconds) {
    for (let i = 0; i < seconds; i++) this.second(this.point, 0);
    return this;
  }

  until(at) {
    return this.stand(at - this.now);
  }

  /** Some legs as they were planned, with a halt at the end of each. */
  travel(...legs) {
    for (const leg of legs) {
      if (isRide(leg)) this.until(leg.depart);
      const speed =
        leg.mode === 'walk' ? WALK : Math.max(6, leg.metres / (leg.arrive - leg.depart - (leg.parkingSeconds ?? 0)));
      this.go(leg.path, speed).stand(leg.mode === 'car' ? 45 : 3);
    }
    return this;
  }

  lock() {
    this.isLocked = true;
    return this;
  }

  unlock() {
    this.isLocked = false;
    return this.tell({ type: 'wake' }).tell({ type: 'tick' });
  }

  signal(hasSignal) {
    this.hasSignal = hasSignal;
    return this;
  }

  hear(live) {
    this.live = live;
    return this.tell({ type: 'live', rides: ridesAhead(this.trip).map((leg) => retimed(this.city, leg, live)) });
  }
}
