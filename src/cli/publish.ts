/* Builds a site's cities afresh, and never swaps a published pack for a much worse one. */
import { existsSync } from 'node:fs';
import { appendFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { localDay, nowInstant } from '../calendar/clock.ts';
import { CATALOGUE_FILE, type CatalogueEntry, parseCatalogue } from '../city/catalogue.ts';
import { opened } from '../import/files/gzip.ts';
import { InputError } from '../input-error.ts';
import { build } from './build.ts';
import { cacheOf } from './cache.ts';
import { fileSource, isFolder, loadPack, writeWhole } from './disk.ts';
import { download, NotFound } from './download.ts';
import { type FindOptions, findRecipe, recipeText } from './find/write-recipe.ts';
import { builtInRecipes, loadRecipe } from './recipe.ts';
import { regressionsOf } from './regression.ts';
import { site } from './site.ts';
import { print, say } from './terminal.ts';

export interface PublishOptions extends FindOptions {
  published?: string;
  force?: boolean;
  out: string;
}

/** The site as it stands, as files on this computer. */
class Published {
  private copies = 0;

  constructor(
    private readonly options: PublishOptions,
    private readonly scratch: string,
  ) {}

  /** Undefined if the site does not have it. Any other failure stops the run, which must not publish blind. */
  private async fileAt(path: string): Promise<string | undefined> {
    const { published } = this.options;
    if (!published) return undefined;
    if (!/^https?:\/\//i.test(published)) return existsSync(join(published, path)) ? join(published, path) : undefined;
    const [url, copy] = [`${published.replace(/\/$/, '')}/${path}`, join(this.scratch, `published-${this.copies++}`)];
    try {
      await download({ url, name: url }, copy, {}, cacheOf(this.options), (stage) => say(`${stage}…`));
      return copy;
    } catch (error) {
      if (error instanceof NotFound) return undefined;
      throw error instanceof InputError
        ? new InputError(error.fault, 'try again when the published site can be read')
        : error;
    }
  }

  async cities(): Promise<CatalogueEntry[]> {
    const file = await this.fileAt(CATALOGUE_FILE);
    return file ? parseCatalogue(await (await fileSource(file)).blob.text(), `The published ${CATALOGUE_FILE}`) : [];
  }

  async pack({ file, name }: CatalogueEntry): Promise<string> {
    const packed = /^[\w-]+\/[\w.-]+$/.test(file) && (await this.fileAt(file));
    if (!packed)
      throw new InputError(`The published site lists ${name}, but has no pack for it`, 'publish without --published');
    const chunks: Uint8Array[] = [];
    for await (const chunk of (await opened(await fileSource(packed))).file.chunks()) chunks.push(chunk.slice());
    const path = join(this.scratch, `published-${this.copies++}.city`);
    await writeWhole(path, Buffer.concat(chunks));
    return path;
  }
}

/** A recipe's own name or path, or else the path of one that is written for a town. */
async function recipeFor(city: string, path: string, options: FindOptions): Promise<string> {
  const isRecipe =
    (await builtInRecipes()).includes(city.toLowerCase()) ||
    /\.json$/i.test(city) ||
    (existsSync(city) && !(await isFolder(city)));
  if (isRecipe) return city;
  const { recipe, lines } = await findRecipe(city, options);
  say(lines.join('\n'));
  await writeWhole(path, recipeText(recipe));
  return path;
}

/** GitHub Actions shows the first file with the run, and gives the second to later jobs. */
async function tellActions(verdicts: readonly string[], isHeld: boolean): Promise<void> {
  const { GITHUB_STEP_SUMMARY: summary, GITHUB_OUTPUT: output } = process.env;
  if (summary) await appendFile(summary, verdicts.map((verdict) => `    ${verdict.replace(/\s+/g, ' ')}\n`).join(''));
  if (output) await appendFile(output, `held=${isHeld}\n`);
}

async function publishIn(scratch: string, cities: readonly string[], options: PublishOptions): Promise<void> {
  const published = new Published(options, scratch);
  const entries = await published.cities();
  const [packs, verdicts]: string[][] = [[], []];
  let isHeld = false;
  for (const [i, wanted] of cities.entries()) {
    const recipe = await recipeFor(wanted, join(scratch, `${i}.json`), options);
    const { name } = await loadRecipe(recipe);
    const entry = entries.find((each) => each.name === name);
    const [old, fresh] = [entry && (await published.pack(entry)), join(scratch, `${i}.city`)];
    const before = old ? (await loadPack(old)).city : undefined;
    const faults = await build({
      cache: options.cache,
      refresh: options.refresh,
      timeout: options.timeout,
      recipe,
      out: fresh,
    }).then(
      async () => {
        const { city } = await loadPack(fresh);
        return options.force ? [] : regressionsOf(city, before, localDay(city.header.timeZone, nowInstant()));
      },
      (error) => {
        if (error instanceof InputError) return [`it could not be built: ${error.fault}`];
        throw error;
      },
    );
    isHeld ||= faults.length > 0;
    packs.push(...(faults.length === 0 ? [fresh] : old ? [old] : []));
    const upshot = old ? 'The published pack stays.' : 'There is no earlier pack, so the site goes without it.';
    verdicts.push(
      faults.length === 0
        ? `${name} is published afresh.`
        : `The new ${name} is not published, as ${faults.join(', and ')}. ${upshot}`,
    );
  }
  await site({ city: packs, out: options.out });
  for (const verdict of verdicts) print(verdict);
  await tellActions(verdicts, isHeld);
}

/** Each argument may hold several cities, with semicolons between. */
export async function publish(written: readonly string[], options: PublishOptions): Promise<void> {
  const cities = written
    .flatMap((each) => each.split(';'))
    .map((city) => city.trim())
    .filter(Boolean);
  const scratch = await mkdtemp(join(tmpdir(), 'wayleaf-'));
  try {
    await publishIn(scratch, cities.length > 0 ? cities : ['nottingham'], options);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
