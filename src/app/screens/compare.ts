import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { POLLUTANT_NAMES } from '../../environment/emissions.ts';
import { VEHICLES } from '../../environment/vehicles.ts';
import { t } from '../../language/message.ts';
import type { RoundBudget as Budget } from '../../questions/budgets.ts';
import type { Journey } from '../../routing/advice/journey.ts';
import { journeyTitle, massText, moneyText } from '../../words/wording.ts';
import { type Bar, bars } from '../parts/bars.ts';
import { fault, remark, segmented, stepper, titleBar, type View } from '../parts/controls.ts';
import { budgetTable } from '../parts/costs.ts';
import { StateElement } from '../parts/element.ts';
import { tradeOffChart } from '../parts/trade-off-chart.ts';
import { pollutant, titleAmong } from '../parts/words.ts';
import { askAdvisor } from '../state/open-city.ts';
import { chosenJourney, comparedJourneys, journeyKey, planKey, planRequest } from '../state/plan.ts';
import { state } from '../state/store.ts';
import { setPreferences, setUser } from '../state/user.ts';
import { noJourneyYet } from './no-journey.ts';

/** A year less holidays. */
const WORKING_WEEKS = 46;

/** A year's money against driving's, if both are known. */
function moneySaved(
  own: Budget | undefined,
  driving: Budget | undefined,
  days: number,
): { saved: number; text: string } | undefined {
  const [a, b] = [own?.workingDay, driving?.workingDay];
  if (!a?.complete || !b?.complete || a.currency !== b.currency) return undefined;
  const saved = 10 * Math.round(((b.amount! - a.amount!) * days) / 10);
  return saved === 0 ? undefined : { saved, text: moneyText(Math.abs(saved), a.currency) };
}

function yearOf(journeys: Journey[], budgets: readonly Budget[], plan: typeof state.plan): TemplateResult {
  const { commuteDays } = state.user;
  const trips = 2 * commuteDays * WORKING_WEEKS;
  const hours = (seconds: number): string =>
    t('{hours, plural, one {# hour} other {# hours}}', { hours: Math.round((Math.abs(seconds) * trips) / 3600) });
  const meanOf = (journey: Journey): { grams: number; seconds: number } => {
    const out = { emissions: journey.emissions, seconds: journey.arrive - journey.depart };
    const back = budgets[journeys.indexOf(journey)].back ?? out;
    return {
      grams: (out.emissions[pollutant()] + back.emissions[pollutant()]) / 2,
      seconds: (out.seconds + back.seconds) / 2,
    };
  };
  const car = journeys.find(({ form }) => form === 'car');
  const saving = (journey: Journey): number => (car ? meanOf(car).grams - meanOf(journey).grams : 0) * trips;
  const chosen = journeyKey(chosenJourney()!);
  const savers = journeys.filter((each) => each.form !== 'car' && saving(each) > 0);
  const swap =
    savers.find((each) => journeyKey(each, plan) === chosen) ?? savers.toSorted((a, b) => saving(b) - saving(a)).at(0);
  const time = swap ? meanOf(swap).seconds - meanOf(car!).seconds : 0;
  const driving = budgets[journeys.findIndex(({ form }) => form === 'car')];
  const money = swap && moneySaved(budgets[journeys.indexOf(swap)], driving, trips / 2);
  return html`<h3>${t('A year of this commute')}</h3>
    ${
      swap
        ? html`<p class="headline">
            <strong
              >${t(money && money.saved > 0 ? '{money} and {mass} less {pollutant}' : '{mass} less {pollutant}', { money: money?.text ?? '', mass: massText(saving(swap)), pollutant: POLLUTANT_NAMES[pollutant()] })}</strong
            >
            ${t(time > 0 ? '{way} instead of driving, for {hours} more on the way.' : '{way} instead of driving, and {hours} saved.', { way: titleAmong(swap, journeys), hours: hours(time) })}
            ${money && money.saved < 0 ? t('It costs {money} more.', { money: money.text }) : ''}
          </p>`
        : nothing
    }
    ${bars(
      t('A year, by journey'),
      journeys.map((each) => ({
        label: titleAmong(each, journeys),
        grams: meanOf(each).grams * trips,
        detail: hours(meanOf(each).seconds),
        kind: each.form === 'car' ? 'car' : 'other',
      })),
    )}
    ${stepper(t('Days a week'), commuteDays, [1, 7], (days) => setUser({ commuteDays: days }))}
    <p class="small-print">
      ${t('An estimate for {trips, plural, one {# journey} other {# journeys}}: there and back, {weeks, plural, one {# week} other {# weeks}} a year, with the way back after 8 hours.', { trips, weeks: WORKING_WEEKS })}
      ${budgets.some(({ back }) => !back) ? t('Where there is none, the way out counts twice.') : ''}
      ${money ? t('The car is parked for 8 hours a day, and the cost of owning it is left out.') : ''}
    </p>`;
}

