import { existsSync, writeFileSync } from 'node:fs';
import { mkdir, readdir, rename, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { nowInstant } from '../calendar/clock.ts';
import { asSpoken } from '../city/translations.ts';
import { figure } from '../language/formats.ts';
import { readPeople } from '../import/people.ts';
import { InputError } from '../input-error.ts';
import { catalogueNamed } from '../language/catalogues.ts';
import { type Catalogue, ENGLISH, inLanguage } from '../language/language.ts';
import { t } from '../language/message.ts';
import { filesOf } from '../questions/travel-plan/files.ts';
import { totalsOf } from '../questions/travel-plan/totals.ts';
import { LOCAL_APP, type PlanSettings, travelPlanFor } from '../questions/travel-plan/travel-plan.ts';
import { noteTexts } from '../words/note-text.ts';
import { headlines, leadText, PROBLEM_WORDS } from '../words/travel-plan-text.ts';
import { fileSource, loadPack, onPath } from './disk.ts';
import { uninterrupted } from './signals.ts';
import { print, say } from './terminal.ts';

export interface TravelPlanOptions extends PlanSettings {
  city?: string;
  encoding?: string;
  language?: string;
  out: string;
}

const OUTPUTS = ['people', 'people.html', 'people.csv', 'report.html'];
const PROGRESS_EVERY = 2000;

/** An earlier plan's pages are replaced, so that none is left for someone who has gone. Nothing else may be. */
async function checkReplaceable(path: string, out: string): Promise<void> {
  if (OUTPUTS.some((name) => resolve(out, name) === resolve(path)))
    throw new InputError(`${path} is the list, and would be overwritten`, 'give --out another folder');
  const pages = join(out, 'people');
  const names = existsSync(pages) ? await onPath(pages, () => readdir(pages)) : [];
  if (names.some((name) => !/^(\d+\.html|\.DS_Store|Thumbs\.db)$/.test(name)))
    throw new InputError(`${pages} has other files in it, and would be replaced`, 'give --out another folder');
}

/** Nothing is replaced until every file has been written. */
async function writeAll(out: string, files: Iterable<[string, string]>, spoken: Catalogue): Promise<void> {
  const partial = join(out, `${process.pid}.partial`);
  await mkdir(join(partial, 'people'), { recursive: true });
  try {
    // Each file's words are made only as it is reached.
    inLanguage(spoken, () => {
      for (const [path, text] of files) writeFileSync(join(partial, path), text);
    });
    for (const name of OUTPUTS) {
      await rm(join(out, name), { recursive: name === 'people', force: true });
      if (existsSync(join(partial, name))) await rename(join(partial, name), join(out, name));
    }
  } finally {
    await rm(partial, { recursive: true, force: true });
  }
}

export async function travelPlan(
  path: string,
  { city: pack, encoding, language, out, ...settings }: TravelPlanOptions,
): Promise<void> {
  const spoken = catalogueNamed(language);
  await checkReplaceable(path, out);
  const people = await readPeople({ ...(await fileSource(path)), encoding });
  const { city } = await loadPack(pack);
  const onProgress = (done: number, all: number): void => {
    if (done > 0 && done < all && done % PROGRESS_EVERY === 0)
      say(inLanguage(ENGLISH, () => `Planned ${figure(done)} of ${figure(all)}…`));
  };
  const plan = inLanguage(spoken, () => travelPlanFor(asSpoken(city), people, settings, nowInstant(), onProgress));
  const totals = totalsOf(plan);
  await uninterrupted(() => onPath(out, () => writeAll(out, filesOf(plan, totals), spoken)));
  print(
    [
      leadText(totals),
      ...headlines(plan, totals).map((parts) => `  ${parts.join(' ')}`),
      ...totals.problems.map(([problem, count]) => `  ${figure(count)} left out: ${t(PROBLEM_WORDS[problem])}`),
      ...noteTexts(plan.notes, city.header.timeZone),
      `Wrote ${join(out, 'report.html')}, which is safe to hand round. Keep people.csv and each person's page private.`,
      ...(settings.app
        ? []
        : [`The QR codes open ${LOCAL_APP}; for phones, give --app with the address of your Wayleaf site.`]),
    ].join('\n'),
  );
}
