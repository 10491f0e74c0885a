import './day.css';
import '../parts/place-picker.ts';
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { wallClock, weekdayName, WEEKDAYS } from '../../calendar/clock.ts';
import { collection } from '../../city/features.ts';
import { boundsOf } from '../../city/geometry.ts';
import { sum } from '../../city/lists.ts';
import { t } from '../../language/message.ts';
import type { PlannedDay } from '../../questions/day-plan.ts';
import type { Suggestion } from '../../questions/suggestions.ts';
import { isVisit, readVisit, visitText } from '../../questions/visits.ts';
import { isRide, type Journey } from '../../routing/advice/journey.ts';
import { kindOf, lastOfDayNotes } from '../../routing/advice/note.ts';
import { type DayPlan, MOST_VISITS } from '../../routing/day/day.ts';
import { breakText, dayTitle } from '../../words/day-text.ts';
import { capitalised, durationText } from '../../words/wording.ts';
import { button, fault, remark, titleBar, type View } from '../parts/controls.ts';
import { costTable } from '../parts/costs.ts';
import { drawingWarning } from '../parts/drawing.ts';
import { StateElement } from '../parts/element.ts';
import { featuresOf } from '../parts/journey-features.ts';
import { keepsakes, printedDate } from '../parts/keepsakes.ts';
import { lineBadge } from '../parts/line-badge.ts';
import { timeline } from '../parts/timeline.ts';
import { priceText, ridesIn, roughPollutionOf, sentencesOf, timesCaveat } from '../parts/words.ts';
import { dayRequest, keepRoutine, nextJourneyOf, openDay, routinesHere, visitsAsked } from '../state/day.ts';
import { askAdvisor } from '../state/open-city.ts';
import { liveKey, state } from '../state/store.ts';
import { isSameRoutine } from '../state/user-data.ts';
import { follow } from '../trip/trip.ts';
import { USUAL_STAY, visitRow } from './day-visits.ts';
import { noJourneyYet } from './no-journey.ts';

function change(visits: readonly string[], more: Record<string, string> = {}): void {
  const { from, date = '', way = '', usual = '' } = state.address.params;
  openDay(from!, visits, date, { way, usual, ...more });
}

function dayCard(day: DayPlan, isChosen: boolean): TemplateResult {
  const lines = new Map(ridesIn(day.journeys).map(({ line }) => [line.name, line]));
  return html`<li class="journey-card" ?data-chosen=${isChosen}>
    <button aria-pressed=${isChosen} @click=${() => change(visitsAsked(), { way: day.kind })}>
      <span class="card-face">
        <span class="card-row">
          <span class="card-legs"
            ><b class="card-way">${dayTitle(day)}</b>${[...lines.values()].map((line) => lineBadge(line))}</span
          >
          <strong class="card-duration"
            >${durationText(sum(day.journeys.map(({ depart, arrive }) => arrive - depart)))}</strong
          >
        </span>
        <span class="card-row">
          <span class="card-times">${capitalised(roughPollutionOf(day.emissions))}</span>
          <span class="card-price" ?data-whole=${day.cost.complete}>${priceText(day.cost)}</span>
        </span>
      </span>
    </button>
  </li>`;
}

function goButton(day: DayPlan | undefined): View {
  const next = day && visitsAsked().every(isVisit) && nextJourneyOf(day);
  if (!next) return nothing;
  const { from } = state.address.params;
  const [places, i] = [
    [from!, ...visitsAsked().map((visit) => readVisit(visit).place), from!],
    day.journeys.indexOf(next),
  ];
  return button('follow', t('set off|Go'), () => follow(next, places[i], places[i + 1]), 'primary');
}

function routinePicker({ kind }: DayPlan, { names }: PlannedDay): TemplateResult {
  const own = { city: state.city!.entry.slug, from: state.address.params.from!, visits: visitsAsked() };
  const weekdays = routinesHere().find((each) => isSameRoutine(each, own))?.weekdays ?? [];
  const toggle = (day: number): void =>
    keepRoutine({
      ...own,
      name: names.slice(1, -1).join(', '),
      kind,
      weekdays: weekdays.includes(day) ? weekdays.filter((each) => each !== day) : [...weekdays, day],
    });
  return html`<h3 class="off-paper">${t('Keep as a routine on')}</h3>
    <div class="weekdays" role="group" aria-label=${t('Keep as a routine on')}>
      ${WEEKDAYS.map(
        (_, day) =>
          html`<button
            class="button ${weekdays.includes(day) ? 'primary' : 'plain'}"
            aria-label=${weekdayName(day)}
            aria-pressed=${weekdays.includes(day)}
            @click=${() => toggle(day)}
          >
            ${weekdayName(day, 'short')}
          </button>`,
      )}
    </div>`;
}

