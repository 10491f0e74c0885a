import '../game/board/board.css';
import './travel-plan.css';
import { proxy, type Remote, wrap } from 'comlink';
import { html, nothing, type TemplateResult } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { isoDate, localDay, nextWeekday } from '../../calendar/clock.ts';
import { figure } from '../../language/formats.ts';
import type { Source } from '../../import/files/source.ts';
import { t } from '../../language/message.ts';
import { SCHOOL_DAYS, WAYS, WORKING_DAYS } from '../../routing/commute/ways.ts';
import { gapPlaceText, gapsText, leadText, NO_RIDE_WORDS, PROBLEM_WORDS } from '../../words/travel-plan-text.ts';
import { saveFile } from '../offline/transfer.ts';
import { button, fault, remark, rowContent, segmented, titleBar, toggle, type View } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { pickingEncodings } from '../parts/encoding-picker.ts';
import { chooseFiles, sourceOf } from '../parts/files.ts';
import { icon } from '../parts/icons.ts';
import '../parts/place-picker.ts';
import { bigFigures, typedField, wayBars } from '../parts/ways.ts';
import { mention } from '../state/notices.ts';
import { currentPack } from '../state/open-city.ts';
import { state } from '../state/store.ts';
import { toldLanguage } from '../workers/language.ts';
import type { Planner, PlanView } from '../workers/planner.ts';

const USUAL = {
  work: { days: WORKING_DAYS, cycling: 'balanced', back: '17:00' },
  school: { days: SCHOOL_DAYS, cycling: 'quiet', back: '15:15' },
} as const;

const files = (): string[][] => [
  ['report.html', 'text/html', t('Save the report'), t('Safe to hand round: no names, and no single home')],
  ['people.csv', 'text/csv', t('Save the list'), t('Your rows, with each person’s figures. Keep it private')],
  ['people.html', 'text/html', t('Save everyone’s pages'), t('One each, with a QR code, to print')],
  ['plan.zip', 'application/zip', t('Save it all as a zip'), t('With a file for each person')],
];

