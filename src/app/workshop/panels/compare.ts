import { proxy } from 'comlink';
import { html, nothing, type TemplateResult } from 'lit';
import { figure, numberText, percentText } from '../../../language/formats.ts';
import { POLLUTANT_NAMES, POLLUTANTS } from '../../../environment/emissions.ts';
import { t } from '../../../language/message.ts';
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

const tenthsText = (percent: number): string =>
  numberText(percent / 100, { style: 'percent', minimumFractionDigits: 1 });

function verdict(comparison: Comparison): string {
  const { before, after } = comparison;
  const gained = after.withoutCar + after.parkAndRide - before.withoutCar - before.parkAndRide;
  const percent = -percentCut(comparison);
  const carbon =
    Math.abs(percent) < 0.05 || !Number.isFinite(percent)
      ? ''
      : t(percent < 0 ? 'CO₂e falls by {percent}.' : 'CO₂e rises by {percent}.', {
          percent: tenthsText(Math.abs(percent)),
        });
  const drivers =
    gained === 0
      ? t('The same number of people drive all the way.')
      : t(
          gained > 0
            ? '{count, plural, one {# fewer person drives} other {# fewer people drive}} all the way.'
            : '{count, plural, one {# more person drives} other {# more people drive}} all the way.',
          { count: Math.abs(gained) },
        );
  return `${drivers} ${carbon}`;
}

function target(comparison: Comparison): TemplateResult {
  const { before, after, budget } = comparison;
  const [spent, cut] = [Math.max(0, after.coins - before.coins), Math.max(0, percentCut(comparison))];
  const goal = percentText(TARGET_PERCENT / 100);
  const cutting = t('so far|Cut {percent} of {goal}', { percent: tenthsText(cut), goal });
  const spending = t(
    spent > budget
      ? 'Spent {spent, number} of {budget, plural, one {# coin} other {# coins}}: too much'
      : 'Spent {spent, number} of {budget, plural, one {# coin} other {# coins}}',
    { spent, budget },
  );
  return html`<div class="target" ?data-met=${isTargetMet(comparison)}>
    <b>${isTargetMet(comparison) ? t('Target met!') : t('Cut CO₂e by {goal} within the budget', { goal })}</b>
    <label>${cutting}<progress max=${TARGET_PERCENT} .value=${cut}></progress></label>
    <label ?data-over=${spent > budget}>${spending}<progress max=${budget} .value=${spent}></progress></label>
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
      <td data-trend=${trend}>
        ${now}${trend ? html`<small>${t(trend === 'better' ? 'better' : 'worse')}</small>` : nothing}
      </td>
    </tr>`;
  };
  return html`<p class="verdict" role="status">${verdict(comparison)}</p>
    ${target(comparison)}
    <table class="before-after">
      ${columnTitles(t('{count, plural, one {# journey} other {# journeys}}', { count: journeys }), t('Before'), t('After'))}
      <tbody>
        ${row(t('Better without the car'), ({ withoutCar }) => withoutCar, String, 1)}
        ${row(t('Better by Park & Ride'), ({ parkAndRide }) => parkAndRide, String, 1)}
        ${row(
          t('Minutes each, with waits'),
          ({ minutes }) => minutes,
          (minutes) => figure(minutes, 1, 1),
          -1,
        )}
        ${POLLUTANTS.map((pollutant) => row(t('{pollutant} in all', { pollutant: POLLUTANT_NAMES[pollutant] }), ({ emissions }) => emissions[pollutant], massText, -1))}
        ${row(t('CO₂e from buses and trams'), ({ fleetGrams }) => fleetGrams, massText, -1)}
      </tbody>
    </table>
    <p class="small-print">
      ${t('They stand for {count, plural, one {# commuter} other {# commuters}}. Every bus and tram counts, full or empty.', { count: comparison.commuters })}
    </p>
    ${lost > 0 ? remark('warning', t('{count, plural, one {# journey can no longer be made, and is left out.} other {# journeys can no longer be made, and are left out.}}', { count: lost })) : nothing}
    ${switched.length > 0 ? remark('info', t('On the map, solid lines are people who gave up the drive, and dashed ones took it up.')) : nothing}`;
}

export function comparePanel(bench: Bench): TemplateResult {
  const { drawing, project, freshComparison: comparison } = bench;
  const { before } = project.contents;
  const keep = button('flag', t('Count changes from here'), () => void project.change({ before: drawing }));
  const body = (): TemplateResult => {
    if (before === drawing)
      return html`<p class="verdict">
        ${t('Nothing has changed yet. Add a line or a Park & Ride, then come back. Can you cut CO₂e by {goal} within the budget?', { goal: percentText(TARGET_PERCENT / 100) })}
      </p>`;
    if (before.sections.length === 0)
      return html`<p class="verdict">
        ${t('Draw the town as it is today, and count changes from there. Then try your idea.')}
      </p>`;
    if (comparison?.result) return results(comparison.result);
    if (!comparison)
      return html`<div class="buttons">${button('compare', t('Compare'), () => runComparison(bench), 'primary')}</div>`;
    return html`<p class="verdict" role="status">${t('Making the journeys…')}</p>
      <ion-progress-bar aria-label=${t('Journeys made')} .value=${comparison.share}></ion-progress-bar>`;
  };
  return html`<h3>${t('Does it help?')}</h3>
    ${body()}
    <p class="small-print">
      ${t('The same {people, plural, one {# person sets} other {# people set}} out between 08:00 and 09:00 on a weekday, half of them for the centre. Each goes the greenest way that arrives within {minutes, plural, one {# minute} other {# minutes}} of driving. All figures are estimates.', { people: SAMPLE_SIZE, minutes: PATIENCE_MINUTES })}
    </p>
    ${before === drawing ? nothing : html`<div class="buttons">${keep}</div>`}`;
}
