import { Star } from 'lucide';
import { html, type TemplateResult } from 'lit';
import { minuteText, WEEKDAYS } from '../../calendar/clock.ts';
import { NONE } from '../../city/city.ts';
import { bearing, type Point } from '../../city/geometry.ts';
import { sum } from '../../city/lists.ts';
import { VEHICLES } from '../../environment/vehicles.ts';
import type { BriefedRound } from '../../game/round.ts';
import type { Outcome } from '../../game/score.ts';
import type { MoveView } from '../../game/views/round-views.ts';
import type { BoardPlan } from '../../map/board-things.ts';
import type { Aim } from '../../routing/advice/query.ts';
import { clockText, lineTitle } from '../../words/wording.ts';
import { icon } from '../parts/icons.ts';
import { lengthOf } from '../parts/words.ts';
import { displayInUse, state } from '../state/store.ts';

export const AIMS: Record<Aim, string> = {
  time: 'Be quickest',
  distance: 'Go the shortest way',
  pollution: 'Make least CO₂e',
};

export const ENDINGS: Record<Outcome['ending'], string> = {
  'in-time': 'You made it!',
  late: 'You were late',
  'walked-too-far': 'You walked too far',
  'gave-up': 'You gave up',
};

/** On a display that may have no colour. */
export const adviceInk = (): string => (displayInUse() === 'lcd' ? 'white' : 'gold');

/** For ways that are offered side by side. White can be read on each. */
export const WAY_COLOURS = ['#1d5fb0', '#a3218e', '#8a5a00', '#0c7a3c', '#00727f', '#4a4a55', '#b23c0a', '#5b3fb5'];
export const LETTERS = [...'ABCDEF'];

const COMPASS = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];

export const compassOf = (from: Point, to: Point): string => COMPASS[Math.round(bearing(from, to) / 45) % 8];
export const clockOf = (at: number): string => clockText(state.city!.timeZone, at);

/** To the half minute when short, as a game is won and lost by less than a minute. */
export function gapText(seconds: number): string {
  const size = Math.abs(seconds);
  return size < 90 ? `${Math.round(size)} s` : `${size < 600 ? Math.round(size / 30) / 2 : Math.round(size / 60)} min`;
}

export function stars(count: number): TemplateResult {
  return html`<span class="stars" role="img" aria-label="${count} of 3 stars"
    >${[1, 2, 3].map((star) => html`<span ?data-won=${star <= count}>${icon(Star)}</span>`)}</span
  >`;
}

export function moveText({ junctions }: BoardPlan, { kind, road, ride, before, next }: MoveView): string {
  const [from, to] = [junctions[before.junction], junctions[next.junction]];
  if (ride) return `taking ${lineTitle(ride.line)} to ${to.name}`;
  if (kind === 'park' || kind === 'collect') return kind === 'park' ? 'leaving the car' : 'getting into the car';
  return `${kind === 'drive' ? 'driving' : 'walking'} ${compassOf(from.point, to.point)}${road ? ` on ${road}` : ''}`;
}

/** A round's rules in a few words each. */
export function termsOf({
  priority,
  weekday,
  startMinute,
  allowedMinutes,
  car,
  vehicle,
  people,
  walkLimitMetres,
  tickets,
}: BriefedRound): TemplateResult {
  const driving = car === NONE ? 'No car' : `${VEHICLES[vehicle].label}${people > 1 ? `, ${people} people` : ''}`;
  return html`<ul class="terms">
    <li>${icon(priority)}<b>${AIMS[priority]}</b></li>
    <li>
      ${icon('clock')}${WEEKDAYS[weekday]}: leave at ${minuteText(startMinute)}, be there by
      ${minuteText(startMinute + allowedMinutes)}
    </li>
    <li>${icon('car')}${driving}</li>
    <li>
      ${icon('walk')}Walk up to ${lengthOf(walkLimitMetres)} ·
      ${tickets === 0 ? 'no tickets' : tickets === 1 ? 'one ticket' : `${tickets} tickets`}
    </li>
  </ul>`;
}

/** "drive by Nuthall Road to Phoenix Park, park, and take Tram 2 to Lace Market" */
export function journeyText({ junctions }: BoardPlan, trail: readonly MoveView[]): string {
  const lengthOn = (road: string): number =>
    sum(trail.map((move) => (move.road === road ? move.next.metres - move.before.metres : 0)));
  const parts = trail.flatMap((move, i) => {
    const to = junctions[move.next.junction].name;
    if (move.ride) return `take ${lineTitle(move.ride.line)} to ${to}`;
    if (move.kind === 'park' || move.kind === 'collect')
      return i === 0 ? [] : move.kind === 'park' ? 'park' : 'collect the car';
    if (trail[i + 1]?.kind === move.kind) return [];
    const [road] = trail
      .filter(({ kind }) => kind === 'drive')
      .map((each) => each.road)
      .filter(Boolean)
      .toSorted((a, b) => lengthOn(b) - lengthOn(a));
    return `${move.kind}${move.kind === 'drive' && road ? ` by ${road}` : ''}${i < trail.length - 1 ? ` to ${to}` : ''}`;
  });
  return new Intl.ListFormat('en-GB').format(parts);
}
