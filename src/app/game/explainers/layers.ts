import './layers.css';
import { Task } from '@lit/task';
import { html, svg, type TemplateResult } from 'lit';
import type { Point } from '../../../city/geometry.ts';
import type { GameKit } from '../../../game/views/kit.ts';
import { rich, t } from '../../../language/message.ts';
import { shapeOf, type Thing, thingsOn } from '../../../map/board-things.ts';
import { IdMask } from '../../../map/id-mask.ts';
import { colourOf } from '../../../map/mask-raster.ts';
import { tilePath } from '../../../map/tiles/tile-path.ts';
import { pixelOf, TILE_SIZE } from '../../../map/tiles/view.ts';
import { titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { tileAt } from '../../parts/tiles.ts';
import { displayInUse, state } from '../../state/store.ts';
import { bold } from '../words.ts';

const ZOOM = 14;
const SIDE = 2 * TILE_SIZE;
const CORNERS = [[0, 0], [1, 0], [0, 1], [1, 1]]; // prettier-ignore

/** The paper's three layers for one piece of the city, peeled apart. The mask is the real one. */
class LayersElement extends StateElement {
  kit!: GameKit;
  private apart = 1;
  private things: Thing[] = [];
  private picked = -1;
  private readonly mask = new IdMask();

  /** The top left of the four tiles around the first mission's start. */
  private get corner(): number[] {
    const { plan, missions } = this.kit;
    return pixelOf({ zoom: ZOOM, left: 0, top: 0 }, plan.junctions[missions[0]?.start ?? 0].point).map(
      (pixels) => Math.round(pixels / TILE_SIZE) - 1,
    );
  }

  private pixel(point: Point): [number, number] {
    const [x, y] = this.corner;
    return pixelOf({ zoom: ZOOM, left: x * TILE_SIZE, top: y * TILE_SIZE }, point);
  }

  readonly raster = new Task(this, {
    args: () => [displayInUse()] as const,
    task: async ([display]) => {
      const [x, y] = this.corner;
      for (const [right, down] of CORNERS) {
        const png = await tileAt(tilePath(state.city!.entry.packId, display, 2, `${ZOOM}/${x + right}/${y + down}`));
        this.querySelector<HTMLCanvasElement>('.raster canvas')
          ?.getContext('2d')!
          .drawImage(await createImageBitmap(new Blob([png])), right * SIDE, down * SIDE);
      }
    },
  });

  override willUpdate(): void {
    if (this.hasUpdated) return;
    const { plan } = this.kit;
    this.things = thingsOn(plan);
    const shapes = this.things.map((thing) => shapeOf(plan, thing, (point) => this.pixel(point), false));
    this.mask.paint(shapes, SIDE, SIDE);
    this.pick(...this.pixel(plan.junctions[this.kit.missions[0]?.start ?? 0].point));
  }

  private pick(x: number, y: number): void {
    this.picked = this.mask.pick(x, y);
    this.requestUpdate();
  }

  private reading(): unknown {
    const thing = this.things[this.picked];
    if (!thing) return t('There the mask is black, which means that nothing is near.');
    const { plan } = this.kit;
    const name = (thing.kind === 'section' ? plan.sections : plan.junctions)[thing.index].name;
    const colour = colourOf(this.picked);
    return html`<i class="swatch" .style=${`background: rgb(${colour.join(' ')})`}></i>
      ${rich('The colour {colour} is number {number}: the {kind, select, site {car park} section {section} stop {stop} other {junction}} <b>{name}</b>.', { colour: colour.join(', '), number: this.picked, kind: thing.kind, name, b: bold })}`;
  }

  override render(): TemplateResult {
    const { junctions, sections } = this.kit.plan;
    const isInView = (point: Point): boolean =>
      this.pixel(point).every((pixels) => pixels > -SIDE && pixels < 2 * SIDE);
    const thing = this.things[this.picked];
    const isPicked = (isSection: boolean, index: number): boolean =>
      thing?.index === index && (thing.kind === 'section') === isSection;
    const onTap = ({ offsetX, offsetY, currentTarget }: MouseEvent): void => {
      const scale = SIDE / (currentTarget as HTMLElement).offsetWidth;
      this.pick(offsetX * scale, offsetY * scale);
    };
    const peel = ({ detail }: CustomEvent): void => {
      this.apart = detail.value;
      this.requestUpdate();
    };
    return html`<div class="arena">
      <div class="panel">
        <div>
          ${titleBar(t('How a tap finds a road'), { back: true })}
          <ion-range
            label=${t('Peel apart')}
            min="0"
            max="1"
            step="0.02"
            .value=${this.apart}
            @ionInput=${peel}
          ></ion-range>
          <p class="lesson" role="status">${this.reading()}</p>
          <ol class="slips">
            <li>
              <span class="number">1</span
              ><span
                >${rich('<b>The raster</b> is the picture that you see. It knows nothing about roads.', { b: bold })}</span
              >
            </li>
            <li>
              <span class="number">2</span
              ><span
                >${rich('<b>The mask</b> is hidden. Every junction, road, stop and car park has its own colour, so the colour under your finger says what you tapped.', { b: bold })}</span
              >
            </li>
            <li>
              <span class="number">3</span
              ><span
                >${rich('<b>The network</b> says what joins what. It is all that the advisor looks at.', { b: bold })}</span
              >
            </li>
          </ol>
          <p class="small-print">${t('Tap any layer to read the mask there.')}</p>
        </div>
      </div>
      <div
        class="layers"
        role="img"
        aria-label=${t('Three layers, one above another: raster, mask and network')}
        .style=${`--apart: ${this.apart}`}
      >
        <div class="network" @click=${onTap}>
          <svg viewBox="0 0 ${SIDE} ${SIDE}">
            ${sections.map(({ path }, i) => isInView(path[0]) && svg`<polyline ?data-picked=${isPicked(true, i)} points=${[path[0], path.at(-1)!].map((point) => this.pixel(point)).join(' ')}></polyline>`).filter(Boolean)}
            ${junctions.map(({ point }, i) => isInView(point) && svg`<circle ?data-picked=${isPicked(false, i)} cx=${this.pixel(point)[0]} cy=${this.pixel(point)[1]} r="9"></circle>`).filter(Boolean)}
          </svg>
          <span class="number">3</span>
        </div>
        <div class="mask" @click=${onTap}>${this.mask.canvas}<span class="number">2</span></div>
        <div class="raster" @click=${onTap}>
          <canvas width=${2 * SIDE} height=${2 * SIDE}></canvas><span class="number">1</span>
        </div>
      </div>
    </div>`;
  }
}

customElements.define('wl-layers', LayersElement);
