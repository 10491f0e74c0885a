/* From all the candidates to the few worth showing, and the one to take. */
import type { Standing } from '../journey.ts';
import { AIMS, NAMED_PRIORITIES, type NamedPriority, passesBike } from '../query.ts';
import type { Candidate } from '../searching/candidate.ts';
import type { Context } from '../searching/context.ts';
import type { Pool } from '../searching/pool.ts';
import { billFor } from '../searching/pricing.ts';
import { earnsBadge, type Figures, hasLeast } from './badges.ts';
import { balancedCards } from './balanced.ts';
import { isClearlyCleaner } from './lead.ts';
import { namedChoice } from './named.ts';
import { type Option, optionsOf } from './option.ts';
import { sifted } from './sifting.ts';

export interface Choice extends Standing {
  candidate: Candidate;
  /** Ways of taking its very vehicles from or to other stops, the best first. */
  variants?: Candidate[];
}

function cardsAndList(
  context: Context,
  { usual, deadline }: Pool,
  options: readonly Option[],
  scheduled: readonly Candidate[],
): ReturnType<typeof namedChoice> {
  const { priority, parkedAt } = context.query;
  const parked = [parkedAt !== undefined, passesBike(context.query)] as const;
  const balanced = (candidates: readonly Candidate[]): Option[] =>
    balancedCards(optionsOf(context, candidates, deadline), ...parked);
  if (priority === 'balanced') {
    const cards = scheduled.length > 0 ? balanced([...usual, ...scheduled]) : balancedCards(options, ...parked);
    return { cards, listed: cards };
  }
  const usualCards = priority === 'pollution' && usual.length > 0 ? balanced(usual) : [];
  const greenest = usualCards.filter(({ isInTime }) => isInTime).toSorted((a, b) => a.grams - b.grams)[0];
  const promised = options.find(({ candidate }) => candidate === greenest?.candidate);
  return namedChoice(context, priority, options, optionsOf(context, scheduled, deadline), promised);
}

/** `scheduled` are more candidates, which rest on no borrowed day. */
export function choose(context: Context, pool: Pool, scheduled: readonly Candidate[] = []): Choice[] {
  const { query } = context;
  const options = optionsOf(context, pool.candidates, pool.deadline);
  if (options.length === 0) return [];
  const { cards, listed } = cardsAndList(context, pool, options, scheduled);

  const figuresOf = ({ candidate, isInTime }: Option): Figures => ({
    ...candidate,
    cost: billFor(context, candidate).cost,
    withinAllowance: isInTime,
  });
  const isBestFor = (priority: NamedPriority, option: Option): boolean => {
    if (option.candidate.site?.assumed) return false;
    if (query.priority !== 'balanced') return hasLeast(priority, figuresOf(option), listed.map(figuresOf), query);
    // The cards are few, and the greenest of them is not called so if a much greener way was left out.
    const isOutdone = priority === 'pollution' && sifted(options).some((other) => isClearlyCleaner(other, option));
    return !isOutdone && earnsBadge(priority, figuresOf(option), listed.map(figuresOf), query);
  };
  const vehiclesOf = ({ form, boardings }: Option): string => `${form} ${boardings.map(({ run }) => run)}`;
  return listed.map((option) => ({
    candidate: option.candidate,
    variants: options
      .filter((other) => other.form === 'transit' && other.isInTime && vehiclesOf(other) === vehiclesOf(option))
      .map(({ candidate }) => candidate),
    bestFor: (query.priority === 'cost' ? NAMED_PRIORITIES : AIMS).filter((priority) => isBestFor(priority, option)),
    withinAllowance: option.isInTime,
    recommended: option === cards[0],
    worthwhile: cards.includes(option),
  }));
}
