/* The moves on offer, as the player sees them: numbered on the map and in a list. */
import { html, nothing, type TemplateResult } from 'lit';
import { bearing, metresBetween, type Point } from '../../../city/geometry.ts';
import { mustFetchCar } from '../../../game/rules.ts';
import type { MoveView, Turn } from '../../../game/views/round-views.ts';
import { rich, t } from '../../../language/message.ts';
import type { BoardPlan, Thing } from '../../../map/board-things.ts';
import { durationText, spanText } from '../../../words/wording.ts';
import { button, remark, rowContent } from '../../parts/controls.ts';
import { icon } from '../../parts/icons.ts';
import { lineBadge } from '../../parts/line-badge.ts';
import { lengthOf } from '../../parts/words.ts';
import { JAM_SECONDS } from '../board/traffic-picture.ts';
import { bold, clockOf, moveText } from '../words.ts';

const FEW_DEPARTURES = 4;
/** A departure goes your way if it calls somewhere this much nearer the goal. */
const YOUR_WAY_SHARE = 0.6;

export interface Choosing {
  plan: BoardPlan;
  turn: Turn;
  /** The key of the bus that is being looked at, before saying where to get off. */
  boarding?: string;
  play(move: MoveView): void;
  board(key: string | undefined): void;
}

export const isAdvised = ({ turn }: Choosing, move: MoveView): boolean => turn.advice[0]?.choice === move.choice;
export const isWarned = (choosing: Choosing, move: MoveView): boolean =>
  move.breaksLimits && !isAdvised(choosing, move);
export const pointOf = ({ plan }: Choosing, junction: number): Point => plan.junctions[junction].point;

/** The car while it is still to be fetched, and then the goal. */
export const targetOf = ({ round, position }: Turn): number =>
  mustFetchCar(round) && !position.inCar ? position.car : round.goal;

/** Whether a player on foot here would have a stop and a ticket. */
export const couldRide = ({ plan, turn: { position, round } }: Choosing): boolean =>
  plan.junctions[position.junction].hasStop && position.rides < round.tickets;

/** The roads, clockwise from north; or, at a bus, its stops. */
export function numbered(choosing: Choosing): MoveView[] {
  const { turn, boarding } = choosing;
  if (boarding) return turn.options.filter(({ ride }) => ride?.key === boarding);
  const heading = ({ before, next }: MoveView): number =>
    bearing(pointOf(choosing, before.junction), pointOf(choosing, next.junction));
  return turn.options.filter(({ section }) => section !== undefined).toSorted((a, b) => heading(a) - heading(b));
}

/** The move that a tap on a thing means, if it means one. */
export function moveFor(choosing: Choosing, { kind, index }: Thing): MoveView | undefined {
  const { turn, boarding } = choosing;
  if (kind === 'site' && index === turn.position.junction && !boarding)
    return turn.options.find((move) => move.kind === 'park' || move.kind === 'collect');
  return numbered(choosing).find(({ section, next }) => (kind === 'section' ? section : next.junction) === index);
}

const advisedTag = (): TemplateResult => html`<span class="tag advised">${t('Wayleaf says')}</span>`;

/** "Drive north on High Street". Of roads that this does not tell apart, it also says which is which. */
function roadTitles(choosing: Choosing, moves: readonly MoveView[]): string[] {
  const plain = moves.map((move) => moveText(choosing.plan, move));
  const lengthOfMove = ({ before, next }: MoveView): number => next.metres - before.metres;
  return plain.map((title, i) => {
    const alike = moves
      .filter((_, other) => plain[other] === title)
      .toSorted((a, b) => lengthOfMove(a) - lengthOfMove(b));
    if (alike.length === 1) return title;
    const place = alike.indexOf(moves[i]);
    return t(
      place === 0
        ? '{move}, the short way'
        : place === alike.length - 1
          ? '{move}, the long way'
          : '{move}, way {number}',
      { move: title, number: place + 1 },
    );
  });
}

function numberedRow(choosing: Choosing, move: MoveView, i: number, roadTitle: string): TemplateResult {
  const { plan, turn } = choosing;
  const { kind, before, next, queueSeconds } = move;
  const { name, site } = plan.junctions[next.junction];
  const place =
    next.junction === turn.round.goal
      ? t('{place} (your goal)', { place: name })
      : next.junction === targetOf(turn)
        ? t('{place} (your car)', { place: name })
        : site && next.inCar
          ? t('{place} (car park)', { place: name })
          : name;
  const length = lengthOf(next.metres - before.metres);
  const [title, detail] =
    kind === 'ride'
      ? [place, `${clockOf(next.time)} · ${length}`]
      : [
          roadTitle,
          t(queueSeconds >= JAM_SECONDS ? '{distance} to {place} · long queue' : '{distance} to {place}', {
            distance: length,
            place,
          }),
        ];
  const warning = isWarned(choosing, move) && (next.time > turn.deadline ? t('you would be|Late') : t('Too far'));
  return html`<li>
    <button
      class="row move"
      data-move=${move.choice}
      data-to=${next.junction}
      ?data-target=${next.junction === targetOf(turn)}
      ?data-advised=${isAdvised(choosing, move)}
      ?data-warned=${warning}
      aria-keyshortcuts=${i < 9 ? i + 1 : nothing}
      @click=${() => choosing.play(move)}
    >
      <span class="number" aria-hidden="true">${i + 1}</span>
      <span class="row-text"><strong>${title}</strong> <small>${detail}</small></span>
      ${isAdvised(choosing, move) ? advisedTag() : warning ? html`<span class="tag warning">${warning}</span>` : nothing}
    </button>
  </li>`;
}