/** The journey's options set against each other, against other vehicles, and over a year. */
class CompareScreen extends StateElement {
  private readonly vehicles = new Task(this, {
    args: () => [planKey(), Boolean(state.plan?.advice)] as const,
    task: async ([, isPlanned]) => (isPlanned ? askAdvisor((advisor) => advisor.vehicles(planRequest())) : []),
  });

  /** They come with their journeys, and so stay on the screen while those of newer advice are worked out. */
  private readonly budgets = new Task(this, {
    args: () => [state.plan, state.user.commuteDays] as const,
    task: async ([plan, days]) => {
      const journeys = comparedJourneys();
      const ways = journeys.map(({ form, site, arrive, purchase }) => ({ form, site, arrive, purchase }));
      return {
        plan,
        journeys,
        all: ways.length > 0 ? await askAdvisor((advisor) => advisor.budgets(planRequest(), ways, days)) : [],
      };
    },
  });

  private vehicleBars(journeys: Journey[]): View {
    const { vehicle, people } = planRequest().preferences;
    const cars = (this.vehicles.value ?? []).map(([id, emissions]): Bar => ({
      label: t(VEHICLES[id].label),
      grams: emissions[pollutant()],
      detail: id === vehicle ? t('your vehicle|yours') : '',
      kind: id === vehicle ? 'own' : 'car',
    }));
    if (cars.length === 0) return this.vehicles.error ? fault(this.vehicles.error) : nothing;
    const ride = journeys.find(({ form }) => form === 'transit');
    const rides: Bar[] = ride ? [{ label: journeyTitle(ride), grams: ride.emissions[pollutant()], kind: 'other' }] : [];
    return html`<h3>${t('Vehicles and sharing')}</h3>
      ${stepper(t('People in the car'), people, [1, 9], (count) => setPreferences({ people: count }))}
      ${bars(
        t('Each traveller, by vehicle'),
        [...cars, ...rides].toSorted((a, b) => a.grams - b.grams),
      )}
      <p class="small-print">${t('Estimates for each traveller, one way, on the fastest drive.')}</p>
      ${pollutant() === 'co2e' ? nothing : remark('info', t('Hybrids and motorbikes use a petrol car’s figure, for want of their own.'))}`;
  }

  override render(): TemplateResult {
    const journeys = comparedJourneys();
    const { plan, journeys: budgeted = [], all: budgets = [] } = this.budgets.value ?? {};
    if (journeys.length === 0)
      return noJourneyYet(t('Compare'), t('Plan a journey, and what each way costs the air will be here.'));
    const { from, to } = state.plan!.advice!;
    return html`${titleBar(html`${t('Compare')} <small>${t('{from} to {to}', { from: from.name, to: to.name })}</small>`, { back: true })}
    ${segmented(t('Pollutant'), POLLUTANT_NAMES, pollutant(), (chosen) => setPreferences({ pollutant: chosen }))}
    ${tradeOffChart(journeys, chosenJourney())}
    ${this.budgets.error ? fault(this.budgets.error) : budgets.length > 0 ? yearOf(budgeted, budgets, plan) : nothing}
    ${budgetTable(budgeted, budgets)} ${this.vehicleBars(journeys)}`;
  }
}

customElements.define('wl-compare', CompareScreen);
