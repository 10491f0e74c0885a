import './cities.css';
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { localDay, longDate } from '../../calendar/clock.ts';
import type { CatalogueEntry } from '../../city/catalogue.ts';
import type { Feed, Header } from '../../city/city.ts';
import { hasHeights } from '../../city/heights.ts';
import { openPack } from '../../city/pack.ts';
import { t } from '../../language/message.ts';
import { isOwn, storedCities, storedPack } from '../../storage/packs.ts';
import { storedTileBytes, TILE_LIMIT_BYTES } from '../../storage/tiles.ts';
import { earlyEndings } from '../../words/note-text.ts';
import { checkCities } from '../offline/cities.ts';
import { removeCity, switchCity, updateCity } from '../offline/city-changes.ts';
import { whyNotOffline } from '../offline/service-worker.ts';
import { exportCity, exportUserData } from '../offline/transfer.ts';
import { button, remark, rowContent, titleBar, type View } from '../parts/controls.ts';
import { realCitySteps } from '../parts/drawing.ts';
import { StateElement } from '../parts/element.ts';
import { sizeText } from '../parts/words.ts';
import { ask, mention } from '../state/notices.ts';
import { state } from '../state/store.ts';
import { addFromAddress } from './adding.ts';
import './add-city.ts';

type Details = Header & { hasHeights: boolean };

interface Kept {
  entry: CatalogueEntry;
  /** Absent if the pack is damaged. */
  header?: Details;
}

async function keptCity(entry: CatalogueEntry): Promise<Kept> {
  if (entry.packId === state.city!.entry.packId) return { entry, header: state.city };
  try {
    const city = openPack(new Uint8Array((await storedPack(entry.packId))!));
    return { entry, header: { ...city.header, hasHeights: hasHeights(city) } };
  } catch {
    return { entry };
  }
}

function feedRemark({ name, validity, timeZone }: Feed): TemplateResult {
  if (!validity) return remark('info', t('The {name} timetable is illustrative, and never expires.', { name }));
  const today = localDay(timeZone, state.now);
  const lapse = today > validity.lastDay ? 'expired' : today < validity.firstDay ? 'early' : '';
  return remark(
    lapse ? 'warning' : 'info',
    t(
      '{timetable}: {firstDay} to {lastDay}{lapse, select, expired {, now expired} early {, not yet begun} other {}}.',
      { timetable: name, firstDay: longDate(validity.firstDay), lastDay: longDate(validity.lastDay), lapse },
    ),
  );
}

function validityOf(header: Header | undefined): TemplateResult | TemplateResult[] {
  if (!header) return remark('warning', t('The copy on this device is damaged.'));
  return header.feeds.length > 0
    ? [...header.feeds.map(feedRemark), ...earlyEndings(header.feeds).map((text) => remark('warning', text))]
    : remark('info', t('Streets only, with no timetable.'));
}

async function askToRemove(entry: CatalogueEntry): Promise<void> {
  const again = state.catalogue.some((city) => city.slug === entry.slug && !isOwn(city))
    ? t('You can download it again from this site.')
    : t('This site does not have it, so export it first if you may want it again.');
  const text = `${t('Your places, stars and journeys in it go too.')} ${again}`;
  if (await ask(t('Remove {name}?', { name: entry.name }), text, { remove: t('Remove') })) await removeCity(entry);
}

async function lookForUpdates(): Promise<void> {
  const before = state.notices;
  if (!(await checkCities())) mention(t('The site cannot be reached. Try again when you have a signal.'));
  else if (state.notices === before) mention(t('The list of cities is up to date.'));
}

