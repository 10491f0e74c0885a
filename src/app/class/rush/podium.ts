/* The end of rush hour: the podium, the other winners, and the class's curve by day. */
import { html, nothing, svg, type TemplateResult } from 'lit';

import { isDriving } from '../../../game/rush/choices.ts';
import type { Means } from '../../../game/rush/scores.ts';
import { prizesOf, standingsOf } from '../../../game/rush/standings.ts';
import { nameAt, type RushSession } from '../../../game/rush/session.ts';
import { rich, t } from '../../../language/message.ts';
import { massText } from '../../../words/wording.ts';
import { icon } from '../../parts/icons.ts';
import { dayText } from '../sessions.ts';
import { minutesText, pointsText, POLICY_WORDS, PRIZE_WORDS } from './words.ts';

const STEP = 120;

type Figures = Means & { ways: number[] };

/** Its height starts at nothing, so that a small change looks small. */
function curve(
  { played, policies }: RushSession,
  title: string,
  valueOf: (day: Figures) => number,
  text: (value: number) => string,
): TemplateResult {
  const values = played.map((day) => valueOf({ ...day, ways: day.scores.map(({ way }) => way) }));
  const others = played.map(({ without }) => without && valueOf(without));
  const most = Math.max(1, ...values, ...others.map((value) => value ?? 0));
  const pointOf = (value: number, day: number): number[] => [STEP * (day + 0.5), 124 - (98 * value) / most];
  const points = values.map(pointOf);
  // A figure keeps clear of the dashed line, where there is room beneath.
  const isBelow = (day: number): boolean => (others[day] ?? 0) > values[day] && values[day] > 0.33 * most;
  const branch = (value: number | undefined, day: number): unknown => {
    if (value === undefined) return nothing;
    const [x, y] = pointOf(value, day);
    return svg`<path class="without" d="M${points[day - 1].join(' ')}L${x} ${y}" /><rect class="without" x=${x - 4} y=${y - 4} width="8" height="8" />`;
  };
  return html`<figure class="curve">
    <figcaption>${title}</figcaption>
    <svg viewBox="0 0 ${STEP * played.length} 160" role="img" aria-label="${title}: ${values.map(text).join(', ')}">
      <path class="axis" d="M0 124H${STEP * played.length}" />
      ${others.map(branch)}
      <polyline points=${points.join(' ')} />
      ${points.map(
        (
          [x, y],
          i,
        ) => svg`<circle cx=${x} cy=${y} r="5" /><text class="value" x=${x} y=${isBelow(i) ? y + 24 : y - 11}>${text(values[i])}</text>
        <text x=${x} y="140">${dayText(i)}</text><text x=${x} y="156">${i > 0 && policies[i - 1] !== 'nothing' ? t(POLICY_WORDS[policies[i - 1]][1]) : ''}</text>`,
      )}
    </svg>
  </figure>`;
}

export const curves = (game: RushSession): TemplateResult =>
  html`<div class="curves">
      ${curve(game, t('Minutes each'), ({ seconds }) => seconds, minutesText)}
      ${curve(game, t('CO₂e each'), ({ grams }) => grams, massText)}
      ${curve(game, t('Players driving'), ({ ways }) => ways.filter(isDriving).length, String)}
    </div>
    ${game.played.some(({ without }) => without) ? html`<p class="small-print">${t('A dashed line goes to where the day would have been without its change.')}</p>` : nothing}`;

export function podium(game: RushSession): TemplateResult {
  const players = game.isSolo ? game.played[0].scores.map((_, seat) => ({ seat })) : game.pupils;
  const standings = standingsOf(game.played, players);
  const own = game.isSolo && standings.find(({ seat }) => seat === game.pupils[0].seat);
  const name = (seat: number): TemplateResult => html`<bdi>${nameAt(game, seat)}</bdi>`;
  return html`${own ? html`<p class="headline">${rich('<b>You came number {place} of {players}</b> with {points, plural, one {# point} other {# points}}', { place: own.place, players: players.length, points: own.points, b: (inside) => html`<strong>${inside}</strong>` })}</p>` : nothing}
    <div class="winners">
      <ol class="podium" aria-label=${t('Podium')}>
        ${standings.slice(0, 3).map(
          ({ seat, place, points }) =>
            html`<li data-place=${place}>
              <strong>${name(seat)}</strong><span><b>${place}</b>${pointsText(points)}</span>
            </li>`,
        )}
      </ol>
      <ul class="prizes" aria-label=${t('Prizes')}>
        ${prizesOf(game.played, players).map(([prize, seat]) => html`<li>${icon(PRIZE_WORDS[prize][0])}<span>${t(PRIZE_WORDS[prize][1])}</span><b>${name(seat)}</b></li>`)}
      </ul>
    </div>
    ${
      game.isSolo
        ? nothing
        : html`<ul class="chips" aria-label=${t('The rest of the class')}>
            ${standings.slice(3).map(({ seat, place, points, days }) => html`<li class="padded">${place}. ${name(seat)} <small>${days < game.played.length ? t('{points} in {days, plural, one {# day} other {# days}}', { points, days }) : points}</small></li>`)}
          </ul>`
    }`;
}
