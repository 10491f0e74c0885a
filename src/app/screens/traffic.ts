import './traffic.css';
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { DAY, HOUR, instantOf, localDay, MINUTE, offsetSeconds, weekdayOf, WEEKDAYS } from '../../city/clock.ts';
import { around } from '../../city/geometry.ts';
import { trafficLoad } from '../../environment/traffic-volume.ts';
import { collection } from '../../map/features.ts';
import { PALETTES } from '../../map/tiles/palettes.ts';
import { clockText } from '../../routing/advice/wording.ts';
import { choice, fault, iconButton, rowContent } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { lengthOf } from '../parts/words.ts';
import { go } from '../state/navigation.ts';
import { askAdvisor } from '../state/open-city.ts';
import { atText } from '../state/plan.ts';
import { state } from '../state/store.ts';
import type { Queues } from '../workers/queues.ts';

const STEP_SECONDS = 15 * MINUTE;
const PLAY_STEP_MS = 220;
const NO_ROUTES = collection([]);

/** Junction queues through the day. The hour chosen here is also the hour of the advice. */
class TrafficScreen extends StateElement {
  /** While the slider is held or playing. The address only gets the time that it comes to rest at. */
  private movingAt?: number;
  private player?: ReturnType<typeof setInterval>;

  private readonly queues = new Task(this, {
    args: () => [this.at, state.camera, state.city] as const,
    task: ([at, camera, city]) =>
      askAdvisor((advisor) => advisor.queues(at, camera?.bounds ?? city!.bounds, camera?.zoom ?? 0)),
    onComplete: ({ features }) => this.highlight({ routes: NO_ROUTES, queues: features }),
  });

  private get at(): number {
    return this.movingAt ?? state.plan?.at ?? state.now;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.player);
  }

  private move(at: number): void {
    this.movingAt = at;
    this.requestUpdate();
  }

  private rest(at: number): void {
    clearInterval(this.player);
    this.player = undefined;
    this.move(at);
    go('traffic', { at: atText(at) }, { replace: true });
  }

  override willUpdate(): void {
    if (!this.player && !state.planning && this.movingAt === state.plan?.at) this.movingAt = undefined;
  }

  private worstRow({ name, point, seconds, metres, measured }: Queues['longest'][number]): TemplateResult {
    const detail = `${measured ? 'Measured' : 'About'} ${lengthOf(metres)}, a wait of ${Math.round(seconds)} seconds`;
    const show = (): void =>
      this.highlight({ ...state.highlight, focus: { key: `${name} ${Date.now()}`, bounds: around(point, 300) } });
    return html`<li><button class="row" @click=${show}>${rowContent('traffic', name, detail)}</button></li>`;
  }

  override render(): TemplateResult {
    const { timeZone } = state.city!;
    const day = localDay(timeZone, this.at);
    const weekday = weekdayOf(day);
    const seconds = this.at + offsetSeconds(timeZone, this.at) - day * DAY;
    const atHours = ({ detail }: CustomEvent): number => instantOf(timeZone, day, detail.value * HOUR);
    const play = (): void => {
      let time = Math.floor(seconds / STEP_SECONDS) * STEP_SECONDS;
      this.player = setInterval(
        () => this.move(instantOf(timeZone, day, (time = (time + STEP_SECONDS) % DAY))),
        PLAY_STEP_MS,
      );
      this.requestUpdate();
    };
    const today = localDay(timeZone, state.now);
    const onDay = (chosen: number): void =>
      this.rest(instantOf(timeZone, today + ((chosen - weekdayOf(today) + 7) % 7), seconds));
    const [short, long, longest] = PALETTES[state.user.display].queues;
    const worst = this.queues.value?.longest ?? [];

    return html`<div class="title-bar traffic-bar">
        <h2 tabindex="-1">Queues <span class="digits">${clockText(timeZone, this.at)}</span></h2>
        ${choice('Day', [...WEEKDAYS.entries()], weekday, onDay)}
        ${this.player ? iconButton('pause', 'Pause', () => this.rest(this.at)) : iconButton('play', 'Play the day', play)}
      </div>
      <div class="day-profile" aria-hidden="true">
        ${Array.from({ length: 24 }, (_, hour) => html`<span ?data-now=${hour === Math.floor(seconds / HOUR)} .style=${`--share: ${trafficLoad(24 * weekday + hour)}`}></span>`)}
      </div>
      <ion-range
        aria-label="Hour of the day"
        min="0"
        max="23.75"
        step="0.25"
        .value=${Math.floor(seconds / STEP_SECONDS) / 4}
        @ionInput=${(event: CustomEvent) => this.move(atHours(event))}
        @ionChange=${(event: CustomEvent) => this.rest(atHours(event))}
      ></ion-range>
      <p class="queue-key" .style=${`--short: ${short}; --long: ${long}; --longest: ${longest}`}>
        Typical wait, estimated: <span><i></i>20 s</span> <span><i></i>35 s</span> <span><i></i>50 s</span>
      </p>
      ${this.queues.error ? fault(this.queues.error) : nothing}
      <h3>Longest queues ${state.camera ? 'in view' : ''}</h3>
      ${
        worst.length > 0
          ? html`<ul class="rows">
              ${worst.map((queue) => this.worstRow(queue))}
            </ul>`
          : html`<p>There are no main junctions here.</p>`
      }`;
  }
}

customElements.define('wl-traffic', TrafficScreen);
