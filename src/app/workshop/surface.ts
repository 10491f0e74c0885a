/* A canvas to pan, pinch and tap by finger, mouse or keyboard. What is on it is up to its scene. */
import { html, LitElement, type TemplateResult } from 'lit';
import { Maximize } from 'lucide';
import type { Bounds, Point } from '../../city/geometry.ts';
import { type Pixel, pixelsBetween, toWorld } from '../../city/mercator.ts';
import { type Message, t } from '../../language/message.ts';
import { metresPerPixel, pixelOf, pointAt, TILE_SIZE, type View } from '../../map/tiles/view.ts';
import { iconButton } from '../parts/controls.ts';

export interface Touch {
  point: Point;
  /** How near a thing must be to be meant. */
  reachMetres: number;
  isMouse: boolean;
}

export interface Drag {
  move(touch: Touch): void;
  /** With no touch, it was called off. */
  end(touch?: Touch): void;
}

export interface Scene {
  label: Message;
  /** Everything that there is to see. */
  bounds(): Bounds;
  paint(pen: CanvasRenderingContext2D, view: View): void;
  tap(touch: Touch): void;
  /** Without a drag of its own, the view pans. */
  grab(touch: Touch): Drag | undefined;
}

const [FINGER_PIXELS, MOUSE_PIXELS, TAP_PIXELS, KEY_PIXELS, PADDING_PIXELS] = [22, 11, 7, 12, 44];
const [LEAST_ZOOM, MOST_ZOOM] = [6, 21];
const PUT_DOWN_KEYS = new Set(['Enter', ' ', 'Escape']);
const ARROWS: Record<string, Pixel> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Surface extends LitElement {
  static override properties = { scene: { attribute: false, hasChanged: (): boolean => true } };
  declare scene: Scene;

  private view: View = { zoom: 0, left: 0, top: 0, width: 0, height: 0 };
  private readonly pointers = new Map<number, Pixel>();
  private gesture?: { start: Pixel; hasMoved: boolean; drag?: Drag };
  /** Picked up with the space bar, and carried under the cross. */
  private carried?: Drag;
  private isStale = false;
  private readonly sizer = new ResizeObserver(() => this.resize());

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override firstUpdated(): void {
    this.sizer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sizer.disconnect();
  }

  override updated(): void {
    this.look({});
  }

  /** From the surface's top left corner. */
  pixelOf(point: Point): Pixel {
    return pixelOf(this.view, point);
  }

  show([west, south, east, north]: Bounds): void {
    const [[left, top], [right, bottom]] = [toWorld([west, north]), toWorld([east, south])];
    const { width, height } = this.view;
    const padding = Math.min(PADDING_PIXELS, width / 20);
    // The prompt lies over the top edge.
    const [across, down] = [width - 2 * padding, height - padding - PADDING_PIXELS - padding / 2];
    const fitting = Math.min(across / (right - left), down / (bottom - top));
    const zoom = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, Math.log2(Math.max(1, fitting) / TILE_SIZE)));
    const size = TILE_SIZE * 2 ** zoom;
    this.look({
      zoom,
      left: ((left + right) * size - width) / 2,
      top: ((top + bottom) * size - height - PADDING_PIXELS + padding / 2) / 2,
    });
  }

  private get middle(): Pixel {
    return [this.view.width / 2, this.view.height / 2];
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height, view } = this;
    if (width === 0 || height === 0) return;
    this.look({
      width,
      height,
      left: view.left + (view.width - width) / 2,
      // A notice takes room from the foot, and the drawing must not move under a pen as one comes or goes.
      top: width === view.width ? view.top : view.top + (view.height - height) / 2,
    });
    if (view.width === 0) this.show(this.scene.bounds());
  }

  private look(changes: Partial<View>): void {
    this.view = { ...this.view, ...changes };
    if (this.isStale) return;
    this.isStale = true;
    requestAnimationFrame(() => {
      this.isStale = false;
      const [canvas, { view }, scale] = [this.querySelector('canvas')!, this, Math.min(2, devicePixelRatio)];
      if (view.width === 0) return;
      const [width, height] = [Math.round(view.width * scale), Math.round(view.height * scale)];
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      const pen = canvas.getContext('2d', { alpha: false })!;
      pen.setTransform(scale, 0, 0, scale, 0, 0);
      this.scene.paint(pen, view);
      this.toggleAttribute('data-painted', true);
    });
  }

  private pan(x: number, y: number): void {
    this.look({ left: this.view.left + x, top: this.view.top + y });
  }

  private zoomBy(steps: number, [x, y] = this.middle): void {
    const { left, top, zoom: old } = this.view;
    const zoom = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, old + steps));
    this.look({ zoom, left: (left + x) * 2 ** (zoom - old) - x, top: (top + y) * 2 ** (zoom - old) - y });
  }

  private touchAt(pixel: Pixel, event?: PointerEvent): Touch {
    const isMouse = !event || event.pointerType === 'mouse';
    const reach = event && isMouse ? MOUSE_PIXELS : FINGER_PIXELS;
    return { point: pointAt(this.view, ...pixel), reachMetres: reach * metresPerPixel(this.view), isMouse };
  }

  private pixelUnder({ clientX, clientY }: MouseEvent): Pixel {
    const { left, top } = this.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private press(event: PointerEvent): void {
    if (event.button !== 0) return;
    const start = this.pixelUnder(event);

    (event.target as Element).setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, start);
    this.gesture?.drag?.end();
    this.gesture = { start, hasMoved: this.pointers.size > 1 };
  }

  private slide(event: PointerEvent): void {
    const [{ gesture }, was, now] = [this, this.pointers.get(event.pointerId), this.pixelUnder(event)];
    if (!gesture || !was) return;
    if (!gesture.hasMoved) {
      if (pixelsBetween(gesture.start, now) < TAP_PIXELS) return;
      gesture.hasMoved = true;
      gesture.drag = this.scene.grab(this.touchAt(gesture.start, event));
    }
    this.pointers.set(event.pointerId, now);
    if (gesture.drag) return gesture.drag.move(this.touchAt(now, event));
    const [, other] = [...this.pointers].find(([id]) => id !== event.pointerId) ?? [];
    this.pan((was[0] - now[0]) / this.pointers.size, (was[1] - now[1]) / this.pointers.size);
    if (!other) return;
    const spread = Math.max(1, pixelsBetween(now, other)) / Math.max(1, pixelsBetween(was, other));
    this.zoomBy(Math.log2(spread), [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2]);
  }

  private lift(event: PointerEvent): void {
    const { gesture } = this;
    if (!this.pointers.delete(event.pointerId) || !gesture || this.pointers.size > 0) return;
    this.gesture = undefined;
    const touch = event.type === 'pointerup' ? this.touchAt(this.pixelUnder(event), event) : undefined;
    if (gesture.hasMoved) gesture.drag?.end(touch);
    else if (touch) this.scene.tap(touch);
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const steps = -event.deltaY / (event.deltaMode ? 6 : event.ctrlKey ? 60 : 240);
    this.zoomBy(Math.max(-1, Math.min(1, steps)), this.pixelUnder(event));
  }

  private putDown(touch?: Touch): void {
    this.carried?.end(touch);
    this.carried = undefined;
  }

  private key(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const [step, here] = [KEY_PIXELS * (shiftKey ? 6 : 1), (): Touch => this.touchAt(this.middle)];
    if (ctrlKey || metaKey || altKey) return;
    if (key in ARROWS) this.pan(ARROWS[key][0] * step, ARROWS[key][1] * step);
    else if ('+=-'.includes(key)) this.zoomBy(key === '-' ? -0.5 : 0.5);
    else if (this.carried && PUT_DOWN_KEYS.has(key)) this.putDown(key === 'Escape' ? undefined : here());
    else if (key === 'Enter') this.scene.tap(here());
    else if (key === ' ') this.carried = this.scene.grab(here());
    else return;
    this.carried?.move(here());
    event.preventDefault();
  }

  override render(): TemplateResult {
    return html`<canvas
        tabindex="0"
        role="application"
        aria-label=${t(this.scene.label)}
        aria-describedby="surface-keys"
        @pointerdown=${this.press}
        @pointermove=${this.slide}
        @pointerup=${this.lift}
        @pointercancel=${this.lift}
        @wheel=${this.wheel}
        @keydown=${this.key}
        @blur=${() => this.putDown()}
      ></canvas>
      <p id="surface-keys">${t('Arrows move the cross. Enter taps. Space picks up and puts down.')}</p>
      <div class="surface-zoom">
        ${iconButton('plus', t('Zoom in'), () => this.zoomBy(1))}
        ${iconButton('minus', t('Zoom out'), () => this.zoomBy(-1))}
        ${iconButton(Maximize, t('Show everything'), () => this.show(this.scene.bounds()))}
      </div>`;
  }
}

customElements.define('wl-surface', Surface);
