import { html, nothing, type TemplateResult } from 'lit';
import { collection } from '../../city/features.ts';
import { around, contains, metresOutside, type Point } from '../../city/geometry.ts';
import { perLanguage } from '../../language/language.ts';
import { msg, t } from '../../language/message.ts';
import type { Camera, MapView } from '../../map/map-view.ts';
import { pointText } from '../../places/nearby.ts';
import { iconButton } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon } from '../parts/icons.ts';
import { mapButtons, mapCredit, noMap, orientationMap, roadLabelsFor, showLabels } from '../parts/map-furniture.ts';
import { tileAt } from '../parts/tiles.ts';
import { kindToSave, myPlace, nextEnd, savePlace, setEnd } from '../state/actions.ts';
import { noteCamera } from '../state/map.ts';
import { go, hrefOf } from '../state/navigation.ts';
import { mention } from '../state/notices.ts';
import { displayInUse, type Highlight, type State, state, until } from '../state/store.ts';
import { nextTask } from '../waiting.ts';
import { journeyHighlight } from './journey-highlight.ts';
import { Pins } from './pins.ts';

const NOTHING = collection([]);

const VIEWS = [
  { screen: 'reach', label: msg('noun|Reach') },
  { screen: 'traffic', label: msg('Queues') },
] as const;

/** Other things that the map can show. Each key goes back to the plan when it is pressed again. */
function mapViews(): TemplateResult {
  const current = state.address.screen;
  return html`<div class="map-views" role="group" aria-label=${t('Show on the map')} ?hidden=${current === 'trip'}>
    ${VIEWS.map(({ screen, label }) => html`<a href=${hrefOf(screen === current ? 'advise' : screen)} aria-current=${screen === current ? 'page' : nothing}>${icon(screen)}<span>${t(label)}</span></a>`)}
  </div>`;
}

