/* The kinds of place that people look for the nearest of. */
import { once } from '../once.ts';
import { KIND_WORDS } from './kind-words.ts';
import { searchKey, withoutUmlauts } from './spellings.ts';

/** The type of a row of `venues` that is only there to give a street its other names. */
export const STREET = 'street';

/** The map's words for some things, and then people's. These are kept even where they have no name. */
const EVERYDAY: [types: string, words: string][] = [
  ['pharmacy', 'pharmacy'],
  ['pharmacy chemist', 'chemist, drugstore'],
  ['toilets', 'toilet, loo, wc, public toilet'],
  ['atm', 'atm, cash machine, cashpoint'],
  ['fuel', 'petrol, petrol station, filling station, gas station'],
  ['doctors clinic', 'doctor, gp, surgery'],
  ['supermarket convenience', 'grocery, groceries, food shop'],
  ['convenience', 'corner shop, convenience store'],
  ['cafe', 'coffee, coffee shop'],
  ['fast_food', 'takeaway'],
  ['pub', 'pub'],
  ['post_office', 'post office'],
  ['charging_station', 'charger, ev charger'],
  ['playground', 'play area'],
  ['parking', 'car park'],
  ['place_of_worship', 'place of worship'],
  ['fitness_centre', 'gym'],
  ['veterinary', 'vet'],
  ['hairdresser', 'barber'],
  ['police', 'police station'],
  ['hospital', 'hospital'],
  ['dentist', 'dentist'],
  ['bank', 'bank'],
  ['library', 'library'],
  ['railway_station station', 'station, railway station, train station'],
];

const typesByWord = new Map(
  EVERYDAY.flatMap(([types, words]) => words.split(', ').map((word) => [word, types.split(' ')] as const)),
);
const everydayTypes = new Set([...typesByWord.values()].flat());

const typesByOtherWord = once(
  () =>
    new Map(
      KIND_WORDS.flatMap(([types, ...words]) =>
        words
          .join(', ')
          .split(', ')
          .map((word) => [withoutUmlauts(searchKey(word)), types.split(' ')] as const),
      ),
    ),
);

const NEAREST =
  /^((the|die|der|das) )?(nearest|closest|an?|nae?chste[rs]?|najblizsz[aey]) | (near me|nearby|agosaf|gerllaw|in der nae?he|w poblizu)$/g;

export const isKind = (type: string): boolean => everydayTypes.has(type);

/** The types that some words may mean: "Chemists near me" is a pharmacy. */
export function typesMeant(text: string): string[] {
  const words = searchKey(text).replace(NEAREST, '');
  const singulars = [words, words.replace(/s$/, ''), words.replace(/es$/, ''), words.replace(/ies$/, 'y')];
  return singulars.flatMap((each) => [
    ...(typesByWord.get(each) ?? typesByOtherWord().get(withoutUmlauts(each)) ?? []),
    each.replaceAll(' ', '_'),
    each.replace(/ shop$/, ''),
  ]);
}
