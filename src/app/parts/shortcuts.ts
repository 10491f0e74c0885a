/* One-tap ways to a journey: the parked car, saved places and recent journeys. */
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../language/message.ts';
import { forgetParked, goHomeBy, repeatJourney, travelTo } from '../state/actions.ts';
import { go } from '../state/navigation.ts';
import { isUsual, savedLabel } from '../state/saved.ts';
import { state } from '../state/store.ts';
import { parkedHere, recentJourneys, savedKinds, savedPlace } from '../state/user.ts';
import { button, rowContent, type View } from './controls.ts';
import type { IconName } from './icons.ts';
import { timeOf } from './words.ts';

export function parkedCards(): TemplateResult[] {
  return parkedHere().map((own) => {
    const { vehicle, site, since } = own;
    const text = t('Your {vehicle, select, car {car} other {bike}} is at {site}', { vehicle, site });
    return html`<section
      class="card"
      aria-label=${t('Your parked {vehicle, select, car {car} other {bike}}', { vehicle })}
    >
      <div class="row">
        ${rowContent(vehicle === 'car' ? 'parking' : 'cycle', text, since ? t('Since {time}', { time: timeOf(since, state.now) }) : '')}
      </div>
      <div class="buttons">
        ${button('home', t('Way home'), () => goHomeBy(own), 'primary')}
        ${button('done', t('I have collected it'), () => forgetParked(vehicle))}
      </div>
    </section>`;
  });
}

export const savedIcon = (kind: string): IconName => (isUsual(kind) ? kind : 'places');

/** Goes there, or first asks where it is. */
export function useSaved(kind: string): void {
  const place = savedPlace(kind);
  if (place) void travelTo(place);
  else go('search', { save: kind });
}

export const savedButtons = (): TemplateResult =>
  html`<div class="buttons saved">
    ${savedKinds().map((kind) => button(savedIcon(kind), savedLabel(kind), () => useSaved(kind)))}
  </div>`;

export function savedRow(kind: string): TemplateResult {
  return html`<button class="row" @click=${() => useSaved(kind)}>
    ${rowContent(savedIcon(kind), savedLabel(kind), savedPlace(kind)?.name ?? t('Not set yet'))}
  </button>`;
}

export function recentList(most: number): View {
  const recent = recentJourneys().slice(0, most);
  if (recent.length === 0) return nothing;
  return html`<h3>${t('Recent journeys')}</h3>
    <ul class="rows">
      ${recent.map(({ from, to }) => html`<li><button class="row" @click=${() => repeatJourney(from.place, to.place)}>${rowContent('recent', to.name, t('from {place}', { place: from.name }))}</button></li>`)}
    </ul>`;
}
