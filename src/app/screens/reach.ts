import './reach.css';
import { html, nothing, type TemplateResult } from 'lit';
import { MINUTE } from '../../calendar/clock.ts';
import { VEHICLES } from '../../environment/vehicles.ts';
import { PALETTES } from '../../map/tiles/palettes.ts';
import type { ReachAnswer, ReachRequest } from '../../questions/reach.ts';
import { walkLimitsOf } from '../../routing/advice/query.ts';
import { type Budget, CARBON_RIDE_MINUTES } from '../../routing/reach/budget.ts';
import { durationText, massText } from '../../words/wording.ts';
import { oneAtATime } from '../one-at-a-time.ts';
import { fault, segmented, titleBar, type View } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { endField, endPrompt } from '../parts/ends.ts';
import { hourSlider } from '../parts/hour-slider.ts';
import { lengthOf, timeOf, timesCaveat, unitsInUse } from '../parts/words.ts';
import type { Params } from '../state/address.ts';
import { preview, settle } from '../state/navigation.ts';
import { askAdvisor } from '../state/open-city.ts';
import { askedInstant, planRequest } from '../state/plan.ts';
import { displayInUse, liveParams, state } from '../state/store.ts';

/** The address's `within` is an amount and one of these units: `30min`, `500g`. */
const UNITS = {
  min: { label: 'Time', usual: 30, steps: [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 75, 90] },
  g: { label: 'Carbon', usual: 500, steps: [50, 100, 150, 200, 300, 400, 500, 750, 1000, 1500, 2000, 3000, 5000] },
};
type Unit = keyof typeof UNITS;

const greenWay = (): string => (planRequest().preferences.bike ? 'bike and transit' : 'transit');
const MOST_NAMES = 8;
const SQUARE_KM_PER_SQUARE_MILE = 2.59;

function within(): [amount: number, unit: Unit] {
  const [, amount, unit] = /^(\d+)(min|g)$/.exec(liveParams().within ?? '') ?? [];
  return unit ? [Number(amount), unit as Unit] : [UNITS.min.usual, 'min'];
}

function request(): ReachRequest | undefined {
  const [{ from, preferences, oldTimetables }, [amount, unit]] = [planRequest(), within()];
  const budget = unit === 'min' ? { minutes: amount } : { grams: amount };
  return from ? { from, at: askedInstant(), budget, preferences, oldTimetables } : undefined;
}

const budgetText = (budget: Budget): string =>
  'minutes' in budget ? durationText(budget.minutes * MINUTE) : `${massText(budget.grams)} CO₂e`;

function areaText(squareKm: number): string {
  const [value, unit] = unitsInUse() === 'km' ? [squareKm, 'km²'] : [squareKm / SQUARE_KM_PER_SQUARE_MILE, 'sq mi'];
  return `${value.toFixed(value > 0 && value < 10 ? 1 : 0)} ${unit}`;
}

function budgetSlider(budget: Budget): TemplateResult {
  const [amount, unit] = within();
  const { steps } = UNITS[unit];
  const chosen = ({ target }: Event): Params => ({
    within: `${steps[(target as HTMLInputElement).valueAsNumber]}${unit}`,
  });
  const position = Math.max(
    0,
    steps.findLastIndex((step) => step <= amount),
  );
  // A native slider, as only that can say "30 min" to a screen reader where its value is a position.
  return html`<label class="budget">
    <span><small>Within</small> <b>${budgetText(budget)}</b></span>
    <input
      type="range"
      min="0"
      max=${steps.length - 1}
      aria-label="Budget"
      aria-valuetext=${budgetText(budget)}
      .value=${String(position)}
      @input=${(event: Event) => preview(chosen(event))}
      @change=${(event: Event) => settle(chosen(event))}
    />
  </label>`;
}

function keyTo(answer: ReachAnswer): TemplateResult {
  const { car, transit } = PALETTES[displayInUse()].reach;
  const entry = (way: 'car' | 'transit'): TemplateResult => {
    const { squareKm, furthestMetres } = answer[way];
    return html`<li data-way=${way}>
      <i></i>
      <span>
        By ${way === 'car' ? way : greenWay()} <strong>${areaText(squareKm)}</strong>
        <small>${squareKm > 0 ? `up to ${lengthOf(furthestMetres)} away` : 'nowhere'}</small>
      </span>
    </li>`;
  };
  return html`<ul class="reach-key" aria-label="Area within reach" .style=${`--car: ${car}; --transit: ${transit}`}>
    ${entry('car')}${entry('transit')}
  </ul>`;
}

