import './advise.css';
import { html, nothing, type TemplateResult } from 'lit';
import { localDay, MINUTE } from '../../calendar/clock.ts';
import { t } from '../../language/message.ts';
import { type Advice, isRide, type Journey } from '../../routing/advice/journey.ts';
import { isExpected, isLeftOutNote, kindOf, type Note } from '../../routing/advice/note.ts';
import { PRIORITIES } from '../../routing/advice/query.ts';
import { lineTitle, roughClockText, SUPERLATIVES } from '../../words/wording.ts';
import { bikeQuestion } from '../parts/bike-question.ts';
import { button, choice, fault, iconButton, remark, type View } from '../parts/controls.ts';
import { isDrawing, realCityButton } from '../parts/drawing.ts';
import { StateElement } from '../parts/element.ts';
import { endField, endPrompt } from '../parts/ends.ts';
import { hourSlider } from '../parts/hour-slider.ts';
import { icon } from '../parts/icons.ts';
import { journeyCard } from '../parts/journey-card.ts';
import { lossesIn } from '../parts/journey-warnings.ts';
import { oldTimetables } from '../parts/old-timetables.ts';
import { parkedCards, recentList, savedButtons } from '../parts/shortcuts.ts';
import { ridesIn, sentencesOf, summaryOf, timeOf, timesCaveat } from '../parts/words.ts';
import { clearPlan, forgetParked, nextEnd, setPriority, swapEnds } from '../state/actions.ts';
import { hasOthersSettings, OWN_SETTINGS } from '../state/address.ts';
import { growIntoDay } from '../state/day.ts';
import { go, hrefOf } from '../state/navigation.ts';
import { openDialog } from '../state/notices.ts';
import { awaitingVehicle, chosenJourney, planRequest, shownJourneys } from '../state/plan.ts';
import { offerToShare } from '../state/sharing.ts';
import { state } from '../state/store.ts';
import './today.ts';

function whenButton(): TemplateResult {
  const { at, arriveBy } = planRequest();
  const time = at && state.plan ? timeOf(state.plan.at, state.now) : t('Now');
  const dayOf = (instant: number): number => localDay(state.city!.timeZone, instant);
  // Any other day is named.
  const isPast = at && state.plan && state.plan.at <= state.now - MINUTE && dayOf(state.plan.at) === dayOf(state.now);
  return html`<button class="button plain when" aria-haspopup="dialog" @click=${() => openDialog('when')}>
    ${icon('clock')}<span
      ><span class=${arriveBy ? '' : 'visually-hidden'}
        >${t(arriveBy ? 'before a time|By' : 'before a time|Leave')}</span
      >
      ${isPast ? t('{time} (past)', { time }) : time}</span
    >
  </button>`;
}

function options(): TemplateResult {
  const { from, to, priority } = planRequest();
  const priorities = PRIORITIES.map((each) => [each, t(SUPERLATIVES[each])] as const);
  return html`<div class="options">${whenButton()} ${choice(t('Priority'), priorities, priority, setPriority)}</div>
    ${from && to ? hourSlider() : nothing}`;
}

function prompt(): TemplateResult {
  const { from, to } = state.address.params;
  if (!from && !to) return html`<wl-today></wl-today>`;
  return html`${endPrompt(nextEnd()!)} ${parkedCards()} ${savedButtons()} ${recentList(3)}`;
}

function lastService(): View {
  const [last, vehicle] = [state.plan?.lastService, awaitingVehicle()?.vehicle];
  if (!last || !vehicle) return nothing;
  const { ride, leave } = last;
  const isPast = leave < state.plan!.at;
  const when = (at: number): string => (ride.headwaySeconds ? roughClockText(state.city!.timeZone, at) : timeOf(at));
  const blanks = { vehicle, line: lineTitle(ride.line), stop: ride.from.name, time: when(ride.depart) };
  if (isPast)
    return remark(
      'warning',
      t(
        'You are too late for the last service to your {vehicle, select, car {car} other {bike}}, {line} from {stop} at {time}.',
        blanks,
      ),
    );
  const upshot = t(ride.headwaySeconds ? 'Check its real time.' : 'Leave by {time}.', { time: when(leave) });
  return remark(
    'info',
    `${t('Last service to your {vehicle, select, car {car} other {bike}}: {line} from {stop} at {time}.', blanks)} ${upshot}`,
  );
}

/** For a walk that is over the limit, when riding would spare none of it. */
function longWalkButton(notes: readonly Note[]): View {
  const note = notes.find((each) => each.code === 'no-journey' && each.why === 'as-much-walking');
  if (!note) return nothing;
  const show = (): void =>
    go('advise', { maxWalkMinutes: String(Math.ceil(note.seconds / 60) + 1), journey: undefined });
  return html`<div class="buttons">${button('walk', t('Show the walk'), show)}</div>`;
}

function parkedCarButton(): View {
  if (planRequest().parkedAt) return button('done', t('I have collected my car'), () => forgetParked('car'));
  if (planRequest().bikeAt) return button('done', t('I have collected my bike'), () => forgetParked('bike'));
  const isOfUse = state.plan!.likelySites?.length && !state.address.params.shared;
  return isOfUse ? button('parking', t('My car is at a Park & Ride'), () => openDialog('parked')) : nothing;
}