/** `offered` is absent for a city that is on the device, but that the site has withdrawn. */
function cityCard(offered: CatalogueEntry | undefined, kept: Kept | undefined): TemplateResult {
  const entry = kept?.entry ?? offered!;
  const isOpen = entry.slug === state.city!.entry.slug;
  const isStale = kept && offered && !isOwn(entry) && offered.packId !== entry.packId;
  const where = !offered
    ? t('No longer on this site')
    : !kept
      ? t('Not on this device')
      : isOwn(entry)
        ? t('Added by you')
        : t('On this device');
  const detail = [isOpen && t('In use'), where, sizeText(entry.bytes), isStale && t('A newer one is on the site')];
  // A city that is on the device opens as it is, even with no signal, and is brought up to date afterwards.
  const open = (): Promise<void> => switchCity(kept?.header ? entry : offered!);
  return html`<li class="card" aria-current=${isOpen ? 'true' : nothing}>
    <div role="group" aria-label=${entry.name}>
      <div class="row">${rowContent(isOpen ? 'done' : 'map', entry.name, detail.filter(Boolean).join(' · '))}</div>
      ${kept || isOpen ? validityOf(isOpen ? state.city : kept!.header) : nothing}
      ${(isOpen ? state.city : kept?.header)?.hasHeights === false ? remark('info', t('It has no heights, so it is taken to be flat.')) : nothing}
      <div class="buttons">
        ${offered && !isOpen && !state.trip ? button(kept ? 'map' : 'download', kept ? t('verb|Open') : t('Download and open'), open, 'primary') : nothing}
        ${isStale ? button('update', t('Update'), () => updateCity(offered)) : nothing}
        ${isOwn(entry) && entry.file ? button('update', t('Update'), () => addFromAddress(entry.file)) : nothing}
        ${kept?.header || isOpen ? button('share', t('Export'), () => exportCity(entry)) : nothing}
        ${kept && !(isOpen && (state.trip || state.catalogue.length < 2)) ? button('remove', t('Remove'), () => askToRemove(entry)) : nothing}
      </div>
    </div>
  </li>`;
}

function downloading(): View {
  const { download } = state;
  return download
    ? html`<ion-progress-bar
        aria-label=${t('Downloading {name}', { name: download.name })}
        .value=${download.share}
      ></ion-progress-bar>`
    : nothing;
}

/** The cities that this site offers and those that the user has added, and what is kept on the device. */
class CitiesScreen extends StateElement {
  private readonly storage = new Task(this, {
    args: () => [state.city, state.cityStored, state.catalogue],
    task: async () => ({
      cities: await Promise.all((await storedCities()).map(keptCity)),
      tileBytes: await storedTileBytes(),
      isSafe: await navigator.storage?.persisted?.(),
    }),
  });

  private list(): View {
    const { value, error } = this.storage;
    if (!value && !error) return nothing;
    const kept = value?.cities ?? [];
    const offered = [...state.catalogue, state.city!.entry];
    const slugs = new Set([...offered, ...kept.map(({ entry }) => entry)].map(({ slug }) => slug));
    const card = (slug: string): TemplateResult =>
      cityCard(
        offered.find((city) => city.slug === slug),
        kept.find(({ entry }) => entry.slug === slug),
      );
    return html`<ul class="city-list" aria-label=${t('Cities')}>
      ${[...slugs].map(card)}
    </ul>`;
  }

  override render(): TemplateResult {
    const stored = this.storage.value;
    const obstacle = whyNotOffline();
    return html`${titleBar(t('Cities'), { back: true })} ${downloading()} ${realCitySteps()} ${this.list()}
      ${state.trip && state.catalogue.length > 1 ? remark('info', t('End your trip to open another city.')) : nothing}
      <div class="buttons">${button('update', t('Check for updates'), lookForUpdates)}</div>
      <wl-add-city></wl-add-city>
      <h3>${t('Storage')}</h3>
      ${obstacle ? remark('warning', obstacle) : nothing}
      ${
        stored
          ? html`<p>
                ${t('Map tiles take {size} of at most {limit}. Any part of the map can be painted with no signal.', { size: sizeText(stored.tileBytes), limit: sizeText(TILE_LIMIT_BYTES) })}
              </p>
              ${stored.isSafe ? remark('info', t('The browser has agreed to keep Wayleaf’s storage.')) : remark('warning', t('The browser may clear Wayleaf’s storage if space runs short. Installing makes that less likely.'))}`
          : nothing
      }
      <div class="buttons">${button('download', t('Export my data'), exportUserData)}</div>`;
  }
}

customElements.define('wl-cities', CitiesScreen);
