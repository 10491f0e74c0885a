import './hour-slider.css';
import { html, type TemplateResult } from 'lit';
import { type Day, HOUR, instantOf, MINUTE, wallClock, weekdayOf } from '../../calendar/clock.ts';
import { trafficLoad } from '../../environment/traffic-volume.ts';
import { t } from '../../language/message.ts';
import { preview, settle } from '../state/navigation.ts';
import { askedInstant, atText } from '../state/plan.ts';
import { state } from '../state/store.ts';
import { onSlide } from './range.ts';

export const SLIDER_STEP_SECONDS = 15 * MINUTE;

/** The time that is being asked about, as the city's wall clock shows it. */
export function askedClock(): { day: Day; seconds: number } {
  return wallClock(state.city!.timeZone, askedInstant());
}

const askedHours = (): number => (Math.floor(askedClock().seconds / SLIDER_STEP_SECONDS) * SLIDER_STEP_SECONDS) / HOUR;

/** The hours of the day, over a chart of how busy each is. Whatever is on screen follows it as it moves. */
export function hourSlider(): TemplateResult {
  const { day, seconds } = askedClock();
  const timeOf = (hours: number): { at: string } => ({
    at: atText(instantOf(state.city!.timeZone, day, hours * HOUR)),
  });
  const bar = (_: unknown, hour: number): TemplateResult =>
    html`<span
      ?data-now=${hour === Math.floor(seconds / HOUR)}
      .style=${`--share: ${trafficLoad(24 * weekdayOf(day) + hour)}`}
    ></span>`;
  return html`<div class="hour-slider">
    <div class="day-profile" aria-hidden="true">${Array.from({ length: 24 }, bar)}</div>
    <ion-range
      aria-label=${t('Hour of the day')}
      min="0"
      max="23.75"
      step="0.25"
      .value=${askedHours()}
      @ionInput=${onSlide(askedHours, (hours) => preview(timeOf(hours)))}
      @ionChange=${({ detail }: CustomEvent) => settle(timeOf(detail.value))}
    ></ion-range>
  </div>`;
}
