import './device.css';
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../language/message.ts';
import { clockText } from '../../words/wording.ts';
import { checkCities } from '../offline/cities.ts';
import { offlineStatus } from '../offline/status.ts';
import { button, fault, iconButton, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon, type IconName } from '../parts/icons.ts';
import { screenNamed } from '../screens/screens.ts';
import { hrefOf } from '../state/navigation.ts';
import { dismiss, mention } from '../state/notices.ts';
import { type Notice, type State, state, until } from '../state/store.ts';
import { nextTask, within } from '../waiting.ts';
import { keyboard } from './keyboard.ts';
import { startKeys } from './keys.ts';
import './dialogs.ts';
import './map-pane.ts';

const HEAD_START_MS = 300;

function topBar(city: State['city']): TemplateResult {
  const { light, text } = offlineStatus();
  const { now } = state;
  return html`<header class="top-bar">
    <h1>${icon('pollution')}Wayleaf <small>${t('travel advisor')}</small></h1>
    <p class="offline-status" data-light=${light} role="status" aria-live=${state.download ? 'off' : 'polite'}>
      ${text}
    </p>
    <p class="clock digits">
      ${city ? html`<span class="visually-hidden">${t('Time in {city}', { city: city.name })}: </span>${clockText(city.timeZone, now)}` : '--:--'}
    </p>
  </header>`;
}

function keyStrip(current: string): TemplateResult {
  const keys: [screen: string, IconName, label: string][] = [
    ['advise', 'route', t('tab|Plan')],
    state.trip ? ['trip', 'follow', t('Trip')] : ['places', 'places', t('Places')],
    ['game', 'game', t('Game')],
    ['settings', 'settings', t('Settings')],
  ];
  return html`<nav class="key-strip" aria-label=${t('Screens')}>
    ${keys.map(([screen, name, label]) => html`<a href=${hrefOf(screen)} data-key=${screen} aria-current=${screen === current ? 'page' : nothing}>${icon(name)}<span>${label}</span></a>`)}
  </nav>`;
}

function noticeBar({ id, text, action }: Notice): TemplateResult {
  const act = (): void => {
    dismiss(id);
    action!.run();
  };
  return html`<div class="notice">
    <p>${text}</p>
    ${action ? html`<button class="button primary" @click=${act}>${action.label}</button>` : nothing}
    ${iconButton('close', t('Dismiss'), () => dismiss(id))}
  </div>`;
}

/** Its words are on the trip's own screen too, where they are read out. */
function flash({ headline, detail }: NonNullable<State['flash']>): TemplateResult {
  return html`<div class="flash" aria-hidden="true">
    ${icon('bell')}<strong>${headline}</strong><span>${detail}</span>
  </div>`;
}

function beforeCity(): TemplateResult {
  const { failure, download } = state;
  if (failure && !download) {
    return html`<div>
      ${titleBar(t('No city yet'))}${fault(failure)}
      <div class="buttons">${button('download', t('Try again'), checkCities, 'primary')}</div>
    </div>`;
  }
  return html`<div>
    ${titleBar(download ? t('Fetching {city}', { city: download.name }) : t('Starting'))}
    <ion-progress-bar aria-label=${t('noun|Download')} .value=${download?.share ?? 0}></ion-progress-bar>
    ${download ? html`<p>${t('This happens once. Then the map, the timetable and the advice all work with no signal.')}</p>` : nothing}
  </div>`;
}

/** The handheld itself: case, screen and keys. */
class Device extends StateElement {
  private shown?: string;
  private isTall = false;
  private isCaseDrawn = false;

  override async firstUpdated(): Promise<void> {
    await nextTask();
    this.isCaseDrawn = true;
    this.requestUpdate();
  }

  override updated(): void {
    const { screen } = state.address;
    document.title = `${t(screenNamed(screen).title)} · Wayleaf`;
    if (screen === this.shown || !state.city || !this.isCaseDrawn) return;
    const isFirst = this.shown === undefined;
    this.shown = screen;
    const loading = screenNamed(screen).load?.();
    const panel = this.querySelector('.panel');
    if (panel && !isFirst) panel.scrollTop = 0;
    // Someone who cannot see the screen change hears its title instead.
    const focusTitle = (): void => {
      if (isFirst || screen !== this.shown) return;
      (panel?.querySelector<HTMLElement>('[data-first-focus]') ?? panel?.querySelector('h2'))?.focus({
        preventScroll: true,
      });
    };
    if (!loading) return queueMicrotask(focusTitle);
    loading
      .then(nextTask)
      .then(focusTitle, () => mention(t('That part of Wayleaf could not be loaded. Check the connection and reload.')));
  }

  private resizePanel(): void {
    this.isTall = !this.isTall;
    this.requestUpdate();
  }

  override render(): TemplateResult {
    const screen = screenNamed(state.address.screen);
    const isReady = state.city && this.isCaseDrawn;
    const isOwn = isReady && screen.isAlone;
    const { screen: name, params } = state.address;
    const usual =
      ['advise', 'steps', 'day'].includes(name) && params.from && (params.to || name === 'day') ? 'answer' : 'usual';
    // A place that is to be saved can be tapped on the map, until a name for it is being typed.
    const isFull = screen.isFull && !(params.save && !params.q);
    const size = isOwn ? 'none' : isReady && isFull ? 'full' : this.isTall ? 'tall' : usual;
    return html`<div class="lid" ?inert=${state.isDimmed}>
        ${topBar(isReady ? state.city : undefined)}
        <main class="screen" data-panel=${size}>
          ${
            isOwn
              ? screen.view
              : html`
                  <div class="panel">${isReady ? screen.view : state.city ? nothing : beforeCity()}</div>
                  <button
                    class="panel-handle"
                    aria-label=${t('Enlarge the panel')}
                    aria-pressed=${this.isTall}
                    @click=${this.resizePanel}
                  >
                    ${icon(this.isTall ? 'down' : 'up')}
                  </button>
                  <wl-map-pane role="region" aria-label=${t('Map area')}></wl-map-pane>
                `
          }
          <div class="notices" role="status">${state.notices.map(noticeBar)}</div>
        </main>
        ${keyStrip(screen.key)}
      </div>
      ${keyboard(!isOwn)}
      <wl-dialogs></wl-dialogs>
      ${state.isDimmed && state.trip ? html`<wl-dimmed></wl-dimmed>` : nothing}
      ${state.flash ? flash(state.flash) : nothing}`;
  }
}

/**
 * A stored city's first question is put to its worker before anything is drawn, so that the two get ready side by side.
 * Then each slow first time is a task of its own: a time of day, the case, and the screen in it.
 */
export async function startDevice(): Promise<void> {
  const isAsked = until(() => Boolean(state.city ?? state.download ?? state.failure));
  await within(HEAD_START_MS, isAsked);
  await nextTask().then(() => clockText('UTC', 0));
  await nextTask();
  startKeys();
  customElements.define('wl-device', Device);
}
