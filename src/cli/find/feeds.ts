/*
 * Which listed feeds really serve a town. A feed's box is no proof: one stop at 0,0, or one coach to another country,
 * stretches it over places that it never goes to. So a large box needs a second witness.
 */
import { type Bounds, contains, metresBetween, metresOutside, overlap, type Point } from '../../city/geometry.ts';
import { searchKey } from '../../places/spellings.ts';
import { isNationalFile } from './britain.ts';
import type { ListedFeed } from './feed-index.ts';
import { countryName, type Town, townsIn, townsNamed } from './towns.ts';

export type Reason =
  | 'retired'
  | 'long-distance'
  | 'elsewhere'
  | 'edge'
  | 'duplicate'
  | 'covered'
  | 'too-wide'
  | 'on-demand'
  | 'no-address';

export interface Setting {
  town: Town;
  box: Bounds;
  /** The names of the counties, states and countries that its centre is in. */
  regions: readonly string[];
  /** Its buses come from somewhere else. */
  isCovered: boolean;
}

interface Selection {
  chosen: ListedFeed[];
  leftOut: Map<ListedFeed, Reason>;
}

/** From corner to corner, in metres: a box that is one town's or county's, and the largest that is believed at all. */
const [LOCAL_METRES, BELIEVED_METRES] = [110_000, 330_000];
/** A feed that is smaller than this is a shuttle or a ferry, and not the town's network. */
const NETWORK_METRES = 9000;
/** An operator based this near the box is local. */
const BASE_METRES = 10_000;

const LONG_DISTANCE =
  /flix(bus|train)|blablacar|amtrak|greyhound|megabus|eurostar|national express|via rail|trailways|peter pan|jefferson lines|\btgv\b|\bave\b|ouigo|intercit(y|és|es) (train|bus|rail)|\bpkp intercity|long.distance|fernverkehr|reseau (europeen|national)|larga distancia|airport (shuttle|transportation|express)|airporter|regiojet|leo express/;
const AGGREGATE = /aggregat|agregat|\bgtfs ?(de|sverige)\b|national (feed|dataset)/;
/** Copies kept of feeds that their publishers have taken down. */
const ARCHIVE = /openmobilitydata-data|transitfeeds\.com/;
/** What the list calls the district that an address is in. */
const DISTRICT_WORDS =
  /^(Landkreis|Stadtkreis|Kreis|Bezirk|City of|Greater|Region of|Metropolitan City of) | (County|City|Municipality|Kommun|District)$/i;

const sizeOf = ([west, south, east, north]: Bounds): number => metresBetween([west, south], [east, north]);
const areaOf = ([west, south, east, north]: Bounds): number => Math.max(0, east - west) * Math.max(0, north - south);
const sharedArea = (a: Bounds, b: Bounds): number =>
  areaOf([Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])]);
const likeness = (a: Bounds, b: Bounds): number => sharedArea(a, b) / (areaOf(a) + areaOf(b) - sharedArea(a, b));

const wordsOf = ({ provider, name }: ListedFeed): string => searchKey(`${provider} ${name}`);
const mentions = (text: string, name: string): boolean => name !== '' && ` ${text} `.includes(` ${searchKey(name)} `);
const isLive = ({ status }: ListedFeed): boolean => status !== 'inactive';

const gathers = (feed: ListedFeed): boolean =>
  AGGREGATE.test(wordsOf(feed)) ||
  (feed.provider.split(',').length > 4 && sizeOf(feed.box ?? [0, 0, 0, 0]) > BELIEVED_METRES);

/** As the far end of a coach line is. */
const isInCorner = (box: Bounds, point: Point): boolean =>
  [0, 1].every((axis) => Math.abs((point[axis] - box[axis]) / (box[axis + 2] - box[axis]) - 0.5) > 0.38);

/** The town's own; a neighbour's that reaches it; or a region's or a country's, which will do if it has none of its own. */
type Standing = 'local' | 'regional' | 'wide';

