import { Task } from '@lit/task';
import { html, nothing } from 'lit';
import type { Bounds, Point } from '../../city/geometry.ts';
import { t } from '../../language/message.ts';
import { tilePath } from '../../map/tiles/tile-path.ts';
import { overviewOf, pixelOf, pointAt, TILE_SIZE } from '../../map/tiles/view.ts';
import { displayInUse, state } from '../state/store.ts';
import type { View } from './controls.ts';
import { StateElement } from './element.ts';
import { tileAt } from './tiles.ts';

const percent = (pixels: number): number => Math.min(100, Math.max(0, (100 * pixels) / TILE_SIZE));

/** The paper's orientation map: the whole city, with a frame round the part in view. */
class OrientationMap extends StateElement {
  static override properties = { view: { attribute: false } };
  view?: Bounds;
  /** With no point, when worked by keyboard, the whole city is wanted. */
  onPick?: (point?: Point) => void;
  private url = '';

  private readonly picture = new Task(this, {
    args: () => [state.city?.entry.packId, displayInUse()] as const,
    task: async ([packId, display]) =>
      packId && new Blob([await tileAt(tilePath(packId, display, 2, 'overview'))], { type: 'image/png' }),
    onComplete: (picture) => {
      URL.revokeObjectURL(this.url);
      this.url = picture ? URL.createObjectURL(picture) : '';
    },
  });

  override render(): View {
    if (!state.city || !this.picture.value) return nothing;
    const overview = overviewOf(state.city.bounds);
    const [west, south, east, north] = this.view ?? state.city.bounds;
    const [[left, top], [right, bottom]] = [pixelOf(overview, [west, north]), pixelOf(overview, [east, south])].map(
      (corner) => corner.map(percent),
    );
    const pick = ({ detail, clientX, clientY, currentTarget }: MouseEvent): void => {
      const box = (currentTarget as Element).getBoundingClientRect();
      this.onPick?.(
        detail === 0
          ? undefined
          : pointAt(
              overview,
              (TILE_SIZE * (clientX - box.left)) / box.width,
              (TILE_SIZE * (clientY - box.top)) / box.height,
            ),
      );
    };
    return html`<button
      aria-label=${t('Orientation map: show all of {city}', { city: state.city.name })}
      @click=${pick}
    >
      <img alt="" src=${this.url} />
      ${this.view ? html`<span .style=${`inset: ${top}% ${100 - right}% ${100 - bottom}% ${left}%`}></span>` : nothing}
    </button>`;
  }
}

customElements.define('wl-orientation-map', OrientationMap);

declare global {
  interface HTMLElementTagNameMap {
    'wl-orientation-map': OrientationMap;
  }
}
