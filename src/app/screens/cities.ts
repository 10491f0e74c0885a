import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import type { CatalogueEntry } from '../../city/catalogue.ts';
import type { Feed } from '../../city/city.ts';
import { localDay, longDate } from '../../city/clock.ts';
import { storedCities } from '../../storage/packs.ts';
import { storedTileBytes, TILE_LIMIT_BYTES } from '../../storage/tiles.ts';
import { whyNotOffline } from '../offline/service-worker.ts';
import { exportCity, exportUserData } from '../offline/transfer.ts';
import { button, remark, rowContent, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { state } from '../state/store.ts';

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

function feedRemark({ name, validity }: Feed): TemplateResult {
  if (!validity) return remark('info', `The ${name} timetable is illustrative, and never expires.`);
  const hasExpired = localDay(state.city!.timeZone, state.now) > validity.lastDay;
  return remark(
    hasExpired ? 'warning' : 'info',
    `${name}: ${longDate(validity.firstDay)} to ${longDate(validity.lastDay)}${hasExpired ? ', now expired' : ''}.`,
  );
}

/** The cities that this site offers, and what is kept on the device. */
class CitiesScreen extends StateElement {
  private readonly storage = new Task(this, {
    args: () => [state.city, state.cityStored],
    task: async () => ({
      cities: await storedCities(),
      tileBytes: await storedTileBytes(),
      isSafe: await navigator.storage?.persisted?.(),
    }),
  });

  private cityRow({ slug, name, bytes }: CatalogueEntry): TemplateResult {
    const isOpen = slug === state.city!.entry.slug;
    const isStored = this.storage.value?.cities.some((city) => city.slug === slug);
    const detail = [isOpen && 'In use', isStored ? 'On this device' : 'Not on this device', megabytes(bytes)]
      .filter(Boolean)
      .join(' · ');
    const content = rowContent(isOpen ? 'done' : isStored ? 'map' : 'download', name, detail);
    return html`<li>
      ${isOpen || state.trip ? html`<div class="row">${content}</div>` : html`<a class="row" href="#/advise?city=${encodeURIComponent(slug)}">${content}</a>`}
    </li>`;
  }

  override render(): TemplateResult {
    const { entry, feeds } = state.city!;
    const stored = this.storage.value;
    const obstacle = whyNotOffline();
    return html`${titleBar('Cities', { back: true })}
      <ul class="rows">
        ${[entry, ...state.catalogue.filter(({ slug }) => slug !== entry.slug)].map((city) => this.cityRow(city))}
      </ul>
      ${feeds.map(feedRemark)}
      <h3>Storage</h3>
      ${obstacle ? remark('warning', obstacle) : nothing}
      ${
        stored
          ? html`<p>
                Map tiles take ${megabytes(stored.tileBytes)} of at most ${megabytes(TILE_LIMIT_BYTES)}. Any part of the
                map can be painted with no signal.
              </p>
              ${stored.isSafe ? remark('info', 'The browser has agreed to keep Wayleaf’s storage.') : remark('warning', 'The browser may clear Wayleaf’s storage if space runs short. Installing makes that less likely.')}`
          : nothing
      }
      <div class="buttons">
        ${button('download', 'Export this city', exportCity)} ${button('download', 'Export my data', exportUserData)}
      </div>`;
  }
}

customElements.define('wl-cities', CitiesScreen);
