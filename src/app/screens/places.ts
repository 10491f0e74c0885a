import { html, nothing, type TemplateResult } from 'lit';
import { button, iconButton, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { parkedCards, recentList, savedRow, useSaved } from '../parts/shortcuts.ts';
import { go } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import { SAVED_KINDS, type SavedKind } from '../state/user-data.ts';
import { changeUser, recentJourneys, savedPlace } from '../state/user.ts';

function forgetPlace(kind: SavedKind): void {
  const { slug } = state.city!.entry;
  changeUser((user) => ({ ...user, saved: user.saved.filter((place) => place.kind !== kind || place.city !== slug) }));
}

function forgetRecent(): void {
  const { slug } = state.city!.entry;
  changeUser((user) => ({ ...user, recent: user.recent.filter(({ city }) => city !== slug) }));
}

/** Saved places, the parked car and recent journeys. With `go=home` it sets off at once, for the home screen's shortcuts. */
class PlacesScreen extends StateElement {
  override firstUpdated(): void {
    const kind = SAVED_KINDS.find((each) => each === state.address.params.go);
    if (!kind) return;
    go('places', {}, { replace: true });
    useSaved(kind);
  }

  override render(): TemplateResult {
    const edits = (kind: SavedKind): TemplateResult =>
      html`${iconButton('edit', `Change ${kind}`, () => go('search', { save: kind }))}${iconButton('close', `Forget ${kind}`, () => forgetPlace(kind))}`;
    return html`${titleBar('Your places')} ${parkedCards()}
      <ul class="rows">
        ${SAVED_KINDS.map((kind) => html`<li>${savedRow(kind)}${savedPlace(kind) ? edits(kind) : nothing}</li>`)}
      </ul>
      ${recentList(Infinity)}
      ${recentJourneys().length > 0 ? html`<div class="buttons">${button('close', 'Forget recent journeys', forgetRecent)}</div>` : nothing}`;
  }
}

customElements.define('wl-places', PlacesScreen);
