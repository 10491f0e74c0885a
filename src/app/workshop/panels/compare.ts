import { proxy } from 'comlink';
import { html, nothing, type TemplateResult } from 'lit';
import { counted } from '../../../city/text.ts';
import { figure } from '../../../language/formats.ts';
import { POLLUTANT_NAMES, POLLUTANTS } from '../../../environment/emissions.ts';
import {
  type Comparison,
  isTargetMet,
  PATIENCE_MINUTES,
  percentCut,
  SAMPLE_SIZE,
  TARGET_PERCENT,
  type Totals,
} from '../../../town/compare.ts';
import { massText } from '../../../words/wording.ts';
import { button, columnTitles, remark } from '../../parts/controls.ts';
import type { Bench } from '../bench.ts';
import { attempt, inWorker } from '../jobs.ts';

export function runComparison(bench: Bench): void {
  const [{ before }, after] = [bench.project.contents, bench.drawing];
  if (bench.freshComparison || before === after || before.sections.length === 0) return;
  const comparison: NonNullable<Bench['comparison']> = { before, after, share: 0 };
  const onProgress = (share: number): void => {
    comparison.share = share;
    bench.screen.redraw();
  };
  bench.set({ comparison });
  void attempt(async () => {
    try {
      comparison.result = await inWorker((jobs) => jobs.compare(before, after, proxy(onProgress)));
    } finally {
      bench.set(comparison.result || bench.comparison !== comparison ? {} : { comparison: undefined });
    }
  });
}

function verdict(comparison: Comparison): string {
  const { before, after } = comparison;
  const gained = after.withoutCar + after.parkAndRide - before.withoutCar - before.parkAndRide;
  const percent = -percentCut(comparison);
  const carbon =
    Math.abs(percent) < 0.05 || !Number.isFinite(percent)
      ? ''
      : `${POLLUTANT_NAMES.co2e} ${percent < 0 ? 'falls' : 'rises'} by ${Math.abs(percent).toFixed(1)}%.`;
  if (gained === 0) return `The same number of people drive all the way. ${carbon}`;
  return `${Math.abs(gained)} ${gained > 0 ? 'fewer' : 'more'} ${Math.abs(gained) === 1 ? 'person drives' : 'people drive'} all the way. ${carbon}`;
}

function target(comparison: Comparison): TemplateResult {
  const { before, after, budget } = comparison;
  const [spent, cut] = [Math.max(0, after.coins - before.coins), Math.max(0, percentCut(comparison))];
  return html`<div class="target" ?data-met=${isTargetMet(comparison)}>
    <b
      >${isTargetMet(comparison) ? 'Target met!' : `Cut ${POLLUTANT_NAMES.co2e} by ${TARGET_PERCENT}% within the budget`}</b
    >
    <label>Cut ${cut.toFixed(1)}% of ${TARGET_PERCENT}%<progress max=${TARGET_PERCENT} .value=${cut}></progress></label>
    <label ?data-over=${spent > budget}
      >Spent ${spent} of ${budget} coins${spent > budget ? ': too much' : ''}<progress
        max=${budget}
        .value=${spent}
      ></progress
    ></label>
  </div>`;
}

function results(comparison: Comparison): TemplateResult {
  const { before, after, journeys, lost, switched } = comparison;
  const row = (
    label: string,
    of: (totals: Totals) => number,
    text: (value: number) => string,
    good: 1 | -1,
  ): TemplateResult => {
    const [old, now] = [text(of(before)), text(of(after))];
    const trend = old === now ? '' : (of(after) - of(before)) * good > 0 ? 'better' : 'worse';
    return html`<tr>
      <th scope="row">${label}</th>
      <td>${old}</td>
      <td data-trend=${trend}>${now}${trend ? html`<small>${trend}</small>` : nothing}</td>
    </tr>`;
  };
  return html`<p class="verdict" role="status">${verdict(comparison)}</p>
    ${target(comparison)}
    <table class="before-after">
      ${columnTitles(counted(journeys, 'journey'), 'Before', 'After')}
      <tbody>
        ${row('Better without the car', ({ withoutCar }) => withoutCar, String, 1)}
        ${row('Better by Park & Ride', ({ parkAndRide }) => parkAndRide, String, 1)}
        ${row(
          'Minutes each, with waits',
          ({ minutes }) => minutes,
          (minutes) => minutes.toFixed(1),
          -1,
        )}
        ${POLLUTANTS.map((pollutant) => row(`${POLLUTANT_NAMES[pollutant]} in all`, ({ emissions }) => emissions[pollutant], massText, -1))}
        ${row(`${POLLUTANT_NAMES.co2e} from buses and trams`, ({ fleetGrams }) => fleetGrams, massText, -1)}
      </tbody>
    </table>
    <p class="small-print">
      They stand for ${figure(comparison.commuters)} commuters. Every bus and tram counts, full or empty.
    </p>
    ${lost > 0 ? remark('warning', `${counted(lost, 'journey')} can no longer be made, and ${lost > 1 ? 'are' : 'is'} left out.`) : nothing}
    ${switched.length > 0 ? remark('info', 'On the map, solid lines are people who gave up the drive, and dashed ones took it up.') : nothing}`;
}

export function comparePanel(bench: Bench): TemplateResult {
  const { drawing, project, freshComparison: comparison } = bench;
  const { before } = project.contents;
  const keep = button('flag', 'Count changes from here', () => void project.change({ before: drawing }));
  const body = (): TemplateResult => {
    if (before === drawing)
      return html`<p class="verdict">
        Nothing has changed yet. Add a line or a Park & Ride, then come back. Can you cut ${POLLUTANT_NAMES.co2e} by
        ${TARGET_PERCENT}% within the budget?
      </p>`;
    if (before.sections.length === 0)
      return html`<p class="verdict">
        Draw the town as it is today, and count changes from there. Then try your idea.
      </p>`;
    if (comparison?.result) return results(comparison.result);
    if (!comparison)
      return html`<div class="buttons">${button('compare', 'Compare', () => runComparison(bench), 'primary')}</div>`;
    return html`<p class="verdict" role="status">Making the journeys…</p>
      <ion-progress-bar aria-label="Journeys made" .value=${comparison.share}></ion-progress-bar>`;
  };
  return html`<h3>Does it help?</h3>
    ${body()}
    <p class="small-print">
      The same ${SAMPLE_SIZE} people set out between 08:00 and 09:00 on a weekday, half of them for the centre. Each
      goes the greenest way that arrives within ${PATIENCE_MINUTES} minutes of driving. All figures are estimates.
    </p>
    ${before === drawing ? nothing : html`<div class="buttons">${keep}</div>`}`;
}
