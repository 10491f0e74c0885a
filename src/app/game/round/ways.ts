/* The decision in the second go: the device shows the whole city's traffic and some ways through it, and the player picks. */
import { html, type TemplateResult } from 'lit';
import { collection, lineFeature, pointFeature } from '../../../city/features.ts';
import { boundsOf, joinPaths } from '../../../city/geometry.ts';
import { sum } from '../../../city/lists.ts';
import type { Turn } from '../../../game/views/round-views.ts';
import { rich, t } from '../../../language/message.ts';
import type { BoardPlan } from '../../../map/board-things.ts';
import { massText } from '../../../words/wording.ts';
import { icon } from '../../parts/icons.ts';
import { lengthOf } from '../../parts/words.ts';
import type { Scene } from '../board/board.ts';
import { apartAlong } from '../board/number-places.ts';
import { trafficPicture } from '../board/traffic-picture.ts';
import { AIMS, bold, gapText, journeyText, LETTERS, WAY_COLOURS } from '../words.ts';

export function waysScene(plan: BoardPlan, { ways, traffic }: Turn): Scene {
  const paths = ways.map((way) => joinPaths(way.map(({ path }) => path)));
  const places = apartAlong(paths);
  const marks = collection([
    ...paths.map((path, i) => lineFeature(path, { mark: 'route', colour: WAY_COLOURS[i], offset: 4 * (i - 1) })),
    ...places.map((point, i) => pointFeature(point, { mark: 'way', colour: WAY_COLOURS[i], label: LETTERS[i] })),
  ]);
  return {
    marks,
    picture: trafficPicture(plan, traffic, places),
    focus: { key: 'ways', bounds: boundsOf(paths.flat()) },
  };
}

export function waysList(
  plan: BoardPlan,
  { ways, round, startsAt }: Turn,
  choose: (moves: number[]) => void,
): TemplateResult {
  const row = (way: Turn['ways'][number], i: number): TemplateResult => {
    const { time, metres, milligrams } = way.at(-1)!.next;
    const queued = sum(way.map(({ queueSeconds }) => queueSeconds));
    return html`<li>
      <button class="row move way" data-way=${i} @click=${() => choose(way.map(({ choice }) => choice))}>
        <span class="number" .style=${`--way: ${WAY_COLOURS[i]}`}>${LETTERS[i]}</span>
        <span class="row-text">
          <strong>${gapText(time - startsAt)} · ${lengthOf(metres)} · ${massText(milligrams / 1000)} CO₂e</strong>
          <small
            >${journeyText(plan, way)}${queued >= 60 ? ` · ${t('{duration} of queues', { duration: gapText(queued) })}` : ''}</small
          >
        </span>
        ${icon('next')}
      </button>
    </li>`;
  };
  return html`<p class="lesson">
      ${rich('The device sees all the traffic. Which way is best for your aim? <b>{aim}.</b>', { aim: t(AIMS[round.priority]), b: bold })}
    </p>
    <ul class="rows" aria-label=${t('Ways')}>
      ${ways.map(row)}
    </ul>`;
}
