import { html, nothing, type TemplateResult } from 'lit';
import { parseBounds } from '../../city/bounds.ts';
import type { Source } from '../../import/files/source.ts';
import { rich, t } from '../../language/message.ts';
import { button, fault, iconButton, remark, rowContent, type View } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { chooseFiles, droppedFiles, sourceOf } from '../parts/files.ts';
import { icon } from '../parts/icons.ts';
import { sizeText } from '../parts/words.ts';
import { go, hrefOf } from '../state/navigation.ts';
import { mention } from '../state/notices.ts';
import { type State, state } from '../state/store.ts';
import { addFromAddress, addFromFile, addFromSources } from './adding.ts';

const isPack = ({ name }: Source): boolean => /\.city(\.gz)?$/i.test(name);
/** A dropped folder is listed as one thing. */
const topOf = ({ name }: Source): string => name.split('/')[0];

/** Numbers with decimal commas have semicolons between them. */
const withDecimalPoints = (text: string): string =>
  text.includes(';') ? text.replaceAll(',', '.').replaceAll(';', ',') : text;

function typedIn(event: SubmitEvent): string {
  event.preventDefault();
  return (event.target as HTMLFormElement).querySelector('input')!.value.trim();
}

function addressIn(text: string): URL | undefined {
  try {
    return new URL(text, location.href);
  } catch {
    return undefined;
  }
}

function progress({ stage, share, cancel }: NonNullable<State['adding']>): TemplateResult {
  return html`<p role="status">${stage}…</p>
    <ion-progress-bar
      aria-label=${t('Progress')}
      .type=${share === undefined ? 'indeterminate' : 'determinate'}
      .value=${share ?? 0}
    ></ion-progress-bar>
    ${cancel ? html`<div class="buttons">${button('close', t('Cancel'), cancel)}</div>` : nothing}`;
}

function outcome({ text, report }: NonNullable<State['added']>): TemplateResult {
  if (!report) return fault(text);
  return html`<section class="card prose" aria-label=${t('Report')}>
    <p role="status"><strong>${text}</strong></p>
    ${
      report.length > 0
        ? html`<ul lang="en">
            ${report.map((line) => html`<li>${line}</li>`)}
          </ul>`
        : nothing
    }
    <div class="buttons">${button('route', t('Plan a journey'), () => go('advise'), 'primary')}</div>
  </section>`;
}

/** The ways to bring in a city that the site does not offer. */
class AddCity extends StateElement {
  static override properties = { sources: { state: true }, elsewhere: { state: true }, isOver: { state: true } };
  private sources: Source[] = [];
  /** An address on another site, which the person must fetch for themselves. */
  private elsewhere?: URL;
  private isOver = false;
  private box = '';
  private shown = state.added;

  override updated(): void {
    if (state.added === this.shown) return;
    this.shown = state.added;
    if (state.added?.report) this.sources = [];
    this.scrollIntoView({ block: 'start' });
  }

  private take(sources: Source[]): void {
    if (sources.length === 1 && isPack(sources[0])) void addFromFile(sources[0]);
    else this.sources = [...new Map([...this.sources, ...sources].map((each) => [each.name, each])).values()];
  }

  private hover(event: DragEvent): void {
    event.preventDefault();
    this.isOver = event.type === 'dragover';
    if (event.type !== 'drop') return;
    droppedFiles(event.dataTransfer!).then(
      (sources) => this.take(sources),
      () => mention(t('Those files could not be read; choose them instead.')),
    );
  }

  private fetchPack(event: SubmitEvent): void {
    const text = typedIn(event);
    const url = addressIn(text);
    this.elsewhere = undefined;
    if (!url || !/^https?:$/.test(url.protocol)) mention(t('“{text}” is not a web address.', { text }));
    else if (url.origin === location.origin) void addFromAddress(url.href);
    else this.elsewhere = url;
  }

