/* The editor: a bar, a panel of tools, and the town. */
import { html, nothing, type TemplateResult } from 'lit';
import { ListChecks, Redo2, Undo2 } from 'lucide';
import { centreOf } from '../../city/geometry.ts';
import { type Message, msg, t } from '../../language/message.ts';
import type { Picture } from '../../town/drawing.ts';
import { button, iconButton, type View } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon, type IconName } from '../parts/icons.ts';
import { go } from '../state/navigation.ts';
import { displayInUse, state } from '../state/store.ts';
import { Bench, type Tab } from './bench.ts';

import { grab, tap } from './gestures.ts';
import { attempt } from './jobs.ts';
import { paintTown } from './paint-town.ts';
import { checksPanel } from './panels/checks.ts';
import { comparePanel, runComparison } from './panels/compare.ts';
import { linesPanel } from './panels/lines.ts';
import { roadsPanel } from './panels/roads.ts';
import { sitesPanel } from './panels/sites.ts';
import { townPanel, useTown } from './panels/town.ts';
import type { Project } from './project.ts';
import { type Problem, problemsOf } from '../../town/checks.ts';
import './surface.ts';
import type { Scene, Surface } from './surface.ts';

const TABS: Record<Tab, [IconName, label: Message, panel: (bench: Bench) => TemplateResult]> = {
  roads: ['route', msg('Roads'), roadsPanel],
  lines: ['bus', msg('bus and tram routes|Lines'), linesPanel],
  sites: ['parking', msg('Park & Ride'), sitesPanel],
  checks: [ListChecks, msg('tab of the workshop|Checks'), checksPanel],
  compare: ['compare', msg('Compare'), comparePanel],
  town: ['map', msg('Town'), townPanel],
};

/** What the next tap on the map will do. */
function promptFor({ tab, isDrawing, junction, section, line, site, chosen }: Bench): string {
  if (tab === 'roads' && isDrawing) return junction ? t('Tap where the road goes next') : t('Tap where a road starts');
  if (junction) return t('Drag the junction to move it');
  if (section) return t('Drag a dot to bend the road');
  if (line?.calls[chosen.call ?? -1])
    return t('Tap a stop to go after {stop}', { stop: line.calls[chosen.call!].stop });
  if (line) return line.calls.length === 0 ? t('Tap the first stop') : t('Tap the next stop');
  if (tab === 'sites') return site ? t('Drag the sign to move it') : t('Tap where drivers will park');
  return tab === 'roads' ? t('Tap a junction or a road') : '';
}

class Editor extends StateElement {
  declare project: Project;
  private bench!: Bench;
  private shown?: { bytes: Picture['bytes']; image?: ImageBitmap };
  private listening?: AbortController;
  /** What the panel last showed, so that it scrolls only when that changes. */
  private page?: string;
  private problem?: Problem;

  private readonly scene: Scene = {
    label: msg('The town'),
    bounds: () => this.bench.bounds,
    paint: (pen, view) => paintTown(pen, view, this.bench, displayInUse(), this.shown?.image),
    tap: (touch) => tap(this.bench, touch),
    grab: (touch) => grab(this.bench, touch),
  };

  override connectedCallback(): void {
    super.connectedCallback();
    this.bench = new Bench(this.project, centreOf(state.city!.bounds), {
      redraw: () => this.requestUpdate(),
      show: (bounds) => this.querySelector<Surface>('wl-surface')!.show(bounds),
    });
    const { signal } = (this.listening = new AbortController());
    this.project.addEventListener('change', () => this.requestUpdate(), { signal });
    document.addEventListener('keydown', (event) => this.key(event), { signal });
    addEventListener('beforeunload', (event) => this.project.isSaved || event.preventDefault(), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
    this.shown?.image?.close();
    this.shown = undefined;
  }

  override willUpdate(): void {
    const bytes = this.project.town.picture?.bytes;
    if (!bytes || bytes === this.shown?.bytes) return;
    const shown: Editor['shown'] = (this.shown = { bytes });
    void attempt(async () => {
      shown.image = await createImageBitmap(new Blob([bytes]));
      this.requestUpdate();
    });
  }

  private key(event: KeyboardEvent): void {
    const { bench } = this;
    const key = event.key.toLowerCase();
    if (event.defaultPrevented || bench.busy.text || (event.target as Element).matches('input[type=text]')) return;
    if ((event.ctrlKey || event.metaKey) && (key === 'z' || key === 'y'))
      bench.step(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    else if (key === 'delete' || key === 'backspace') bench.deleteChosen();
    else if (key === 'escape') bench.set({ chosen: {} });
    else return;
    event.preventDefault();
  }

  private bar(): TemplateResult {
    const { bench } = this;
    const { contents, fault, isSaved } = this.project;
    const saved = fault
      ? t('Not saved, because {reason}. Export it under Town.', { reason: fault })
      : isSaved
        ? t('Saved on this device')
        : t('Saving…');
    return html`<div class="title-bar">
      ${iconButton('previous', t('All towns'), () => go('workshop'))}
      <h2 tabindex="-1">${bench.drawing.name} <small role=${fault ? 'alert' : nothing}>${saved}</small></h2>
      ${iconButton(Undo2, t('Undo'), () => bench.step('undo'), contents.history.past.length === 0)}
      ${iconButton(Redo2, t('Redo'), () => bench.step('redo'), contents.history.future.length === 0)}
      ${button('route', t('Plan here'), () => useTown(bench, 'advise'))}
      ${button('game', t('Play here'), () => useTown(bench, 'game'), 'primary')}
    </div>`;
  }

  private tabButton(tab: Tab): TemplateResult {
    const { bench } = this;
    const [name, label] = TABS[tab];
    const count = tab === 'checks' ? problemsOf(bench.drawing).length : 0;
    const open = (): void => {
      bench.set({ tab, chosen: {} });
      if (tab === 'compare') runComparison(bench);
    };
    return html`<button aria-pressed=${tab === bench.tab} @click=${open}>
      ${icon(name)}<span>${t(label)}</span>${count > 0 ? html`<b class="count">${count}</b>` : nothing}
    </button>`;
  }

  private prompt(): View {
    const { bench } = this;
    const text = promptFor(bench);
    const isMidRoad = bench.tab === 'roads' && bench.isDrawing && bench.junction;
    return html`<div class="next-tap" ?hidden=${!text}>
      <span role="status">${text}</span>
      ${isMidRoad ? button('done', t('finish drawing it|End road'), () => bench.set({ chosen: {} })) : nothing}
    </div>`;
  }

  override updated(): void {
    const { tab, chosen } = this.bench;
    const page = JSON.stringify([tab, chosen.junction, chosen.section, chosen.line, chosen.site]);
    if (page !== this.page) this.querySelector('.tools')!.scrollTop = 0;
    if (chosen.problem && chosen.problem !== this.problem)
      this.querySelector('.problem[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
    [this.page, this.problem] = [page, chosen.problem];
  }

  override render(): TemplateResult {
    const { bench } = this;
    return html`${this.bar()}
      <div class="tabs" role="group" aria-label=${t('Tools')}>
        ${(Object.keys(TABS) as Tab[]).map((tab) => this.tabButton(tab))}
      </div>
      <section class="tools" aria-label=${t(TABS[bench.tab][1])} tabindex="0">${TABS[bench.tab][2](bench)}</section>
      <div class="drawing-sheet"><wl-surface .scene=${this.scene}></wl-surface>${this.prompt()}</div>
      ${bench.busy.cover()}`;
  }
}

customElements.define('wl-town-editor', Editor);
