/* Finding names from part of one, forgiving slips. */
import MiniSearch, { type SearchOptions } from 'minisearch';
import { type City, derivedAsWritten } from '../city/city.ts';
import { metresBetween, type Point } from '../city/geometry.ts';
import { isDistrict } from '../city/landscape.ts';
import { fullWord } from '../city/names.ts';
import { entriesNamed, type Entry, type Listing, listingsOf } from './gazetteer.ts';
import { formsOf, isUnspaced, searchKey, searchWords } from './spellings.ts';

/** Entries with one name that are nearer than this are listed once. */
const REPEAT_METRES = 300;
/** A name that many things have must leave room for the others. */
const MOST_OF_A_NAME = 6;
const MINOR_KINDS = ['street', 'junction', 'stand', 'venue'];

export const searchIndex = derivedAsWritten((city: City) => {
  const index = new MiniSearch({
    fields: ['text'],
    tokenize: searchWords,
    // All its forms are indexed, so that "stre" finds "Street" and "st" finds it too.
    processTerm: formsOf,
    searchOptions: { processTerm: (word) => word, prefix: true, combineWith: 'AND' },
  });
  index.addAll(listingsOf(city).all.map(({ text }, id) => ({ id, text })));
  return index;
});

/** A shop comes before the stops that are named after it. */
function prominenceOf({ kind, type }: Listing): number {
  if (isDistrict(kind)) return 2;
  if (kind === 'shop' || type === 'convenience') return 1.6;
  return MINOR_KINDS.includes(kind) ? 1 : 1.5;
}

export interface Match extends Entry {
  score: number;
  /** The one of its names that matched. */
  matched: string;
}

function scored(city: City, text: string, most: number, only?: string): { id: number; score: number }[] {
  const { all } = listingsOf(city);
  const key = searchKey(text);
  const boostDocument = (id: number): number => {
    const { kind, key: own, isAlias } = all[id];
    if (only && kind !== only) return 0;
    return prominenceOf(all[id]) * (own === key ? 4 : own.startsWith(key) ? 2 : 1) * (isAlias ? 0.8 : 1);
  };
  const scanned = (fits: (own: string) => boolean): { id: number; score: number }[] =>
    all
      .flatMap(({ key: own }, id) => (fits(own) && boostDocument(id) > 0 ? { id, score: boostDocument(id) } : []))
      .toSorted((a, b) => b.score - a.score);
  if (isUnspaced(key)) {
    // With no spaces to go by, a word may begin anywhere in a name.
    const words = key.split(' ');
    const holders = scanned((own) => words.every((word) => own.includes(word)));
    if (holders.length > 0) return holders;
  } else if (key.length <= 2) {
    // A letter or two begin a word of nearly every name, so then only the starts of names are looked at.
    const starts = scanned((own) => own.startsWith(key));
    if (starts.length >= most) return starts;
  }
  const search = (options: SearchOptions): { id: number; score: number }[] =>
    searchIndex(city).search(text, { boostDocument, ...options });
  const plain = search({});
  return plain.some(({ id }) => all[id].entries().length > 0)
    ? plain
    : search({
        processTerm: fullWord,
        fuzzy: (word) => (word.length > (key.includes(' ') ? 2 : 3) && !/\d/.test(word) ? 0.25 : false),
      });
}

/** A listing's own entries, after any shop that its stops are named after. */
function entriesOf(city: City, { text, kind, entries }: Listing): Entry[][] {
  const named = kind === 'stop' ? entriesNamed(city, text) : [];
  return [named[0]?.kind === 'venue' ? named.filter((entry) => entry.kind === 'venue') : [], entries()];
}

/** The best first; and of those with one name, the nearest to somewhere. */
export function searchEntries(city: City, text: string, most: number, near?: Point, kind?: string): Match[] {
  if (searchKey(text) === '') return [];
  const remoteness = ({ point }: Entry): number => (near ? metresBetween(point, near) : 0);
  const found: Match[] = [];
  for (const { id, score } of scored(city, text, most, kind)) {
    const entries = entriesOf(city, listingsOf(city).all[id]).flatMap((group) =>
      group.toSorted((a, b) => remoteness(a) - remoteness(b)),
    );
    for (const entry of entries.slice(
      0,
      searchKey(entries[0]?.name ?? '') === searchKey(text) ? most : MOST_OF_A_NAME,
    )) {
      const repeats = (other: Entry): boolean =>
        other.name === entry.name &&
        metresBetween(other.point, entry.point) < REPEAT_METRES &&
        (other.kind === 'station' || entry.kind !== 'station');
      if (!found.some(repeats)) found.push({ ...entry, score, matched: listingsOf(city).all[id].text });
    }
    if (found.length >= most) break;
  }
  return found.slice(0, most);
}
