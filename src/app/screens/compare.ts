import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { POLLUTANT_NAMES } from '../../environment/emissions.ts';
import { VEHICLES } from '../../environment/vehicles.ts';
import type { Journey } from '../../routing/advice/journey.ts';
import { journeyTitle, massText } from '../../routing/advice/wording.ts';
import { type Bar, bars } from '../parts/bars.ts';
import { fault, remark, segmented, stepper, titleBar, type View } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { tradeOffChart } from '../parts/trade-off-chart.ts';
import { pollutant, titleAmong } from '../parts/words.ts';
import { askAdvisor } from '../state/open-city.ts';
import { chosenJourney, planKey, planRequest, shownJourneys } from '../state/plan.ts';
import { state } from '../state/store.ts';
import { setPreferences, setUser } from '../state/user.ts';
import { noJourneyYet } from './no-journey.ts';

/** A year less holidays. */
const WORKING_WEEKS = 46;

function yearOf(journeys: Journey[]): TemplateResult {
  const { commuteDays } = state.user;
  const trips = 2 * commuteDays * WORKING_WEEKS;
  const hours = (seconds: number): string => `${Math.round((Math.abs(seconds) * trips) / 3600)} hours`;
  const saving = ({ versusDriving }: Journey): number => -(versusDriving?.emissions[pollutant()] ?? 0) * trips;
  const chosen = chosenJourney()!;
  const savers = journeys.filter((each) => each.form !== 'car' && saving(each) > 0);
  const swap = savers.includes(chosen) ? chosen : savers.toSorted((a, b) => saving(b) - saving(a)).at(0);
  const time = swap?.versusDriving!.seconds ?? 0;
  return html`<h3>A year of this commute</h3>
    ${
      swap
        ? html`<p class="headline">
            <strong>${massText(saving(swap))} less ${POLLUTANT_NAMES[pollutant()]}</strong>
            ${titleAmong(swap, journeys)} instead of driving,
            ${time > 0 ? `for ${hours(time)} more on the way` : `and ${hours(time)} saved`}.
          </p>`
        : nothing
    }
    ${bars(
      'A year, by journey',
      journeys.map((each) => ({
        label: titleAmong(each, journeys),
        grams: each.emissions[pollutant()] * trips,
        detail: hours(each.arrive - each.depart),
        kind: each.form === 'car' ? 'car' : 'other',
      })),
    )}
    ${stepper('Days a week', commuteDays, [1, 7], (days) => setUser({ commuteDays: days }))}
    <p class="small-print">
      An estimate for ${trips} journeys: there and back, ${WORKING_WEEKS} weeks a year, with the way back taken to be
      like the way out.
    </p>`;
}

/** The journey's options set against each other, against other vehicles, and over a year. */
class CompareScreen extends StateElement {
  private readonly vehicles = new Task(this, {
    args: () => [planKey(), Boolean(state.plan?.advice)] as const,
    task: async ([, isPlanned]) => (isPlanned ? askAdvisor((advisor) => advisor.vehicles(planRequest())) : []),
  });

  private vehicleBars(journeys: Journey[]): View {
    const { vehicle, people } = planRequest().preferences;
    const cars = (this.vehicles.value ?? []).map(([id, emissions]): Bar => ({
      label: VEHICLES[id].label,
      grams: emissions[pollutant()],
      detail: id === vehicle ? 'yours' : '',
      kind: id === vehicle ? 'own' : 'car',
    }));
    if (cars.length === 0) return this.vehicles.error ? fault(this.vehicles.error) : nothing;
    const ride = journeys.find(({ form }) => form === 'transit');
    const rides: Bar[] = ride ? [{ label: journeyTitle(ride), grams: ride.emissions[pollutant()], kind: 'other' }] : [];
    return html`<h3>Vehicles and sharing</h3>
      ${stepper('People in the car', people, [1, 9], (count) => setPreferences({ people: count }))}
      ${bars(
        'Each traveller, by vehicle',
        [...cars, ...rides].toSorted((a, b) => a.grams - b.grams),
      )}
      <p class="small-print">Estimates for each traveller, one way, on the fastest drive.</p>
      ${pollutant() === 'co2e' ? nothing : remark('info', 'Hybrids and motorbikes use a petrol car’s figure, for want of their own.')}`;
  }

  override render(): TemplateResult {
    const journeys = shownJourneys().filter(({ site }) => !site?.assumed);
    if (journeys.length === 0) return noJourneyYet('Compare', 'what each way costs the air');
    const { from, to } = state.plan!.advice!;
    return html`${titleBar(html`Compare <small>${from.name} to ${to.name}</small>`)}
    ${segmented('Pollutant', POLLUTANT_NAMES, pollutant(), (chosen) => setPreferences({ pollutant: chosen }))}
    ${tradeOffChart(journeys, chosenJourney())} ${yearOf(journeys)} ${this.vehicleBars(journeys)}`;
  }
}

customElements.define('wl-compare', CompareScreen);
