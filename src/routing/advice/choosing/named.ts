/* The choice under a priority that ranks journeys by one figure. */
import { MINUTE } from '../../../calendar/clock.ts';
import { type NamedPriority, passesBike } from '../query.ts';
import type { Context } from '../searching/context.ts';
import {
  beaten,
  cardsFrom,
  type Clash,
  sameVehicles,
  secondRoute,
  shortWalk,
  wayToBike,
  wayToParkedCar,
} from './cards.ts';
import { isHardlyBetterThan, walkRatherThanHop } from './lead.ts';
import { byForm, changesIn, type Option, preferring } from './option.ts';
import { amountOf, earners, feltFinish } from './sense.ts';
import { sifted } from './sifting.ts';

/** A trade-off is hidden by a journey that is at most this much slower, and dirtier by at most this share of the dirtiest. */
const NOTICEABLE_SECONDS = 3 * MINUTE;
const NOTICEABLE_SHARE = 0.1;
/** A journey with fewer changes is shown if it is at most this much slower. */
const DIRECT_SECONDS = 10 * MINUTE;

const difference = (a: number, b: number): number => (Math.abs(a - b) < 1e-9 ? 0 : a - b);

function orderBy(context: Context, priority: NamedPriority): (a: Option, b: Option) => number {
  // Where no price is whole, the fuel alone must not put the car first.
  const mayCostMore = ({ isPriced, drives }: Option): number => Number(priority === 'cost' && !isPriced && drives);
  return (a, b) =>
    Number(b.isInTime) - Number(a.isInTime) ||
    difference(amountOf(context, priority, a.candidate), amountOf(context, priority, b.candidate)) ||
    mayCostMore(a) - mayCostMore(b) ||
    a.seconds - b.seconds ||
    difference(feltFinish(context, a.candidate), feltFinish(context, b.candidate)) ||
    a.grams - b.grams;
}

/** Of one form's options: the one to take, all that earn their time, and those that belong beside it. */
function sizeUp(
  context: Context,
  priority: NamedPriority,
  options: readonly Option[],
): { pick: Option; earning: Option[]; beside: Option[] } {
  const own = options.toSorted(orderBy(context, 'time'));
  // The allowance is for going less far or polluting less, so under the time priority it rules nothing out.
  const open = priority === 'time' ? own : preferring(own, ({ isInTime }) => isInTime);
  const greener = earners(context, 'pollution', open);
  const pick = priority === 'time' ? greener[0] : earners(context, priority, open).at(-1)!;
  const [fastest] = own;
  const direct = (pick.candidate.site && !pick.isInTime ? [] : own)
    .filter((each) => changesIn(each) < changesIn(pick) && each.seconds <= pick.seconds + DIRECT_SECONDS)
    .toSorted((a, b) => changesIn(a) - changesIn(b))
    .slice(0, 1);
  const isQuicker = priority === 'time' && fastest.isInTime && fastest.seconds <= pick.seconds - MINUTE;
  return { pick, earning: greener, beside: isQuicker ? [...direct, fastest] : direct };
}

/** Those that nothing beats on both time and pollution, unless one that is shown is much like them. */
function tradeOffs(options: readonly Option[], shown: readonly Option[]): Option[] {
  const byTime = options
    .filter(({ isInTime }) => isInTime)
    .toSorted((a, b) => a.seconds - b.seconds || difference(a.grams, b.grams));
  const noticeableGrams =
    NOTICEABLE_SHARE * Math.max(0, ...[...byTime.slice(0, 1), ...shown].map(({ grams }) => grams));
  const front = byTime.filter((each, i) => byTime.slice(0, i).every((quicker) => each.grams < quicker.grams));
  const added: Option[] = [];
  for (const option of front.toReversed()) {
    const isMuchLike = (other: Option): boolean =>
      other.seconds <= option.seconds + NOTICEABLE_SECONDS && other.grams <= option.grams + noticeableGrams;
    if (![...shown, ...added].some(isMuchLike)) added.push(option);
  }
  return added;
}

/**
 * The cards, the recommended one first; and in the priority's order, those and each form's very best and most sensible, with
 * the trade-offs between time and pollution. Of the journeys on `scheduled` times alone, each form's most sensible is listed too.
 * What the balanced priority has `promised` to be the greenest is a card.
 */
export function namedChoice(
  context: Context,
  priority: NamedPriority,
  found: readonly Option[],
  scheduled: readonly Option[],
  promised?: Option,
): { cards: Option[]; listed: Option[] } {
  const order = orderBy(context, priority);
  const sizedUp = (options: readonly Option[]): ReturnType<typeof sizeUp>[] =>
    byForm(sifted(options)).map((own) => sizeUp(context, priority, own));
  const forms = sizedUp(found);
  const picks = forms.map(({ pick }) => pick).toSorted(order);
  const best = walkRatherThanHop(preferring(picks, ({ isOvernight }) => !isOvernight)[0], picks);

  const sensible = forms.flatMap(({ pick, beside }) => [pick, ...beside]);
  const earning = forms.flatMap((form) => form.earning);
  sensible.push(...tradeOffs(earning, sensible));
  for (const { pick } of sizedUp(scheduled)) {
    const isAsGood = (other: Option): boolean =>
      other.form === pick.form && !other.isBorrowed && order(other, pick) <= 0;
    if (!sensible.some(isAsGood)) sensible.push(pick);
  }

  const isNoShorter: Clash = (card, option) => priority !== 'distance' || order(card, option) <= 0;
  const isBeaten: Clash = (card, option) => beaten(card, option) && isNoShorter(card, option);
  const clashes = [sameVehicles, secondRoute, isBeaten, isHardlyBetterThan];
  const greener = promised && promised.grams < best.grams ? promised : undefined;
  const lead = greener && clashes.some((clash) => clash(best, greener)) ? greener : best;
  const toCar = context.query.parkedAt === undefined ? undefined : wayToParkedCar(lead, picks);
  const toBike = passesBike(context.query) ? wayToBike(lead, picks) : undefined;
  const cards = cardsFrom([lead, greener, shortWalk(lead, picks), toCar, toBike], [...picks, ...sensible], clashes);
  const veryBest = byForm(found).map((own) => own.toSorted(order)[0]);
  return { cards, listed: [...new Set([...cards, ...sensible, ...veryBest, promised ?? lead])].toSorted(order) };
}