  private build(event: SubmitEvent): void {
    const name = typedIn(event) || undefined;
    const text = this.box.trim();
    try {
      void addFromSources(this.sources, { name, bounds: text ? parseBounds(withDecimalPoints(text), '') : undefined });
    } catch {
      mention(
        t('The text {text} is not a box; give west,south,east,north in degrees, like -1.3,52.85,-1.05,53.05.', {
          text,
        }),
      );
    }
  }

  private chosenFiles(): View {
    if (this.sources.length === 0) return nothing;
    const row = (top: string): TemplateResult => {
      const bytes = this.sources.reduce((sum, each) => sum + (topOf(each) === top ? each.blob.size : 0), 0);
      const drop = (): void => void (this.sources = this.sources.filter((each) => topOf(each) !== top));
      return html`<li>
        <div class="row">${rowContent('file', top, sizeText(bytes))}</div>
        ${iconButton('close', t('Leave out {file}', { file: top }), drop)}
      </li>`;
    };
    return html`<ul class="rows" aria-label=${t('Files to build from')}>
        ${[...new Set(this.sources.map(topOf))].map(row)}
      </ul>
      <label class="field">
        <span>${t('area of the map|Keep only this box')}</span>
        <input
          placeholder=${t('West, south, east, north')}
          autocomplete="off"
          .value=${this.box}
          @input=${(event: Event) => (this.box = (event.target as HTMLInputElement).value)}
        />
      </label>
      <p class="small-print">
        ${t("In degrees, like -1.3, 52.85, -1.05, 53.05. A county's map or a region's timetable needs a box.")}
      </p>
      <form class="entry" @submit=${this.build}>
        <label class="field"
          ><span>${t('City name')}</span><input placeholder=${t('From the files')} autocomplete="off"
        /></label>
        <button class="button primary">${t('Build')}</button>
      </form>`;
  }

  private ways(): TemplateResult {
    const choose = (): void => chooseFiles({ multiple: true }, (files) => this.take(files.map(sourceOf)));
    const { elsewhere } = this;
    return html`<div
        class="drop-zone"
        ?data-over=${this.isOver}
        @dragover=${this.hover}
        @dragleave=${this.hover}
        @drop=${this.hover}
      >
        <p>
          ${rich('Drop or choose a <b>.city</b> pack, or <b>OpenStreetMap</b> streets and <b>GTFS</b> or <b>TransXChange</b> timetables to build one from, with any <b>heights</b> (GeoTIFF or SRTM) and tables of prices, speeds or drives. They stay on this device.', { b: (inside: unknown) => html`<b>${inside}</b>` })}
        </p>
        <div class="buttons">${button('upload', t('Choose files'), choose)}</div>
        ${this.chosenFiles()}
      </div>
      <form class="entry" @submit=${this.fetchPack}>
        <label class="field"
          ><span>${t('Address of a pack')}</span
          ><input required inputmode="url" autocapitalize="off" spellcheck="false"
        /></label>
        <button class="button plain">${t('Fetch')}</button>
      </form>
      <div role="status">
        ${
          elsewhere
            ? html`${remark('info', t('Wayleaf never contacts another site. Download the pack from {site} yourself, then choose the file above.', { site: elsewhere.host }))}
                <div class="buttons">
                  <a class="button plain" href=${elsewhere.href} target="_blank" rel="noopener noreferrer"
                    >${icon('download')}${t('Download in the browser')}</a
                  >
                </div>`
            : nothing
        }
      </div>
      <a class="row" href=${hrefOf('workshop')}>${rowContent('workshop', t('Draw a town'), t('In the workshop'))}</a>`;
  }

  override render(): TemplateResult {
    const { adding, added } = state;
    return html`<h3>${t('Add a city')}</h3>
      ${adding ? progress(adding) : nothing} ${added ? outcome(added) : nothing}
      <div ?hidden=${Boolean(adding)}>${this.ways()}</div>`;
  }
}

customElements.define('wl-add-city', AddCity);
