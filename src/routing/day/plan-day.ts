/* The few days worth showing, or why there is none. */
import { MINUTE } from '../../calendar/clock.ts';
import { type City, NONE } from '../../city/city.ts';
import { sum } from '../../city/lists.ts';
import { totalEmissions } from '../../environment/emissions.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { isSamePlace, journeyOf } from '../advice/advise.ts';
import { carMustSaveRealTime, notMuchSlower } from '../advice/choosing/lead.ts';
import { carSearch } from '../advice/forms/car.ts';
import type { Journey } from '../advice/journey.ts';
import { lastOfDayFinder, legsOf } from '../advice/legs/connections.ts';
import { firstRideOf, type Note } from '../advice/note.ts';
import { liveNotes } from '../advice/notes/live-notes.ts';
import { notesOn, priceNotes } from '../advice/notes/notes.ts';
import { SECONDS_PER_POUND } from '../advice/searching/measures.ts';
import { travelDayOf } from '../advice/searching/waits.ts';
import { costOf, type Purchase } from '../money/cost.ts';
import { purchasesOf } from './bill.ts';
import { type Break, type DayAdvice, type DayPlan, type DayQuery, placesOf } from './day.ts';
import { measureOf, type Move, Moves, type Part } from './moves.ts';
import { type DeadEnd, kindOf, searchDays, usesCar, type Weighed } from './search.ts';

const MOST_DAYS = 4;

/** As with journeys, a price that is partly unknown counts as no less than the dearest, and the car must save real time. */
function balancedOrder(days: readonly Weighed[]): Weighed[] {
  const dearest = Math.max(...days.map(({ average }) => average.pounds));
  const costOfDay = ({ average: { generalisedCost, pounds, isPriced } }: Weighed): number =>
    generalisedCost + SECONDS_PER_POUND * (isPriced ? pounds : dearest);
  const order = days.toSorted((a, b) => costOfDay(a) - costOfDay(b));
  const averages = order.map(({ average }) => average);
  const lead = order[averages.indexOf(carMustSaveRealTime(notMuchSlower(averages[0], averages), averages))];
  return [lead, order.find((day) => !usesCar(day)) ?? lead, ...order];
}

/** The allowance is for each journey, on average. */
function namedOrder(query: DayQuery, days: readonly Weighed[]): Weighed[] {
  const latest = Math.min(...days.map(({ average }) => average.seconds)) + query.allowanceMinutes * MINUTE;
  const isOver = ({ average }: Weighed): number => Number(average.seconds > latest);
  const measure = ({ average }: Weighed): number => measureOf(query.priority, average, query);
  return days.toSorted(
    (a, b) => isOver(a) - isOver(b) || measure(a) - measure(b) || a.average.seconds - b.average.seconds,
  );
}

/** It takes longer, pollutes no less, and costs no less. */
const isBeaten = ({ average: a }: Weighed, { average: b }: Weighed): boolean =>
  a.seconds > b.seconds && a.grams >= b.grams && a.pounds >= b.pounds && (b.isPriced || !a.isPriced);

const usesVehicle = ({ moves }: Weighed): boolean => moves.some(({ vehicle }) => vehicle);

function cardsOf(query: DayQuery, days: readonly Weighed[]): Weighed[] {
  const cards: Weighed[] = [];
  const order = query.priority === 'balanced' ? balancedOrder(days) : namedOrder(query, days);
  for (const day of [...order.filter((each) => kindOf(each) === query.usualKind), ...order]) {
    // Whatever the figures, it may rain, or the car may be wanted by someone else.
    const isFallback = !usesVehicle(day) && cards.every(usesVehicle);
    if (cards.every((card) => kindOf(card) !== kindOf(day) && (isFallback || !isBeaten(day, card)))) cards.push(day);
  }
  return cards.slice(0, MOST_DAYS);
}

function journeyFrom({ context, option }: Part, recommended: boolean): Journey {
  const standing = { bestFor: [], withinAllowance: true, recommended, worthwhile: true };
  return journeyOf(context, { candidate: option.candidate, ...standing }, lastOfDayFinder(context, carSearch(context)));
}

