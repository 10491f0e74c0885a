import './controls.css';
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { t } from '../../language/message.ts';
import { goBack } from '../state/navigation.ts';
import { icon, type IconName } from './icons.ts';

export type View = TemplateResult | typeof nothing;
/** What a template can show. It would take anything, such as a message that has not been said. */
type Words = string | View | readonly Words[];

export function iconButton(name: IconName, label: string, onClick: () => void, disabled = false): TemplateResult {
  return html`<button class="icon-button" aria-label=${label} title=${label} ?disabled=${disabled} @click=${onClick}>
    ${icon(name)}
  </button>`;
}

export function button(
  name: IconName,
  label: string,
  onClick: () => void,
  kind: 'plain' | 'primary' = 'plain',
): TemplateResult {
  return html`<button class="button ${kind}" @click=${onClick}>${icon(name)}<span>${label}</span></button>`;
}

/** A screen's title, which takes the focus when the screen opens. */
export function titleBar(title: Words, { back = false, end = nothing as View } = {}): TemplateResult {
  return html`<div class="title-bar">
    ${back ? iconButton('previous', t('go|Back'), goBack) : nothing}
    <h2 tabindex="-1">${title}</h2>
    ${end}
  </div>`;
}

export function segmented<Value extends string>(
  label: string,
  options: Record<Value, Words>,
  chosen: string,
  onChange: (value: Value) => void,
): TemplateResult {
  const option = (value: Value): TemplateResult =>
    html`<label
      ><input
        type="radio"
        name=${label}
        value=${value}
        .checked=${live(value === chosen)}
        @change=${() => onChange(value)}
      /><span>${options[value]}</span></label
    >`;
  return html`<div class="segmented" role="radiogroup" aria-label=${label}>
    ${(Object.keys(options) as Value[]).map(option)}
  </div>`;
}

export function toggle(label: string, checked: boolean, onChange: (checked: boolean) => void): TemplateResult {
  return html`<ion-toggle
    justify="space-between"
    .checked=${live(checked)}
    @ionChange=${(event: CustomEvent) => onChange(event.detail.checked)}
    >${label}</ion-toggle
  >`;
}

export function choice<Value extends string | number | undefined>(
  label: string,
  options: readonly (readonly [Value, string])[],
  chosen: Value,
  onChange: (value: Value) => void,
): TemplateResult {
  // An imported setting may be one that the list does not offer.
  const all = options.some(([value]) => value === chosen) ? options : [...options, [chosen, String(chosen)] as const];
  return html`<label class="field">
    <span>${label}</span>
    <select @change=${(event: Event) => onChange(all[(event.target as HTMLSelectElement).selectedIndex][0])}>
      ${all.map(([value, text]) => html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`)}
    </select>
  </label>`;
}

export function stepper(
  label: string,
  value: number,
  [least, most]: [number, number],
  onChange: (value: number) => void,
): TemplateResult {
  return html`<div class="field" role="group" aria-label=${label}>
    <span>${label}</span>
    <span class="stepper">
      ${iconButton('minus', t('Fewer'), () => onChange(value - 1), value <= least)}
      <output>${value}</output>
      ${iconButton('plus', t('More'), () => onChange(value + 1), value >= most)}
    </span>
  </div>`;
}

export function remark(kind: 'info' | 'warning', text: Words): TemplateResult {
  return html`<p class="remark ${kind}">${icon(kind)}<span>${text}</span></p>`;
}

export function fault(text: unknown): TemplateResult {
  return html`<div role="alert">${remark('warning', text instanceof Error ? text.message : String(text))}</div>`;
}

/** A row of a list: an icon, a name and a line of detail. */
export function rowContent(name: IconName, title: Words, detail: Words = ''): TemplateResult {
  return html`${icon(name)}<span class="row-text"
      ><strong>${title}</strong> ${detail ? html`<small>${detail}</small>` : nothing}</span
    >`;
}

export const linkRow = (href: string, ...content: Parameters<typeof rowContent>): TemplateResult =>
  html`<li><a class="row" href=${href}>${rowContent(...content)}</a></li>`;

/** A table's head. The column of the rows' own names may have no title. */
export const columnTitles = (...titles: Words[]): TemplateResult =>
  html`<thead>
    <tr>
      ${titles.map((title) => (title === '' ? html`<td></td>` : html`<th scope="col">${title}</th>`))}
    </tr>
  </thead>`;
