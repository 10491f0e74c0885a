/* A day's visits, as fields. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { HOUR, MINUTE, minuteText } from '../../calendar/clock.ts';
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
      aria-label="${label} ${name}"
      .value=${live(value)}
      @change=${({ target }: { target: HTMLInputElement }) => target.valueAsNumber >= 0 && set(target.valueAsNumber)}
    />`;
  const clock = (label: string, seconds: number, set: (seconds: number) => void): TemplateResult =>
    field(label, 'time', minuteText(seconds / MINUTE), (ms) => set(ms / 1000));
  const fields =
    'from' in visit
      ? html`${clock('Arrive by, at', visit.from, (from) => change({ ...visit, from }))} to
        ${clock('Leave', visit.until, (until) => change({ ...visit, until }))}`
      : html`${field('Minutes at', 'number', String(visit.seconds / MINUTE), (minutes) => change({ place, seconds: Math.min(Math.round(minutes), 1440) * MINUTE }))}
        min`;
  const from = 5 * MINUTE * Math.ceil(reached / (5 * MINUTE));
  const other =
    'from' in visit
      ? iconButton('recent', `Stay at ${name} for some minutes`, () => change({ place, ...USUAL_STAY }))
      : iconButton('clock', `Give hours for ${name}`, () => change({ place, from, until: from + HOUR }));
  return html`<li class="visit">
    <strong>${name}</strong>${fields}
    ${isFirst ? nothing : [other, iconButton('remove', `Take out ${name}`, () => onChange())]}
  </li>`;
}
