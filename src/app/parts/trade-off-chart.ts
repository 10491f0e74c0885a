import './trade-off-chart.css';
import { html, nothing, svg, type SVGTemplateResult } from 'lit';
import { POLLUTANT_NAMES } from '../../environment/emissions.ts';
import { t } from '../../language/message.ts';
import type { Journey } from '../../routing/advice/journey.ts';
import { massText, spanText } from '../../words/wording.ts';
import type { View } from './controls.ts';
import { pollutant, titleAmong } from './words.ts';

const [WIDTH, HEIGHT] = [340, 150];
const PLOT = { left: 44, right: WIDTH - 2, top: 14, bottom: HEIGHT - 24 };
/** From the ends of the time axis to the quickest and slowest journeys. */
const INSET = 14;
/** A minute's difference must not look like a wide one. */
const LEAST_SPREAD_SECONDS = 300;
const LETTER_WIDTH = 6.4;
const LINE_HEIGHT = 13;

interface Dot {
  journey: Journey;
  x: number;
  y: number;
}

/** Each label goes in the first place beside its dot that is inside the chart and clear of the rest. */
function labelled(dots: Dot[]): (Dot & { text: string; left: number; baseline: number })[] {
  const taken = dots.map(({ x, y }) => ({ left: x - 6, right: x + 6, middle: y }));
  return dots.map((dot) => {
    const text = titleAmong(
      dot.journey,
      dots.map(({ journey }) => journey),
    );
    const width = text.length * LETTER_WIDTH;
    const places = [0, -1, 1, -2, 2].flatMap((line) =>
      [dot.x + 10, dot.x - 10 - width].map((left) => ({
        left,
        right: left + width,
        middle: dot.y + line * LINE_HEIGHT,
      })),
    );
    const isInside = ({ left, right, middle }: (typeof places)[number]): boolean =>
      left > PLOT.left && right < WIDTH && middle > 6 && middle < PLOT.bottom - 4;
    const isClear = (place: (typeof places)[number]): boolean =>
      taken.every(
        (other) =>
          place.right < other.left ||
          place.left > other.right ||
          Math.abs(place.middle - other.middle) >= LINE_HEIGHT - 1,
      );
    const place = places.find((each) => isInside(each) && isClear(each)) ?? places.find(isInside) ?? places[0];
    taken.push(place);
    return { ...dot, text, left: place.left, baseline: place.middle + 4 };
  });
}

/** Time against pollution. The cards give the same figures in words. */
export function tradeOffChart(all: readonly Journey[], chosen: Journey | undefined): View {
  const journeys = all.filter(({ site }) => !site?.assumed);
  if (journeys.length < 2) return nothing;
  const seconds = ({ depart, arrive }: Journey): number => arrive - depart;
  const grams = ({ emissions }: Journey): number => emissions[pollutant()];
  const byTime = journeys.toSorted((a, b) => seconds(a) - seconds(b));
  const [quickest, slowest] = [byTime[0], byTime.at(-1)!];
  const spread = Math.max(LEAST_SPREAD_SECONDS, seconds(slowest) - seconds(quickest));
  const xOf = (journey: Journey): number =>
    PLOT.left + INSET + ((PLOT.right - PLOT.left - 2 * INSET) * (seconds(journey) - seconds(quickest))) / spread;
  const most = Math.max(...journeys.map(grams));
  const dots = journeys.map((journey) => ({
    journey,
    x: xOf(journey),
    y: PLOT.bottom - 9 - (most > 0 ? ((PLOT.bottom - PLOT.top - 9) * grams(journey)) / most : 0),
  }));
  const tick = (x: number, y: number, anchor: string, text: string): SVGTemplateResult =>
    svg`<text class="tick" x=${x} y=${y} text-anchor=${anchor}>${text}</text>`;

  return html`<figure class="trade-off-chart">
    <figcaption>
      ${t('Time against {pollutant}', { pollutant: POLLUTANT_NAMES[pollutant()] })}
      <small>${t('Low and left is best')}</small>
    </figcaption>
    <svg
      viewBox="0 0 ${WIDTH} ${HEIGHT}"
      role="img"
      aria-label=${journeys.map((each) => `${titleAmong(each, journeys)}: ${spanText(each)}, ${massText(grams(each))}`).join('. ')}
    >
      <path class="axis" d="M${PLOT.left} ${PLOT.top - 8}V${PLOT.bottom}H${PLOT.right}"></path>
      ${tick(PLOT.left - 5, PLOT.top + 4, 'end', massText(most))} ${tick(PLOT.left - 5, PLOT.bottom - 5, 'end', '0')}
      ${tick(PLOT.left, HEIGHT - 8, 'start', spanText(quickest))}
      ${xOf(slowest) > WIDTH / 2 ? tick(xOf(slowest) + INSET, HEIGHT - 8, 'end', spanText(slowest)) : nothing}
      ${labelled(dots).map(
        ({ journey, x, y, text, left, baseline }) => svg`<g ?data-chosen=${journey === chosen}>
          <path class="drop" d="M${x} ${y}V${PLOT.bottom}"></path>
          <circle cx=${x} cy=${y} r="5"></circle>
          <text x=${left} y=${baseline}>${text}</text>
        </g>`,
      )}
    </svg>
  </figure>`;
}
