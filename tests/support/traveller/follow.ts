/* Puts a simulated person and phone to the trip machine, and holds what it shows and does against the truth. */
import { HOUR, MINUTE } from '../../../src/calendar/clock.ts';
import { metresBetween } from '../../../src/city/geometry.ts';
import { advise } from '../../../src/routing/advice/advise.ts';
import { isRide, isSteered } from '../../../src/routing/advice/journey.ts';
import { collectsVehicle, FORM_FACTS, FORMS, vehicleOf } from '../../../src/routing/advice/form.ts';
import { parkingPlacesOf } from '../../../src/routing/advice/forms/cycle-sites.ts';
import { pointText } from '../../../src/places/nearby.ts';
import { routeFor, wayOnFor } from '../../../src/trip/answers.ts';
import { carQuestionOf } from '../../../src/trip/car.ts';
import { stagesOf } from '../../../src/trip/instruction.ts';
import { arrivalOf, expected, ridesAhead } from '../../../src/trip/outlook.ts';
import { progressOf } from '../../../src/trip/progress.ts';
import { step, tripOf } from '../../../src/trip/step.ts';
import { seeded } from '../random.ts';
import { sampleQueries } from '../samples.ts';
import { Person } from './person.ts';
import { receiver, screen } from './phone.ts';

/** Each is a breach of a property. */
export const FAULTS = ['falseAlarms', 'missedAlarms', 'wrongCars', 'impossibleArrivals', 'uncorrectable', 'unended'];
const COUNTS = [
  'trips',
  'alarms',
  'alarmsDue',
  'guesses',
  'wrongGuesses',
  'carsSeen',
  'carsAsked',
  'seconds',
  'wrongSeconds',
];

/** Where two legs meet, no position can tell which someone is on. */
const JOIN_METRES = 30;
/** An alarm is owed after this many seconds of positions on the move in the last hop, or positions all through it. */
const CHANCE_SECONDS = 30;
/** Nobody makes more than this as the crow flies. */
const TOP_SPEEDS = { afoot: 2.5, carried: 30 };
/** Someone who stays at home for an hour is easy to follow, so only so much of it counts. */
const IDLE_SECONDS = 10 * MINUTE;

const canTake = (city, form) =>
  !FORM_FACTS[form].atSite || (vehicleOf({ form }) === 'car' ? city.sites.count : parkingPlacesOf(city).length) > 0;

/** Seeded journeys: half by transit, and the rest of each other form that the city has. */
export function sampleJourneys(city, day, count, seed = 1) {
  const forms = FORMS.filter((form) => canTake(city, form)).flatMap((form) => [form, 'transit']);
  const queries = [0, 1].map((i) => sampleQueries(city, day, 20 * count, seed, i ? { radius: 2000, apart: 600 } : {}));
  const journeys = [];
  for (let i = 0; journeys.length < count && i < 20 * count; i++) {
    const form = forms[journeys.length % forms.length];
    const query = queries[Number(form === 'walk' || form === 'cycle')][i];
    const [journey] = advise(city, { ...query, priority: 'time', forms: [form] }).journeys;
    if (journey && journey.arrive - query.at < 2.5 * HOUR) journeys.push(journey);
  }
  return journeys;
}

const NO_HOP = { seconds: 0, covered: 0, moving: 0, sounded: 0 };

const isSameLeg = (a, b) =>
  a.mode === b.mode && a.line?.name === b.line?.name && metresBetween(a.to.point, b.to.point) < 1;

/** The stage of the app's journey that the truth is, if it has one. */
function stageOf({ journey: { legs } }, { doing, leg }) {
  if (doing === 'there') return { leg: legs.length - 1, phase: 'arrived' };
  const index = legs.findIndex((each) => isSameLeg(each, leg));
  const phase = { wait: 'waiting', ride: 'moving', walk: 'moving', car: 'moving', cycle: 'moving' }[doing];
  return index >= 0 && phase ? { leg: index, phase } : undefined;
}

