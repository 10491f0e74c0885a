/* Following a journey, as a state machine: a trip and an event give the next trip, and what is to be done. */
import { HOUR, type Instant } from '../calendar/clock.ts';
import { metresBetween } from '../city/geometry.ts';
import { isSteered, type Journey } from '../routing/advice/journey.ts';
import { soundAlarm } from './alarm.ts';
import { watchForTrouble } from './asking.ts';
import { carAfterWord, carFor, confirmCar, watchCar } from './car.ts';
import { guide } from './cues.ts';
import { lessonOf, timeDrive } from './drive-timing.ts';
import { STALE_SECONDS } from './motion.ts';
import { withLiveTimes } from './outlook.ts';
import { fixOf, progressOf } from './progress.ts';
import { watchForWrongTurn, withRoute } from './rerouting.ts';
import { withPosition, withWord } from './seeing.ts';
import { type Change, type Effect, type Event, type Trip, TRIP_VERSION } from './trip.ts';
import { followWayOn, takeWayOnUnasked, withAdvice } from './way-on.ts';

/** A trip ends this long after it was due to, or after the traveller last came nearer to its end. */
const LINGER_SECONDS = 2 * HOUR;
const NEARER_METRES = 100;

/** `from` and `to` are PLACEs. */
export function tripOf(journey: Journey, from: string, to: string, now: Instant): Trip {
  return {
    version: TRIP_VERSION,
    journey,
    from,
    to,
    origin: journey.legs[0].from,
    now,
    blindSeconds: 0,
    said: [],
    car: carFor(journey),
    // Nobody can wake a screen while they drive or cycle.
    keepAwake: journey.legs.some(isSteered),
    dueAt: journey.arrive,
  };
}

function withHeadway(trip: Trip): Change {
  const fix = fixOf(trip);
  const metres = fix && metresBetween(fix.point, trip.journey.legs.at(-1)!.to.point);
  if (metres === undefined || metres > (trip.nearestMetres ?? Infinity) - NEARER_METRES) return [trip];
  return [{ ...trip, nearestMetres: metres, dueAt: Math.max(trip.dueAt, trip.now) }];
}

function hear(trip: Trip, event: Exclude<Event, { type: 'end' }>, silentSeconds: number): Change {
  switch (event.type) {
    case 'fix':
      return [withPosition(trip, event.fix)];
    case 'refused':
      return [{ ...trip, isLocationRefused: true }];
    // A timer that has been held up may fire before the page is told that it is back.
    case 'tick':
      return [silentSeconds > 2 * STALE_SECONDS ? { ...trip, wokeAt: event.at } : trip];
    case 'wake':
      return [fixOf(trip) ? trip : { ...trip, wokeAt: event.at, motion: undefined }];
    case 'live':
      return [withLiveTimes(trip, event.rides)];
    case 'advice':
      return withAdvice(trip, event.id, event.journey);
    case 'route':
      return withRoute(trip, event.id, event.leg);
    case 'correct':
      return carAfterWord(withWord(trip, event));
    case 'missed': {
      const isPast = progressOf(trip).leg >= event.leg;
      return [{ ...(isPast ? withWord(trip, { leg: event.leg, phase: 'waiting' }) : trip), reportedMiss: event.leg }];
    }
    case 'not-missed':
      return [{ ...trip, reportedMiss: undefined }];
    case 'follow-advice': {
      const [next, ...effects] = followWayOn(trip);
      return [{ ...next, dueAt: Math.max(next.dueAt, next.journey.arrive) }, ...effects];
    }
    case 'confirm-car':
      return confirmCar(trip);
    case 'keep-awake':
      return [{ ...trip, keepAwake: event.isOn }];
  }
}

/** After every event, in this order. */
const RULES = [
  withHeadway,
  takeWayOnUnasked,
  watchForTrouble,
  watchForWrongTurn,
  watchCar,
  timeDrive,
  soundAlarm,
  guide,
];

/** There is no next trip when it has ended. */
export function step(before: Trip, event: Event): { trip?: Trip; effects: Effect[] } {
  if (event.type === 'end' || event.at > before.dueAt + LINGER_SECONDS) return { effects: lessonOf(before) };
  let [trip, ...effects] = hear({ ...before, now: event.at }, event, event.at - before.now);
  for (const rule of RULES) {
    const [next, ...more] = rule(trip);
    trip = next;
    effects.push(...more);
  }
  return { trip, effects };
}
