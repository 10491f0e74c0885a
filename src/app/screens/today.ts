/* The first screen before anything is asked: the daily journey, departures, and ways to start. */
import './today.css';
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { MINUTE } from '../../calendar/clock.ts';
import { contains, type Point } from '../../city/geometry.ts';
import { msg, rich, said, t } from '../../language/message.ts';
import type { Glance } from '../../questions/departures.ts';
import type { Plan } from '../../questions/plan.ts';
import { hasClockTimes, isRide, type Journey } from '../../routing/advice/journey.ts';
import { journeyTitle, lineTitle, spanText, timesText } from '../../words/wording.ts';
import { b } from '../parts/bold.ts';
import { button, iconButton, rowContent, type View } from '../parts/controls.ts';
import { departureRows } from '../parts/departures.ts';
import { drawingWarning } from '../parts/drawing.ts';
import { StateElement } from '../parts/element.ts';
import { endPrompt } from '../parts/ends.ts';
import { icon } from '../parts/icons.ts';
import { wayOf } from '../parts/journey-card.ts';
import { cardLine, lossesIn, warningsOf } from '../parts/journey-warnings.ts';
import { oldTimetables } from '../parts/old-timetables.ts';
import { parkedCards, recentList, savedButtons } from '../parts/shortcuts.ts';
import { leavingText, ridesIn, savingIn, timeOf, timesCaveat } from '../parts/words.ts';
import { myPlace, repeatJourney } from '../state/actions.ts';
import { isHomeward } from '../state/commute.ts';
import { routinesHere } from '../state/day.ts';
import { locateIfAllowed } from '../state/location.ts';
import { go, hrefOf } from '../state/navigation.ts';
import { askAdvisor } from '../state/open-city.ts';
import { borrowingInUse, journeyKey, planRequest, shownJourneys } from '../state/plan.ts';
import type { UsualKind } from '../state/saved.ts';
import { liveKey, state } from '../state/store.ts';
import type { NamedPlace } from '../state/user-data.ts';
import { parkedHere, recentJourneys, savedPlace, starredStops } from '../state/user.ts';
import './routines.ts';

/** After this long a position says nothing of where someone is. */
const FIX_SECONDS = 10 * MINUTE;
const DEPARTURES = 3;
const PURPOSE = {
  title: msg('Find a better way than the car'),
  hint: msg('Tap your start, then your destination.'),
};

interface Commute {
  from: NamedPlace;
  to: NamedPlace;
  goal: UsualKind;
}

function here(): Point | undefined {
  const { fix, now, city } = state;
  return fix && now - fix.at <= FIX_SECONDS && contains(city!.bounds, fix.point) ? fix.point : undefined;
}

function commuteNow(isTurned: boolean): Commute | undefined {
  const kind = savedPlace('work') ? 'work' : 'school';
  const [home, work] = [savedPlace('home'), savedPlace(kind)];
  if (!home || !work) return undefined;
  const clues = { home: home.point, work: work.point, here: here(), isParked: parkedHere().length > 0 };
  return isHomeward({ ...clues, timeZone: state.city!.timeZone, now: state.now }) === isTurned
    ? { from: home, to: work, goal: kind }
    : { from: work, to: home, goal: 'home' };
}

function commuteRow({ from, to }: Commute, plan: Plan, journey: Journey): TemplateResult {
  const ride = journey.legs.find(isRide);
  const how = ride
    ? t(ride.headwaySeconds ? '{line} {howOften} from {stop}' : '{line} at {time} from {stop}', {
        line: lineTitle(ride.line),
        howOften: timesText(ride),
        time: timeOf(ride.depart, state.now),
        stop: ride.from.name,
      })
    : savingIn(journey, plan).gain;
  const open = (): void => repeatJourney(from.place, to.place, { journey: journeyKey(journey, plan) });
  return html`<li>
    <button class="commute-row" @click=${open}>
      <strong>${leavingText(journey)}</strong>
      <span class="card-legs" aria-hidden="true">${wayOf(journey)}</span>
      <small>${how}</small>
      <small class="commute-arrival"
        >${hasClockTimes(journey.legs, journey.legs.length - 1) ? rich('arrive {time}', { time: b(timeOf(journey.arrive, state.now)) }) : html`<b>${spanText(journey)}</b>`}</small
      >
      <span class="visually-hidden">${journeyTitle(journey)}</span>
      ${warningsOf(journey, plan).map(cardLine)}
    </button>
  </li>`;
}

