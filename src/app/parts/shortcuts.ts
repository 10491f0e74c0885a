/* One-tap ways to a journey: the parked car, saved places and recent journeys. */
import { html, nothing, type TemplateResult } from 'lit';
import { capitalised } from '../../words/wording.ts';
import { forgetParked, goHomeBy, repeatJourney, travelTo } from '../state/actions.ts';
import { go } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import { SAVED_KINDS, type SavedKind } from '../state/user-data.ts';
import { parkedHere, recentJourneys, savedPlace } from '../state/user.ts';
import { button, rowContent, type View } from './controls.ts';
import { timeOf } from './words.ts';

export function parkedCards(): TemplateResult[] {
  return parkedHere().map((own) => {
    const { vehicle, site, since } = own;
    const [label, text] =
      vehicle === 'car'
        ? ['Your parked car', `Your car is at ${site}`]
        : ['Your parked bike', `Your bike is at ${site}`];
    return html`<section class="card" aria-label=${label}>
      <div class="row">
        ${rowContent(vehicle === 'car' ? 'parking' : 'cycle', text, since ? `Since ${timeOf(since, state.now)}` : '')}
      </div>
      <div class="buttons">
        ${button('home', 'Way home', () => goHomeBy(own), 'primary')}
        ${button('done', 'I have collected it', () => forgetParked(vehicle))}
      </div>
    </section>`;
  });
}

/** Goes there, or first asks where it is. */
export function useSaved(kind: SavedKind): void {
  const place = savedPlace(kind);
  if (place) void travelTo(place);
  else go('search', { save: kind });
}

export const savedButtons = (): TemplateResult =>
  html`<div class="buttons saved">
    ${SAVED_KINDS.map((kind) => button(kind, capitalised(kind), () => useSaved(kind)))}
  </div>`;

export function savedRow(kind: SavedKind): TemplateResult {
  return html`<button class="row" @click=${() => useSaved(kind)}>
    ${rowContent(kind, capitalised(kind), savedPlace(kind)?.name ?? 'Not set yet')}
  </button>`;
}

export function recentList(most: number): View {
  const recent = recentJourneys().slice(0, most);
  if (recent.length === 0) return nothing;
  return html`<h3>Recent journeys</h3>
    <ul class="rows">
      ${recent.map(({ from, to }) => html`<li><button class="row" @click=${() => repeatJourney(from.place, to.place)}>${rowContent('recent', to.name, `from ${from.name}`)}</button></li>`)}
    </ul>`;
}
