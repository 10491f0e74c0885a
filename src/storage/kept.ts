/* The one way of saving a value that is on the screen: each change is made again to whatever is stored. */
import { whenOpen } from './database.ts';
import { nameOnSite } from './site.ts';
import { changeStoredUserData, storedUserData } from './user.ts';

export interface Keeping<Value> {
  key: string;
  fresh: Value;
  /** It throws for what cannot be read, which is then never written over. */
  read(stored: unknown): Value;
  onChange(value: Value): void;
  /** With no error, that the last fault is over. */
  onFault(error?: Error): void;
  /** Changes that other tabs make are shown at once, and not only after the next one here. */
  followsTabs: boolean;
}

export class Kept<Value> {
  value: Value;
  isLoaded = false;
  /** Changes that the database has not taken yet. They are tried again with the next one. */
  private unsaved: ((value: Value) => Value)[] = [];
  /** The value without them. */
  private saved: Value;
  private queue = Promise.resolve();
  private readonly tabs?: BroadcastChannel;

  constructor(private readonly keeping: Keeping<Value>) {
    this.value = this.saved = keeping.fresh;
    this.tabs = keeping.followsTabs ? new BroadcastChannel(nameOnSite(`wayleaf-${keeping.key}`)) : undefined;
    this.tabs?.addEventListener('message', () => this.inTurn(() => this.reread()));
  }

  /** If the database is too slow to be waited for, the value comes when it does. */
  async load(): Promise<void> {
    const retry = (error: Error): never => {
      void whenOpen().then(() => this.inTurn(() => this.reread().then(() => this.save())));
      throw error;
    };
    await this.inTurn(() => this.reread().catch(retry));
    this.isLoaded = true;
    this.keeping.onChange(this.value);
  }

  /** A change may be applied more than once, to a value from another tab, so it must depend only on its argument. */
  change(change: (value: Value) => Value): void {
    this.unsaved = [...this.unsaved, change];
    this.keeping.onChange((this.value = change(this.value)));
    void this.inTurn(() => this.save());
  }

  private inTurn(job: () => Promise<void>): Promise<void> {
    const { onFault } = this.keeping;
    return (this.queue = this.queue.then(job).then(() => (this.unsaved.length > 0 ? undefined : onFault()), onFault));
  }

  /** When the browser has cleared its storage, what was last there stands for it. */
  private current(stored: unknown): Value {
    return stored === undefined ? this.saved : this.keeping.read(stored);
  }

  private show(saved: Value): void {
    this.saved = saved;
    const value = this.unsaved.reduce((changed, change) => change(changed), saved);
    if (JSON.stringify(value) !== JSON.stringify(this.value)) this.keeping.onChange((this.value = value));
  }

  private async reread(): Promise<void> {
    this.show(this.current(await storedUserData(this.keeping.key)));
  }

  private async save(): Promise<void> {
    const changes = this.unsaved;
    if (changes.length === 0) return;
    const saved = await changeStoredUserData(this.keeping.key, (stored) =>
      changes.reduce((value, change) => change(value), this.current(stored)),
    );
    this.unsaved = this.unsaved.slice(changes.length);
    this.show(saved);
    this.tabs?.postMessage('changed');
  }
}