function glanceSection({ stop, departures, allStands, isStarred, isOutOfDate }: Glance): TemplateResult {
  return html`<section class="glance" aria-label=${t('Departures from {stop}', { stop: stop.name })}>
    <h3>
      <a
        href=${hrefOf('stop', { stop: stop.stopId, stands: allStands ? 'all' : undefined, at: undefined, arriveBy: undefined })}
      >
        ${icon(isStarred ? 'places' : 'locate')}<span>${stop.name}</span
        ><small>${timesCaveat(isOutOfDate, departures.slice(0, DEPARTURES))}</small>
      </a>
    </h3>
    ${
      departures.length > 0
        ? html`<ul class="rows">
            ${departureRows(departures.slice(0, DEPARTURES), state.now)}
          </ul>`
        : html`<p class="small-print">${t('Nothing leaves in the next 24 hours.')}</p>`
    }
  </section>`;
}

class Today extends StateElement {
  private isTurned = false;

  private readonly commute = new Task(this, {
    args: () => [JSON.stringify([commuteNow(this.isTurned), planRequest()]), state.city, liveKey()] as const,
    task: async () => {
      const way = commuteNow(this.isTurned);
      if (!way) return undefined;
      const request = {
        ...planRequest(),
        from: way.from.place,
        to: way.to.place,
        at: undefined,
        arriveBy: false,
      };
      return { way, plan: await askAdvisor((advisor) => advisor.plan(request)) };
    },
  });

  private readonly glances = new Task(this, {
    args: () =>
      [
        JSON.stringify([starredStops(), this.near, borrowingInUse()]),
        planRequest().now,
        state.city,
        liveKey(),
      ] as const,
    task: ([, now]) => askAdvisor((advisor) => advisor.glances(starredStops(), this.near, now, borrowingInUse())),
  });

  private readonly example = new Task(this, {
    args: () => [state.city, recentJourneys().length === 0 && !savedPlace('home')] as const,
    task: async ([, isNew]) => (isNew ? askAdvisor((advisor) => advisor.example(state.now)) : undefined),
  });

  constructor() {
    super();
    void new Task(this, { args: () => [Math.floor(state.now / (FIX_SECONDS / 2))], task: locateIfAllowed });
  }

  private get near(): Point | undefined {
    return here() ?? commuteNow(false)?.from.point ?? savedPlace('home')?.point;
  }

  private commuteCard(): View {
    if (!this.commute.value) return nothing;
    const { way, plan } = this.commute.value;
    const journeys = shownJourneys(plan);
    // A drive can start at any time, so beside it goes the best green way, which cannot.
    const shown = journeys.slice(0, journeys.at(0)?.legs.some(({ mode }) => mode === 'car') ? 2 : 1);
    const turn = (): void => {
      this.isTurned = !this.isTurned;
      this.requestUpdate();
    };
    return html`<section class="card commute" aria-label=${t('Your daily journey')}>
      <header>
        <h3>
          ${icon(way.goal)}${t('{goal, select, home {Home} work {To Work} other {To School}}', { goal: way.goal })}
          <small>${timesCaveat(plan.isOutOfDate, ridesIn(journeys))}</small>
        </h3>
        ${iconButton('swap', t('Show the other way'), turn)}
      </header>
      ${lossesIn(plan)} ${oldTimetables(plan.advice?.notes ?? [])}
      ${
        journeys.length > 0
          ? html`<ul class="rows">
              ${shown.map((journey) => commuteRow(way, plan, journey))}
            </ul>`
          : html`<p class="small-print">${plan.fault ?? t('No journey was found.')}</p>`
      }
    </section>`;
  }

  private exampleRow(): View {
    const { from, to, at } = this.example.value ?? {};
    if (!from || !to) return nothing;
    return html`<button
      class="row card example"
      @click=${() => repeatJourney(from.place, to.place, { at, priority: undefined })}
    >
      ${rowContent('route', t('Try an example'), t('{from} to {to}', { from: from.name, to: to.name }))}${icon('next')}
    </button>`;
  }

  override render(): TemplateResult {
    const hasRides = state.city!.modes.length > 0;
    return html`${routinesHere().length > 0 ? html`<wl-routines></wl-routines>` : nothing} ${this.commuteCard()}
    ${parkedCards()} ${endPrompt('from', this.commute.value ? undefined : said(PURPOSE))} ${this.exampleRow()}
    ${drawingWarning()} ${savedButtons()} ${this.glances.value?.map(glanceSection)} ${recentList(3)}
    ${hasRides ? html`<div class="buttons">${here() ? nothing : button('clock', t('Departures near me'), myPlace)} ${button('bus', t("I'm on a bus"), () => go('aboard'))}</div>` : nothing}`;
  }
}

customElements.define('wl-today', Today);
