/* A town that is being worked on. Every change is saved as it is made, with its undo history. */
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { storageFault } from '../../storage/database.ts';
import { type StoredTown, storedTown, storedTowns, storeTown } from '../../storage/towns.ts';
import type { Drawing, Picture, Town } from '../../town/drawing.ts';
import { unusedName } from '../../town/edits/names.ts';
import { begun, type History } from '../../town/history.ts';

const PROJECT_VERSION = 1;

interface Contents {
  history: History<Drawing>;
  /** What changes are compared with. */
  before: Drawing;
  picture?: Picture;
}

interface Saved extends StoredTown, Omit<Contents, 'picture'> {
  version: number;
  name: string;
  savedAt: number;
}

export type Listing = Pick<Saved, 'id' | 'name' | 'savedAt'> & { drawing?: Drawing };

/** Plain HTTP has no `randomUUID`. */
const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('');

/** The latest first. One from a newer Wayleaf has no drawing. */
export async function listProjects(): Promise<Listing[]> {
  const saved = (await storedTowns().catch(() => [])) as Saved[];
  return saved
    .map(({ id, name, savedAt, version, history }) => ({
      id,
      name,
      savedAt,
      drawing: version > PROJECT_VERSION ? undefined : history.present,
    }))
    .toSorted((a, b) => b.savedAt - a.savedAt);
}

export class Project extends EventTarget {
  /** Why the last save failed. */
  fault?: string;
  private stored?: Contents;
  private saving = Promise.resolve();

  private constructor(
    public id: string,
    private revision: number,
    public contents: Contents,
  ) {
    super();
  }

  /** Its name is made different from the other towns', as a city replaces one with the same name. */
  static async create({ drawing: given, picture }: Town): Promise<Project> {
    const drawing = { ...given, name: unusedName(given.name, await listProjects()) };
    const project = new Project(newId(), 0, { history: begun(drawing), before: drawing, picture });
    await project.change({});
    return project;
  }

  static async open(id: string): Promise<Project> {
    const { town, picture } = await storedTown(id);
    if (!town) throw new InputError(t('That town is not on this device; choose another, or open it from a file.'));
    const { version, revision, history, before, name } = town as Saved;
    if (version > PROJECT_VERSION)
      throw new InputError(t('{name} was saved by a newer Wayleaf; update Wayleaf to open it.', { name }));
    const project = new Project(id, revision, { history, before, picture: picture as Picture | undefined });
    project.stored = project.contents;
    return project;
  }

  get town(): Town {
    return { drawing: this.contents.history.present, picture: this.contents.picture };
  }

  get isSaved(): boolean {
    return this.stored === this.contents;
  }

  /** Takes effect at once. The promise is for the save, and `change` events tell of both. */
  change(changes: Partial<Contents>): Promise<void> {
    this.contents = { ...this.contents, ...changes };
    this.dispatchEvent(new Event('change'));
    this.saving = this.saving
      .then(() => this.save())
      .catch((error) => void (this.fault = storageFault(error)))
      .then(() => void this.dispatchEvent(new Event('change')));
    return this.saving;
  }

  private async save(): Promise<void> {
    const { contents, id } = this;
    if (this.isSaved) return;
    const { picture, ...rest } = contents;
    const { name } = rest.history.present;
    const saved: Saved = {
      ...rest,
      id,
      name,
      revision: this.revision + 1,
      version: PROJECT_VERSION,
      savedAt: Date.now(),
    };
    if (await storeTown(saved, picture === this.stored?.picture ? undefined : { picture })) {
      [this.stored, this.revision, this.fault] = [contents, saved.revision, undefined];
      return;
    }
    // Another tab got there first. Both sets of changes are kept, as two towns.
    const fresh = unusedName(name, await listProjects());
    const { history } = this.contents;
    this.contents = { ...this.contents, history: { ...history, present: { ...history.present, name: fresh } } };
    [this.id, this.revision, this.stored] = [newId(), 0, undefined];
    await this.save();
    this.dispatchEvent(new Event('fork'));
  }
}
