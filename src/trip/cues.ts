/* What is worth saying aloud at each point of a trip, as facts. */
import { MINUTE } from '../calendar/clock.ts';
import { type ActiveLeg, type CarLeg, isRide, type LineLabel, type RideLeg } from '../routing/advice/journey.ts';
import type { Step } from '../routing/street/directions.ts';
import { stopsToGo } from './course.ts';
import { rideKey } from './outlook.ts';
import { type Progress, progressOf } from './progress.ts';
import type { Change, Effect, Trip } from './trip.ts';
import { nextTurnOf } from './turns.ts';
import type { Warning } from './warning.ts';

export type Alarm =
  { code: 'get-off'; stop: string; isGuess: boolean } | { code: 'get-off-soon'; stop: string } | Warning;

export type Cue =
  | { code: 'set-off'; mode: (ActiveLeg | CarLeg)['mode']; to: string; line?: LineLabel }
  | { code: 'turn-ahead'; step: Step; metres: number }
  | { code: 'turn'; step: Step; following?: Step }
  | { code: 'rerouted' }
  | { code: 'wait'; ride: RideLeg; minutes: number }
  | { code: 'keep-screen-on' }
  | { code: 'get-ready' | 'nearly-there'; stop: string }
  | { code: 'arrived'; place: string }
  | Alarm;

type Keyed = [key: string, cue: Cue];

/** A turn is called this long before it: time to say it, to hear it and to slow down. */
const CALL_SECONDS = 9;
const LEAST_CALL_METRES = { walk: 25, cycle: 35, car: 60 };
/** Time to change lanes. */
const WARNING_SECONDS = 30;
const LEAST_WARNING_METRES = 200;
const READY_SECONDS = 45;

function turnCues(leg: ActiveLeg | CarLeg, metres: number, speed: number): Keyed[] {
  const turn = nextTurnOf(leg, metres);
  if (!turn) return [];
  const { step } = turn;
  const pace = speed || leg.metres / Math.max(1, leg.arrive - leg.depart);
  const [away, call] = [turn.atMetres - metres, Math.max(LEAST_CALL_METRES[leg.mode], CALL_SECONDS * pace)];
  if (away <= call) {
    const next = nextTurnOf(leg, turn.atMetres);
    const following = next && next.atMetres - turn.atMetres <= call ? next.step : undefined;
    return [[`at ${step.point} ${leg.path[0]}`, { code: 'turn', step, following }]];
  }
  const hasTime =
    leg.mode !== 'walk' && away >= 1.6 * call && away <= Math.max(LEAST_WARNING_METRES, WARNING_SECONDS * pace);
  return hasTime ? [[`before ${step.point} ${leg.path[0]}`, { code: 'turn-ahead', step, metres: away }]] : [];
}

function rideCues(ride: RideLeg, { phase, metres, lateSeconds, source }: Progress, { now, keepAwake }: Trip): Keyed[] {
  const { to, depart, arrive } = ride;
  const pocket: Keyed[] = keepAwake ? [] : [['screen', { code: 'keep-screen-on' }]];
  if (phase === 'waiting')
    return [[`wait ${rideKey(ride)}`, { code: 'wait', ride, minutes: Math.round((depart - now) / MINUTE) }], ...pocket];
  if (source !== 'position') return [];
  const stops = stopsToGo(ride, metres);
  // The last two stops may be only seconds apart.
  if (stops === 2) return [[`ready ${to.point}`, { code: 'get-ready', stop: to.name }]];
  const lastHopSeconds = arrive - (ride.calls.at(-1)?.arrive ?? depart);
  const isNearing = stops === 1 && lastHopSeconds > 4 * READY_SECONDS && arrive + lateSeconds - now <= READY_SECONDS;
  return isNearing ? [[`nearing ${to.point}`, { code: 'nearly-there', stop: to.name }]] : stops > 2 ? pocket : [];
}

/** In order. Turns are only called from a position, as a guess could be dangerous. */
function cuesOf(trip: Trip): Keyed[] {
  const { journey, now, trouble, motion } = trip;
  const progress = progressOf(trip);
  const leg = journey.legs[progress.leg];
  if (progress.source === 'looking' || progress.source === 'glimpse' || trouble?.leg === progress.leg) return [];
  const isSeen = progress.source === 'position' && !progress.isOffRoute;
  if (progress.phase === 'arrived') return isSeen ? [['arrived', { code: 'arrived', place: leg.to.name }]] : [];
  if (isRide(leg)) return rideCues(leg, progress, trip);
  if (progress.phase === 'waiting' && leg.depart - now > MINUTE) return [];
  const next = journey.legs.at(progress.leg + 1);
  const line = next && isRide(next) ? next.line : undefined;
  return [
    [`go ${leg.mode} ${leg.to.point}`, { code: 'set-off', mode: leg.mode, to: leg.to.name, line }],
    ...(isSeen && motion ? turnCues(leg, progress.metres, motion.fix.speed ?? motion.pace) : []),
  ];
}

export function guide(trip: Trip): Change {
  const fresh = cuesOf(trip).filter(([key]) => !trip.said.includes(key));
  if (fresh.length === 0) return [trip];
  // A turn cuts short whatever is being said, unless that is the start of the same directions.
  const effects = fresh.map(([, cue], i): Effect => ({
    type: 'speak',
    cue,
    isPressing: cue.code === 'turn' && i === 0,
  }));
  return [{ ...trip, said: [...trip.said, ...fresh.map(([key]) => key)] }, ...effects];
}