function isShownRight(trip, truth) {
  const { leg: index, phase } = progressOf(trip);
  const [shown, { doing, leg, point }] = [trip.journey.legs[index], truth];
  const isShownAboard = isRide(shown) && phase === 'moving' && trip.trouble?.kind !== 'astray';
  const isAtJoin = (leg ? [leg.path[0], leg.path.at(-1)] : [point]).some(
    (end) =>
      metresBetween(end, point) <= JOIN_METRES &&
      [shown.path[0], shown.path.at(-1)].some((other) => metresBetween(end, other) <= 2 * JOIN_METRES),
  );
  if (doing === 'there') return phase === 'arrived' || isAtJoin;
  if (doing === 'home') return index === 0 || (isAtJoin && !isShownAboard);
  if (doing === 'idle') return !isShownAboard && (phase !== 'arrived' || metresBetween(point, shown.to.point) < 60);
  if (doing === 'beyond') return phase === 'beyond' || trip.trouble?.kind === 'astray' || isAtJoin;
  if (isAtJoin && !(doing === 'wait' && isShownAboard)) return true;
  if (phase === 'arrived' || phase === 'beyond') return false;
  if (doing === 'ride') return isShownAboard && shown.line.name === leg.line.name;
  if (doing === 'wait') return isRide(shown) && phase === 'waiting' && shown.from.stopId === leg.from.stopId;
  return doing === 'car' ? shown.mode === 'car' : isSameLeg(shown, leg);
}

/** By the times that the app itself goes by, with two minutes' grace. */
function canMakeArrival(trip, { doing, point }) {
  const arrival = arrivalOf(trip);
  if (arrival === undefined) return true;
  const { leg, phase } = progressOf(trip);
  const legs = trip.trouble?.wayOn.legs ?? expected(trip).legs.slice(leg);
  const isCarried = ['ride', 'beyond', 'car', 'cycle'].includes(doing);
  const next = legs.findIndex(
    (each, i) => isRide(each) && !(i === 0 && isCarried && (trip.trouble || phase === 'moving')),
  );
  const isWheeled = isCarried || legs.slice(0, next < 0 ? undefined : next).some(({ mode }) => mode !== 'walk');
  const [place, by] = next < 0 ? [legs.at(-1).to, arrival] : [legs[next].from, legs[next].depart];
  return trip.now + metresBetween(point, place.point) / TOP_SPEEDS[isWheeled ? 'carried' : 'afoot'] <= by + 2 * MINUTE;
}

