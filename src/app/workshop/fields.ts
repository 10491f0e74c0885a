/* The workshop's own controls. A field hands over its text when it is left, or on Enter. */
import { html, nothing, type TemplateResult } from 'lit';
import { Image } from 'lucide';
import { figure } from '../../language/formats.ts';
import { decimal } from '../../import/files/row.ts';
import { InputError } from '../../input-error.ts';
import { type Message, t } from '../../language/message.ts';
import { rowContent } from '../parts/controls.ts';
import { chooseFiles } from '../parts/files.ts';

export function textField(
  label: string,
  value: string,
  onChange: (text: string) => void,
  { hint = '', isNumber = false } = {},
): TemplateResult {
  // Text that is taken comes back as the next `value`. What is refused, or changes nothing, must not be left standing.
  const handOver = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const text = input.value;
    input.value = value;
    onChange(text);
  };
  return html`<label class="field">
    <span>${label}</span>
    <input
      type="text"
      class=${isNumber ? 'short' : nothing}
      inputmode=${isNumber ? 'decimal' : nothing}
      autocomplete="off"
      placeholder=${hint || nothing}
      .value=${value}
      @change=${handOver}
    />
  </label>`;
}

const hasDecimalComma = (): boolean => figure(0.5).includes(',');

/** A number as a field shows it, which `typedNumber` reads back. */
export const fieldNumber = (value: number | string): string =>
  hasDecimalComma() ? String(value).replace('.', ',') : String(value);

/** Nobody means one and a fifth by "1,200" in English, or by "1.200" in German. */
export function typedNumber(text: string): number {
  const thousands = hasDecimalComma() ? /^[1-9]\d{0,2}([.\s]\d{3})+(?!\d)/ : /^[1-9]\d{0,2}([,\s]\d{3})+(?!\d)/;
  return decimal(text.trim().replace(thousands, (whole) => whole.replace(/\D/g, '')));
}

/** `refusal` has blanks for the least and the most. */
export function numberIn(text: string, refusal: Message, least: number, most: number): number {
  const value = typedNumber(text);
  if (value >= least && value <= most) return value;
  throw new InputError(t(refusal, { least: figure(least), most: figure(most) }));
}

export const choosePicture = (onChosen: (file: File) => void): void =>
  chooseFiles({ accept: 'image/*' }, ([file]) => onChosen(file));

export function cleanPictureRow(onChosen: (file: File) => void, chosen?: File): TemplateResult {
  return html`<button class="row" @click=${() => choosePicture(onChosen)}>
    ${rowContent(Image, t('Use a clean picture as the map'), chosen?.name ?? t('The same map without your marks, if you have it'))}
  </button>`;
}
