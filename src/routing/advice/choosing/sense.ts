/* What a sensible person would make of some journeys of one form. */
import { DAY, MINUTE } from '../../../calendar/clock.ts';
import { sum } from '../../../city/lists.ts';
import { changeCount } from '../../transit/rides.ts';
import type { NamedPriority } from '../query.ts';
import type { Candidate, DraftLeg } from '../searching/candidate.ts';
import { type Context, finishOf, outsetOf } from '../searching/context.ts';
import { CHANGE_WORTH_SECONDS, earningRate, ON_FOOT_SHARE } from '../searching/measures.ts';
import { priceOf } from '../searching/pricing.ts';
import { LONG_WAIT_SECONDS, waitsOf } from '../searching/waits.ts';

/** A ride or a drive that is shorter than this must save this long. */
export const SHORT_RIDE_METRES = 600;
export const SHORT_RIDE_WORTH_SECONDS = 4 * MINUTE;

/** Walking all the way is no hardship to someone who would walk all but this much of it anyway. */
export const HARDLY_MORE_SECONDS = 3 * MINUTE;

/** What time before setting off is worth, beside time after arriving. */
const AT_HOME_SHARE = 0.15;

const lasting = ({ depart, arrive }: Pick<DraftLeg, 'depart' | 'arrive'>): number => arrive - depart;
export const walking = ({ legs }: Candidate): number => sum(legs.filter(({ mode }) => mode === 'walk').map(lasting));

const changesOf = ({ itinerary }: Candidate): number => (itinerary ? changeCount(itinerary) : 0);

const isShortRide = ({ mode, metres }: DraftLeg): boolean =>
  mode !== 'walk' && mode !== 'cycle' && metres < SHORT_RIDE_METRES;

export function amountOf(context: Context, priority: NamedPriority, candidate: Candidate): number {
  if (priority === 'time') return finishOf(context, candidate);
  if (priority === 'cost') return priceOf(context, candidate);
  return priority === 'distance' ? candidate.metres : candidate.emissions[context.query.pollutant];
}

/** Its finish, put back by all that is a bother about it. */
export function feltFinish(context: Context, candidate: Candidate): number {
  const { itinerary, legs } = candidate;
  if (!itinerary) return finishOf(context, candidate);
  const waiting = waitsOf(context.city.header.timeZone, legs)
    .filter(({ seconds }) => seconds >= LONG_WAIT_SECONDS)
    .map(({ seconds, isOvernight }) => (isOvernight ? 2 * DAY : seconds));
  return (
    finishOf(context, candidate) -
    AT_HOME_SHARE * (outsetOf(context, candidate) - context.start) +
    CHANGE_WORTH_SECONDS * changesOf(candidate) +
    SHORT_RIDE_WORTH_SECONDS * legs.filter(isShortRide).length +
    ON_FOOT_SHARE * walking(candidate) +
    sum(waiting)
  );
}

/**
 * The one that feels quickest, then each that earns its time against every one that feels quicker. So the last has least
 * of the measure. Time is lost by arriving later, by travelling for longer or by walking more, whichever is most.
 */
export function earners<Each extends { candidate: Candidate }>(
  context: Context,
  measure: Exclude<NamedPriority, 'time'>,
  options: readonly Each[],
): Each[] {
  const rate = earningRate(context, measure);
  const ranked = options
    .map(({ candidate }, i) => ({
      option: options[i],
      amount: amountOf(context, measure, candidate),
      times: [feltFinish(context, candidate), finishOf(context, candidate), lasting(candidate), walking(candidate)],
    }))
    .toSorted((a, b) => a.times[0] - b.times[0] || a.amount - b.amount);
  return ranked
    .filter(({ amount, times }, i) =>
      ranked.slice(0, i).every((quicker) => {
        const lost = Math.max(...times.map((time, kind) => time - quicker.times[kind]));
        return quicker.amount - amount > rate * lost + 1e-9;
      }),
    )
    .map(({ option }) => option);
}
