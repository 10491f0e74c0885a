/* The state of the editor: the town, the tool in hand and what is chosen. */
import { around, type Bounds, boundsOf, type Path, type Point, widen } from '../../city/geometry.ts';
import type { Drawing, Junction, Line, Section } from '../../town/drawing.ts';
import { Busy } from './busy.ts';
import { attempt } from './jobs.ts';
import type { Project } from './project.ts';
import type { Problem } from '../../town/checks.ts';
import type { Comparison } from '../../town/compare.ts';
import { done, redone, undone } from '../../town/history.ts';
import { deleteLine, lineWithId } from '../../town/edits/lines.ts';
import { deleteSite } from '../../town/edits/sites.ts';
import { deleteJunction, deleteSection, junctionNamed } from '../../town/edits/streets.ts';

export type Tab = 'roads' | 'lines' | 'sites' | 'checks' | 'compare' | 'town';

interface Chosen {
  junction?: string;
  section?: number;
  line?: string;
  /** The line's call that the next stop goes after. */
  call?: number;
  site?: number;
  problem?: Problem;
}

const BLANK_METRES = 2000;

export class Bench {
  tab: Tab = 'roads';
  isDrawing: boolean;
  newRoads: Section['roadClass'] = 'secondary';
  chosen: Chosen = {};
  /** The drawing as it would be if a drag ended now. */
  preview?: Drawing;
  /** A road that is being drawn freehand. */
  stroke?: Path;
  comparison?: { before: Drawing; after: Drawing; share: number; result?: Comparison };
  readonly busy = new Busy(() => this.screen.redraw());

  /** A town with nothing in it is drawn round `home`. */
  constructor(
    readonly project: Project,
    private readonly home: Point,
    readonly screen: { redraw(): void; show(bounds: Bounds): void },
  ) {
    this.isDrawing = this.drawing.sections.length === 0;
  }

  get drawing(): Drawing {
    return this.project.town.drawing;
  }

  get junction(): Junction | undefined {
    return junctionNamed(this.drawing, this.chosen.junction ?? '');
  }

  get section(): Section | undefined {
    return this.drawing.sections[this.chosen.section ?? -1];
  }

  get line(): Line | undefined {
    return lineWithId(this.drawing, this.chosen.line ?? '');
  }

  get site(): Drawing['sites'][number] | undefined {
    return this.drawing.sites[this.chosen.site ?? -1];
  }

  /** Unless the town has changed since. */
  get freshComparison(): Bench['comparison'] {
    const { comparison, drawing, project } = this;
    return comparison?.after === drawing && comparison.before === project.contents.before ? comparison : undefined;
  }

  get bounds(): Bounds {
    const { drawing, picture } = this.project.town;
    if (picture) return picture.bounds;
    const points = drawing.junctions.map(({ point }) => point);
    return points.length > 1 ? widen(boundsOf(points), 200) : around(points[0] ?? this.home, BLANK_METRES);
  }

  set(
    changes: Partial<Pick<Bench, 'tab' | 'isDrawing' | 'newRoads' | 'chosen' | 'preview' | 'stroke' | 'comparison'>>,
  ): void {
    Object.assign(this, changes);
    this.screen.redraw();
  }

  /** One step that can be undone. `change` may refuse, by throwing an InputError. */
  edit(change: (drawing: Drawing) => Drawing, chosen = this.chosen): void {
    void attempt(() => {
      const history = done(this.project.contents.history, change(this.drawing));
      this.set({ chosen });
      return this.project.change({ history });
    });
  }

  step(way: 'undo' | 'redo'): void {
    const { sections, sites } = this.drawing;
    void this.project.change({ history: (way === 'undo' ? undone : redone)(this.project.contents.history) });
    // Sections and sites are chosen by number, and the numbers may have moved.
    const isSame = sections.length === this.drawing.sections.length && sites.length === this.drawing.sites.length;
    this.set({ chosen: { ...(isSame && this.chosen), call: undefined, problem: undefined } });
  }

  deleteChosen(): void {
    const { junction, section, line, site, chosen } = this;
    if (junction) this.edit((drawing) => deleteJunction(drawing, junction.name), {});
    else if (section) this.edit((drawing) => deleteSection(drawing, chosen.section!), {});
    else if (line) this.edit((drawing) => deleteLine(drawing, line.id), {});
    else if (site) this.edit((drawing) => deleteSite(drawing, chosen.site!), {});
  }
}
