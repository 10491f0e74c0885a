/* `#/workshop` is the list of towns, `?trace=1` the picture being traced, and `?town=ID` the editor. */
import './workshop.css';
import './panels/panels.css';
import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { t } from '../../language/message.ts';
import { blankDrawing, type Town } from '../../town/drawing.ts';
import { deleteTown } from '../../storage/towns.ts';
import { StateElement } from '../parts/element.ts';
import { pickingEncodings } from '../parts/encoding-picker.ts';
import { go } from '../state/navigation.ts';
import { dismiss, notify } from '../state/notices.ts';
import { state } from '../state/store.ts';
import { Busy } from './busy.ts';
import './editor.ts';
import { home, type Starts } from './home.ts';
import { attempt, faultText, inWorker, stopWorker } from './jobs.ts';
import { type Listing, listProjects, Project } from './project.ts';
import { drawSample, type Sample } from './sample.ts';
import './tracer.ts';
import type { Marked } from './tracer.ts';
import type { OpenedTown } from './workshop.worker.ts';

/** Towns that could not be saved. They can still be opened until the page closes. */
const unsaved = new Set<Project>();

class Workshop extends StateElement {
  private towns: Listing[] = [];
  private project?: Project;
  private marked?: Marked;
  private readonly busy = new Busy(() => this.requestUpdate());
  /** The page that was last got ready: a town's id, "trace", or nothing for the list. */
  private page?: string;

  private readonly starts: Starts = {
    trace: (marked) => this.busy.during(t('Reading {file}', { file: marked.name }), () => this.trace({ marked })),
    sample: () => this.busy.during(t('Drawing a sample'), async () => this.trace(await drawSample())),
    blank: () =>
      this.busy.during(t('Starting'), () => this.begin({ drawing: blankDrawing(t('My town'), state.city!.timeZone) })),
    nottingham: () =>
      this.busy.during(t('Copying Nottingham'), async () => {
        const { drawing } = await inWorker((jobs) => jobs.nottingham());
        await this.begin({ drawing: { ...drawing, name: t('My Nottingham') } });
      }),
    open: (files) =>
      this.busy.during(t('Reading {file}', { file: files[0].name }), async () => {
        const { problems, ...town } = await pickingEncodings<OpenedTown>(files, (sources) =>
          inWorker(async (jobs) => jobs.townIn(sources)),
        );
        await this.begin(town);
        if (problems.length > 0) notify({ id: 'workshop-import', text: problems.join(' ') });
      }),
    remove: ({ id, name }) =>
      notify({
        id: 'workshop',
        text: t('Delete {name} for good?', { name }),
        action: { label: t('Delete'), run: () => attempt(() => this.discard(id)) },
      }),
  };

  constructor() {
    super();
    // A field must give up its text before a tap changes what it belongs to, and on a tablet a tap does not take the focus.
    this.addEventListener('pointerdown', ({ target }) => {
      const focused = document.activeElement;
      if (focused instanceof HTMLInputElement && focused.type === 'text' && !(target as Element).closest('.field'))
        focused.blur();
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    stopWorker();
    queueMicrotask(() => dismiss('workshop'));
  }

  private async trace(files: Partial<Sample> & { marked: File }): Promise<void> {
    this.marked = { ...files, ...(await inWorker((jobs) => jobs.load(files.marked))) };
    go('workshop', { trace: '1' });
  }

  private async begin(town: Town): Promise<void> {
    const project = await Project.create(town);
    this.adopt(project);
    go('workshop', { town: project.id }, { replace: this.page === 'trace' });
  }

  private adopt(project: Project): void {
    this.project = project;
    const track = (): void => void (project.fault ? unsaved.add(project) : unsaved.delete(project));
    track();
    project.addEventListener('change', track);
    project.addEventListener('fork', () => {
      if (this.isConnected && this.project === project) go('workshop', { town: project.id }, { replace: true });
      const text = t('This town was also changed in another tab, so your changes are now in {town}.', {
        town: project.town.drawing.name,
      });
      notify({ id: 'workshop-fork', text });
    });
  }

  private async discard(id: string): Promise<void> {
    for (const project of unsaved) if (project.id === id) unsaved.delete(project);
    await deleteTown(id).finally(() => this.list());
  }

  private async list(): Promise<void> {
    const held = [...unsaved].map(({ id, town: { drawing } }) => ({ id, name: drawing.name, drawing, savedAt: 0 }));
    this.towns = [...held, ...(await listProjects()).filter(({ id }) => !held.some((town) => town.id === id))];
    this.requestUpdate();
  }

  private async prepare(page: string): Promise<void> {
    if (page !== 'trace') this.marked = undefined;
    if (page === '') {
      this.project = undefined;
      await this.list();
    } else if (page !== this.project?.id && !this.marked) {
      try {
        // A picture is not kept over a reload, so its page leads back to the list.
        if (page !== 'trace') this.adopt([...unsaved].find(({ id }) => id === page) ?? (await Project.open(page)));
      } finally {
        if (page !== this.project?.id) go('workshop', {}, { replace: true });
      }
    }
    this.requestUpdate();
    await this.updateComplete;
    this.querySelector<HTMLElement>('h2')?.focus();
  }

  override updated(): void {
    const { screen, params } = state.address;
    const page = params.town ?? (params.trace ? 'trace' : '');
    if (page === this.page || screen !== 'workshop') return;
    this.page = page;
    this.prepare(page).catch((error) => notify({ id: 'workshop', text: faultText(error) }));
  }

  override render(): TemplateResult {
    const { project, marked } = this;
    const { town, trace } = state.address.params;
    if (town) return html`${project && keyed(project, html`<wl-town-editor .project=${project}></wl-town-editor>`)}`;
    if (trace && marked)
      return html`<wl-tracer .source=${marked} .onTown=${(made: Town) => this.begin(made)}></wl-tracer>`;
    return html`${home(this.towns, this.starts)}${this.busy.cover()}`;
  }
}

customElements.define('wl-workshop', Workshop);
