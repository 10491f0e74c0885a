/* A day's visits, as fields. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { HOUR, MINUTE, minuteText } from '../../calendar/clock.ts';
import { t } from '../../language/message.ts';
import { readVisit, visitText, type WrittenVisit } from '../../questions/visits.ts';
import { iconButton } from '../parts/controls.ts';

export const USUAL_STAY = { seconds: 20 * MINUTE };

interface Editing {
  name: string;
  /** The first is what the day's times hang from, so it keeps its hours. */
  isFirst: boolean;
  /** When it is reached in the plan on show, in seconds into the day. */
  reached: number;
  /** With nothing, to take it out. */
  onChange(visit?: string): void;
}

export function visitRow(text: string, { name, isFirst, reached, onChange }: Editing): TemplateResult {
  const visit = readVisit(text);
  const { place } = visit;
  const change = (next: WrittenVisit): void => onChange(visitText(next));
  const field = (label: string, type: string, value: string, set: (value: number) => void): TemplateResult =>
    html`<input
      type=${type}
      aria-label=${label}
      .value=${live(value)}
      @change=${({ target }: { target: HTMLInputElement }) => target.valueAsNumber >= 0 && set(target.valueAsNumber)}
    />`;
  const clock = (label: string, seconds: number, set: (seconds: number) => void): TemplateResult =>
    field(label, 'time', minuteText(seconds / MINUTE), (ms) => set(ms / 1000));
  const fields =
    'from' in visit
      ? html`${clock(t('Be at {place} by', { place: name }), visit.from, (from) => change({ ...visit, from }))} –
        ${clock(t('Leave {place} at', { place: name }), visit.until, (until) => change({ ...visit, until }))}`
      : html`${field(t('Minutes at {place}', { place: name }), 'number', String(visit.seconds / MINUTE), (minutes) => change({ place, seconds: Math.min(Math.round(minutes), 1440) * MINUTE }))}
        ${t('minutes|min')}`;
  const from = 5 * MINUTE * Math.ceil(reached / (5 * MINUTE));
  const other =
    'from' in visit
      ? iconButton('recent', t('Stay at {place} for some minutes', { place: name }), () =>
          change({ place, ...USUAL_STAY }),
        )
      : iconButton('clock', t('Give hours for {place}', { place: name }), () =>
          change({ place, from, until: from + HOUR }),
        );
  return html`<li class="visit field">
    <strong>${name}</strong>
    <span
      >${fields}
      ${isFirst ? nothing : [other, iconButton('remove', t('Take out {place}', { place: name }), () => onChange())]}</span
    >
  </li>`;
}
