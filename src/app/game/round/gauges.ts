/* The readouts over the board: what the journey has cost so far, and where the goal is. */
import { Cloud, Ticket } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { bearing, metresBetween, type Point } from '../../../city/geometry.ts';
import type { Turn } from '../../../game/views/round-views.ts';
import { rich, t } from '../../../language/message.ts';
import { massText } from '../../../words/wording.ts';
import { icon } from '../../parts/icons.ts';
import { lengthOf } from '../../parts/words.ts';
import { cloudSize, type Moment } from '../board/pieces.ts';
import { clockOf, compassOf } from '../words.ts';

const spoken = (inside: unknown): TemplateResult => html`<span class="visually-hidden">${inside}</span>`;

export function gauges({ round, startsAt, deadline, position }: Turn, { time, metres, grams }: Moment): TemplateResult {
  const walkLeft = round.walkLimitMetres - position.walkedMetres;
  return html`<div class="gauges" role="group" aria-label=${t('Your journey so far')} data-priority=${round.priority}>
    <p
      data-gauge="time"
      ?data-over=${time > deadline}
      .style=${`--used: ${Math.min(1, (time - startsAt) / (deadline - startsAt))}`}
    >
      <span class="digits">${clockOf(time)}</span>
      <small>${time > deadline ? t('Late!') : t('deadline|by {time}', { time: clockOf(deadline) })}</small>
    </p>
    <p data-gauge="distance"><b>${lengthOf(metres)}</b> <small>${t('so far')}</small></p>
    <p data-gauge="pollution">
      <b>${massText(Math.round(grams))}</b>
      <small><span class="cloud" .style=${`--size: ${cloudSize(grams)}`}>${icon(Cloud)}</span> CO₂e</small>
    </p>
    ${
      position.inCar
        ? nothing
        : html`<p data-gauge="allowances" ?data-over=${walkLeft < 0}>
            <span
              >${icon('walk')}
              ${walkLeft < 0 ? t('Too far!') : rich('{distance} <spoken>of walking</spoken> left', { distance: lengthOf(walkLeft), spoken })}</span
            >
            <span
              >${icon(Ticket)}
              ${rich('{count, plural, one {# <spoken>ticket</spoken> left} other {# <spoken>tickets</spoken> left}}', { count: round.tickets - position.rides, spoken })}</span
            >
          </p>`
    }
  </div>`;
}

export function compass(name: string, from: Point, to: Point, isWhole: boolean, onClick: () => void): TemplateResult {
  return html`<button
    class="button plain compass"
    aria-pressed=${isWhole}
    title=${t('Show the whole way')}
    @click=${onClick}
  >
    <span .style=${`rotate: ${bearing(from, to)}deg`}>${icon('straight')}</span>
    ${name} ${lengthOf(metresBetween(from, to))} ${spoken(`${compassOf(from, to)}. ${t('Show the whole way')}`)}
  </button>`;
}