/** The map in words. */
function namesIn({ landmarks }: ReachAnswer): TemplateResult {
  const group = (title: string, byCar: boolean, byTransit: boolean): View => {
    const names = landmarks
      .filter((each) => each.byCar === byCar && each.byTransit === byTransit)
      .map(({ name }) => name);
    const more = names.length > MOST_NAMES ? `, and ${names.length - MOST_NAMES} nearer` : '';
    return names.length > 0
      ? html`<dt>${title}</dt>
          <dd>${names.slice(0, MOST_NAMES).join(', ')}${more}</dd>`
      : nothing;
  };
  return html`<dl class="reach-names">
    ${group(`Only by ${greenWay()}`, false, true)} ${group('Either way', true, true)}
    ${group('Only by car', true, false)}
  </dl>`;
}

function smallPrint({ budget, preferences }: ReachRequest, { isOutOfDate }: ReachAnswer): TemplateResult {
  const basis =
    'minutes' in budget
      ? 'Door to door, with waiting, queues and parking.'
      : `${VEHICLES[preferences.vehicle].label}${preferences.people > 1 ? ` shared by ${preferences.people}` : ''}, against rides that end within ${CARBON_RIDE_MINUTES} minutes. Emissions are estimates for one traveller.`;
  return html`<p class="small-print">
    ${timesCaveat(isOutOfDate)}. ${basis} Transit includes walks of up to ${walkLimitsOf(preferences).each} minutes.
  </p>`;
}

/** Shades what can be reached within a time or a carbon budget, by car against transit. */
class ReachScreen extends StateElement {
  private key?: string;
  private shown?: { asked: ReachRequest; answer: ReachAnswer | Error; key?: string };

  private readonly refresh = oneAtATime(async () => {
    const [asked, key] = [request(), this.key];
    const answer = asked && (await askAdvisor((advisor) => advisor.reach(asked)).catch((error: Error) => error));
    this.shown = asked && answer && { asked, answer, key };
    if (!answer || answer instanceof Error) return this.highlight({});
    // The map keeps still as the hours go by, so that they can be compared.
    const focus = { key: JSON.stringify([asked.from, asked.budget]), bounds: answer.bounds };
    this.highlight({ reach: answer.features, focus });
  });

  override willUpdate(): void {
    const key = JSON.stringify([state.city!.entry.packId, request()]);
    if (key === this.key) return;
    this.key = key;
    queueMicrotask(this.refresh);
  }

  private spoken(): string {
    if (!this.shown || this.shown.answer instanceof Error || state.moving) return '';
    const { asked, answer } = this.shown;
    return `Within ${budgetText(asked.budget)}: ${areaText(answer.car.squareKm)} by car, ${areaText(answer.transit.squareKm)} by ${greenWay()}.`;
  }

  override render(): TemplateResult {
    const asked = request();
    const answer = this.shown?.answer;
    const found = answer instanceof Error ? undefined : answer;
    const labels = { min: UNITS.min.label, g: UNITS.g.label };
    const setUnit = (unit: Unit): void => settle({ within: `${UNITS[unit].usual}${unit}` });
    return html`${titleBar('Where can I get to?', { back: true })}
      <div class="options">${endField('from')} ${segmented('Kind of budget', labels, within()[1], setUnit)}</div>
      <p class="visually-hidden" role="status">${this.spoken()}</p>
      ${
        asked
          ? html`${budgetSlider(asked.budget)}
              <div class="answer" aria-busy=${this.shown?.key !== this.key}>
                ${found ? keyTo(found) : answer ? fault(answer) : html`<p class="prompt">Working it out…</p>`}
                <h3>Leaving at ${timeOf(asked.at, state.now)}</h3>
                ${hourSlider()} ${found ? [namesIn(found), smallPrint(this.shown!.asked, found)] : nothing}
              </div>`
          : endPrompt('from')
      }`;
  }
}

customElements.define('wl-reach', ReachScreen);
