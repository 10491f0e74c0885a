/* The workshop's own controls. A field hands over its text when it is left, or on Enter. */
import { html, nothing, type TemplateResult } from 'lit';
import { InputError } from '../../city/input-error.ts';
import { decimal } from '../../import/files/row.ts';
import type { View } from '../parts/controls.ts';

export function textField(
  label: string,
  value: string,
  onChange: (text: string) => void,
  { hint = '', isNumber = false } = {},
): TemplateResult {
  return html`<label class="field">
    <span>${label}</span>
    <input
      type="text"
      class=${isNumber ? 'short' : nothing}
      inputmode=${isNumber ? 'decimal' : nothing}
      autocomplete="off"
      placeholder=${hint || nothing}
      .value=${value}
      @change=${(event: Event) => onChange((event.target as HTMLInputElement).value)}
    />
  </label>`;
}

export function numberIn(text: string, what: string, least: number, most: number): number {
  // Nobody means one and a fifth by "1,200".
  const value = decimal(text.trim().replace(/(?<=^[1-9]\d{0,2})[,\s](?=\d{3}$)/, ''));
  if (value >= least && value <= most) return value;
  throw new InputError(`${what} must be a number from ${least} to ${most.toLocaleString('en-GB')}; type it again.`);
}

/** A file input that looks like `content`. */
export function filePicker(
  className: string,
  content: View,
  accept: string,
  onFiles: (files: File[]) => void,
  multiple = false,
): TemplateResult {
  const chosen = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const files = [...input.files!];
    input.value = '';
    if (files.length > 0) onFiles(files);
  };
  return html`<label class="file-picker ${className}">
    ${content}<input type="file" accept=${accept || nothing} ?multiple=${multiple} @change=${chosen} />
  </label>`;
}

export function busyCover(text: string | undefined): View {
  if (!text) return nothing;
  return html`<div class="busy-cover">
    <div role="status">
      <strong>${text}…</strong>
      <ion-progress-bar type="indeterminate" aria-label=${text}></ion-progress-bar>
    </div>
  </div>`;
}
