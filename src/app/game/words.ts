import { Star } from 'lucide';
import { html, type TemplateResult } from 'lit';
import { minuteText, weekdayName } from '../../calendar/clock.ts';
import { NONE } from '../../city/city.ts';
import { bearing, type Point } from '../../city/geometry.ts';
import { sum } from '../../city/lists.ts';
import { VEHICLES } from '../../environment/vehicles.ts';
import type { BriefedRound } from '../../game/round.ts';
import type { Outcome } from '../../game/score.ts';
import type { MoveView } from '../../game/views/round-views.ts';
import { figure } from '../../language/formats.ts';
import { type Message, msg, t } from '../../language/message.ts';
import type { BoardPlan } from '../../map/board-things.ts';
import type { Aim } from '../../routing/advice/query.ts';
import { clockText, lineTitle } from '../../words/wording.ts';
import { icon } from '../parts/icons.ts';
import { lengthOf } from '../parts/words.ts';
import { state } from '../state/store.ts';

export const AIMS: Record<Aim, Message> = {
  time: msg('Be quickest'),
  distance: msg('Go the shortest way'),
  pollution: msg('Make least CO₂e'),
};

export const ENDINGS: Record<Outcome['ending'], Message> = {
  'in-time': msg('You made it!'),
  late: msg('You were late'),
  'walked-too-far': msg('You walked too far'),
  'gave-up': msg('You gave up'),
};

/** For a message's `<b>`. */
export const bold = (inside: unknown): TemplateResult => html`<b>${inside}</b>`;

/** For ways that are offered side by side. White can be read on each. */
export const WAY_COLOURS = ['#1d5fb0', '#a3218e', '#8a5a00', '#0c7a3c', '#00727f', '#4a4a55', '#b23c0a', '#5b3fb5'];
export const LETTERS = [...'ABCDEF'];

const COMPASS = [
  msg('heading|north'),
  msg('heading|north-east'),
  msg('heading|east'),
  msg('heading|south-east'),
  msg('heading|south'),
  msg('heading|south-west'),
  msg('heading|west'),
  msg('heading|north-west'),
];

export const compassOf = (from: Point, to: Point): string => t(COMPASS[Math.round(bearing(from, to) / 45) % 8]);
export const clockOf = (at: number): string => clockText(state.city!.timeZone, at);

/** To the half minute when short, as a game is won and lost by less than a minute. */
export function gapText(seconds: number): string {
  const size = Math.abs(seconds);
  if (size < 90) return t('{seconds} s', { seconds: Math.round(size) });
  return t('{minutes} min', { minutes: figure(size < 600 ? Math.round(size / 30) / 2 : Math.round(size / 60)) });
}

export const starsText = (count: number, most: number): string =>
  t('{count} of {most, plural, one {# star} other {# stars}}', { count, most });

export function stars(count: number): TemplateResult {
  return html`<span class="stars" role="img" aria-label=${starsText(count, 3)}
    >${[1, 2, 3].map((star) => html`<span ?data-won=${star <= count}>${icon(Star)}</span>`)}</span
  >`;
}

export function moveText({ junctions }: BoardPlan, { kind, road, ride, before, next }: MoveView): string {
  const [from, to] = [junctions[before.junction], junctions[next.junction]];
  if (ride) return t('Take {line} to {place}', { line: lineTitle(ride.line), place: to.name });
  if (kind === 'park' || kind === 'collect') return t(kind === 'park' ? 'Leave the car here' : 'Get into the car');
  const heading = compassOf(from.point, to.point);
  return kind === 'drive'
    ? t(road ? 'Drive {heading} on {road}' : 'Drive {heading}', { heading, road })
    : t(road ? 'Walk {heading} on {road}' : 'Walk {heading}', { heading, road });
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
  const name = t(VEHICLES[vehicle].label);
  const shared = t('{vehicle}, {people, plural, one {# person} other {# people}}', { vehicle: name, people });
  const driving = car === NONE ? t('No car') : people > 1 ? shared : name;
  return html`<ul class="terms">
    <li>${icon(priority)}<b>${t(AIMS[priority])}</b></li>
    <li>
      ${icon('clock')}${t('{weekday}: leave at {time}, be there by {deadline}', { weekday: weekdayName(weekday), time: minuteText(startMinute), deadline: minuteText(startMinute + allowedMinutes) })}
    </li>
    <li>${icon('car')}${driving}</li>
    <li>
      ${icon('walk')}${t('Walk up to {distance} · {tickets, plural, =0 {no tickets} one {one ticket} other {# tickets}}', { distance: lengthOf(walkLimitMetres), tickets })}
    </li>
  </ul>`;
}

/** "Drive by Nuthall Road to Phoenix Park · Park · Take Tram 2 to Lace Market" */
export function journeyText(plan: BoardPlan, trail: readonly MoveView[]): string {
  const lengthOn = (road: string): number =>
    sum(trail.map((move) => (move.road === road ? move.next.metres - move.before.metres : 0)));
  const parts = trail.flatMap((move, i) => {
    if (move.ride) return moveText(plan, move);
    if (move.kind === 'park' || move.kind === 'collect')
      return i === 0 ? [] : t(move.kind === 'park' ? 'verb|Park' : 'Get into the car');
    if (trail[i + 1]?.kind === move.kind) return [];
    const [road] = trail
      .filter(({ kind }) => kind === 'drive')
      .map((each) => each.road)
      .filter(Boolean)
      .toSorted((a, b) => lengthOn(b) - lengthOn(a));
    const place = i < trail.length - 1 ? plan.junctions[move.next.junction].name : '';
    if (move.kind === 'walk') return t(place ? 'Walk to {place}' : 'verb|Walk', { place });
    return road
      ? t(place ? 'Drive by {road} to {place}' : 'Drive by {road}', { road, place })
      : t(place ? 'Drive to {place}' : 'verb|Drive', { place });
  });
  return parts.join(' · ');
}
