/* From a town's name to a recipe, by way of two public catalogues. */
import { around, type Bounds } from '../../city/geometry.ts';
import { counted } from '../../city/text.ts';
import { opened } from '../../import/files/gzip.ts';
import type { Source } from '../../import/files/source.ts';
import { wholeText } from '../../import/files/text.ts';
import { Report } from '../../import/report.ts';
import { InputError } from '../../input-error.ts';
import { cached, cacheOf, type CacheOptions } from '../cache.ts';
import { fileSource, writeWhole } from '../disk.ts';
import type { WrittenRecipe } from '../recipe.ts';
import { say } from '../terminal.ts';
import { BRITISH_CREDIT, britishSources, CODE_POINT_OPEN } from './britain.ts';
import { extractsAt, extractsOver, parseExtracts } from './extracts.ts';
import { type ListedFeed, parseFeeds } from './feed-index.ts';
import { type Reason, selectFeeds } from './feeds.ts';
import { HEIGHTS_CREDIT, heightTilesOver } from './height-tiles.ts';
import { findTown, townTitle } from './towns.ts';

export interface FindOptions extends CacheOptions {
  radius?: number;
  streetsIndex?: string;
  feedsIndex?: string;
  name?: string;
}

const STREETS_INDEX = 'https://download.geofabrik.de/index-v1.json';
const FEEDS_INDEX = 'https://files.mobilitydatabase.org/feeds_v2.csv';
const MOST_RADIUS_KM = 100;
/** An extract this large is a download of hundreds of megabytes, and slow to read. */
const LARGE_SQUARE_KM = 30_000;
const MOST_NAMED = 8;

const REASONS: Record<Reason, string> = {
  duplicate: 'as another copy of one that is chosen',
  covered: 'as a wider feed that is chosen should have the same services',
  'too-wide': 'as covering a whole country or region, where a smaller feed will do',
  edge: 'as only reaching the edge of the city, or passing through',
  'long-distance': 'as long-distance',
  'on-demand': 'as on demand, with no timetable',
  'no-address': 'as having no address to download from',
  retired: 'as deprecated or withdrawn',
  elsewhere: 'as being from elsewhere, with a box that is wrong or far too large',
};

const titleOf = ({ provider, name, id }: ListedFeed): string =>
  [provider.length > 60 ? `${provider.slice(0, 59)}…` : provider, name].filter(Boolean).join(': ') || id;
const variableOf = ({ id }: ListedFeed): string => `WAYLEAF_KEY_${id.toUpperCase().replace(/\W/g, '_')}`;

