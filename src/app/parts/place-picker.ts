import { html, nothing, type TemplateResult } from 'lit';
import { centreOf, type Point } from '../../city/geometry.ts';
import { t } from '../../language/message.ts';
import type { Suggestion } from '../../questions/suggestions.ts';
import { askAdvisor } from '../state/open-city.ts';
import { state } from '../state/store.ts';
import { rowContent } from './controls.ts';
import { StateElement } from './element.ts';
import './ways.css';

const MOST_OFFERED = 5;

/** A place that is searched for within a form, and that goes into neither the address nor the recent places. */
class PlacePicker extends StateElement {
  label = '';
  near?: Point;
  /** With nothing, when the text is changed after a pick. */
  onPick!: (place?: Suggestion) => void;
  private offered?: Suggestion[];

  private get input(): HTMLInputElement {
    return this.querySelector('input')!;
  }

  private async search(): Promise<void> {
    const text = this.input.value;
    this.onPick();
    const near = this.near ?? centreOf(state.city!.core);
    const found = text.trim()
      ? await askAdvisor((advisor) => advisor.suggestions(text.trim(), near)).catch(() => [])
      : undefined;
    if (text !== this.input.value) return;
    this.offered = found?.filter(({ line }) => !line).slice(0, MOST_OFFERED);
    this.requestUpdate();
  }

  private pick(place: Suggestion): void {
    this.input.value = place.name;
    this.offered = undefined;
    this.requestUpdate();
    this.onPick(place);
  }

  override render(): TemplateResult {
    const { offered } = this;
    const onKey = (event: KeyboardEvent): unknown => event.key === 'Enter' && offered?.[0] && this.pick(offered[0]);
    const row = (place: Suggestion): TemplateResult =>
      html`<li>
        <button class="row" @click=${() => this.pick(place)}>${rowContent('point', place.name, place.district)}</button>
      </li>`;
    return html`<label
        >${this.label}<input type="search" autocomplete="off" @input=${this.search} @keydown=${onKey}
      /></label>
      ${
        offered?.length
          ? html`<ul class="rows">
              ${offered.map(row)}
            </ul>`
          : nothing
      }
      <small role="status"
        >${offered?.length === 0 ? t('Nothing in {city} is called that.', { city: state.city!.name }) : ''}</small
      >`;
  }
}
customElements.define('wl-place-picker', PlacePicker);
