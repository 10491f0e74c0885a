/* What to show a traveller at each point of a trip, as facts, and how they can say that it is wrong. */
import type { Instant } from '../calendar/clock.ts';
import { type ActiveLeg, type CarLeg, isRide, type LineLabel, type RideLeg } from '../routing/advice/journey.ts';
import type { Step } from '../routing/street/directions.ts';
import { lengthOf, stopsToGo } from './course.ts';
import { progressOf } from './progress.ts';
import { metresFromStop } from './seeing.ts';
import type { Stage, Trip } from './trip.ts';
import { nextTurnOf } from './turns.ts';

export type Instruction =
  | { code: 'looking' }
  | { code: 'leave'; leg: ActiveLeg | CarLeg; at: Instant }
  /** `metres` is to the turn, or with none to the end of the leg. */
  | { code: 'go'; leg: ActiveLeg | CarLeg; metres: number; step?: Step; following?: Step }
  | { code: 'off-route'; leg: ActiveLeg | CarLeg }
  | { code: 'wait'; ride: RideLeg; awayMetres: number }
  | { code: 'stay-on'; ride: RideLeg; stops: number; next: string; becomes?: LineLabel }
  | { code: 'get-off'; stop: string; isGuess: boolean }
  | { code: 'there'; place: string; isGuess: boolean };

/** Anything this close is now. */
export const DUE_SECONDS = 45;
/** A turn that follows the next this closely is shown with it. */
const FOLLOWING_METRES = 250;

export function instructionOf(trip: Trip): Instruction {
  const { leg: index, phase, metres, source, isOffRoute } = progressOf(trip);
  const [leg, isGuess] = [trip.journey.legs[index], source === 'clock'];
  if (source === 'looking') return { code: 'looking' };
  if (phase === 'arrived') return { code: 'there', place: leg.to.name, isGuess };
  if (isRide(leg)) {
    if (phase === 'waiting') return { code: 'wait', ride: leg, awayMetres: metresFromStop(trip) };
    const stops = stopsToGo(leg, metres);
    if (stops === 1) return { code: 'get-off', stop: leg.to.name, isGuess };
    const next = leg.calls.at(1 - stops)!;
    const becomes = leg.continuesAs?.find(({ stop }) => stop.stopId === next.stopId)?.line;
    return { code: 'stay-on', ride: leg, stops, next: next.name, becomes };
  }
  if (phase === 'waiting' && leg.depart - trip.now >= DUE_SECONDS) return { code: 'leave', leg, at: leg.depart };
  if (isOffRoute && !isGuess) return { code: 'off-route', leg };
  const turn = nextTurnOf(leg, metres);
  if (!turn) return { code: 'go', leg, metres: Math.max(0, lengthOf(leg) - metres) };
  const next = nextTurnOf(leg, turn.atMetres);
  const following = next && next.atMetres - turn.atMetres <= FOLLOWING_METRES ? next.step : undefined;
  return { code: 'go', leg, metres: turn.atMetres - metres, step: turn.step, following };
}

/** Every stage of the journey, in order. Each is one tap, so whatever is supposed can be put right. */
export const stagesOf = ({ journey: { legs } }: Trip): Stage[] => [
  ...legs.flatMap((leg, i): Stage[] => [
    ...(isRide(leg) ? [{ leg: i, phase: 'waiting' } as const] : []),
    { leg: i, phase: 'moving' },
  ]),
  { leg: legs.length - 1, phase: 'arrived' },
];