function carRow(choosing: Choosing, move: MoveView): TemplateResult {
  const seconds = move.next.time - move.before.time;
  const title =
    move.kind === 'collect' ? t('Get into the car') : seconds === 0 ? t('Leave the car here') : t('Park here');
  const detail = [
    move.kind === 'collect' ? t('Then drive') : couldRide(choosing) ? t('Then walk or ride') : t('Then walk'),
    seconds > 0 && durationText(seconds),
  ]
    .filter(Boolean)
    .join(' · ');
  return html`<li>
    <button
      class="row move"
      data-move=${move.choice}
      ?data-advised=${isAdvised(choosing, move)}
      @click=${() => choosing.play(move)}
    >
      ${rowContent(move.kind === 'park' ? 'parking' : 'car', title, detail)}
      ${isAdvised(choosing, move) ? advisedTag() : nothing}
    </button>
  </li>`;
}

function departures(choosing: Choosing): TemplateResult | typeof nothing {
  const { turn, plan } = choosing;
  const advised = turn.advice[0]?.ride?.key;
  const buses = [
    ...new Map(turn.options.flatMap(({ ride }) => (ride ? [[ride.key, ride] as const] : []))).values(),
  ].toSorted((a, b) => a.depart - b.depart);
  if (buses.length === 0) {
    if (turn.position.inCar || !plan.junctions[turn.position.junction].hasStop) return nothing;
    return remark(
      'info',
      turn.position.rides === turn.round.tickets
        ? t('You have no tickets left.')
        : t('Nothing leaves from this stop in time.'),
    );
  }
  const target = targetOf(turn);
  const direct = new Set(turn.options.filter(({ next }) => next.junction === target).map(({ ride }) => ride?.key));
  const stopsThere = html` · <b>${t(target === turn.round.goal ? 'stops at your goal' : 'stops at your car')}</b>`;
  const row = ({ key, line, headsign, depart }: (typeof buses)[number]): TemplateResult =>
    html`<li>
      <button class="row move" data-bus=${key} ?data-advised=${key === advised} @click=${() => choosing.board(key)}>
        ${lineBadge(line)}
        <span class="row-text"
          ><strong>${headsign}</strong>
          <small
            >${t('{time}, wait {duration}', { time: clockOf(depart), duration: spanText({ depart: turn.position.time, arrive: depart }) })}${direct.has(key) ? stopsThere : nothing}</small
          ></span
        >
        ${key === advised ? advisedTag() : icon('next')}
      </button>
    </li>`;
  // A child cannot be expected to know a city's destinations, so is told which buses get nearer.
  const gapAt = (junction: number): number => metresBetween(pointOf(choosing, junction), pointOf(choosing, target));
  const helpful = new Set(
    turn.options
      .filter(({ next }) => gapAt(next.junction) < YOUR_WAY_SHARE * gapAt(turn.position.junction))
      .map(({ ride }) => ride?.key),
  );
  const isShown = ({ key }: (typeof buses)[number]): boolean =>
    buses.length <= FEW_DEPARTURES || helpful.has(key) || key === advised;
  const [shown, others] = [buses.filter(isShown), buses.filter((bus) => !isShown(bus))];
  return html`<h3 id="departures" tabindex="-1">
      ${others.length > 0 && shown.length > 0 ? t('Departures going your way') : t('Departures')}
    </h3>
    <ul class="rows">
      ${shown.map(row)}
    </ul>
    ${
      others.length > 0
        ? html`<details>
            <summary class="row">
              ${rowContent('down', t(shown.length > 0 ? 'departures|{count, plural, other {# going other ways}}' : 'departures|{count, plural, other {None of the # goes your way}}', { count: others.length }))}
            </summary>
            <ul class="rows">
              ${others.map(row)}
            </ul>
          </details>`
        : nothing
    }`;
}

export function choiceList(choosing: Choosing): TemplateResult {
  const { turn, boarding } = choosing;
  const moves = numbered(choosing);
  const titles = roadTitles(choosing, moves);
  const rows = moves.map((move, i) => numberedRow(choosing, move, i, titles[i]));
  if (boarding) {
    const { line, depart } = moves[0].ride!;
    return html`<div class="buttons boarding">
        <p>
          ${rich('{line} at {time}. <b>Where will you get off?</b>', { line: lineBadge(line), time: clockOf(depart), b: bold })}
        </p>
        ${button('previous', t('Not this one'), () => choosing.board(undefined))}
      </div>
      <ul class="rows">
        ${rows}
      </ul>`;
  }
  const car = turn.options
    .filter(({ kind }) => kind === 'park' || kind === 'collect')
    .map((move) => carRow(choosing, move));
  const board = departures(choosing);
  const isDrivingRound = turn.trail.length === 0 && !(turn.round.priority === 'pollution' && couldRide(choosing));
  if (turn.position.inCar)
    return html`<ul class="rows" aria-label=${t('Moves')}>
      ${isDrivingRound ? [rows, car] : [car, rows]}
    </ul>`;
  return html`${
      car.length > 0
        ? html`<ul class="rows">
            ${car}
          </ul>`
        : nothing
    }
    ${board}
    <h3>${t('On foot')}</h3>
    <ul class="rows">
      ${rows}
    </ul>`;
}
