/* What a thing on the map is, and all that it is called. */
import { isKind } from '../../places/kinds.ts';
import type { Tags } from './elements.ts';

/** The first of these that it has says what it is. */
const TYPE_KEYS =
  'amenity shop healthcare tourism leisure craft office club historic aeroway emergency man_made natural place landuse building'.split(
    ' ',
  );
/** Where the value alone would not be understood. */
const SUFFIXED = ['office', 'club'];
/** These are too long, or too much alike, to be anywhere to go. */
const NOWHERE = [
  'coastline',
  'tree_row',
  'pipeline',
  'bench',
  'waste_basket',
  'county',
  'state',
  'region',
  'country',
  'no',
  'vacant',
];
const NAME_KEY = /^((alt|short|old|loc|official|nat|int|reg)_name|name)(_\d|:[a-z]{2,3}(-\w+)?)?$/;

export function typeOf(tags: Tags): string {
  if (['station', 'halt'].includes(tags.railway ?? '')) return 'railway_station';
  const key = TYPE_KEYS.find((each) => tags[each] !== undefined);
  if (!key) return tags['addr:housename'] ? 'building' : '';
  const value = tags[key]!.split(';')[0].trim();
  if (SUFFIXED.includes(key) && value !== 'yes') return `${value}_${key}`;
  return value === 'yes' || key === 'building' ? key : value;
}

export const nameIn = (tags: Tags): string =>
  tags.name ?? tags['name:en'] ?? tags.brand ?? tags['addr:housename'] ?? '';

export function otherNamesIn(tags: Tags): string[] {
  const name = nameIn(tags);
  const written = Object.keys(tags).flatMap((key) =>
    NAME_KEY.test(key) || key === 'brand' ? tags[key]!.split(';') : [],
  );
  // Where two languages share a sign, they often share the name tag too.
  const halves = name.includes(' / ') ? name.split(' / ') : [];
  return [...new Set([...written, ...halves].map((text) => text.replace(/\s+/g, ' ').trim()))].filter(
    (other) => other && other !== name,
  );
}

/** Anything named that someone might go to, and the unnamed things that people look for by kind. */
export function isVenue(tags: Tags): boolean {
  const type = typeOf(tags);
  if (type === '' || NOWHERE.includes(type) || (tags.highway && !tags.amenity && !tags.tourism && !tags.historic))
    return false;
  return nameIn(tags) !== '' || (isKind(type) && !['private', 'no', 'customers'].includes(tags.access ?? ''));
}