/** On a card, or in the line over them. */
const SAID_ELSEWHERE = new Set<Note['code']>(['assumed-vehicle', 'lost', 'live', 'illustrative', 'old-timetables']);
/** These explain the cards, or the lack of them. */
const SAID_FIRST = new Set<Note['code']>(['last-gone', 'too-early', 'unknown-prices']);

/** The one line that says how far the cards can be trusted. */
function honesty(journeys: readonly Journey[]): View {
  const { isOutOfDate } = state.plan!;
  const rides = ridesIn(journeys);
  const times =
    rides.length === 0 ? '' : isDrawing() ? t('Illustrative times: not real buses') : timesCaveat(isOutOfDate, rides);
  return html`<p class="honesty" ?data-warning=${rides.length > 0 && (isOutOfDate || isDrawing())}>
    ${times || t('Typical times')} · ${t('emissions estimated')}
  </p>`;
}

function noteView(note: Note): TemplateResult {
  const [text] = sentencesOf([note]);
  if (note.code !== 'passed-over') return remark(kindOf(note) === 'form' ? 'info' : 'warning', text);
  return html`<a class="remark info" href=${hrefOf('advise', { form: 'transit', journey: undefined })}
    >${icon('bus')}<span>${text} <u>${t('Show it')}</u></span></a
  >`;
}

function results({ notes }: Advice): TemplateResult {
  const [journeys, chosen] = [shownJourneys(), chosenJourney()];
  const said = notes
    .filter(
      (note) => ['warning', 'form'].includes(kindOf(note)) && !SAID_ELSEWHERE.has(note.code) && !isLeftOutNote(note),
    )
    .filter((note) => journeys.length === 0 || isExpected(note))
    // A timetable that is left out is why there is no service.
    .filter((note) => !(note.code === 'no-journey' && note.why === 'no-service' && notes.some(isLeftOutNote)));
  const once = [...new Map(said.map((note) => [sentencesOf([note])[0], note])).values()];
  // That the last bus has gone does not explain a first card that is a drive.
  const isFirst = ({ code }: Note): boolean =>
    SAID_FIRST.has(code) && (code === 'unknown-prices' || (journeys.at(0)?.legs.some(isRide) ?? true));
  return html`${oldTimetables(notes)} ${lastService()} ${lossesIn(state.plan!)} ${once.filter(isFirst).map(noteView)}
    ${
      journeys.length > 0
        ? html`${honesty(journeys)}
            <ul class="journeys" aria-label=${t('Journeys')}>
              ${journeys.map((journey) => journeyCard(journey, journey === chosen))}
            </ul>`
        : html`<h3>${t('No journey was found')}</h3>`
    }
    ${bikeQuestion()} ${once.filter((note) => !isFirst(note)).map(noteView)} ${longWalkButton(notes)}
    ${parkedCarButton()} ${realCityButton()}
    ${journeys.length > 0 ? html`<div class="buttons">${button('back', t('Add the way back'), () => growIntoDay(false))} ${button('plus', t('Add a stop'), () => growIntoDay(true))}</div>` : nothing}
    <div class="buttons">
      ${journeys.length > 0 ? [button('compare', t('Compare'), () => go('compare')), button('share', t('Share'), offerToShare)] : nothing}
      ${button('close', t('New journey'), clearPlan)}
    </div>`;
}

function limits(): View {
  if (hasOthersSettings(state.address)) {
    return html`<div class="buttons">
      ${remark('info', t('This advice uses the settings in the link.'))}${button('settings', t('Use mine'), () => go('advise', OWN_SETTINGS))}
    </div>`;
  }
  return state.address.params.form
    ? html`<div class="buttons">${button('route', t('Show every way'), () => go('advise', { form: undefined }))}</div>`
    : nothing;
}

/** The main screen: the two ends, the time and the priority, and the journeys side by side. */
class AdviseScreen extends StateElement {
  override render(): TemplateResult {
    const { plan, planning } = state;
    const { from, to } = state.address.params;
    const advice = from && to ? plan?.advice : undefined;
    const best = advice && shownJourneys()[0];
    return html`<h2 class="visually-hidden" tabindex="-1">${t('Plan a journey')}</h2>
      <div class="ends">
        ${endField('from')} ${iconButton('swap', t('Swap start and destination'), swapEnds, !from && !to)}
        ${endField('to')}
      </div>
      ${options()}
      <p class="visually-hidden" role="status">
        ${state.moving ? '' : best ? t('Best journey: {summary}.', { summary: summaryOf(best) }) : advice ? t('No journey was found.') : ''}
      </p>
      <div class="answer" aria-busy=${planning}>
        ${plan?.fault ? fault(plan.fault) : nothing} ${advice ? results(advice) : nextEnd() ? prompt() : nothing}
        ${from && to && !advice && !plan?.fault ? html`<p class="prompt">${t('Working out the best ways…')}</p>` : nothing}
        ${plan?.fault && !nextEnd() ? html`<div class="buttons">${button('close', t('Start again'), () => go('advise', { ...OWN_SETTINGS, at: undefined, priority: undefined, form: undefined }))}</div>` : limits()}
      </div>`;
  }
}

customElements.define('wl-advise', AdviseScreen);