/** Fetching the car from an earlier visit and driving on is one journey, with that place as its site. */
function journeyFor(city: City, query: DayQuery, move: Move, purchase: Purchase, recommended: boolean): Journey {
  const parts = move.parts.map((part) => journeyFrom(part, recommended));
  const [first, drive] = parts;
  const whole = drive && {
    form: first.form === 'walk' ? ('car' as const) : ('transit-car' as const),
    arrive: drive.arrive,
    metres: sum(parts.map(({ metres }) => metres)),
    emissions: totalEmissions(parts.map(({ emissions }) => emissions)),
    legs: parts.flatMap(({ legs }) => legs),
    site: first.form === 'walk' ? undefined : { ...drive.legs[0].from, index: NONE, assumed: false },
    nextDepartures: [],
  };
  return { ...first, ...whole, purchase, cost: costOf(city, purchase, query) };
}

function planOf(city: City, query: DayQuery, day: Weighed, recommended: boolean): DayPlan {
  const { moves, cost } = day;
  const purchases = purchasesOf(moves, query.from);
  const journeys = moves.map((move, i) => journeyFor(city, query, move, purchases[i], recommended));
  return {
    kind: kindOf(day),
    recommended,
    journeys,
    emissions: totalEmissions(journeys.map(({ emissions }) => emissions)),
    cost,
  };
}

function breakAt(query: DayQuery, moves: Moves, { index, hop, tooLate }: DeadEnd, isCarFree: boolean): Break {
  const ends = { from: hop.from.name, to: hop.to.name, isCarFree };
  const visit = query.visits.at(index);
  if (tooLate.length > 0 && visit && 'from' in visit) {
    const arrive = Math.min(...tooLate.map((move) => move.arrive));
    return { ...ends, why: 'late', arrive, seconds: arrive - visit.from };
  }
  const context = moves.contextOf(hop);
  const day = travelDayOf(context.city.header.timeZone, hop.at);
  const last = hop.arriveBy ? undefined : lastOfDayFinder(context, carSearch(context))('transit', day);
  if (!last || last.depart >= hop.at) return { ...ends, why: 'no-way' };
  return { ...ends, why: 'last-gone', last: firstRideOf(legsOf(context, last)), seconds: hop.at - last.depart };
}

/** What each journey's own advice would say of its timetables, prices and estimates. */
function notesFor(cards: readonly Weighed[], days: readonly DayPlan[]): Note[] {
  const notes = cards.flatMap(({ moves }, card) =>
    moves.flatMap(({ parts: [{ context }] }, i) => {
      const journeys = [days[card].journeys[i]];
      return [...priceNotes(context, journeys), ...liveNotes(context, journeys), ...notesOn(context, journeys)];
    }),
  );
  const drives = cards.some(usesCar);
  const said = notes.map((note) => (note.code === 'estimated-emissions' ? { ...note, drives } : note));
  return [...new Map(said.map((note) => [JSON.stringify(note), note])).values()];
}

export function planDay(city: City, query: DayQuery): DayAdvice {
  const places = placesOf(query);
  const twice = places.slice(1).find((to, i) => isSamePlace({ from: places[i], to }));
  if (twice)
    throw new InputError(
      t('The day goes from {place} to the same place; leave one of them out.', { place: twice.name }),
    );

  const moves = new Moves(city, query);
  const { days: found, deadEnd, carFreeDeadEnd } = searchDays(city, query, moves);
  if (deadEnd) {
    const broken = breakAt(query, moves, deadEnd, false);
    const context = moves.contextOf(deadEnd.hop);
    return { days: [], broken, notes: [...liveNotes(context, []), ...notesOn(context, [])] };
  }
  const [asked] = query.forms;
  const isAsked = ({ moves: all }: Weighed): boolean => all.some(({ parts }) => parts.at(-1)!.option.form === asked);
  const wanted = query.forms.length === 1 ? found.filter(isAsked) : found;
  if (wanted.length === 0)
    return {
      days: [],
      broken: { why: 'no-way', from: places[0].name, to: places[1].name, isCarFree: false },
      notes: [],
    };
  const cards = cardsOf(query, wanted);
  const days = cards.map((card, i) => planOf(city, query, card, i === 0));
  const broken = query.forms.length > 1 ? carFreeDeadEnd && breakAt(query, moves, carFreeDeadEnd, true) : undefined;
  return { days, broken, notes: notesFor(cards, days) };
}
