import './traffic.css';
import { html, nothing, type TemplateResult } from 'lit';
import { DAY, instantOf, localDay, weekdayName, weekdayOf, WEEKDAYS } from '../../calendar/clock.ts';
import { around } from '../../city/geometry.ts';
import { t } from '../../language/message.ts';
import { PALETTES } from '../../map/tiles/palettes.ts';
import type { Queues } from '../../questions/queues.ts';
import { clockText, journeyTitle, spanText } from '../../words/wording.ts';
import { oneAtATime } from '../one-at-a-time.ts';
import { choice, fault, iconButton, rowContent, type View } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { askedClock, hourSlider, SLIDER_STEP_SECONDS } from '../parts/hour-slider.ts';
import { lengthOf } from '../parts/words.ts';
import { goBack, preview, settle } from '../state/navigation.ts';
import { askAdvisor } from '../state/open-city.ts';
import { askedInstant, atText, comparedJourneys, journeyKey } from '../state/plan.ts';
import { displayInUse, state } from '../state/store.ts';

const PLAY_STEP_MS = 220;

/** How long the planned journey takes at this hour, in each form. */
function liveAdvice(): View {
  const journeys = comparedJourneys().filter((journey) => journeyKey(journey) === journey.form);
  if (journeys.length === 0) return nothing;
  return html`<ul class="live-advice" aria-label=${t('Your journey at this hour')}>
    <li aria-hidden="true">${t('A to B:')}</li>
    ${journeys.map((journey) => html`<li>${journeyTitle(journey)} <strong>${spanText(journey)}</strong></li>`)}
  </ul>`;
}

/** Junction queues through the day. The hour chosen here is also the hour of the advice. */
class TrafficScreen extends StateElement {
  private player?: ReturnType<typeof setInterval>;
  private asked: unknown[] = [];
  private queues?: Queues | Error;

  private readonly refresh = oneAtATime(async () => {
    const [at, { camera, city }] = [askedInstant(), state];
    this.queues = await askAdvisor((advisor) =>
      advisor.queues(at, camera?.bounds ?? city!.bounds, camera?.zoom ?? 0),
    ).catch((error: Error) => error);
    this.highlight(this.queues instanceof Error ? {} : { queues: this.queues.features });
  });

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.player);
  }

  override willUpdate(): void {
    // Anything that settles on a time, or leaves for another address, ends the playing of the day.
    if (this.player && !state.moving) {
      clearInterval(this.player);
      this.player = undefined;
    }
    const wanted = [askedInstant(), state.camera, state.city];
    if (wanted.some((part, i) => part !== this.asked[i])) queueMicrotask(this.refresh);
    this.asked = wanted;
  }

  private play(): void {
    const { day, seconds } = askedClock();
    let time = Math.floor(seconds / SLIDER_STEP_SECONDS) * SLIDER_STEP_SECONDS;
    const show = (): void => preview({ at: atText(instantOf(state.city!.timeZone, day, time)) });
    this.player = setInterval(() => {
      time = (time + SLIDER_STEP_SECONDS) % DAY;
      show();
    }, PLAY_STEP_MS);
    show();
  }

  private worstRow({ name, point, seconds, metres, measured }: Queues['longest'][number]): TemplateResult {
    const detail = t(
      measured
        ? 'Measured {distance}, a wait of {seconds, plural, one {# second} other {# seconds}}'
        : 'About {distance}, a wait of {seconds, plural, one {# second} other {# seconds}}',
      { distance: lengthOf(metres), seconds: Math.round(seconds) },
    );
    const show = (): void =>
      this.highlight({ ...state.highlight, focus: { key: `${name} ${Date.now()}`, bounds: around(point, 300) } });
    return html`<li><button class="row" @click=${show}>${rowContent('traffic', name, detail)}</button></li>`;
  }

  override render(): TemplateResult {
    const { timeZone } = state.city!;
    const { day, seconds } = askedClock();
    const restAt = (at: number): void => settle({ at: atText(at) });
    const today = localDay(timeZone, state.now);
    const onDay = (chosen: number): void =>
      restAt(instantOf(timeZone, today + ((chosen - weekdayOf(today) + 7) % 7), seconds));
    const [short, long, longest] = PALETTES[displayInUse()].queues;
    const worst = this.queues instanceof Error ? [] : (this.queues?.longest ?? []);

    return html`<div class="title-bar traffic-bar">
        ${iconButton('previous', t('go|Back'), goBack)}
        <h2 tabindex="-1">${t('Queues')} <span class="digits">${clockText(timeZone, askedInstant())}</span></h2>
        ${choice(
          t('Day'),
          WEEKDAYS.map((_, i) => [i, weekdayName(i)] as const),
          weekdayOf(day),
          onDay,
        )}
        ${this.player ? iconButton('pause', t('Pause'), () => restAt(askedInstant())) : iconButton('play', t('Play the day'), () => this.play())}
      </div>
      ${hourSlider()}
      <p class="queue-key" .style=${`--short: ${short}; --long: ${long}; --longest: ${longest}`}>
        ${t('Typical wait, estimated:')}
        ${[20, 35, 50].map((wait) => html`<span><i></i>${t('{seconds, number} s', { seconds: wait })}</span> `)}
      </p>
      ${liveAdvice()} ${this.queues instanceof Error ? fault(this.queues) : nothing}
      <h3>${t(state.camera ? 'Longest queues in view' : 'Longest queues')}</h3>
      ${
        worst.length > 0
          ? html`<ul class="rows">
              ${worst.map((queue) => this.worstRow(queue))}
            </ul>`
          : html`<p>${t('There are no main junctions here.')}</p>`
      }`;
  }
}

customElements.define('wl-traffic', TrafficScreen);
