/* The map's `name:cy` and the like. */
import { LANGUAGE_CODES } from '../../language/language.ts';
import type { Translation } from '../draft.ts';
import type { Elements, Tags } from './elements.ts';

/**
 * Most English names are glosses that no sign has, such as "Main Street" for Hauptstraße. One is taken only if it is half of
 * a name in two languages, or if the name is in another script.
 */
const isWantedInEnglish = (name: string, english: string): boolean =>
  name.split(/ ?\/ ?| - /).includes(english) || !/\p{sc=Latin}/u.test(name);

function sortOf({ highway, railway, amenity }: Tags): Translation['of'][] {
  if (highway === 'bus_stop' || highway === 'platform' || railway === 'tram_stop') return ['stop'];
  if (railway === 'station' || railway === 'halt' || amenity === 'bus_station') return ['place', 'stop'];
  // A square is a street and a place, and a junction is a place.
  if (highway === 'pedestrian' || highway?.endsWith('junction')) return ['street', 'place'];
  return [highway ? 'street' : 'place'];
}

function translationsIn(tags: Tags): Translation[] {
  const { name } = tags;
  if (!name) return [];
  return LANGUAGE_CODES.flatMap((language) => {
    const translation = tags[`name:${language}`]?.split(';')[0].replace(/\s+/g, ' ').trim();
    if (!translation || (language === 'en' && !isWantedInEnglish(name, translation))) return [];
    return sortOf(tags).map((of) => ({ of, name, language, translation }));
  });
}

export const translationsOfMap = ({ nodeTags, ways, relations }: Elements): Translation[] => [
  ...[...nodeTags.values()].flatMap(translationsIn),
  ...[...ways.values()].flatMap(({ tags }) => translationsIn(tags)),
  ...relations.flatMap(({ tags }) => (tags.type === 'multipolygon' ? translationsIn(tags) : [])),
];
