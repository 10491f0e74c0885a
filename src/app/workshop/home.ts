/* The workshop's first page: ways to start a town, and the towns already made. */
import './home.css';
import { html, nothing, svg, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { Copy, FolderOpen, ImageUp, PenLine, Sparkles, Trash2 } from 'lucide';
import { boundsOf } from '../../city/geometry.ts';
import type { Source } from '../../import/files/source.ts';
import { rich, t } from '../../language/message.ts';
import { type Drawing, stopPoints } from '../../town/drawing.ts';
import { overviewOf, pixelOf } from '../../map/tiles/view.ts';
import { button, iconButton, rowContent, titleBar } from '../parts/controls.ts';
import { chooseFiles, droppedFiles, sourceOf } from '../parts/files.ts';
import { icon } from '../parts/icons.ts';
import { hrefOf } from '../state/navigation.ts';
import { choosePicture } from './fields.ts';
import type { Listing } from './project.ts';

export interface Starts {
  trace(file: File): void;
  sample(): void;
  blank(): void;
  nottingham(): void;
  open(files: Source[]): void;
  remove(town: Listing): void;
}

const SKETCH_ROADS = 'M14 66Q40 62 62 44T116 30L150 14M62 44Q70 66 96 76T154 70M116 30L96 76M62 44L44 12';
const SKETCH_DOTS = [[14, 66], [62, 44], [116, 30], [150, 14], [96, 76], [154, 70], [44, 12]]; // prettier-ignore

/** How a picture should be marked. */
const markedSketch = html`<svg class="sketch" viewBox="0 0 168 90" aria-hidden="true">
  <rect class="sketch-land" width="168" height="90" />
  <path class="sketch-park" d="M0 0h30q6 30-30 40zM122 44q24-10 34 4t-12 14-22-18z" />
  <path class="sketch-river" d="M20 96Q60 70 80 40T96-6" />
  <path class="sketch-roads" d=${SKETCH_ROADS} />
  ${SKETCH_DOTS.map(([x, y]) => svg`<circle cx=${x} cy=${y} r="5" />`)}
</svg>`;

const b = (inside: unknown): TemplateResult => html`<b>${inside}</b>`;

function thumbnail(drawing: Drawing | undefined): TemplateResult {
  if (!drawing?.sections.length) return html`<span class="thumbnail">${icon('map')}</span>`;
  const points = stopPoints({ junctions: drawing.junctions, stops: [] });
  const view = overviewOf(boundsOf([...points.values(), ...drawing.sections[0].bends]));
  const roads = drawing.sections.map(
    ({ from, bends, to }) =>
      `M${[points.get(from)!, ...bends, points.get(to)!].map((point) => pixelOf(view, point).map(Math.round)).join('L')}`,
  );
  return html`<svg class="thumbnail" viewBox="-24 -24 304 304" aria-hidden="true"><path d=${roads.join('')} /></svg>`;
}

function townRow(town: Listing, starts: Starts): TemplateResult {
  const { id, name, drawing } = town;
  const detail = drawing
    ? t('{junctions, plural, one {# junction} other {# junctions}}, {lines, plural, one {# line} other {# lines}}', {
        junctions: drawing.junctions.length,
        lines: drawing.lines.length,
      })
    : t('From a newer Wayleaf');
  return html`<li>
    <a class="row" href=${hrefOf('workshop', { town: id })}>
      ${thumbnail(drawing)}<span class="row-text"><strong>${name}</strong><small>${detail}</small></span>
    </a>
    ${iconButton(Trash2, t('Delete {name}', { name }), () => starts.remove(town))}
  </li>`;
}

export function home(towns: Listing[], starts: Starts): TemplateResult {
  const drop = async (event: DragEvent): Promise<void> => {
    event.preventDefault();
    const files = await droppedFiles(event.dataTransfer!);
    if (files.length === 1 && files[0].blob.type.startsWith('image/')) starts.trace(files[0].blob as File);
    else if (files.length > 0) starts.open(files);
  };
  return html`${titleBar(html`${t('Town workshop')} <small>${t('Make your own town, play in it, and see if a new bus line helps')}</small>`)}
    <div class="workshop-home" @dragover=${(event: Event) => event.preventDefault()} @drop=${drop}>
      ${
        towns.length > 0
          ? html`<h3>${t('Your towns')}</h3>
              <ul class="towns">
                ${repeat(
                  towns,
                  ({ id }) => id,
                  (town) => townRow(town, starts),
                )}
              </ul>`
          : nothing
      }
      <h3>${t('Start a town')}</h3>
      <section class="start trace-start">
        ${markedSketch}
        <div>
          <h4>${t('Trace a map of your town')}</h4>
          <ol>
            <li>${t('Find a map of the town, with north at the top.')}</li>
            <li>${rich('Draw over the roads in <b>blue</b>, with a pen or any paint app.', { b })}</li>
            <li>${rich('Put a <b>red</b> dot on each junction, and take a picture.', { b })}</li>
          </ol>
          <div class="buttons">
            ${button(ImageUp, t('Choose a picture'), () => choosePicture(starts.trace), 'primary')}
            ${button(Sparkles, t('Try a sample'), starts.sample)}
          </div>
        </div>
      </section>
      <div class="other-starts">
        <button class="start row" @click=${starts.nottingham}>
          ${rowContent(Copy, t('Copy Nottingham'), t('Add a line or close a road, and compare'))}
        </button>
        <button class="start row" @click=${starts.blank}>
          ${rowContent(PenLine, t('Draw from blank'), t('Tap out the roads yourself'))}
        </button>
        <button
          class="start row"
          @click=${() => chooseFiles({ multiple: true }, (files) => starts.open(files.map(sourceOf)))}
        >
          ${rowContent(FolderOpen, t('Open a file'), t('A .city pack, or a town’s tables'))}
        </button>
      </div>
    </div>`;
}
