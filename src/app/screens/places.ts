import './places.css';
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../language/message.ts';
import { button, iconButton, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon } from '../parts/icons.ts';
import { parkedCards, recentList, savedRow, useSaved } from '../parts/shortcuts.ts';
import { go } from '../state/navigation.ts';
import { LONGEST_NAME, savedLabel, USUAL_KINDS } from '../state/saved.ts';
import { state } from '../state/store.ts';
import { changeUser, recentJourneys, savedKinds, savedPlace } from '../state/user.ts';

function forgetPlace(kind: string): void {
  const { slug } = state.city!.entry;
  changeUser((user) => ({ ...user, saved: user.saved.filter((place) => place.kind !== kind || place.city !== slug) }));
}

function forgetRecent(): void {
  const { slug } = state.city!.entry;
  changeUser((user) => ({ ...user, recent: user.recent.filter(({ city }) => city !== slug) }));
}

function anotherPlace(): TemplateResult {
  const submit = (event: Event): void => {
    event.preventDefault();
    go('search', { save: (event.target as HTMLElement).querySelector('input')!.value.trim() });
  };
  return html`<form class="another-place field" @submit=${submit}>
    <input
      required
      pattern=".*\\S.*"
      maxlength=${LONGEST_NAME}
      aria-label=${t('Another place’s name')}
      placeholder=${t('Another place’s name')}
    />
    <button class="button plain">${icon('plus')}<span>${t('Add')}</span></button>
  </form>`;
}

/** Saved places, the parked car and recent journeys. With `go=home` it sets off at once, for the home screen's shortcuts. */
class PlacesScreen extends StateElement {
  override firstUpdated(): void {
    const kind = USUAL_KINDS.find((each) => each === state.address.params.go);
    if (!kind) return;
    go('places', {}, { replace: true });
    useSaved(kind);
  }

  override render(): TemplateResult {
    const edits = (kind: string): TemplateResult =>
      html`${iconButton('edit', t('Change {place}', { place: savedLabel(kind) }), () => go('search', { save: kind }))}${iconButton('close', t('Forget {place}', { place: savedLabel(kind) }), () => forgetPlace(kind))}`;
    return html`${titleBar(t('Your places'))} ${parkedCards()}
      <ul class="rows">
        ${savedKinds().map((kind) => html`<li>${savedRow(kind)}${savedPlace(kind) ? edits(kind) : nothing}</li>`)}
      </ul>
      ${anotherPlace()} ${recentList(Infinity)}
      ${recentJourneys().length > 0 ? html`<div class="buttons">${button('close', t('Forget recent journeys'), forgetRecent)}</div>` : nothing}`;
  }
}

customElements.define('wl-places', PlacesScreen);
