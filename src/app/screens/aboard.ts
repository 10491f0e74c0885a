import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { nowInstant } from '../../calendar/clock.ts';
import { collection, lineFeature } from '../../city/features.ts';
import { boundsOf } from '../../city/geometry.ts';
import { t } from '../../language/message.ts';
import type { Aboard } from '../../routing/advice/legs/under-way.ts';
import { type BoardingEvent, shareSeen, tripAboard } from '../../trip/boarding.ts';
import type { Fix } from '../../trip/motion.ts';
import { runningText } from '../../words/trip-text.ts';
import { lineTitle } from '../../words/wording.ts';
import { button, fault, remark, rowContent, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon, type IconName } from '../parts/icons.ts';
import { lineBadge } from '../parts/line-badge.ts';
import { savedIcon } from '../parts/shortcuts.ts';
import { trackLocation } from '../state/location.ts';
import { go } from '../state/navigation.ts';
import { askAdvisor } from '../state/open-city.ts';
import { savedLabel } from '../state/saved.ts';
import { state } from '../state/store.ts';
import { finishBoarding, tellBoarding } from '../state/under-way.ts';
import { savedPlaces } from '../state/user.ts';
import { circumstances } from '../trip/effects.ts';
import { begin } from '../trip/trip.ts';

/** t("I'm on a bus"): recognises the line from a minute of movement, asks whether that is right, and then where to. */
class AboardScreen extends StateElement {
  private stopTracking?: () => void;
  private isRefused = false;

  private readonly recognising = new Task(this, {
    autoRun: false,
    task: async ([track]: [Fix[]]) => askAdvisor((advisor) => advisor.recognise(track)),
    onComplete: (guesses) => {
      this.tell({ type: 'guesses', guesses });
      const leg = (state.boarding!.confirmed ?? guesses.at(0))?.leg;
      if (!leg) return;
      const routes = collection([lineFeature(leg.path, { mode: leg.mode, colour: leg.line.colour })]);
      this.highlight({ routes, focus: { key: leg.line.name + leg.headsign, bounds: boundsOf(leg.path) } });
    },
  });

  private readonly going = new Task(this, {
    autoRun: false,
    task: async ([to]: [string]) => {
      const question = { aboard: state.boarding!.confirmed!, to, at: state.now };
      const journey = await askAdvisor((advisor) => advisor.wayOn(question, circumstances()));
      if (!journey) throw new Error(t('There is no way there from this ride today. Choose somewhere else.'));
      finishBoarding();
      begin(tripAboard(journey, to, nowInstant(), state.fix));
    },
  });

  private tell(event: BoardingEvent): void {
    const recognise = tellBoarding(event);
    if (recognise) void this.recognising.run([recognise]);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.tell({ type: 'wake' });
    this.stopTracking = trackLocation((fix) => {
      this.isRefused = !fix;
      this.tell(fix ? { type: 'fix', fix } : { type: 'wake' });
    });
    const { to, chosen } = state.address.params;
    if (state.boarding!.confirmed && to && chosen) void this.going.run([to]);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopTracking?.();
  }

  private whichLine(): TemplateResult {
    const { track = [], guesses } = state.boarding ?? {};
    if (this.isRefused)
      return fault(t('Wayleaf is not allowed to use your location, so it cannot tell which line you are on.'));
    if (!guesses) {
      return html`<p>${t('Keep Wayleaf open for a minute while you ride, and it will work out which line this is.')}</p>
        <ion-progress-bar aria-label=${t('Movement seen')} .value=${shareSeen(track)}></ion-progress-bar>
        <p class="honesty">${track.length > 0 ? t('Following your position') : t('Waiting for your position')}</p>`;
    }
    if (guesses.length === 0)
      return remark('info', t('No line in the timetable is going this way just now. Wayleaf is still looking.'));
    const row = (guess: Aboard): TemplateResult =>
      html`<li>
        <button class="row" @click=${() => this.tell({ type: 'confirm', guess })}>
          ${lineBadge(guess.leg.line)}
          <span class="row-text"
            ><strong>${t('on the front of a bus|To {place}', { place: guess.leg.headsign })}</strong>
            <small>${t('{running}, at a guess', { running: runningText(guess.delaySeconds) })}</small></span
          >
          ${icon('next')}
        </button>
      </li>`;
    return html`<h3>${guesses.length === 1 ? t('Is this the one?') : t('Which one are you on?')}</h3>
      <ul class="rows">
        ${guesses.map(row)}
      </ul>`;
  }

  private whereTo({ leg }: Aboard): TemplateResult {
    const row = (name: IconName, title: string, place: string): TemplateResult =>
      html`<li><button class="row" @click=${() => this.going.run([place])}>${rowContent(name, title)}</button></li>`;
    const { to } = state.address.params;
    return html`<h3>${t('Where are you going on {line}?', { line: lineTitle(leg.line) })}</h3>
      ${this.going.status === TaskStatus.ERROR ? fault(this.going.error) : nothing}
      <div class="buttons">
        ${button('search', t('Search'), () => go('search', { end: 'to', for: 'aboard' }))}
        ${button('close', t('Not this line'), () => this.tell({ type: 'confirm' }))}
      </div>
      <ul class="rows">
        ${to && state.plan?.to ? row('flag', state.plan.to.name, to) : nothing}
        ${savedPlaces().map(({ kind, place }) => row(savedIcon(kind), savedLabel(kind), place))}
        ${[...leg.calls, leg.to].map(({ name, stopId }) => row(leg.mode, name, `stop:${stopId}`))}
      </ul>`;
  }

  override render(): TemplateResult {
    const confirmed = state.boarding?.confirmed;
    return html`${titleBar(t("I'm on a bus"), { back: true })} ${confirmed ? this.whereTo(confirmed) : this.whichLine()}`;
  }
}

customElements.define('wl-aboard', AboardScreen);
