import './advise.css';
import { html, nothing, type TemplateResult } from 'lit';
import { until } from 'lit/directives/until.js';
import { type Advice, isRide } from '../../routing/advice/journey.ts';
import { kindOf, type Note, type NoteKind } from '../../routing/advice/note.ts';
import { lineTitle, SUPERLATIVES } from '../../routing/advice/wording.ts';
import { button, fault, iconButton, remark, segmented, type View } from '../parts/controls.ts';
import { drawingWarning } from '../parts/drawing.ts';
import { StateElement } from '../parts/element.ts';
import { endField, endPrompt } from '../parts/ends.ts';
import { hourSlider } from '../parts/hour-slider.ts';
import { icon } from '../parts/icons.ts';
import { journeyCard } from '../parts/journey-card.ts';
import { parkedCarCard, recentList, savedButtons } from '../parts/shortcuts.ts';
import { tradeOffChart } from '../parts/trade-off-chart.ts';
import { ridesIn, sentencesOf, summaryOf, timeOf, timesCaveat } from '../parts/words.ts';
import { clearPlan, forgetCar, nextEnd, setPriority, shareAdvice, swapEnds } from '../state/actions.ts';
import { hasOthersSettings, OWN_SETTINGS } from '../state/address.ts';
import { go } from '../state/navigation.ts';
import { chosenJourney, isWayHome, planRequest, shownJourneys } from '../state/plan.ts';
import { state, update } from '../state/store.ts';
import { nextTask } from '../waiting.ts';
import './today.ts';

function whenButton(): TemplateResult {
  const { at, arriveBy } = planRequest();
  const time = at && state.plan ? timeOf(state.plan.at, state.now) : 'Now';
  return html`<button class="button plain when" aria-haspopup="dialog" @click=${() => update({ dialog: 'when' })}>
    ${icon('clock')}<span
      ><span class=${arriveBy ? '' : 'visually-hidden'}>${arriveBy ? 'By' : 'Leave'}</span> ${time}</span
    >
  </button>`;
}

function prompt(): TemplateResult {
  const { from, to } = state.address.params;
  if (!from && !to) return html`<wl-today></wl-today>`;
  return html`${endPrompt(nextEnd()!)} ${parkedCarCard()} ${savedButtons()} ${recentList(3)}`;
}

function lastService(): View {
  const last = state.plan?.lastService;
  if (!last || !isWayHome()) return nothing;
  const { ride, leave } = last;
  const isPast = leave < state.plan!.at;
  const text = `${lineTitle(ride.line)} from ${ride.from.name} at ${timeOf(ride.depart)}`;
  return remark(
    isPast ? 'warning' : 'info',
    isPast
      ? `You are too late for the last service to your car, ${text}.`
      : `Last service to your car: ${text}. Leave by ${timeOf(leave)}.`,
  );
}

/** For a walk that is over the limit, when riding would spare none of it. */
function longWalkButton(notes: readonly Note[]): View {
  const note = notes.find((each) => each.code === 'no-journey' && each.why === 'as-much-walking');
  if (!note) return nothing;
  const show = (): void =>
    go('advise', { maxWalkMinutes: String(Math.ceil(note.seconds / 60) + 1), journey: undefined });
  return html`<div class="buttons">${button('walk', 'Show the walk', show)}</div>`;
}

function parkedCarButton(): View {
  const { parkedAt, preferences, forms } = planRequest();
  if (parkedAt) return html`<div class="buttons">${button('done', 'I have collected my car', forgetCar)}</div>`;
  if (!state.city!.hasSites || preferences.noCar || state.address.params.form || forms?.includes('transit-car'))
    return nothing;
  const ask = (): void => go('advise', { form: 'transit-car', journey: undefined });
  return html`<div class="buttons">${button('parking', 'My car is at a Park & Ride', ask)}</div>`;
}

/** On a card, above the cards or in the line over them. */
const SAID_ELSEWHERE = new Set<Note['code']>(['assumed-car', 'last-gone', 'too-early', 'lost', 'live']);

