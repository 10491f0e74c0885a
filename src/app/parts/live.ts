/* What operators and vehicles have said, wherever it is shown. */
import './live.css';
import { html, nothing, type TemplateResult } from 'lit';
import type { Instant } from '../../calendar/clock.ts';
import { msg, t } from '../../language/message.ts';
import type { AlertText } from '../../routing/advice/journey.ts';
import type { View } from './controls.ts';
import { icon } from './icons.ts';
import { timeOf } from './words.ts';

export const LOSS_WORDS = { cancelled: msg('cancelled'), skipped: msg('not stopping here') };

/** The timetable's time, struck out, where it is not the one to go by. */
export function wasDue(at: Instant, scheduled: Instant | undefined): View {
  if (scheduled === undefined || timeOf(scheduled, at) === timeOf(at, at)) return nothing;
  return html`<s class="was-due"><span class="visually-hidden">${t('was due at')} </span>${timeOf(scheduled, at)}</s>`;
}

/** The first words are always in view. */
export function alertBox({ header, description }: AlertText): TemplateResult {
  const title = html`${icon('warning')}<span>${header || description}</span>`;
  if (!header || !description) return html`<p class="remark warning alert">${title}</p>`;
  return html`<details class="alert">
    <summary class="remark warning">${title}${icon('down')}</summary>
    <p>${description}</p>
  </details>`;
}