/** The map and its buttons. It follows the state; MapLibre is loaded after the rest, and the app works without it. */
class MapPane extends StateElement {
  private view?: MapView;
  private shownCity: State['city'];
  private hasFailed = false;
  private focusKey?: string;
  private readonly pins = perLanguage(() => new Pins(() => this.requestUpdate()));

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.view?.remove();
    this.view = this.shownCity = undefined;
  }

  /** In a task of its own, so that the panel answers a tap first and neither holds the page up for long. */
  protected override async scheduleUpdate(): Promise<void> {
    await nextTask();
    // Starting the map would hold up the first advice, which also says where to look.
    if (!state.plan) await until(() => state.plan !== undefined || !state.planning).then(nextTask);
    // Moving the map measures it, and so would lay out the new panel in the same task. The panel's chart comes a task late.
    await nextTask();
    this.getBoundingClientRect();
    await nextTask();
    super.scheduleUpdate();
  }

  zoomBy(steps: number): void {
    this.view?.zoomBy(steps);
  }

  private async open(camera?: Camera): Promise<void> {
    const city = (this.shownCity = state.city!);
    this.view?.remove();
    this.view = undefined;
    if (!camera) this.focusKey = undefined;
    try {
      const { blankMap, MapView, wakeGraphics } = await import('../../map/map-view.ts');
      // Each of these is a long task by itself.
      await nextTask().then(wakeGraphics);
      await nextTask().then(journeyHighlight);
      await nextTask().then(() => this.pins());
      await nextTask();
      if (city !== this.shownCity) return;
      const map = blankMap(this.querySelector('.map')!);
      await nextTask();
      if (city !== this.shownCity) return map.remove();
      const view = new MapView(map, {
        packId: city.entry.packId,
        bounds: city.bounds,
        display: displayInUse(),
        opening: camera ?? city.core,
        covered: () =>
          Math.max(
            ...[...this.querySelectorAll<HTMLElement>('wl-orientation-map, .map-views')].map(
              (each) => each.offsetWidth,
            ),
          ),
        tile: tileAt,
        onTap: (point, stopId) => this.tap(point, stopId),
        onLost: () => void this.open(state.camera),
        onMove: (moved, settled) => this.moved(moved, settled),
      });
      this.view = view;
      // Before any tile is asked for, so that none is painted only to be flown past.
      if (!camera) this.bringIntoView(view, (state.highlight ?? journeyHighlight()).focus, 0);
      await nextTask();
      if (view !== this.view) return;
      view.setPins(this.pins().current());
      void showLabels(view);
      this.moved(view.camera, true);
    } catch {
      this.hasFailed = true;
    }
    this.requestUpdate();
  }

  private async moved(camera: Camera, settled: boolean): Promise<void> {
    this.querySelector('wl-orientation-map')!.view = camera.bounds;
    if (!settled) return;
    // Not at once, as MapLibre may report a move in the middle of a redraw.
    await Promise.resolve();
    noteCamera(camera);
    const labels = await roadLabelsFor(camera);
    if (state.camera === camera) this.view?.setOverlay('roads', labels);
  }

  private tap(point: Point, stopId?: string): void {
    const [end, kind] = [nextEnd(), kindToSave()];
    const wasAsking = this.pins().tapped !== undefined;
    this.pins().tapped = undefined;
    if (state.address.screen === 'reach') setEnd('from', pointText(point));
    else if (kind) void savePlace(kind, pointText(point));
    else if (stopId) go('stop', { stop: stopId });
    else if (end && ['advise', 'search'].includes(state.address.screen)) setEnd(end, pointText(point));
    else if (!wasAsking && state.address.screen !== 'trip') this.pins().tapped = point;
    this.requestUpdate();
  }

  private async locate(): Promise<void> {
    const place = await myPlace();
    if (!place) return;
    const { fix, city, address } = state;
    if (metresOutside(city!.bounds, fix!.point) > 0)
      return mention(t('You are outside the map of {city}.', { city: city!.name }));
    if (address.screen === 'advise' && nextEnd() === 'from') setEnd('from', place);
    this.view?.show(around(fix!.point, 500));
  }

  override updated(): void {
    const { city, camera } = state;
    if (city && this.isConnected && city !== this.shownCity)
      void this.open(city.entry.slug === this.shownCity?.entry.slug ? camera : undefined);
    const { view } = this;
    if (!view || !city) return;
    const { routes = NOTHING, queues = NOTHING, reach = NOTHING, focus } = state.highlight ?? journeyHighlight();
    view.setDisplay(displayInUse());
    view.setOverlay('routes', routes);
    view.setOverlay('queues', queues);
    view.setOverlay('reach', reach);
    // The map keeps still under a finger.
    if (!state.moving) this.bringIntoView(view, focus);
    view.setPins(this.pins().current());
  }

  private bringIntoView(view: MapView, focus: Highlight['focus'], duration?: number): void {
    const { plan } = state;
    // An end that was found by search may be out of view, with no journey yet to bring it in.
    const lone = state.highlight ? undefined : (plan?.to ?? plan?.from)?.point;
    const key = focus?.key ?? String(lone);
    if (key === this.focusKey) return;
    this.focusKey = key;
    if (focus) view.show(focus.bounds, focus.maxZoom, duration);
    else if (lone && !contains(view.camera.bounds, lone)) view.centreOn(lone);
  }

  override render(): TemplateResult {
    const { view, hasFailed } = this;
    return html`<div class="map"></div>
      ${orientationMap(view, hasFailed)} ${mapViews()}
      ${hasFailed ? noMap(t('Search for places instead: the advice is the same.')) : nothing}
      ${
        view
          ? mapButtons(
              view,
              iconButton('locate', t('Show where I am'), () => this.locate()),
            )
          : nothing
      }
      ${mapCredit()}`;
  }
}

customElements.define('wl-map-pane', MapPane);

declare global {
  interface HTMLElementTagNameMap {
    'wl-map-pane': MapPane;
  }
}