/** One trip. `note` is told of each fault, and `watch` of each second. */
export function simulate(city, journey, seed, { note = () => {}, watch = () => {} } = {}) {
  const tally = Object.fromEntries([...FAULTS, ...COUNTS].map((name) => [name, 0]));
  const [random, gps, isScreenOn] = [seeded(seed), receiver(seeded(seed + 1e6)), screen(seeded(seed + 2e6))];
  const [isRefused, hasLive] = [random.chance(0.03), random.chance(0.3)];
  const ends = [journey.legs[0].from, journey.legs.at(-1).to].map(({ point }) => pointText(point));
  let trip = tripOf(journey, ...ends, journey.depart - random.int(30, 400));
  let truth;
  let isOn = true;
  let hop = { ...NO_HOP };
  let hasDriven = false;
  const answers = [];
  // An alarm that comes with a change of plan is judged a second later, when the person has read the new plan.
  let isUnread = false;
  const unread = [];
  const fault = (name, why = '') => {
    tally[name]++;
    note(`${name} at ${app.now - journey.depart} s, ${truth.doing} ${why}`);
  };

  function judge({ type, cue, ...effect }) {
    if (type === 'ask-advice' || type === 'ask-route') {
      const { id, question } = effect;
      const answer =
        type === 'ask-advice'
          ? { type: 'advice', id, journey: wayOnFor(city, question, { priority: 'time' }) }
          : { type: 'route', id, leg: routeFor(city, question, {}) };
      answers.push(answer);
    } else if (type === 'alarm' && cue.code !== 'trouble') {
      // One that says "just after the next stop" is right a stop sooner.
      const isRight =
        (cue.code === 'get-off' ? truth.isLastHop : truth.hopsLeft <= 2) && cue.stop === truth.leg.to.name;
      tally[cue.isGuess ? 'guesses' : 'alarms']++;
      if (cue.isGuess && (isRefused || ['ride', 'beyond'].includes(truth.doing))) tally.wrongGuesses += !isRight;
      else if (!isRight || hop.isSure) fault('falseAlarms', cue.isGuess ? 'by the clock' : hop.isSure ? 'twice' : '');
      if (isRight) hop = { ...hop, sounded: 1, isSure: hop.isSure || !cue.isGuess };
    } else if (type === 'alarm' && cue.kind === 'overshot') {
      if (truth.doing !== 'beyond') fault('falseAlarms', 'overshot');
    } else if (type === 'car-left') {
      if (metresBetween(person.car, trip.car.site.point) > 400) fault('wrongCars', 'left');
    } else if (type === 'car-collected') {
      if (collectsVehicle(journey) ? !hasDriven : !isSteered({ mode: truth.doing })) fault('wrongCars', 'collected');
    }
  }

  function send(event) {
    if (!trip) return;
    const next = step(trip, { ...event, at: app.now });
    isUnread ||= next.trip?.journey.legs[0].to.stopId !== trip.journey.legs[0].to.stopId;
    trip = next.trip;
    for (const effect of next.effects)
      if (isUnread && effect.type === 'alarm') unread.push(effect);
      else judge(effect);
    tally.carsSeen += event.type === 'fix' && next.effects.some(({ type }) => type.startsWith('car-'));
  }

  const app = {
    now: trip.now,
    takeWayOn(point) {
      // Nobody waits at a stop for tomorrow's bus.
      if (!trip || trip.trouble?.wayOn?.arrive > app.now + 3 * HOUR) return undefined;
      if (trip.trouble?.wayOn) send({ type: 'follow-advice' });
      else if (trip.trouble) return undefined;
      const { leg, phase } = progressOf(trip);
      const legs = trip.journey.legs.slice(leg);
      const isGone = isRide(legs[0]) && (phase !== 'waiting' || legs[0].depart < app.now - MINUTE);
      return !isGone && metresBetween(legs[0].path[0], point) < 150 ? legs : undefined;
    },
    complain(ride) {
      const leg = trip?.journey.legs.findIndex((each) => isSameLeg(each, ride));
      if (leg >= 0) send({ type: 'missed', leg });
    },
    legsAfter(drive) {
      const index = trip?.journey.legs.findIndex((leg) => isSameLeg(leg, drive));
      return index >= 0 ? trip.journey.legs.slice(index + 1) : undefined;
    },
    rideOnScreen: () => isOn && trip && isRide(trip.journey.legs[0]) && progressOf(trip).leg === 0 && trip.journey,
  };
  const person = new Person(city, random, journey, app);

  const hearLive = () => {
    const rides = ridesAhead(trip).flatMap((ride) => {
      const [delay, due] = [person.delayOf(ride), ride.scheduledDepart ?? ride.depart];
      if (delay === Infinity || app.now > due + delay) return [];
      const by = due + delay + random.int(-40, 40) - ride.depart;
      const calls = ride.calls.map((call) => ({ ...call, arrive: call.arrive + by }));
      const times = { scheduledDepart: due, scheduledArrive: ride.scheduledArrive ?? ride.arrive, times: 'live' };
      return { ...ride, ...times, calls, depart: ride.depart + by, arrive: ride.arrive + by };
    });
    if (rides.length > 0) send({ type: 'live', rides });
  };

  let [fixedAt, wrongFor, impossibleFor, homeFor, signalFor] = [-Infinity, 0, 0, 0, 0];
  if (isRefused) send({ type: 'refused' });
  for (truth of person.travel()) {
    if (!trip) break;
    app.now++;
    hasDriven ||= isSteered({ mode: truth.doing });
    const wasOn = isOn;
    isOn = isScreenOn(app.now, truth);
    const fix = isRefused ? undefined : gps(app.now, truth, isOn);
    if (fix?.accuracyMetres <= 50) fixedAt = app.now;
    const hasSignal = isOn && app.now - fixedAt <= 5;
    signalFor = hasSignal ? signalFor + 1 : 0;

    // A change of plan may make another hop the last.
    if (truth.doing === 'ride' && truth.leg !== hop.leg) hop = { ...NO_HOP, leg: truth.leg };
    if (truth.isLastHop) {
      hop.seconds++;
      hop.moving += hasSignal && truth.speed > 3;
      hop.covered += signalFor > CHANCE_SECONDS;
    } else if (hop.seconds > 0) {
      const isDue = hop.moving >= CHANCE_SECONDS || hop.covered === hop.seconds;
      tally.alarmsDue += isDue;
      if (isDue && !hop.sounded) fault('missedAlarms', `after a hop of ${hop.seconds} s`);
      hop = { ...NO_HOP };
    }
    isUnread = false;
    unread.splice(0).forEach(judge);
    if (!isOn) continue;
    if (!wasOn) send({ type: 'wake' });
    for (const answer of answers.splice(0)) send(answer);
    if (fix) send({ type: 'fix', fix });
    if (app.now % 5 === 0) send({ type: 'tick' });
    if (trip && hasLive && app.now % MINUTE === 0) hearLive();
    if (!trip) break;

    const isRight = isShownRight(trip, truth);
    watch({ at: app.now - journey.depart, trip, truth, fix, isRight });
    homeFor += truth.doing === 'home';
    if (truth.doing !== 'home' || homeFor <= IDLE_SECONDS) {
      tally.seconds++;
      tally.wrongSeconds += !isRight;
    }
    impossibleFor = hasSignal && !canMakeArrival(trip, truth) ? impossibleFor + 1 : 0;
    if (impossibleFor === MINUTE) fault('impossibleArrivals');

    wrongFor = isRight ? 0 : wrongFor + 1;
    const stage = wrongFor % 30 === 1 && stageOf(trip, truth);
    if (stage) {
      const isOffered = stagesOf(trip).some(({ leg, phase }) => leg === stage.leg && phase === stage.phase);
      const corrected = step(trip, { type: 'correct', ...stage, at: app.now }).trip;
      if (!isOffered || !isShownRight(corrected, truth)) fault('uncorrectable');
      // Only someone who has refused their location is taken to make the effort.
      if (isRefused && wrongFor > 30) send({ type: 'correct', ...stage });
    }
  }

  const question = trip && carQuestionOf(trip);
  const isAtSite = trip?.car && metresBetween(person.car, trip.car.site.point) <= 400;
  tally.carsAsked += Boolean(question);
  if (trip?.car?.stage === 'left' && !isAtSite && isOn) fault('wrongCars', 'not put right');
  // The trip is left on the screen.
  const last = Math.max(app.now, trip?.journey.arrive ?? 0);
  for (truth = { doing: 'idle' }; trip && app.now < last + 6 * HOUR;) {
    app.now += 20 * MINUTE;
    trip = step(trip, { type: 'fix', fix: { point: person.point, accuracyMetres: 20, at: app.now }, at: app.now }).trip;
  }
  if (trip) fault('unended');
  return { ...tally, trips: 1 };
}

export function totalOf(tallies) {
  const total = {};
  for (const tally of tallies)
    for (const [name, count] of Object.entries(tally)) total[name] = (total[name] ?? 0) + count;
  return { ...total, wrongLegShare: total.wrongSeconds / total.seconds };
}
