/* Choosing among tickets, whatever tariff they come from. */
import type { Instant } from '../../calendar/clock.ts';
import type { Money } from '../../city/documents.ts';
import type { LineIndex } from '../../quantities.ts';

/** From getting on until getting off. */
export interface FareRide {
  line: LineIndex;
  /** Every stop that it calls at, in order. */
  stops: number[];
  depart: Instant;
  arrive: Instant;
}

export interface Ticket extends Money {
  name: string;
  asOf?: string;
  /** A bit for each ride that it is good for. */
  covers: number;
}

/** The work doubles with each ride. Any beyond this are left unpriced. */
export const MOST_RIDES = 14;

export const bitsOf = (indexes: readonly number[]): number => indexes.reduce((bits, i) => bits | (1 << i), 0);

/** The cheapest set of tickets that is good for every ride that any is good for; of sets that tie, the smallest. */
export function cheapestTickets(tickets: readonly Ticket[]): Ticket[] {
  const known = new Map<number, { amount: number; chosen: Ticket[] }>([[0, { amount: 0, chosen: [] }]]);
  const bestFor = (rides: number): { amount: number; chosen: Ticket[] } => {
    let best = known.get(rides);
    if (best) return best;
    // Something has to cover the first ride that is left.
    for (const ticket of tickets.filter(({ covers }) => covers & rides & -rides)) {
      const rest = bestFor(rides & ~ticket.covers);
      const saving = (best?.amount ?? Infinity) - ticket.amount - rest.amount;
      if (saving > 1e-9 || (saving > -1e-9 && rest.chosen.length + 1 < best!.chosen.length))
        best = { amount: ticket.amount + rest.amount, chosen: [ticket, ...rest.chosen] };
    }
    known.set(rides, best!);
    return best!;
  };
  return bestFor(tickets.reduce((bits, { covers }) => bits | covers, 0)).chosen;
}
