import './dimmed.css';
import { html, type TemplateResult } from 'lit';
import { t } from '../../language/message.ts';
import { instructionOf } from '../../trip/instruction.ts';
import { warningOf } from '../../trip/warning.ts';
import { instructionText, warningText } from '../../words/trip-text.ts';
import { state } from '../state/store.ts';
import { dimScreen } from '../state/under-way.ts';
import { StateElement } from './element.ts';
import { icon } from './icons.ts';
import { reader } from './words.ts';

const DOUBLE_TAP_MS = 500;

/** The screen for a pocket: awake, so that alerts sound, but nearly black and deaf to a stray touch. */
class Dimmed extends StateElement {
  private tappedAt = -Infinity;

  override firstUpdated(): void {
    this.querySelector('button')!.focus();
  }

  /** A click with no count is from a keyboard or a screen reader, which no pocket presses. */
  private tap({ detail, timeStamp }: MouseEvent): void {
    if (detail === 0 || timeStamp - this.tappedAt < DOUBLE_TAP_MS) dimScreen(false);
    this.tappedAt = timeStamp;
  }

  override render(): TemplateResult {
    const trip = state.trip!;
    const { headline, detail } = trip.trouble
      ? warningText(warningOf(trip), reader())
      : instructionText(instructionOf(trip), reader());
    return html`<strong aria-live="polite">${headline}</strong>
      <p>${detail}</p>
      <small>
        ${icon(state.awake === 'refused' ? 'warning' : 'bell')}
        ${state.awake === 'refused' ? t('The device has refused to stay awake, so alerts may stop.') : t('Alerts are on. Do not lock the phone.')}
      </small>
      <button @click=${this.tap}>${t('Tap twice to brighten')}</button>`;
  }
}

customElements.define('wl-dimmed', Dimmed);
