/* Why the rest of a journey cannot be counted on. */
import { isRide, isStandIn, isSteered, type Journey } from '../routing/advice/journey.ts';
import { isFast, isWalking, slowSeconds } from './motion.ts';
import { expected } from './outlook.ts';
import { MISSED_SECONDS, progressOf } from './progress.ts';
import { metresFromStop } from './seeing.ts';
import type { Trip } from './trip.ts';

export interface Trouble {
  /**
   * A ride was due some time ago (`missed`), or cannot be reached from the street (`late`) or from the ride before (`change`).
   * The traveller has been carried past their stop (`overshot`), or is no longer on the line (`astray`).
   */
  kind: 'missed' | 'late' | 'change' | 'cancelled' | 'skipped' | 'overshot' | 'astray';
  /** The ride that it concerns. */
  leg: number;
  /** It has neither while the way on is being worked out. */
  wayOn?: Journey;
  isHopeless?: boolean;
}

/** A ride that has been given up for lost needs this much to spare again, so that a warning does not come and go. */
const REPRIEVE_SECONDS = 45;
/** Longer off its line than a diversion takes. */
const DIVERSION_SECONDS = 180;
/** Someone who is in a vehicle that is not on their journey for this long has got on the wrong one. */
const CARRIED_SECONDS = 30;
/** What hurrying saves of the way to a stop. */
const HURRY_SHARE = 0.15;
const HURRYING_SPEED = 1.7;

export function troubleOf(trip: Trip): Trouble | undefined {
  const { now, motion, strayedAt, reportedMiss, trouble: known } = trip;
  const { leg: current, phase, source, isOffRoute } = progressOf(trip);
  if (phase === 'arrived') return undefined;
  if (phase === 'beyond') return { kind: 'overshot', leg: current };
  const { legs } = expected(trip);
  const isAboard = isRide(legs[current]) && phase === 'moving';
  const hasLeftLine =
    isOffRoute &&
    (known?.kind === 'astray' ||
      now - strayedAt! >= DIVERSION_SECONDS ||
      isWalking(motion!, 20) ||
      slowSeconds(motion!) >= MISSED_SECONDS);
  if (isAboard && trip.seen && hasLeftLine) return { kind: 'astray', leg: current };

  const next = legs.findIndex((leg, i) => i >= current && isRide(leg));
  const isOnFoot = isRide(legs[current]) ? !isAboard : legs[current].mode === 'walk';
  const isCarriedOff =
    isOffRoute && (known?.kind === 'astray' || (isFast(motion!) && now - strayedAt! >= CARRIED_SECONDS));
  if (isOnFoot && next >= 0 && isCarriedOff) return { kind: 'astray', leg: next };
  const isDriving = isSteered(legs[current]) && phase === 'moving';
  for (const [i, leg] of legs.entries()) {
    if (i < current || !isRide(leg)) continue;
    const isOnIt = isAboard && i === current;
    const isBelied = isOnIt && (leg.loss?.why === 'skipped' ? leg.loss.end === 'from' : source !== 'clock');
    if (leg.loss && !isBelied) return { kind: leg.loss.why, leg: i };
    if (isOnIt) continue;
    if (i === reportedMiss) return { kind: 'missed', leg: i };
    // A line with no timetable cannot be missed, and nothing is known of what follows it.
    if (isStandIn(leg)) return undefined;
    if (i === next && !isDriving && now > leg.depart + MISSED_SECONDS) return { kind: 'missed', leg: i };
    const kind = i === next ? 'late' : 'change';
    const toGo = i === current ? metresFromStop(trip) / HURRYING_SPEED : legs[i - 1].arrive - now;
    const slack = kind === 'late' ? 30 + (isDriving ? 0 : HURRY_SHARE * toGo) : 0;
    const needed = known?.leg === i ? REPRIEVE_SECONDS : 0;
    const isInDoubt = (i > current || toGo > 0) && !leg.waitsForConnection;
    if (isInDoubt && leg.depart + slack - (now + toGo) < needed) return { kind, leg: i };
  }
  return undefined;
}
