/* Places are found in the city as it is written, and only then named in the traveller's language. */
import type { City } from '../city/city.ts';
import { stopName } from '../city/stands.ts';
import { asSpoken, translatedName } from '../city/translations.ts';
import { ENGLISH, inLanguage } from '../language/language.ts';
import { t } from '../language/message.ts';
import { type Entry, saysStation } from './gazetteer.ts';
import { typeText } from './type-text.ts';

export function spokenName(city: City, { name, kind, type, stops, streets }: Entry): string {
  if (streets)
    return streets.reduce((all, each) => all.replace(each, () => translatedName(city, 'street', each)), name);
  if (kind === 'stand' || kind === 'line') return stopName(asSpoken(city), stops[0]);
  if (kind === 'stop' || kind === 'street') return translatedName(city, kind, name);
  if (kind === 'park-and-ride') return name;
  if (kind === 'venue' && type && name === inLanguage(ENGLISH, () => typeText(type))) return typeText(type);
  const own = translatedName(city, 'place', name);
  if (own !== name || type !== 'railway_station' || !name.endsWith(' Station')) return own;
  const bare = name.replace(/ Station$/, '');
  const town = translatedName(city, 'place', bare);
  return town !== bare && saysStation(town) ? town : t('railway|{name} Station', { name: town });
}
