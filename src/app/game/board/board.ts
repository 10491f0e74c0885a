import './board.css';
import type { FeatureCollection } from 'geojson';
import { html, nothing, type TemplateResult } from 'lit';
import { collection } from '../../../city/features.ts';
import type { Bounds } from '../../../city/geometry.ts';
import { t } from '../../../language/message.ts';
import type { Picture } from '../../../map/board-canvas.ts';
import type { BoardPlan, Thing } from '../../../map/board-things.ts';
import { BoardView } from '../../../map/board-view.ts';
import type { Camera, Pin } from '../../../map/map-view.ts';
import { overviewOf, pixelOf, TILE_SIZE } from '../../../map/tiles/view.ts';
import { StateElement } from '../../parts/element.ts';
import { mapButtons, mapCredit, noMap, orientationMap, roadLabelsFor, showLabels } from '../../parts/map-furniture.ts';
import { tileAt } from '../../parts/tiles.ts';
import { displayInUse, state } from '../../state/store.ts';

/** Everything that is on the board at one moment. */
export interface Scene {
  routes?: FeatureCollection;
  /** What is painted over the map. */
  picture?: Picture;
  marks?: FeatureCollection;
  /** What can be played now. */
  live?: Thing[];
  /** The signs of stops are clutter to someone who is driving. */
  showsStops?: boolean;
  /** They are on the orientation map too. */
  pins?: Record<string, Pin | undefined>;
  /** The map moves to these bounds whenever the key changes. */
  focus?: { key: string; bounds: Bounds };
}

const NOTHING = collection([]);

/** The map of a game, with the orientation map always in view. */
class BoardElement extends StateElement {
  static override properties = { plan: { attribute: false }, scene: { attribute: false } };
  plan!: BoardPlan;
  scene: Scene = {};
  onPick?: (thing: Thing | undefined) => void;
  view?: BoardView;
  private shownPlan?: BoardPlan;
  private focusKey?: string;
  private pinIds: string[] = [];

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.view?.remove();
    this.view = undefined;
  }

  private open(opening: Camera | Bounds): void {
    const { entry, bounds } = state.city!;
    const container = this.querySelector<HTMLElement>('.map')!;
    this.view?.remove();
    container.replaceChildren();
    this.shownPlan = this.plan;
    try {
      const view: BoardView = new BoardView(
        container,
        {
          packId: entry.packId,
          bounds,
          display: displayInUse(),
          opening,
          tile: tileAt,
          onTap: (point) => this.onPick?.(view.thingAt(point)),
          onMove: (camera, settled) => void this.moved(camera, settled),
          onLost: () => this.open(view.camera),
        },
        this.plan,
        () => [...this.parentElement!.querySelectorAll('.gauges, .overview, .board-foot, .map-buttons')],
      );
      this.view = view;
      void showLabels(view);
    } catch {
      this.view = undefined;
    }
    this.requestUpdate();
  }

  private async moved(camera: Camera, settled: boolean): Promise<void> {
    this.querySelector('wl-orientation-map')!.view = camera.bounds;
    if (settled) this.view?.setOverlay('roads', await roadLabelsFor(camera));
  }

  override updated(): void {
    const { routes = NOTHING, picture, marks = NOTHING, live = [], pins = {}, focus } = this.scene;
    // Opening asks for another update, which has the zoom buttons to keep clear of.
    if (this.plan !== this.shownPlan && this.isConnected) return this.open(focus?.bounds ?? state.city!.core);
    const { view } = this;
    if (!view) return;
    view.setDisplay(displayInUse());
    view.setOverlay('routes', routes);
    view.canvas.show(picture);
    view.setMarks(marks, live, this.scene.showsStops ?? false);
    for (const id of new Set([...this.pinIds, ...Object.keys(pins)])) view.setPin(id, pins[id]);
    this.pinIds = Object.keys(pins);
    if (focus && focus.key !== this.focusKey) view.show(focus.bounds);
    this.focusKey = focus?.key;
  }

  override render(): TemplateResult {
    const overview = overviewOf(state.city!.bounds);
    const dot = ([id, pin]: [string, Pin | undefined]): unknown => {
      const [left, top] = pin ? pixelOf(overview, pin.point).map((pixels) => (100 * pixels) / TILE_SIZE) : [];
      return pin ? html`<i data-dot=${id} .style=${`left: ${left}%; top: ${top}%`}></i>` : nothing;
    };
    return html`<div class="map"></div>
      <div class="overview">${orientationMap(this.view)}${Object.entries(this.scene.pins ?? {}).map(dot)}</div>
      ${this.view ? mapButtons(this.view) : this.shownPlan && noMap(t('Choose your moves from the list.'))}
      ${mapCredit()}`;
  }
}

customElements.define('wl-board', BoardElement);

declare global {
  interface HTMLElementTagNameMap {
    'wl-board': BoardElement;
  }
}
