/* A candidate as the rules for choosing see it: a few plain figures. */
import { MINUTE } from '../../../calendar/clock.ts';
import type { LineIndex, Metres, Seconds } from '../../../quantities.ts';
import type { SearchTime } from '../../direction.ts';
import { rideMetres } from '../../transit/rides.ts';
import { type Form, FORMS } from '../form.ts';
import { type Candidate, isBorrowed } from '../searching/candidate.ts';
import { type Context, finishOf } from '../searching/context.ts';
import { CHANGE_WORTH_SECONDS, GRAMS_PER_SECOND, ON_FOOT_SHARE, SECONDS_PER_POUND } from '../searching/measures.ts';
import { billFor, isPriced, poundsPerUnit } from '../searching/pricing.ts';
import { strands } from '../searching/waits.ts';
import { feltFinish, walking } from './sense.ts';

/** Getting the car out, and not knowing how long the queues and the parking will take. */
const DRIVE_WORTH_SECONDS = 6 * MINUTE;
/** Each minute on foot past these, in the whole journey, feels like two. */
const EASY_WALK_SECONDS = 20 * MINUTE;

/** From getting on a vehicle to getting off it. */
export interface Boarding {
  line: LineIndex;
  mode: number;
  /** The same for two rides on one vehicle. */
  run: string;
  hops: number;
  metres: Metres;
}

export interface Option {
  candidate: Candidate;
  form: Form;
  /** From the time asked about to its finish, so that waiting for it counts. */
  seconds: Seconds;
  walkSeconds: Seconds;
  boardings: Boarding[];
  drives: boolean;
  co2eGrams: number;
  /** Of the pollutant that is shown. */
  grams: number;
  /** What is known of its price, and whether that is all of it. */
  pounds: number;
  isPriced: boolean;
  isInTime: boolean;
  isOvernight: boolean;
  isBorrowed: boolean;
  /** Its felt time, CO2e and money together, in seconds. */
  generalisedCost: Seconds;
}

/** Narrows some options down, keeping their order. */
export type Rule = (options: readonly Option[]) => readonly Option[];

export const changesIn = ({ boardings }: Option): number => Math.max(0, boardings.length - 1);

/** Those that pass a test, or all of them if none does. */
export function preferring(options: readonly Option[], test: (option: Option) => boolean): readonly Option[] {
  return options.some(test) ? options.filter(test) : options;
}

export const byForm = (options: readonly Option[]): Option[][] =>
  FORMS.map((form) => options.filter((each) => each.form === form)).filter((own) => own.length > 0);

/** Several searches may find the same journey. */
function distinct(candidates: readonly Candidate[]): Candidate[] {
  const keys = candidates.map(
    ({ form, legs }) =>
      `${form} ${legs.map(({ mode, depart, arrive, metres }) => [mode, depart, arrive, Math.round(100 * metres)])}`,
  );
  return candidates.filter((_, i) => keys.indexOf(keys[i]) === i);
}

export function boardingsOf({ city }: Context, { itinerary }: Candidate): Boarding[] {
  const boardings: Boarding[] = [];
  itinerary?.rides.forEach((ride, i) => {
    const { route, run, fromCall, toCall } = ride;
    const line = city.patterns.line[route.pattern];
    if (itinerary.changes[i - 1]?.kind !== 'aboard')
      boardings.push({ line, mode: city.lines.mode[line], run: `${run.trip} ${run.start}`, hops: 0, metres: 0 });
    boardings.at(-1)!.hops += toCall - fromCall;
    boardings.at(-1)!.metres += rideMetres(ride);
  });
  return boardings;
}

/** Its generalised cost has no money in it yet. */
export function optionOf(context: Context, candidate: Candidate, deadline: SearchTime): Option {
  const { form, legs, emissions, itinerary } = candidate;
  const [walkSeconds, drives] = [walking(candidate), legs.some(({ mode }) => mode === 'car')];
  const feltSeconds =
    feltFinish(context, candidate) -
    context.start +
    (itinerary ? 0 : ON_FOOT_SHARE * walkSeconds) +
    Math.max(0, walkSeconds - EASY_WALK_SECONDS) +
    (drives ? DRIVE_WORTH_SECONDS : 0) +
    (candidate.site ? CHANGE_WORTH_SECONDS : 0);
  return {
    candidate,
    form,
    seconds: finishOf(context, candidate) - context.start,
    walkSeconds,
    boardings: boardingsOf(context, candidate),
    drives,
    co2eGrams: emissions.co2e,
    grams: emissions[context.query.pollutant],
    pounds: (billFor(context, candidate).cost.amount ?? 0) * poundsPerUnit(context),
    isPriced: isPriced(context, candidate),
    isInTime: finishOf(context, candidate) <= deadline,
    isOvernight: strands(context.city.header.timeZone, legs),
    isBorrowed: isBorrowed(candidate),
    generalisedCost: feltSeconds + emissions.co2e / GRAMS_PER_SECOND,
  };
}

/**
 * Adds money to the rest. A price that is partly unknown counts as no less than the dearest form's, so that it never
 * wins by what is missing from it.
 */
export function withMoney(options: readonly Option[]): Option[] {
  const dearest = Math.max(...byForm(options).map((own) => Math.min(...own.map(({ pounds }) => pounds))));
  return options.map((each) => ({
    ...each,
    generalisedCost: each.generalisedCost + SECONDS_PER_POUND * Math.max(each.pounds, each.isPriced ? 0 : dearest),
  }));
}

/** Each journey once, the least generalised cost first. */
export const optionsOf = (context: Context, candidates: readonly Candidate[], deadline: SearchTime): Option[] =>
  withMoney(distinct(candidates).map((candidate) => optionOf(context, candidate, deadline))).toSorted(
    (a, b) => a.generalisedCost - b.generalisedCost,
  );
