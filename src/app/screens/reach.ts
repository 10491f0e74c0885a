import './reach.css';
import { html, nothing, type TemplateResult } from 'lit';
import { MINUTE } from '../../calendar/clock.ts';
import { VEHICLES } from '../../environment/vehicles.ts';
import { figure } from '../../language/formats.ts';
import { msg, said, t } from '../../language/message.ts';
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
  min: { label: msg('Time'), usual: 30, steps: [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 75, 90] },
  g: { label: msg('Carbon'), usual: 500, steps: [50, 100, 150, 200, 300, 400, 500, 750, 1000, 1500, 2000, 3000, 5000] },
};
type Unit = keyof typeof UNITS;

const hasBike = (): boolean => planRequest().preferences.bike;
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
  const value = unitsInUse() === 'km' ? squareKm : squareKm / SQUARE_KM_PER_SQUARE_MILE;
  const decimals = value > 0 && value < 10 ? 1 : 0;
  return t(unitsInUse() === 'km' ? '{number} km²' : '{number} sq mi', { number: figure(value, decimals, decimals) });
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
    <span><small>${t('Within')}</small> <b>${budgetText(budget)}</b></span>
    <input
      type="range"
      min="0"
      max=${steps.length - 1}
      aria-label=${t('Budget')}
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
        ${t(way === 'car' ? 'By car' : hasBike() ? 'By bike and transit' : 'By transit')}
        <strong>${areaText(squareKm)}</strong>
        <small
          >${squareKm > 0 ? t('up to {distance} away', { distance: lengthOf(furthestMetres) }) : t('nowhere')}</small
        >
      </span>
    </li>`;
  };
  return html`<ul
    class="reach-key"
    aria-label=${t('Area within reach')}
    .style=${`--car: ${car}; --transit: ${transit}`}
  >
    ${entry('car')}${entry('transit')}
  </ul>`;
}

/** The map in words. */
function namesIn({ landmarks }: ReachAnswer): TemplateResult {
  const group = (title: string, byCar: boolean, byTransit: boolean): View => {
    const names = landmarks
      .filter((each) => each.byCar === byCar && each.byTransit === byTransit)
      .map(({ name }) => name);
    const [places, count] = [names.slice(0, MOST_NAMES).join(', '), names.length - MOST_NAMES];
    return names.length > 0
      ? html`<dt>${title}</dt>
          <dd>${count > 0 ? t('{places}, and {count} nearer', { places, count }) : places}</dd>`
      : nothing;
  };
  return html`<dl class="reach-names">
    ${group(t(hasBike() ? 'Only by bike and transit' : 'Only by transit'), false, true)}
    ${group(t('Either way'), true, true)} ${group(t('Only by car'), true, false)}
  </dl>`;
}

function smallPrint({ budget, preferences }: ReachRequest, { isOutOfDate }: ReachAnswer): TemplateResult {
  const basis =
    'minutes' in budget
      ? t('Door to door, with waiting, queues and parking.')
      : t(
          '{people, plural, =1 {{vehicle}} other {{vehicle} shared by #}}, against rides that end within {minutes, plural, one {# minute} other {# minutes}}. Emissions are estimates for one traveller.',
          { vehicle: t(VEHICLES[preferences.vehicle].label), people: preferences.people, minutes: CARBON_RIDE_MINUTES },
        );
  return html`<p class="small-print">
    ${timesCaveat(isOutOfDate)}. ${basis}
    ${t('Transit includes walks of up to {minutes, plural, one {# minute} other {# minutes}}.', { minutes: walkLimitsOf(preferences).each })}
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
    return t(
      hasBike()
        ? 'Within {budget}: {carArea} by car, {area} by bike and transit.'
        : 'Within {budget}: {carArea} by car, {area} by transit.',
      {
        budget: budgetText(asked.budget),
        carArea: areaText(answer.car.squareKm),
        area: areaText(answer.transit.squareKm),
      },
    );
  }

  override render(): TemplateResult {
    const asked = request();
    const answer = this.shown?.answer;
    const found = answer instanceof Error ? undefined : answer;
    const labels = said({ min: UNITS.min.label, g: UNITS.g.label });
    const setUnit = (unit: Unit): void => settle({ within: `${UNITS[unit].usual}${unit}` });
    return html`${titleBar(t('Where can I get to?'), { back: true })}
      <div class="options">${endField('from')} ${segmented(t('Kind of budget'), labels, within()[1], setUnit)}</div>
      <p class="visually-hidden" role="status">${this.spoken()}</p>
      ${
        asked
          ? html`${budgetSlider(asked.budget)}
              <div class="answer" aria-busy=${this.shown?.key !== this.key}>
                ${found ? keyTo(found) : answer ? fault(answer) : html`<p class="prompt">${t('Working it out…')}</p>`}
                <h3>${t('Leaving at {time}', { time: timeOf(asked.at, state.now) })}</h3>
                ${hourSlider()} ${found ? [namesIn(found), smallPrint(this.shown!.asked, found)] : nothing}
              </div>`
          : endPrompt('from')
      }`;
  }
}

customElements.define('wl-reach', ReachScreen);
