/* The missions as stops on a line, which is coloured in as far as the player has got. */
import './progress-map.css';
import { html, nothing, svg, type TemplateResult } from 'lit';
import { sum } from '../../city/lists.ts';
import { titleText } from '../../game/labels.ts';
import type { BriefedRound } from '../../game/round.ts';
import { starsFor } from '../../game/score.ts';
import { t } from '../../language/message.ts';
import { icon } from '../parts/icons.ts';
import { AIMS, stars, starsText } from './words.ts';

export interface Station extends BriefedRound {
  best?: number;
  play(): void;
}

/** The line winds along one row and back along the next. Both widths are laid out, and the stylesheet shows one. */
const COLUMNS = { narrow: 3, wide: 4 };

function cellOf(i: number, columns: number): [column: number, row: number] {
  const row = Math.floor(i / columns);
  return [row % 2 === 0 ? i % columns : columns - 1 - (i % columns), row];
}

function line(count: number, reached: number, width: keyof typeof COLUMNS): TemplateResult {
  const columns = COLUMNS[width];
  const pathTo = (last: number): string =>
    Array.from({ length: last + 1 }, (_, i) => {
      const [x, y] = cellOf(i, columns);
      const out = x === 0 ? -0.6 : 0.6;
      return i === 0 ? 'M0 0' : i % columns === 0 ? `C${x + out} ${y - 1} ${x + out} ${y} ${x} ${y}` : `H${x}`;
    }).join('');
  return html`<svg
    class=${width}
    viewBox="-0.5 -0.27 ${columns} ${Math.ceil(count / columns)}"
    preserveAspectRatio="none"
    aria-hidden="true"
  >
    ${svg`<path d=${pathTo(count - 1)} /><path class="travelled" d=${pathTo(reached)} />`}
  </svg>`;
}

export function progressMap(stations: readonly Station[]): TemplateResult {
  const next = stations.findIndex(({ best }) => best === undefined);
  const stop = ({ title, priority, best, play }: Station, i: number): TemplateResult => {
    const cells = Object.entries(COLUMNS).map(
      ([width, columns]) =>
        `--${width}: ${cellOf(i, columns)
          .toReversed()
          .map((each) => each + 1)
          .join(' / ')}`,
    );
    return html`<li .style=${cells.join('; ')}>
      <button ?data-next=${i === next} ?data-played=${best !== undefined} @click=${play}>
        <span class="station" title=${t(AIMS[priority])}>${icon(priority)}<small>${i + 1}</small></span>
        <strong>${titleText(title)}</strong>
        <span class="mission-best">
          ${best === undefined ? (i === next ? html`<span class="tag advised">${i === 0 ? t('Start here') : t('Play next')}</span>` : nothing) : html`${stars(starsFor(best))} <b>${best}</b>`}
        </span>
      </button>
    </li>`;
  };
  const [count, reached] = [stations.length, next < 0 ? stations.length - 1 : next];
  return html`<div class="progress-map">
      ${line(count, reached, 'narrow')}${line(count, reached, 'wide')}
      <ol aria-label=${t('Missions')}>
        ${stations.map(stop)}
      </ol>
    </div>
    <p class="centred small-print">${starsText(sum(stations.map(({ best = 0 }) => starsFor(best))), 3 * count)}</p>`;
}