function standingOf(feed: ListedFeed, { town, box, regions }: Setting, large: readonly Town[]): Standing | Reason {
  const words = wordsOf(feed);
  if (['deprecated', 'development'].includes(feed.status) || (!isLive(feed) && ARCHIVE.test(feed.url)))
    return 'retired';
  if (isNationalFile(feed.url)) return 'too-wide';
  if (LONG_DISTANCE.test(words)) return 'long-distance';
  if (/\bflex\b/.test(searchKey(feed.name))) return 'on-demand';
  if (!feed.url && !feed.mirror) return 'no-address';

  const isInCountry = feed.country === town.country;
  const base = townsNamed(feed.municipality.replace(DISTRICT_WORDS, '')).filter(
    ({ country }) => country === feed.country,
  );
  const isBasedHere = base
    .slice(0, feed.box ? undefined : 1)
    .some(({ point }) => metresOutside(box, point) <= BASE_METRES);
  const isNamedAfter = isInCountry && large.some(({ name }) => mentions(words, name));
  if (!feed.box) return isBasedHere ? 'local' : 'elsewhere';

  const size = sizeOf(feed.box);
  const share = sharedArea(feed.box, box) / areaOf(box);
  if (size <= LOCAL_METRES) {
    const isInside = contains(box, [feed.box[0], feed.box[1]]) && contains(box, [feed.box[2], feed.box[3]]);
    return isInside ||
      share >= 0.15 ||
      sharedArea(feed.box, box) >= 0.3 * areaOf(feed.box) ||
      contains(feed.box, town.point)
      ? 'local'
      : 'edge';
  }
  const isAggregate = gathers(feed);
  if (!contains(feed.box, town.point)) return size <= BELIEVED_METRES ? 'edge' : 'elsewhere';
  if (size <= BELIEVED_METRES && !isNamedAfter && (share < 0.5 || isInCorner(feed.box, town.point))) return 'edge';
  if ((isBasedHere && share >= 0.5) || isNamedAfter) return isAggregate ? 'wide' : 'local';
  if (size <= BELIEVED_METRES) return isAggregate || !isInCountry ? 'wide' : isLive(feed) ? 'regional' : 'retired';

  const isInRegion = regions.some((region) => searchKey(region) === searchKey(feed.subdivision));
  const speaksForRegion = [countryName(town.country), ...regions].some((region) => mentions(words, region));
  const isOfCountry = isInCountry && isAggregate && (isInRegion || feed.subdivision === '' || feed.municipality === '');
  const isAuthority = isInCountry && words.startsWith('transport for ');
  return isAuthority || (speaksForRegion && (isAggregate || isInCountry)) || isOfCountry ? 'wide' : 'elsewhere';
}

/** "Static feed for realtime" and the like say nothing of what is in a feed. */
const partOf = ({ name }: ListedFeed): string => (/feed|gtfs|static|realtime/i.test(name) ? '' : searchKey(name));
const bare = (url: string): string => url.replace(/^https?:\/\/(www\.)?|\/$/gi, '').toLowerCase();

function areTwins(a: ListedFeed, b: ListedFeed): boolean {
  if (a.url !== '' && bare(a.url) === bare(b.url)) return true;
  const providers = [a, b].map(({ provider }) => searchKey(provider.replace(/\(.*?\)/g, '')));
  const isSameProvider =
    providers[0] !== '' && (mentions(providers[0], providers[1]) || mentions(providers[1], providers[0]));
  const areParts = partOf(a) !== '' && partOf(b) !== '' && partOf(a) !== partOf(b);
  if (!a.box || !b.box) return isSameProvider && !areParts;
  const alike = likeness(a.box, b.box);
  return isSameProvider && alike > (areParts ? 0.97 : 0.5);
}

const merit = (feed: ListedFeed): number =>
  8 * Number(isLive(feed)) + 4 * Number(feed.box !== undefined) + 2 * Number(!feed.key) + Number(feed.isOfficial);

/** Of the feeds whose box or base is at the town. */
export function selectFeeds(all: readonly ListedFeed[], setting: Setting): Selection {
  const { town, box, isCovered } = setting;
  const large = [town, ...townsIn(box).slice(0, 1)];
  const leftOut = new Map<ListedFeed, Reason>();
  const found: Record<Standing, ListedFeed[]> = { local: [], regional: [], wide: [] };
  for (const feed of all
    .filter((each) => !each.box || overlap(each.box, box))
    .toSorted((a, b) => merit(b) - merit(a))) {
    const standing = standingOf(feed, setting, large);
    if (standing !== 'local' && standing !== 'regional' && standing !== 'wide') {
      if (feed.box) leftOut.set(feed, standing);
    } else if (isCovered) leftOut.set(feed, 'covered');
    else if (
      (standing === 'wide' ? found.wide : [...found.local, ...found.regional]).some((other) => areTwins(feed, other))
    )
      leftOut.set(feed, 'duplicate');
    else found[standing].push(feed);
  }

  const isNetwork = (feed: ListedFeed): boolean =>
    isLive(feed) && (!feed.box || (sizeOf(feed.box) >= NETWORK_METRES && contains(feed.box, town.point)));
  const isForRail = (feed: ListedFeed): number => Number(/\b(rail|trains?|ter|comboios)\b/.test(wordsOf(feed)));
  const [widest] = found.local.some(isNetwork)
    ? []
    : found.wide.toSorted(
        (a, b) =>
          isForRail(a) - isForRail(b) || Number(isLive(b)) - Number(isLive(a)) || areaOf(a.box!) - areaOf(b.box!),
      );
  const near = [...found.local, ...found.regional];
  const replaces = widest !== undefined && !isForRail(widest) && (gathers(widest) || near.length === 0);
  const chosen = replaces ? [widest] : [...near, ...(widest && !isForRail(widest) ? [widest] : [])];
  for (const feed of [...near, ...found.wide].filter((each) => !chosen.includes(each)))
    leftOut.set(feed, near.includes(feed) ? 'covered' : 'too-wide');
  return { chosen, leftOut };
}
