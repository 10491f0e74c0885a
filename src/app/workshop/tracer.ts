/* From a marked-up picture to a town, in two steps: the marks, then the scale. */
import { html, nothing, type TemplateResult } from 'lit';
import { PenLine, Pipette } from 'lucide';
import { type Bounds, centreOf, metresBetween, type Point } from '../../city/geometry.ts';
import { type Pixel, pixelsBetween } from '../../city/mercator.ts';
import { type Message, msg, t } from '../../language/message.ts';
import { blankDrawing, type Town } from '../../town/drawing.ts';
import { hexOf, type MarkColours } from '../../import/trace/colours.ts';
import { findingsOf } from '../../import/trace/findings.ts';
import {
  boundsByDistance,
  checkCleanShape,
  drawingOf,
  pixelOnPicture,
  pointOnPicture,
} from '../../import/trace/scale.ts';
import type { Stage } from '../../import/trace/stages.ts';
import type { Trace } from '../../import/trace/trace.ts';
import { PALETTES } from '../../map/tiles/palettes.ts';

import { button, fault, iconButton, remark, segmented } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon } from '../parts/icons.ts';
import { go } from '../state/navigation.ts';
import { displayInUse, state } from '../state/store.ts';
import { Busy } from './busy.ts';
import { faultText, inWorker } from './jobs.ts';
import { Marker, pieceOf } from './marks.ts';
import { boundsIn, type ScaleForm, scalePanel } from './panels/scale.ts';
import { requiredName } from '../../town/edits/names.ts';
import type { Sample } from './sample.ts';
import './surface.ts';
import type { Scene, Touch } from './surface.ts';

/** A picture that the worker has loaded. */
export interface Marked extends Partial<Sample> {
  marked: File;
  image: ImageBitmap;
  colours: MarkColours;
}

type Showing = Stage | 'picture';

const STAGE_NAMES: Record<Showing, Message> = {
  picture: msg('Your picture'),
  roads: msg('1 Roads'),
  junctions: msg('2 Junctions'),
  colours: msg('3 ID colours'),
  links: msg('4 Links'),
};
const STAGE_STORIES: Record<Showing, Message> = {
  picture: msg('The picture as you gave it'),
  roads: msg('Everything but the marked roads is cut away'),
  junctions: msg('The junctions are picked out'),
  colours: msg('Everything gets a colour of its own'),
  links: msg('Each section links the junctions it touches'),
};

/** The surface shows a map, so until the scale is known the picture is put on one at this size. */
const SHOWN_METRES = 5000;

class Tracer extends StateElement {
  declare source: Marked;
  declare onTown: (town: Town) => Promise<void>;

  private step: 'marks' | 'scale' = 'marks';
  private colours!: MarkColours;
  private picking?: keyof MarkColours;
  private traced?: Trace;
  private failure?: string;
  private showing: Showing = 'picture';
  private stageImage?: ImageBitmap;
  private readonly busy = new Busy(() => this.requestUpdate());
  private form!: ScaleForm;
  private bounds!: Bounds;

  private readonly scene: Scene = {
    label: msg('The picture'),
    bounds: () => this.bounds,
    paint: (pen, view) => {
      const palette = PALETTES[displayInUse()];
      const { box } = pieceOf(this.source.image, this.bounds, view);
      pen.fillStyle = palette.land;
      pen.fillRect(0, 0, view.width, view.height);
      // Marks are told by their colours, so the picture keeps them on every display.
      pen.imageSmoothingQuality = 'high';
      pen.drawImage(this.stageImage ?? this.source.image, ...box);
      if (this.showing === 'colours' || this.showing === 'links') {
        // The picture shows faintly through, so that any mark that was missed can be seen.
        Object.assign(pen, { globalAlpha: 0.3, globalCompositeOperation: 'darken' });
        pen.drawImage(this.source.image, ...box);
        Object.assign(pen, { globalAlpha: 1, globalCompositeOperation: 'source-over' });
      }
      if (this.step !== 'scale') return;
      const marker = new Marker(pen, view, palette);
      const points = this.form.ends.map((end) => pointOnPicture(this.source.image, this.bounds, end));
      marker.cased([points], marker.palette.ink, 2);
      points.forEach((point, i) => marker.badge(point, 'AB'[i], marker.palette.ink, { radius: 15, lift: 24 }));
    },
    tap: (touch) => (this.step === 'scale' ? this.moveEnd(this.endNear(touch), touch) : void this.pick(touch)),
    grab: (touch) => {
      const end = this.endNear(touch);
      const point = pointOnPicture(this.source.image, this.bounds, this.form.ends[end]);
      if (this.step !== 'scale' || metresBetween(point, touch.point) > 3.5 * touch.reachMetres) return undefined;
      // The flag is held by its head, and its foot must not jump under the finger.
      const held = ({ point: [lon, lat] }: Touch): Pick<Touch, 'point'> => ({
        point: [lon + point[0] - touch.point[0], lat + point[1] - touch.point[1]],
      });
      return { move: (to) => this.moveEnd(end, held(to)), end: () => {} };
    },
  };

  override connectedCallback(): void {
    super.connectedCallback();
    const { image, colours, scale, marked, clean } = this.source;
    const ends = scale?.ends ?? [0.1, 0.9].map((share): Pixel => [share * image.width, image.height / 2]);
    const name = marked.name.replace(/\.\w+$/, '');
    this.colours = colours;
    this.bounds = boundsByDistance(image, [[0, 0], [Math.max(10, image.width), 0]], SHOWN_METRES, [0, 0]); // prettier-ignore
    this.form = { by: 'distance', ends, metres: String(scale?.metres ?? ''), positions: ['', ''], name, clean };
    void this.trace();
  }

