/* The rules that say what is shown beside the recommendation: a few journeys that are each a different choice. */
import { HOUR, MINUTE } from '../../../calendar/clock.ts';
import { vehicleOf } from '../form.ts';
import { isClearlyCleaner, isHardlyBetterThan } from './lead.ts';
import { changesIn, type Option, preferring } from './option.ts';

const MOST_CARDS = 4;
const SHORT_WALK_SECONDS = 30 * MINUTE;
/** A way that gets there this much later is not another way of making the same journey. */
const OTHER_PLAN_SECONDS = 3 * HOUR;
/** Between two journeys of one form, less than these is no reason to show both. */
const NOTICEABLE = { seconds: 3 * MINUTE, share: 0.25, pounds: 0.5 };
const FAR_WORSE_SECONDS = 12 * MINUTE;
const MUCH_LESS_WALKING_SECONDS = 8 * MINUTE;

/** Finds a journey that is a card whatever else is. */
export type Claim = (lead: Option, options: readonly Option[]) => Option | undefined;
/** Says that a card leaves no place for another journey. */
export type Clash = (card: Option, option: Option) => boolean;

export const greenWayAfterCar: Claim = (lead, options) => {
  const cleaner = options.filter(
    (each) =>
      each.co2eGrams < lead.co2eGrams &&
      each.form !== 'car' &&
      !each.isOvernight &&
      each.seconds <= lead.seconds + OTHER_PLAN_SECONDS &&
      (!each.drives || (each.isInTime && each.form !== lead.form && isClearlyCleaner(each, lead))) &&
      !options.some((walk) => isHardlyBetterThan(walk, each)),
  );
  const inTime = preferring(cleaner, ({ isInTime }) => isInTime);
  return lead.drives ? preferring(inTime, (each) => isClearlyCleaner(each, lead)).at(0) : undefined;
};

export const shortWalk: Claim = (_, options) =>
  options.find(({ form, walkSeconds }) => form === 'walk' && walkSeconds < SHORT_WALK_SECONDS + MINUTE / 2);

/** For a traveller whose car is at a site, which has to be fetched however much better another way is. */
export const wayToParkedCar: Claim = (_, options) => options.find(({ drives }) => drives);

/** The same for a bicycle. */
export const fetchesBike = (option: Option): boolean => vehicleOf(option) === 'bike';
export const wayToBike: Claim = (_, options) => options.find(fetchesBike);

/** Beside a lead whose timetable has run out, the best ride that is sure to run. */
export const sureRide: Claim = (lead, options) =>
  options.find(
    ({ form, isBorrowed, isOvernight }) => lead.isBorrowed && form === lead.form && !isBorrowed && !isOvernight,
  );

/** From another stop, on to another vehicle, or the next one of the same lines. */
export const sameVehicles: Clash = (card, option) => {
  if (card.boardings.length === 0 || option.boardings.length === 0) return false;
  const [runs, lines] = (['run', 'line'] as const).map((key) =>
    [card, option].map(({ boardings }) => boardings.map((boarding) => boarding[key])),
  );
  if (card.form !== option.form) return String(runs[0]) === String(runs[1]);
  return runs[0].some((run) => runs[1].includes(run)) || String(lines[0]) === String(lines[1]);
};

export const secondRoute: Clash = (card, { form, boardings }) => card.form === form && boardings.length === 0;

const isCheaper = (a: Option, b: Option, by: number): boolean => a.isPriced && b.isPriced && a.pounds < b.pounds - by;

/** What makes it easier or surer, whatever its figures. Nobody needs telling that a car spares them a walk. */
const isEasier = (a: Option, b: Option): boolean =>
  changesIn(a) < changesIn(b) ||
  (b.isBorrowed && !a.isBorrowed && a.boardings.length > 0) ||
  (!a.drives && a.walkSeconds <= b.walkSeconds - MUCH_LESS_WALKING_SECONDS);

const beats = (a: Option, b: Option): boolean =>
  a.seconds <= b.seconds && a.grams <= b.grams && !isCheaper(b, a, 0) && !isEasier(b, a);

/** Either way round: one that has better figures than a card, and yet ranks below it, is more bother than they are worth. */
export const beaten: Clash = (card, option) => beats(card, option) || beats(option, card);

const addsMode = (a: Option, b: Option): boolean =>
  a.boardings.length === 1 && b.boardings.every(({ mode }) => mode !== a.boardings[0].mode);

/** A bus with no change is another choice than a tram, even with the same figures. */
export const muchTheSame: Clash = (card, option) =>
  card.form === option.form &&
  !addsMode(option, card) &&
  option.seconds > card.seconds - NOTICEABLE.seconds &&
  option.grams >= (1 - NOTICEABLE.share) * card.grams &&
  !isCheaper(option, card, NOTICEABLE.pounds) &&
  !isEasier(option, card);

/** A ride that is far worse, all told, than one that is a card. */
export const farWorse: Clash = (card, option) =>
  card.boardings.length > 0 &&
  option.boardings.length > 0 &&
  option.seconds > card.seconds - FAR_WORSE_SECONDS / 2 &&
  option.generalisedCost > card.generalisedCost + FAR_WORSE_SECONDS;

/** The claimed ones, then each of the rest that clashes with no card, while there is room. */
export function cardsFrom(
  claimed: readonly (Option | undefined)[],
  rest: readonly Option[],
  clashes: readonly Clash[],
): Option[] {
  const cards = [...new Set(claimed.filter((each) => each !== undefined))];
  for (const option of rest) {
    const isRuledOut = (card: Option): boolean => card === option || clashes.some((clash) => clash(card, option));
    if (!cards.some(isRuledOut)) cards.push(option);
  }
  return cards.slice(0, MOST_CARDS);
}
