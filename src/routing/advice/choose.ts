/* From all the candidates to the few worth showing, and the one to take. */
import { MINUTE } from '../../city/clock.ts';
import type { SearchTime } from '../direction.ts';
import { type Candidate, isBorrowed, isSure } from './candidate.ts';
import { type Context, finishOf } from './context.ts';
import type { Standing } from './journey.ts';
import { isPriced } from './pricing.ts';
import { AIMS, FORMS, PRIORITIES, type Priority } from './query.ts';
import { amountOf, changesOf, earners, feltFinish, isShortRide, SHORT_RIDE_WORTH_SECONDS } from './sense.ts';
import { strands } from './waits.ts';

/** A trade-off is hidden by a journey that is at most this much slower, and dirtier by at most this share of the dirtiest. */
const NOTICEABLE_SECONDS = 3 * MINUTE;
const NOTICEABLE_SHARE = 0.1;
/** A journey with fewer changes is shown if it is at most this much slower. */
const DIRECT_SECONDS = 10 * MINUTE;

export interface Choice extends Standing {
  candidate: Candidate;
}

const difference = (a: number, b: number): number => (Math.abs(a - b) < 1e-9 ? 0 : a - b);

/** Those that pass a test, or all of them if none does. */
function preferring(candidates: readonly Candidate[], test: (candidate: Candidate) => boolean): readonly Candidate[] {
  return candidates.some(test) ? candidates.filter(test) : candidates;
}

class Chooser {
  constructor(
    private readonly context: Context,
    private readonly deadline: SearchTime,
  ) {}

  readonly finish = (candidate: Candidate): number => finishOf(this.context, candidate);
  readonly grams = (candidate: Candidate): number => amountOf(this.context, 'pollution', candidate);
  readonly isInTime = (candidate: Candidate): boolean => this.finish(candidate) <= this.deadline;
  readonly isBearable = ({ legs }: Candidate): boolean => !strands(this.context.city.header.timeZone, legs);

  by(priority: Priority): (a: Candidate, b: Candidate) => number {
    const { context, finish, grams, isInTime } = this;
    return (a, b) =>
      Number(isInTime(b)) - Number(isInTime(a)) ||
      difference(amountOf(context, priority, a), amountOf(context, priority, b)) ||
      finish(a) - finish(b) ||
      difference(feltFinish(context, a), feltFinish(context, b)) ||
      grams(a) - grams(b);
  }

  /** Of one form's candidates: the one to take, all that earn their time, and those that belong beside it. */
  sizeUp(own: readonly Candidate[]): { pick: Candidate; earning: Candidate[]; beside: Candidate[] } {
    const { context, finish } = this;
    const { priority } = context.query;
    const bearable = preferring(own, this.isBearable).toSorted(this.by('time'));
    // The allowance is for going less far or polluting less, so under the time priority it rules nothing out.
    const open = priority === 'time' ? bearable : preferring(bearable, this.isInTime);
    const greener = earners(context, 'pollution', open);
    const pick = priority === 'time' ? greener[0] : earners(context, priority, open).at(-1)!;
    const [fastest] = bearable;
    const direct = (pick.site && !this.isInTime(pick) ? [] : bearable)
      .filter((each) => changesOf(each) < changesOf(pick) && finish(each) <= finish(pick) + DIRECT_SECONDS)
      .toSorted((a, b) => changesOf(a) - changesOf(b))
      .slice(0, 1);
    const isQuicker = priority === 'time' && this.isInTime(fastest) && finish(fastest) <= finish(pick) - MINUTE;
    return { pick, earning: greener, beside: isQuicker ? [...direct, fastest] : direct };
  }

  /** Of each form's pick, the best; but nobody takes a very short ride to save a minute or two on walking. */
  recommend(picks: readonly Candidate[]): Candidate | undefined {
    const sure = preferring(picks.filter(isSure), this.isBearable);
    const [best] = sure.toSorted(this.by(this.context.query.priority));
    const walk = sure.find(({ form }) => form === 'walk');
    const isBarelyQuicker =
      walk && this.isInTime(walk) && this.finish(walk) < this.finish(best) + SHORT_RIDE_WORTH_SECONDS;
    return isBarelyQuicker && best.legs.some(isShortRide) ? walk : best;
  }