/** Drawn in a task of its own, so that the cards do not wait for it. */
const afterwards = (view: () => View): unknown => until(nextTask().then(view));

function results({ notes }: Advice): TemplateResult {
  const [journeys, chosen] = [shownJourneys(), chosenJourney()];
  const lastGone: Note[] = notes.filter(({ code }) => code === 'last-gone' || code === 'too-early');
  const texts = (kind: NoteKind): string[] =>
    sentencesOf(notes.filter((note) => kindOf(note) === kind && !SAID_ELSEWHERE.has(note.code)));
  const { isOutOfDate } = state.plan!;
  // It comes before the cards only if it explains the first of them.
  const isGoneFirst = journeys.at(0)?.legs.some(isRide) ?? true;
  const gone = sentencesOf(lastGone).map((text) => remark('warning', text));
  const lost = sentencesOf(notes.filter(({ code }) => code === 'lost')).join(' ');
  return html`${lastService()} ${lost ? remark('warning', lost) : nothing} ${isGoneFirst ? gone : nothing}
    ${
      journeys.length > 0
        ? html`<p class="honesty" ?data-warning=${isOutOfDate}>
              ${timesCaveat(isOutOfDate, ridesIn(journeys))} · emissions estimated · % against driving
            </p>
            <ul class="journeys" aria-label="Journeys">
              ${journeys.map((journey) => journeyCard(journey, journey === chosen))}
            </ul>`
        : html`<h3>No journey was found</h3>`
    }
    ${journeys.some(({ legs }) => legs.some(isRide)) ? drawingWarning() : nothing} ${isGoneFirst ? nothing : gone}
    ${afterwards(() => tradeOffChart(journeys, chosen))} ${texts('warning').map((text) => remark('warning', text))}
    ${texts('form').map((text) => remark('info', text))} ${longWalkButton(notes)} ${parkedCarButton()}
    <div class="buttons">${button('share', 'Share', shareAdvice)} ${button('close', 'New journey', clearPlan)}</div>
    ${texts('estimate').length > 0 ? html`<p class="small-print">${texts('estimate').join(' ')}</p>` : nothing}`;
}

function limits(): View {
  if (hasOthersSettings(state.address)) {
    return html`<div class="buttons">
      ${remark('info', 'This advice uses the settings in the link.')}${button('settings', 'Use mine', () => go('advise', OWN_SETTINGS))}
    </div>`;
  }
  return state.address.params.form
    ? html`<div class="buttons">${button('route', 'Show every way', () => go('advise', { form: undefined }))}</div>`
    : nothing;
}

/** The main screen: the two ends, the time and the priority, and the journeys side by side. */
class AdviseScreen extends StateElement {
  override render(): TemplateResult {
    const { plan, planning } = state;
    const { from, to } = state.address.params;
    const advice = from && to ? plan?.advice : undefined;
    const best = advice && shownJourneys()[0];
    return html`<h2 class="visually-hidden" tabindex="-1">Plan a journey</h2>
      <div class="ends">
        ${endField('from')} ${iconButton('swap', 'Swap start and destination', swapEnds, !from && !to)}
        ${endField('to')}
      </div>
      <div class="options">
        ${whenButton()} ${segmented('Priority', SUPERLATIVES, planRequest().priority, setPriority)}
      </div>
      ${from && to ? hourSlider() : nothing}
      <p class="visually-hidden" role="status">
        ${state.moving ? '' : best ? `Best journey: ${summaryOf(best)}.` : advice ? 'No journey was found.' : ''}
      </p>
      <div class="answer" aria-busy=${planning}>
        ${plan?.fault ? fault(plan.fault) : nothing} ${advice ? results(advice) : nextEnd() ? prompt() : nothing}
        ${from && to && !advice && !plan?.fault ? html`<p class="prompt">Working out the best ways…</p>` : nothing}
        ${plan?.fault && !nextEnd() ? html`<div class="buttons">${button('close', 'Start again', () => go('advise', { ...OWN_SETTINGS, at: undefined, priority: undefined, form: undefined }))}</div>` : limits()}
      </div>`;
  }
}

customElements.define('wl-advise', AdviseScreen);
