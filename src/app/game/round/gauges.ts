/* The readouts over the board: what the journey has cost so far, and where the goal is. */
import { Cloud, Ticket } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { bearing, metresBetween, type Point } from '../../../city/geometry.ts';
import type { Turn } from '../../../game/views/round-views.ts';
import { massText } from '../../../words/wording.ts';
import { icon } from '../../parts/icons.ts';
import { lengthOf } from '../../parts/words.ts';
import { cloudSize, type Moment } from '../board/pieces.ts';
import { clockOf, compassOf } from '../words.ts';

export function gauges({ round, startsAt, deadline, position }: Turn, { time, metres, grams }: Moment): TemplateResult {
  const walkLeft = round.walkLimitMetres - position.walkedMetres;
  return html`<div class="gauges" role="group" aria-label="Your journey so far" data-priority=${round.priority}>
    <p
      data-gauge="time"
      ?data-over=${time > deadline}
      .style=${`--used: ${Math.min(1, (time - startsAt) / (deadline - startsAt))}`}
    >
      <span class="digits">${clockOf(time)}</span>
      <small>${time > deadline ? 'Late!' : `by ${clockOf(deadline)}`}</small>
    </p>
    <p data-gauge="distance"><b>${lengthOf(metres)}</b> <small>so far</small></p>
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
              ${walkLeft < 0 ? 'Too far!' : html`${lengthOf(walkLeft)} <span class="visually-hidden">of walking</span> left`}</span
            >
            <span
              >${icon(Ticket)} ${round.tickets - position.rides}
              <span class="visually-hidden">${round.tickets - position.rides === 1 ? 'ticket' : 'tickets'}</span>
              left</span
            >
          </p>`
    }
  </div>`;
}

export function compass(name: string, from: Point, to: Point, isWhole: boolean, onClick: () => void): TemplateResult {
  return html`<button class="button plain compass" aria-pressed=${isWhole} title="Show the whole way" @click=${onClick}>
    <span .style=${`rotate: ${bearing(from, to)}deg`}>${icon('straight')}</span>
    ${name} ${lengthOf(metresBetween(from, to))}
    <span class="visually-hidden">${compassOf(from, to)}. Show the whole way</span>
  </button>`;
}