  /** Those that nothing beats on both time and pollution, unless one that is shown is much like them. */
  tradeOffs(candidates: readonly Candidate[], shown: readonly Candidate[]): Candidate[] {
    const { finish, grams } = this;
    const byTime = candidates
      .filter((candidate) => isSure(candidate) && this.isInTime(candidate))
      .toSorted((a, b) => finish(a) - finish(b) || difference(grams(a), grams(b)));
    const noticeableGrams = NOTICEABLE_SHARE * Math.max(0, ...byTime.slice(0, 1).map(grams), ...shown.map(grams));
    const front = byTime.filter((each, i) => byTime.slice(0, i).every((quicker) => grams(each) < grams(quicker)));
    const added: Candidate[] = [];
    for (const candidate of front.toReversed()) {
      const isMuchLike = (other: Candidate): boolean =>
        isSure(other) &&
        finish(other) <= finish(candidate) + NOTICEABLE_SECONDS &&
        grams(other) <= grams(candidate) + noticeableGrams;
      if (![...shown, ...added].some(isMuchLike)) added.push(candidate);
    }
    return added;
  }
}

const byForm = (candidates: readonly Candidate[]): Candidate[][] =>
  FORMS.map((form) => candidates.filter((each) => each.form === form)).filter((own) => own.length > 0);

/** Several searches may find the same journey. */
function distinct(candidates: readonly Candidate[]): Candidate[] {
  const keys = candidates.map(
    ({ form, legs }) =>
      `${form} ${legs.map(({ mode, depart, arrive, metres }) => [mode, depart, arrive, Math.round(100 * metres)])}`,
  );
  return candidates.filter((_, i) => keys.indexOf(keys[i]) === i);
}

/**
 * In the priority's order: each form's very best and its most sensible, and the worthwhile trade-offs between time and
 * pollution. Of the journeys on `scheduled` times alone, each form's most sensible is there too.
 */
export function choose(
  context: Context,
  found: readonly Candidate[],
  deadline: SearchTime,
  scheduled: readonly Candidate[] = [],
): Choice[] {
  const chooser = new Chooser(context, deadline);
  const order = chooser.by(context.query.priority);
  const forms = byForm(distinct(found)).map((own) => ({ best: own.toSorted(order)[0], ...chooser.sizeUp(own) }));
  const recommended = chooser.recommend(forms.map(({ pick }) => pick));

  const worthwhile = forms.flatMap(({ pick, beside }) => [pick, ...beside]);
  const earning = forms.flatMap((form) => form.earning);
  worthwhile.push(...chooser.tradeOffs(earning, worthwhile));
  for (const { pick } of byForm(scheduled).map((own) => chooser.sizeUp(own))) {
    const isAsGood = (other: Candidate): boolean =>
      other.form === pick.form && !isBorrowed(other) && order(other, pick) <= 0;
    if (!worthwhile.some(isAsGood)) worthwhile.push(pick);
  }

  const chosen = [...new Set([...worthwhile, ...forms.map(({ best }) => best)])].toSorted(order);
  const counts = (candidate: Candidate): boolean => isSure(candidate) && chooser.isInTime(candidate);
  const isBestFor = (priority: Priority, candidate: Candidate): boolean =>
    counts(candidate) &&
    (priority !== 'cost' || isPriced(context, candidate)) &&
    chosen
      .filter(counts)
      .every((other) => difference(amountOf(context, priority, candidate), amountOf(context, priority, other)) <= 0);
  return chosen.map((candidate) => ({
    candidate,
    bestFor: (context.query.priority === 'cost' ? PRIORITIES : AIMS).filter((priority) =>
      isBestFor(priority, candidate),
    ),
    withinAllowance: chooser.isInTime(candidate),
    recommended: candidate === recommended,
    worthwhile: worthwhile.includes(candidate),
  }));
}