  private trace(): Promise<void> {
    return this.busy.during(t('in progress|Tracing'), async () => {
      this.failure = this.traced = undefined;
      try {
        this.traced = await inWorker((jobs) => jobs.trace(this.colours));
      } catch (error) {
        this.failure = faultText(error as Error);
      }
      await this.show(this.traced ? 'colours' : 'picture');
    });
  }

  private async show(showing: Showing): Promise<void> {
    this.showing = showing;
    this.picking = undefined;
    const image = showing === 'picture' ? undefined : await inWorker((jobs) => jobs.stage(showing));
    if (showing !== this.showing) return image?.close();
    this.stageImage?.close();
    this.stageImage = image;
    this.requestUpdate();
  }

  private pixelAt(point: Point): Pixel {
    return pixelOnPicture(this.source.image, this.bounds, point);
  }

  private async pick({ point, reachMetres }: Touch): Promise<void> {
    const { picking } = this;
    if (!picking) return;
    const reach = Math.min(12, Math.max(2, ((reachMetres / 4) * this.source.image.width) / SHOWN_METRES));
    this.colours = { ...this.colours, [picking]: await inWorker((jobs) => jobs.colourAt(this.pixelAt(point), reach)) };
    await this.trace();
  }

  private endNear({ point }: Touch): number {
    const [toA, toB] = this.form.ends.map((end) => pixelsBetween(end, this.pixelAt(point)));
    return toA <= toB ? 0 : 1;
  }

  private fillIn(changes: Partial<ScaleForm>): void {
    this.form = { ...this.form, ...changes };
    this.requestUpdate();
  }

  private moveEnd(end: number, { point }: Pick<Touch, 'point'>): void {
    this.fillIn({ ends: this.form.ends.with(end, this.pixelAt(point)) });
  }

  private async goTo(step: Tracer['step']): Promise<void> {
    this.step = step;
    await this.show('picture');
  }

  private finish(): Promise<void> {
    return this.busy.during(t('Making the town'), async () => {
      const { image, marked } = this.source;
      const { by, clean = marked } = this.form;
      const bounds = boundsIn(this.form, image, centreOf(state.city!.bounds));
      const name = requiredName(this.form.name, 'town');
      const timeZone =
        by === 'distance' ? state.city!.timeZone : await inWorker((jobs) => jobs.timeZoneAt(centreOf(bounds)));
      const { bytes, ...size } = await inWorker((jobs) => jobs.pictureIn(clean));
      checkCleanShape(size, image, clean.name);
      const drawing = this.traced ? drawingOf(this.traced, bounds, name, timeZone) : blankDrawing(name, timeZone);
      await this.onTown({ drawing, picture: { bytes, bounds, isMap: true } });
    });
  }

  private penButton(pen: keyof MarkColours, label: string): TemplateResult {
    const pick = async (): Promise<void> => {
      const wasPicking = this.picking === pen;
      await this.show('picture');
      this.picking = wasPicking ? undefined : pen;
      this.requestUpdate();
    };
    return html`<button class="button pen" aria-pressed=${this.picking === pen} @click=${pick}>
      <i .style=${`--swatch: ${hexOf(this.colours[pen])}`}></i>${label}${icon(Pipette)}
    </button>`;
  }

  private marksStep(): TemplateResult {
    const { traced, failure } = this;
    const next = (): Promise<void> => this.goTo('scale');
    const stages = Object.fromEntries(Object.entries(STAGE_NAMES).map(([stage, name]) => [stage, t(name)]));
    const found = traced
      ? html`<p class="verdict" role="status">
            ${t('Found {junctions, plural, one {# junction} other {# junctions}} and {sections, plural, one {# section} other {# sections}} of road.', { junctions: traced.junctions.length, sections: traced.sections.length })}
          </p>
          ${findingsOf(traced).map((finding) => remark('info', finding))}
          <h3>${t('How it was done')}</h3>
          <div class="stages">
            ${segmented(t('step of tracing|Stage'), stages, this.showing, (showing) => void this.show(showing as Showing))}
          </div>`
      : nothing;
    return html`${found} ${failure ? fault(failure) : nothing}
      <h3>${t('Marked in other colours? Pick them from the picture')}</h3>
      <div class="buttons">${this.penButton('road', t('Roads'))} ${this.penButton('junction', t('Junctions'))}</div>
      <div class="buttons onward">
        ${failure ? button(PenLine, t('Draw over it by hand instead'), next) : button('next', t('Next: the scale'), next, 'primary')}
      </div>`;
  }

  private scaleStep(): TemplateResult {
    return html`${scalePanel(this.form, this.source.image, (changes) => this.fillIn(changes))}
      <div class="buttons onward">${button('done', t('Make the town'), () => this.finish(), 'primary')}</div>`;
  }

  override render(): TemplateResult {
    const isMarks = this.step === 'marks';
    const story = this.picking
      ? t(this.picking === 'road' ? 'Tap one of the roads that you marked' : 'Tap one of the junctions that you marked')
      : t(STAGE_STORIES[this.showing]);
    return html`<div class="title-bar">
        ${iconButton('previous', t('go|Back'), () => (isMarks ? go('workshop') : void this.goTo('marks')))}
        <h2 tabindex="-1">
          ${t('Trace a picture')} <small>${isMarks ? t('Step 1 of 2: the marks') : t('Step 2 of 2: the scale')}</small>
        </h2>
      </div>
      <section class="tools" aria-label=${t('Tracing')}>${isMarks ? this.marksStep() : this.scaleStep()}</section>
      <div class="drawing-sheet">
        <wl-surface .scene=${this.scene}></wl-surface>
        <div class="next-tap"><span role="status">${isMarks ? story : t('Drag A and B')}</span></div>
      </div>
      ${this.busy.cover()}`;
  }
}

customElements.define('wl-tracer', Tracer);