async function loadIndex<Index>(
  location: string,
  parse: (text: string, file: string) => Index,
  options: FindOptions,
  report: Report,
): Promise<Index> {
  const read = async (source: Source): Promise<Index> =>
    parse(await wholeText((await opened(source)).file), source.name);
  if (!/^https?:\/\//i.test(location)) return read(await fileSource(location));
  if (!URL.canParse(location))
    throw new InputError('An index has an address that cannot be used', 'give a plain http or https one');
  return read(await cached({ url: location }, read, cacheOf(options), report));
}

function boxAround(centre: readonly [number, number], km: number): Bounds {
  const [west, south, east, north] = around(centre, 1000 * km).map((degrees) => Number(degrees.toFixed(4)));
  return [Math.max(-180, west), Math.max(-90, south), Math.min(180, east), Math.min(90, north)];
}

function chosenText(feed: ListedFeed): string {
  const { key, status, mirror } = feed;
  const need =
    key &&
    ` It needs a key from ${key.help || 'its publisher'}: put that in ${variableOf(feed)}.${mirror ? ' Without one, its mirror is tried.' : ''}`;
  return `Timetable: ${titleOf(feed)}${status === 'inactive' ? ', which had run out when it was listed' : ''}.${need ?? ''}`;
}

function leftOutTexts(leftOut: ReadonlyMap<ListedFeed, Reason>): string[] {
  return Object.entries(REASONS).flatMap(([reason, why]) => {
    const feeds = [...leftOut].filter(([, own]) => own === reason).map(([feed]) => `${titleOf(feed)} (${feed.id})`);
    const more = feeds.length > MOST_NAMED ? `; and ${feeds.length - MOST_NAMED} more` : '';
    return feeds.length > 0
      ? `Left out ${counted(feeds.length, 'feed')} ${why}: ${feeds.slice(0, MOST_NAMED).join('; ')}${more}.`
      : [];
  });
}

/** `lines` say what was chosen and what was left out. */
export async function findRecipe(
  place: string,
  options: FindOptions,
): Promise<{ recipe: WrittenRecipe; lines: string[] }> {
  const { radius = 15, streetsIndex = STREETS_INDEX, feedsIndex = FEEDS_INDEX } = options;
  if (!(radius >= 0.1 && radius <= MOST_RADIUS_KM))
    throw new InputError(`--radius ${radius} is out of range`, `give from 0.1 to ${MOST_RADIUS_KM} km`);
  // A name that is no good on its own is refused before anything is downloaded.
  if (!place.includes(',')) findTown(place, () => []);
  const report = new Report((stage) => say(`${stage}…`));
  const index = await loadIndex(streetsIndex, parseExtracts, options, report);
  const regionsAt = (point: readonly [number, number]): string[] => extractsAt(index, point).map(({ name }) => name);
  const town = findTown(place, regionsAt);
  const box = boxAround(town.point, radius);
  const extracts = extractsOver(index, box);
  if (extracts.length === 0)
    throw new InputError(`No extract of streets covers ${place.trim()}`, 'check that the latitude comes first');

  const british = town.country === 'GB' ? britishSources(index, box) : undefined;
  const listed = await loadIndex(feedsIndex, parseFeeds, options, report);
  const { chosen, leftOut } = selectFeeds(listed, {
    town,
    box,
    regions: regionsAt(town.point),
    isCovered: british !== undefined,
  });
  const heights = heightTilesOver(box);
  const choices = [
    ...extracts.map(
      ({ name, squareKm }) =>
        `Streets: ${name}${squareKm > LARGE_SQUARE_KM ? ', which is large, and will take a while to fetch and to read' : ''}.`,
    ),
    ...(british?.regions.map(
      ({ name }) =>
        `Timetable: the buses of ${name}, which may be several hundred megabytes. It has no trains, and lacks some trams.`,
    ) ?? []),
    ...(british ? ['Stand letters: NaPTAN.'] : []),
    ...chosen.map(chosenText),
    ...(british || chosen.length > 0
      ? []
      : ['No timetable is listed for it, so it will have streets alone. If you know of one, add it to "timetables".']),
    `Heights: ${counted(heights.length, 'tile')} of Mapzen's Terrain Tiles.`,
  ];
  const keyed = chosen.filter(({ key, url }) => key && url);
  const recipe: WrittenRecipe = {
    format: 1,
    name: options.name?.trim() || town.name,
    notes: choices,
    bounds: [...box],
    osm: extracts.length === 1 ? extracts[0].url : extracts.map(({ url }) => [url]),
    timetables: [
      ...(british?.regions.map(({ url }) => url) ?? []),
      ...chosen.map(({ url, mirror }) => [url, mirror].filter(Boolean)),
    ],
    stops: british && [british.stops],
    heights,
    postcodes: british && CODE_POINT_OPEN,
    keys:
      keyed.length > 0
        ? keyed.map((feed) => ({
            for: feed.url,
            variable: variableOf(feed),
            ...feed.key,
            help: feed.key!.help || undefined,
          }))
        : undefined,
    credits: [
      ...(british
        ? [BRITISH_CREDIT]
        : chosen.map(
            (feed) => `${titleOf(feed)}: ${feed.licence ? `licence at ${feed.licence}` : 'no licence is listed'}`,
          )),
      HEIGHTS_CREDIT,
    ],
  };
  const heading = `${townTitle(town)}: ${radius} km each way from ${town.point[1]},${town.point[0]}.`;
  return { recipe, lines: [heading, ...choices, ...leftOutTexts(leftOut), ...report.problems] };
}

export const recipeText = (recipe: WrittenRecipe): string =>
  `${JSON.stringify(recipe, null, 2).replace(/(?:"bounds": )\[[^\]]*\]/, (box) => box.replace(/\s+/g, ' '))}\n`;

export async function writeRecipe(place: string, options: FindOptions & { out: string }): Promise<void> {
  const { recipe, lines } = await findRecipe(place, options);
  await writeWhole(options.out, recipeText(recipe));
  say(
    [
      ...lines,
      `Wrote ${options.out}. Its addresses have not been tried; "wayleaf build --recipe" downloads and builds them.`,
    ].join('\n'),
  );
}
