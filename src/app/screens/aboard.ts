import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { nowInstant } from '../../calendar/clock.ts';
import { collection, lineFeature } from '../../city/features.ts';
import { boundsOf } from '../../city/geometry.ts';
import type { Aboard } from '../../routing/advice/legs/under-way.ts';
import { type BoardingEvent, shareSeen, tripAboard } from '../../trip/boarding.ts';
import type { Fix } from '../../trip/motion.ts';
import { runningText } from '../../words/trip-text.ts';
import { capitalised, lineTitle } from '../../words/wording.ts';
import { button, fault, remark, rowContent, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon, type IconName } from '../parts/icons.ts';
import { lineBadge } from '../parts/line-badge.ts';
import { trackLocation } from '../state/location.ts';
import { go } from '../state/navigation.ts';
import { askAdvisor } from '../state/open-city.ts';
import { state } from '../state/store.ts';
import { finishBoarding, tellBoarding } from '../state/under-way.ts';
import { SAVED_KINDS } from '../state/user-data.ts';
import { savedPlace } from '../state/user.ts';
import { circumstances } from '../trip/effects.ts';
import { begin } from '../trip/trip.ts';

/** "I'm on a bus": recognises the line from a minute of movement, asks whether that is right, and then where to. */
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
      if (!journey) throw new Error('There is no way there from this ride today. Choose somewhere else.');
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
      return fault('Wayleaf is not allowed to use your location, so it cannot tell which line you are on.');
    if (!guesses) {
      return html`<p>Keep Wayleaf open for a minute while you ride, and it will work out which line this is.</p>
        <ion-progress-bar aria-label="Movement seen" .value=${shareSeen(track)}></ion-progress-bar>
        <p class="honesty">${track.length > 0 ? 'Following your position' : 'Waiting for your position'}</p>`;
    }
    if (guesses.length === 0)
      return remark('info', 'No line in the timetable is going this way just now. Wayleaf is still looking.');
    const row = (guess: Aboard): TemplateResult =>
      html`<li>
        <button class="row" @click=${() => this.tell({ type: 'confirm', guess })}>
          ${lineBadge(guess.leg.line)}
          <span class="row-text"
            ><strong>To ${guess.leg.headsign}</strong>
            <small>${runningText(guess.delaySeconds)}, at a guess</small></span
          >
          ${icon('next')}
        </button>
      </li>`;
    return html`<h3>${guesses.length === 1 ? 'Is this the one?' : 'Which one are you on?'}</h3>
      <ul class="rows">
        ${guesses.map(row)}
      </ul>`;
  }

  private whereTo({ leg }: Aboard): TemplateResult {
    const row = (name: IconName, title: string, place: string): TemplateResult =>
      html`<li><button class="row" @click=${() => this.going.run([place])}>${rowContent(name, title)}</button></li>`;
    const { to } = state.address.params;
    const saved = SAVED_KINDS.filter((kind) => savedPlace(kind));
    return html`<h3>Where are you going on ${lineTitle(leg.line)}?</h3>
      ${this.going.status === TaskStatus.ERROR ? fault(this.going.error) : nothing}
      <div class="buttons">
        ${button('search', 'Search', () => go('search', { end: 'to', for: 'aboard' }))}
        ${button('close', 'Not this line', () => this.tell({ type: 'confirm' }))}
      </div>
      <ul class="rows">
        ${to && state.plan?.to ? row('flag', state.plan.to.name, to) : nothing}
        ${saved.map((kind) => row(kind, capitalised(kind), savedPlace(kind)!.place))}
        ${[...leg.calls, leg.to].map(({ name, stopId }) => row(leg.mode, name, `stop:${stopId}`))}
      </ul>`;
  }

  override render(): TemplateResult {
    const confirmed = state.boarding?.confirmed;
    return html`${titleBar("I'm on a bus", { back: true })} ${confirmed ? this.whereTo(confirmed) : this.whichLine()}`;
  }
}

customElements.define('wl-aboard', AboardScreen);
