/* Days grow one journey at a time. Those that have the vehicles in the same places and are of one kind compete. */
import type { Instant } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import { groupedBy, sum } from '../../city/lists.ts';
import { rowsOf } from '../../city/table.ts';
import { siteName } from '../../places/gazetteer.ts';
import type { Option } from '../advice/choosing/option.ts';
import { FORM_FACTS } from '../advice/form.ts';
import { poundsPerUnit } from '../advice/searching/pricing.ts';
import { type Cost, costOf, joinPurchases } from '../money/cost.ts';
import { purchasesOf } from './bill.ts';
import { type DayQuery, leavingAt, placesOf } from './day.ts';
import { type Hop, isAt, measureOf, type Move, type Moves, type Stands } from './moves.ts';

/** Tickets and parking are not a sum of journeys, so more than the best so far goes on. */
const KEPT = 4;

export interface Draft {
  moves: Move[];
  stands: Stands;
  /** When the next journey may begin. */
  ready: Instant;
}

export interface Weighed extends Draft {
  cost: Cost;
  /** Its average journey, so that the rules for choosing a journey can choose a day. */
  average: Option;
}

/** Where a search ran out: its journey, and the moves that were there but came too late. */
export interface DeadEnd {
  index: number;
  hop: Hop;
  tooLate: Move[];
}

export const usesCar = ({ moves }: Draft): boolean => moves.some(({ vehicle }) => vehicle === 'car');

/** What makes two days different choices: the vehicles taken, whether they are left for a ride, and whether it is all on foot. */
export function kindOf({ moves }: Draft): string {
  const forms = moves.flatMap(({ parts }) => parts.map(({ option }) => FORM_FACTS[option.form]));
  const vehicles = [...new Set(forms.flatMap(({ vehicle }) => vehicle ?? []))].toSorted();
  return [...vehicles, ...(forms.some(({ rides }) => rides) ? ['transit'] : [])].join('-') || 'walk';
}

export function weighed(city: City, query: DayQuery, draft: Draft): Weighed {
  const parts = draft.moves.flatMap((move) => move.parts);
  const options = parts.map(({ option }) => option);
  const mean = (figure: (option: Option) => number): number => sum(options.map(figure)) / draft.moves.length;
  const cost = costOf(city, joinPurchases(purchasesOf(draft.moves, query.from)), query);
  const [most] = options.toSorted((a, b) => b.boardings.length - a.boardings.length);
  const average: Option = {
    ...most,
    candidate: { ...most.candidate, metres: mean(({ candidate }) => candidate.metres) },
    seconds: mean(({ seconds }) => seconds),
    drives: usesCar(draft),
    co2eGrams: mean(({ co2eGrams }) => co2eGrams),
    grams: mean(({ grams }) => grams),
    pounds: ((cost.amount ?? 0) * poundsPerUnit(parts[0].context)) / draft.moves.length,
    isPriced: cost.complete,
    isInTime: true,
    generalisedCost: mean(({ generalisedCost }) => generalisedCost),
  };
  return { ...draft, cost, average };
}

function firstStands(city: City, { from, noCar, bike, parkedAt, bikeAt }: DayQuery): Stands {
  const site = rowsOf(city.sites).find((each) => each === parkedAt);
  const parked =
    site === undefined ? from : { name: siteName(city, site), point: city.sites.point.at(site), stops: [], site };
  return { car: noCar ? undefined : parked, bike: bike ? (bikeAt ?? from) : undefined };
}

/** Visits before the first fixed one are counted back from it, by the slowest way worth taking, so that every way is in time. With none, there is no limit. */
function firstReady(query: DayQuery, moves: Moves, stands: Stands, fixed: number): Instant {
  const { visits, from } = query;
  const places = placesOf(query);
  const visit = visits[fixed];
  if (!visit || !('from' in visit)) return query.at;
  if (fixed === 0) return -Infinity;
  let at = visit.from;
  for (let i = fixed; i >= 0; i--) {
    const here = { car: stands.car && places[i], bike: stands.bike && places[i] };
    const ways = moves.from({ from: places[i], to: places[i + 1], at, arriveBy: true }, here, from);
    const latest = [...groupedBy(ways, ({ vehicle }) => String(vehicle)).values()].map((own) =>
      Math.max(...own.map(({ depart }) => depart)),
    );
    at = Math.min(at, ...latest) - leavingAt(visits[i - 1] ?? { place: from, seconds: 0 }, 0);
  }
  return at;
}

/** Every day that was not beaten on the way, and where the search ran out for each that lacks a car, and for all. */
export function searchDays(
  city: City,
  query: DayQuery,
  moves: Moves,
): { days: Weighed[]; deadEnd?: DeadEnd; carFreeDeadEnd?: DeadEnd } {
  const { visits, priority, from, to } = query;
  const places = placesOf(query);
  const fixed = visits.findIndex((visit) => 'from' in visit);
  const stands = firstStands(city, query);
  const isHome = (after: Stands): boolean =>
    Object.values(after).every((stand) => !stand || isAt(stand, from) || isAt(stand, to));
  const measure = ({ average }: Weighed): number => measureOf(priority, average, query);

  let drafts: Draft[] = [{ moves: [], stands, ready: firstReady(query, moves, stands, fixed) }];
  let [days, carFreeDeadEnd]: [Weighed[], DeadEnd?] = [[]];
  for (let index = 0; index <= visits.length; index++) {
    const visit = visits.at(index);
    const due = visit && 'from' in visit ? visit.from : Infinity;
    const hopOf = ({ ready }: Draft): Hop => ({
      from: places[index],
      to: places[index + 1],
      at: ready === -Infinity ? due : ready,
      arriveBy: ready === -Infinity,
    });
    const grown = drafts.flatMap((draft) =>
      moves
        .from(hopOf(draft), draft.stands, from)
        .filter((move) => visit || isHome(move.stands))
        .map((move): Draft => ({
          moves: [...draft.moves, move],
          stands: move.stands,
          ready: visit ? leavingAt(visit, move.arrive) : move.arrive,
        })),
    );
    const inTime = grown.filter((draft) => draft.moves[index].arrive <= due);
    const deadEndOf = (isOfKind: (draft: Draft) => boolean): DeadEnd | undefined => {
      const [soonest] = drafts.filter(isOfKind).toSorted((a, b) => a.ready - b.ready);
      if (!soonest || inTime.some(isOfKind)) return undefined;
      return { index, hop: hopOf(soonest), tooLate: grown.filter(isOfKind).map((draft) => draft.moves[index]) };
    };
    carFreeDeadEnd ??= deadEndOf((draft) => !usesCar(draft));
    if (inTime.length === 0) return { days: [], deadEnd: deadEndOf(() => true), carFreeDeadEnd };

    const rivals = groupedBy(
      inTime.map((draft) => weighed(city, query, draft)),
      (draft) => `${kindOf(draft)} ${draft.stands.car?.point} ${draft.stands.bike?.point}`,
    );
    days = [...rivals.values()].flatMap((own) => {
      const best = own.toSorted((a, b) => measure(a) - measure(b));
      const soonest = best.toSorted((a, b) => a.ready - b.ready || a.average.seconds - b.average.seconds)[0];
      // Each time of being ready is another search.
      const kept = best.filter(({ ready }) => !visit || ready === best[0].ready).slice(0, KEPT);
      return [...new Set([...kept, soonest])];
    });
    drafts = days;
  }
  return { days, carFreeDeadEnd };
}
