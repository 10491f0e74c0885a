/* What a travel plan and a class's journeys both show: big figures, a bar for each way, and the fields that ask for them. */
import { html, type TemplateResult } from 'lit';
import { WAY_COLOURS } from '../../questions/travel-plan/colours.ts';
import type { Way } from '../../routing/commute/ways.ts';
import { t } from '../../language/message.ts';
import { WAY_WORDS } from '../../words/way-text.ts';
import './ways.css';

export const bigFigures = (figures: string[][]): TemplateResult =>
  html`<ul class="big-figures">
    ${figures.map(([value, what]) => html`<li><b>${value}</b> ${what}</li>`)}
  </ul>`;

export const wayDot = (way: Way): TemplateResult =>
  html`<i class="way-dot" .style=${`--way: ${WAY_COLOURS[way]}`}></i>`;

export interface WayBar {
  way: Way;
  amount: number;
  text: string;
  detail?: string;
}

export function wayBars(label: string, rows: WayBar[]): TemplateResult {
  const most = Math.max(...rows.map(({ amount }) => amount)) || 1;
  const bar = ({ way, amount, text, detail }: WayBar): TemplateResult =>
    html`<li .style=${`--way: ${WAY_COLOURS[way]}; --share: ${amount / most}`}>
      <span>${wayDot(way)}<strong>${t(WAY_WORDS[way])}</strong> <small>${detail}</small></span> <b>${text}</b>
    </li>`;
  return html`<ul class="way-bars" aria-label=${label}>
    ${rows.map(bar)}
  </ul>`;
}

export const typedField = (
  label: string,
  type: string,
  value: string,
  onInput: (value: string) => void,
): TemplateResult =>
  html`<label class="field"
    ><span>${label}</span
    ><input type=${type} .value=${value} @input=${(event: Event) => onInput((event.target as HTMLInputElement).value)}
  /></label>`;