function daySteps(day: DayPlan, planned: PlannedDay): TemplateResult {
  const stage = (journey: Journey, i: number): TemplateResult =>
    html`<section>
      <h3 class="day-stay">${t('To {place}', { place: planned.names[i + 1] })}</h3>
      ${sentencesOf(lastOfDayNotes(journey)).map((text) => remark('warning', text))} ${timeline(journey)}
    </section>`;
  return html`<div class="day-steps" .style=${`--legs: ${day.journeys.flatMap(({ legs }) => legs).length}`}>
      ${day.journeys.map(stage)}
    </div>
    ${costTable(day.cost, t('One adult, all day'))} ${keepsakes(day.journeys)} ${routinePicker(day, planned)}`;
}

/** Some visits, a card for each way of making them all, and the chosen one's steps. */
class DayScreen extends StateElement {
  private readonly planned = new Task(this, {
    args: () => [JSON.stringify({ ...this.request, now: 0 }), state.city, liveKey()] as const,
    task: async () => this.request && askAdvisor((advisor) => advisor.day(this.request!)),
  });

  private shown?: DayPlan;

  private get request(): ReturnType<typeof dayRequest> | undefined {
    const { from, date, usual } = state.address.params;
    return from && visitsAsked().length > 0 ? dayRequest(from, visitsAsked(), date, usual) : undefined;
  }

  private get chosen(): DayPlan | undefined {
    const days = this.planned.value?.days ?? [];
    return days.find(({ kind }) => kind === state.address.params.way) ?? days.at(0);
  }

  override updated(): void {
    if (this.chosen === this.shown) return;
    const journeys = (this.shown = this.chosen)?.journeys ?? [];
    const points = journeys.flatMap(({ legs }) => legs.flatMap(({ path }) => path));
    const focus = points.length > 0 ? { key: `day:${visitsAsked()}`, bounds: boundsOf(points) } : undefined;
    this.highlight({ routes: collection(journeys.flatMap(featuresOf)), focus });
  }

  private visitFields(names: readonly string[]): TemplateResult {
    const [visits, { date = '', adding }] = [visitsAsked(), state.address.params];
    const reached = (i: number): number =>
      wallClock(state.city!.timeZone, this.chosen?.journeys[i]?.arrive ?? state.now).seconds;
    const add = (found?: Suggestion): void =>
      found && change([...visits, visitText({ place: found.place, ...USUAL_STAY })]);
    const setDate = ({ target }: { target: HTMLInputElement }): unknown =>
      target.value && openDay(state.address.params.from!, visits, target.value);
    return html`<label class="field"
        ><span>${t('Day')}</span><input type="date" .value=${date} @change=${setDate}
      /></label>
      <ul aria-label=${t('Visits')}>
        ${visits.map((visit, i) =>
          visitRow(visit, {
            name: (names.length === visits.length + 2 && names[i + 1]) || readVisit(visit).place,
            isFirst: i === 0,
            reached: reached(i),
            onChange: (next) => change(next ? visits.with(i, next) : visits.toSpliced(i, 1)),
          }),
        )}
      </ul>
      ${
        adding
          ? html`<wl-place-picker .label=${t('Then go to')} .onPick=${add}></wl-place-picker>`
          : visits.length < MOST_VISITS
            ? button('plus', t('Add a stop'), () => change(visits, { adding: '1' }))
            : nothing
      }`;
  }

  override render(): TemplateResult {
    if (!this.request) return noJourneyYet(t('Your day'), t('Plan a journey, and then add the way back.'));
    const [planned, { chosen }] = [this.planned.value, this];
    const title = titleBar(
      html`${t('Your day')}
        <small>${planned?.names[0] ? t('From {place} and back', { place: planned.names[0] }) : ''}</small>`,
      {
        back: true,
        end: goButton(chosen),
      },
    );
    if (!visitsAsked().every(isVisit)) return html`${title}${planned?.fault ? fault(planned.fault) : nothing}`;
    if (!planned)
      return html`${title}${this.planned.error ? fault(this.planned.error) : html`<p class="prompt">${t('Working out the day…')}</p>`}`;
    const journeys = planned.days.flatMap((day) => day.journeys);
    const warnings = planned.notes.filter((note) => kindOf(note) === 'warning' && note.code !== 'illustrative');
    const isOutOfDate = planned.notes.some(({ code }) => code === 'lapsed');
    return html`${title} ${chosen ? printedDate(chosen.journeys[0]) : nothing}
      <div class="visits off-paper">${this.visitFields(planned.names)}</div>
      ${planned.fault ? fault(planned.fault) : nothing}
      ${planned.broken ? remark('warning', breakText(planned.broken, state.city!.timeZone)) : nothing}
      ${journeys.length > 0 ? html`<p class="honesty">${timesCaveat(isOutOfDate, ridesIn(journeys)) || t('Typical times')} · ${t('emissions estimated')}</p>` : nothing}
      <ul class="journeys" aria-label=${t('ways of spending the day|Days')}>
        ${planned.days.map((day) => dayCard(day, day === chosen))}
      </ul>
      ${[...new Set(sentencesOf(warnings))].map((text) => remark('warning', text))}
      ${journeys.some(({ legs }) => legs.some(isRide)) ? drawingWarning() : nothing}
      ${chosen ? daySteps(chosen, planned) : nothing}`;
  }
}

customElements.define('wl-day', DayScreen);
