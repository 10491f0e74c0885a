/* The end of rush hour: the podium, the other winners, and the class's curve by day. */
import { html, nothing, svg, type TemplateResult } from 'lit';
import { type Day, prizesOf, ridersOn, standingsOf } from '../../../game/rush/days.ts';
import { nameAt, type RushSession } from '../../../game/rush/session.ts';
import { massText } from '../../../words/wording.ts';
import { icon } from '../../parts/icons.ts';
import { minutesText, POLICY_WORDS, PRIZE_WORDS } from './words.ts';

const STEP = 120;

/** Its height starts at nothing, so that a small change looks small. */
function curve(
  { played, policies }: RushSession,
  title: string,
  valueOf: (day: Day) => number,
  text: (value: number) => string,
): TemplateResult {
  const most = Math.max(1, ...played.map(valueOf));
  const points = played.map((day, i) => [STEP * (i + 0.5), 84 - (58 * valueOf(day)) / most]);
  return html`<figure class="curve">
    <figcaption>${title}</figcaption>
    <svg
      viewBox="0 0 ${STEP * played.length} 120"
      role="img"
      aria-label="${title}: ${played.map((day) => text(valueOf(day))).join(', ')}"
    >
      <path class="axis" d="M0 84H${STEP * played.length}" />
      <polyline points=${points.join(' ')} />
      ${points.map(
        (
          [x, y],
          i,
        ) => svg`<circle cx=${x} cy=${y} r="5" /><text class="value" x=${x} y=${y - 11}>${text(valueOf(played[i]))}</text>
        <text x=${x} y="100">Day ${i + 1}</text><text x=${x} y="116">${i > 0 && policies[i - 1] !== 'nothing' ? POLICY_WORDS[policies[i - 1]][1] : ''}</text>`,
      )}
    </svg>
  </figure>`;
}

export const curves = (game: RushSession): TemplateResult =>
  html`<div class="curves">
    ${curve(game, 'Minutes each', ({ seconds }) => seconds, minutesText)}
    ${curve(game, 'CO₂e each', ({ grams }) => grams, massText)} ${curve(game, 'Players on a bus', ridersOn, String)}
  </div>`;

export function podium(game: RushSession): TemplateResult {
  const seats = game.isSolo ? [...game.played[0].scores.keys()] : game.pupils.map(({ seat }) => seat);
  const standings = standingsOf(game.played, seats);
  const own = game.isSolo && standings.find(({ seat }) => seat === game.pupils[0].seat);
  const name = (seat: number): TemplateResult => html`<bdi>${nameAt(game, seat)}</bdi>`;
  return html`${own ? html`<p class="headline"><strong>You came number ${own.place} of ${seats.length}</strong> with ${own.points} points</p>` : nothing}
    <div class="winners">
      <ol class="podium" aria-label="Podium">
        ${standings.slice(0, 3).map(
          ({ seat, place, points }) =>
            html`<li data-place=${place}>
              <strong>${name(seat)}</strong><span><b>${place}</b>${points} points</span>
            </li>`,
        )}
      </ol>
      <ul class="prizes" aria-label="Prizes">
        ${prizesOf(game.played, seats).map(([prize, seat]) => html`<li>${icon(PRIZE_WORDS[prize][0])}<span>${PRIZE_WORDS[prize][1]}</span><b>${name(seat)}</b></li>`)}
      </ul>
    </div>
    ${curves(game)}
    ${
      game.isSolo
        ? nothing
        : html`<ul class="chips" aria-label="The rest of the class">
            ${standings.slice(3).map(({ seat, place, points }) => html`<li class="padded">${place}. ${name(seat)} <small>${points}</small></li>`)}
          </ul>`
    }`;
}