/** The list and its plan last only as long as this screen does. */
class TravelPlanScreen extends StateElement {
  static override properties = Object.fromEntries(
    ['source', 'kind', 'isOver', 'progress', 'outcome', 'saving'].map((name) => [name, { state: true }]),
  );
  private source?: Source;
  private kind: keyof typeof USUAL = 'work';
  private isOver = false;
  private progress?: { done: number; all: number };
  private outcome?: PlanView | Error;
  private saving?: string;
  private readonly asked = {
    to: '',
    day: isoDate(nextWeekday(localDay(state.city!.timeZone, state.now))),
    at: '08:45',
    back: '17:00',
    freeParking: false,
  };
  private running?: { worker: Worker; planner: Remote<Planner> };

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.forget();
  }

  private forget(): void {
    this.running?.worker.terminate();
    this.running = this.progress = this.outcome = this.saving = undefined;
  }

  private async start(): Promise<void> {
    const {
      source,
      asked: { to, day, at, back },
    } = this;
    this.forget();
    if (!source || !to || !day || !at) {
      this.outcome = new Error(
        !source
          ? t('Choose the list of people.')
          : !to
            ? t('Search for where they go, and tap it.')
            : t('Give the day, and the time to arrive by.'),
      );
      return;
    }
    // The workshop's worker has the readers and the searches already, so a first visit need not download them twice.
    const worker = toldLanguage(
      new Worker(new URL('../workshop/workshop.worker.ts', import.meta.url), { type: 'module' }),
    );
    const running = (this.running = {
      worker,
      planner: wrap<{ planner: Planner }>(worker).planner as unknown as Remote<Planner>,
    });
    const { days, cycling } = USUAL[this.kind];
    const settings = {
      to,
      at: `${day}T${at}`,
      back,
      days,
      cycling,
      freeParking: this.asked.freeParking,
      app: location.origin + location.pathname,
      slug: state.city!.entry.slug,
    };
    const onProgress = (done: number, all: number): unknown =>
      this.running === running && this.progress && (this.progress = { done, all });
    const failed = new Promise<never>((_, reject) =>
      worker.addEventListener('error', () => reject(new Error(t('The plan could not be made; try a shorter list.')))),
    );
    this.progress = { done: 0, all: 0 };
    const planned = pickingEncodings([source], async ([each]) =>
      running.planner.plan(await currentPack(), each, settings, proxy(onProgress)),
    );
    const outcome = await Promise.race([planned, failed]).catch((error: Error) => error);
    if (this.running !== running) return;
    [this.outcome, this.progress] = [outcome as PlanView | Error, undefined];
    await this.updateComplete;
    if (!(outcome instanceof Error)) this.querySelector('h2')?.focus();
  }

  private async save(name: string, type: string): Promise<void> {
    if (this.saving) return;
    this.saving = name;
    try {
      saveFile(name, await this.running!.planner.file(name), type);
    } catch {
      mention(t('That file could not be made. Try "wayleaf travel-plan" on a computer.'));
    }
    this.saving = undefined;
  }

  private hover(event: DragEvent): void {
    event.preventDefault();
    this.isOver = event.type === 'dragover';
    const file = event.type === 'drop' && event.dataTransfer!.files[0];
    if (!file) return;
    this.forget();
    this.source = sourceOf(file);
  }

  private form(): TemplateResult {
    const { asked, source } = this;
    const choose = (): void =>
      chooseFiles({ accept: '.csv,.tsv,.txt,.xlsx' }, ([file]) => (this.source = sourceOf(file)));
    const setKind = (kind: keyof typeof USUAL): void => {
      if (asked.back === USUAL[this.kind].back) asked.back = USUAL[kind].back;
      this.kind = kind;
    };
    return html`<div class="list-drop" ?data-over=${this.isOver}>
        <p>
          ${source ? html`${icon('done')} <strong>${source.name}</strong>` : html`<strong>${t('Drop a CSV or an .xlsx here')}</strong>`}
        </p>
        <small>${t('A postcode or an address for each person, and perhaps how they travel now')}</small>
        ${button('file', source ? t('Choose another') : t('Choose the list'), choose)}
      </div>
      ${segmented(t('Kind of place'), { work: t('Workplace'), school: t('School') }, this.kind, setKind)}
      <wl-place-picker
        .label=${t('Where do they go?')}
        .onPick=${(picked?: { place: string }) => (asked.to = picked?.place ?? '')}
      ></wl-place-picker>
      ${typedField(t('On an ordinary day'), 'date', asked.day, (day) => (asked.day = day))}
      ${typedField(t('Arrive by'), 'time', asked.at, (at) => (asked.at = at))}
      ${typedField(t('Go home at'), 'time', asked.back, (back) => (asked.back = back))}
      ${toggle(t('Parking there is free'), asked.freeParking, (isFree) => (asked.freeParking = isFree))}
      ${this.outcome instanceof Error ? fault(this.outcome) : nothing}
      <div class="buttons">${button('pollution', t('Make the plan'), () => this.start(), 'primary')}</div>
      <p class="small-print">
        ${t('The list never leaves this device, and is forgotten when you leave this screen.')}
      </p>`;
  }

  private working({ done, all }: { done: number; all: number }): TemplateResult {
    return html`<p role="status">
        ${all > 0 ? t('Planned {done, number} of {all, number}…', { done, all }) : t('Reading the list…')}
      </p>
      <ion-progress-bar
        aria-label=${t('Progress')}
        .type=${all > 0 ? 'determinate' : 'indeterminate'}
        .value=${done / (all || 1)}
      ></ion-progress-bar>
      <div class="buttons">${button('close', t('Cancel'), () => this.forget())}</div>`;
  }

  private result({ totals, headlines, notes, map, hasPrintedPages }: PlanView): TemplateResult {
    const { ways, gaps, problems } = totals;
    const bars = WAYS.map((way) => ({
      way,
      amount: ways[way].suggested,
      text: figure(ways[way].suggested),
      detail: t('could travel this way|{people, plural, other {# could}}', { people: ways[way].could }),
    }));
    const saver = ([name, type, title, detail]: string[]): View =>
      name === 'people.html' && !hasPrintedPages
        ? nothing
        : html`<li>
            <button class="row" @click=${() => this.save(name, type)}>
              ${rowContent('download', title, this.saving === name ? t('Making it…') : detail)}
            </button>
          </li>`;
    return html`<div class="beside-map">
      <div>
        <p><strong>${leadText(totals)}</strong></p>
        ${bigFigures(headlines)} ${notes.map((note) => remark('warning', note))}
        <h3>${t('Suggested ways')}</h3>
        ${wayBars(t('Suggested ways'), bars)}
        <ul class="rows">
          ${files().map(saver)}
        </ul>
      </div>
      <div>
        ${unsafeHTML(map.svg)}
        <p class="small-print">${map.caption}</p>
        <h3>${t('Where a bus is missing')}</h3>
        <p>${gapsText(totals)}</p>
        ${gaps.map((gap) => html`<p><strong>${gapPlaceText(gap)}: ${t('{count, plural, one {# person} other {# people}}', { count: gap.people })}.</strong> ${t(NO_RIDE_WORDS[gap.why])}.</p>`)}
        ${problems.map(([problem, count]) => remark('info', `${t('{people, plural, other {# left out.}}', { people: count })} ${t(PROBLEM_WORDS[problem])}`))}
      </div>
    </div>`;
  }

  override render(): TemplateResult {
    const plan = this.outcome instanceof Error ? undefined : this.outcome;
    const title = plan
      ? html`${plan.site} <small>${plan.when}</small>`
      : html`${t('Travel plan')} <small>${t('How a whole school or workplace could travel')}</small>`;
    // The form is only hidden, so that it is as it was left.
    return html`<div class="sheet" @dragover=${this.hover} @dragleave=${this.hover} @drop=${this.hover}>
      <div class=${plan ? '' : 'narrow'}>
        ${titleBar(title, { back: true, end: plan ? button('edit', t('verb|Change'), () => this.forget()) : nothing })}
        <div class="plan-form" ?hidden=${plan !== undefined || this.progress !== undefined}>${this.form()}</div>
        ${this.progress ? this.working(this.progress) : plan ? this.result(plan) : nothing}
      </div>
    </div>`;
  }
}
customElements.define('wl-travel-plan', TravelPlanScreen);
