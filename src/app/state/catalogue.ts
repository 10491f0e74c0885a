/* The list of cities, and how far one has got on its way to the device. */
import type { CatalogueEntry } from '../../city/catalogue.ts';
import { t } from '../../language/message.ts';
import { isOwn } from '../../storage/packs.ts';
import { mention } from './notices.ts';
import { state, update } from './store.ts';

export type OnStage = (stage: string, share?: number) => void;

/** With no answer from the site, those that it is known to have offered stay. */
export function listCities(offered: CatalogueEntry[] | undefined, kept: CatalogueEntry[]): CatalogueEntry[] {
  const known = offered ?? [...kept, ...state.catalogue].filter((city) => !isOwn(city));
  const catalogue = [...known, ...kept.filter(isOwn)].filter(
    ({ slug }, i, all) => all.findIndex((city) => city.slug === slug) === i,
  );
  update({ catalogue });
  return catalogue;
}

export function listOwnCity(entry: CatalogueEntry): void {
  update({ catalogue: [...state.catalogue.filter(({ slug }) => slug !== entry.slug), entry] });
}

/** One of the site's stays on offer. */
export function unlistCity(slug: string): void {
  update({ catalogue: state.catalogue.filter((city) => city.slug !== slug || !isOwn(city)), added: undefined });
}

export function whileDownloading<Result>(
  name: string,
  job: (onProgress: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  const onProgress = (share: number): void => update({ download: { name, share } });
  onProgress(0);
  return job(onProgress).finally(() => update({ download: undefined }));
}

/** One city is added at a time. It can be cancelled until it is being saved. */
export async function whileAdding<Built extends { report: string[] }>(
  source: string,
  obtain: (onStage: OnStage, signal: AbortSignal) => Promise<Built>,
  save: (built: Built) => Promise<CatalogueEntry>,
): Promise<void> {
  if (state.adding) return;
  const stop = new AbortController();
  const cancel = (): void => stop.abort();
  const onStage: OnStage = (stage, share) => {
    if (state.adding?.cancel === cancel) update({ adding: { stage, share, cancel } });
  };
  update({ adding: { stage: t('Reading {file}', { file: source }), cancel }, added: undefined });
  try {
    const built = await obtain(onStage, stop.signal);
    stop.signal.throwIfAborted();
    update({ adding: { stage: t('Saving') } });
    const { name } = await save(built);
    update({ adding: undefined, added: { text: t('{city} has been added.', { city: name }), report: built.report } });
  } catch (error) {
    const text = stop.signal.aborted ? t('Cancelled.') : (error as Error).message;
    update({ adding: undefined, added: { text: `${text} ${t('Your cities are as they were.')}` } });
  }
  if (state.address.screen !== 'cities') mention(state.added!.text);
}
