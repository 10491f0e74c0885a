/* Where two streets meet: "Alder Street & Birch Avenue". */
import { type City, derived } from '../city/city.ts';
import { arcEnd, arcsLeaving, Flag, sectionOf } from '../city/streets.ts';
import { rowsOf } from '../city/table.ts';
import { type Entry, merged, streetsNamed } from './gazetteer.ts';
import { searchEntries } from './name-search.ts';
import { searchKey } from './spellings.ts';

const BEFORE = /^(?:(?:at|on) )?(?:the )?(?:corner|cnr\.?|junction|intersection|ecke|esquina|angle) (?:of |de )?/i;
const AFTER = /(?: corner| junction| intersection|交叉口|路口)$/i;
const BETWEEN = /[&/@+×与與和]| (?:and|at|with|x|y|e|et|und|ecke|con|esquina(?: co[mn])?) /gi;
/** One between the streets, and one in each name. */
const MOST_JOINERS = 3;
/** How many of the streets that are like some words are tried. */
const STREETS_TRIED = 40;
/** A letter or two begin too many streets. */
const LEAST_LETTERS = 3;

/** By name, and by number such as A52. */
const sectionsOfStreets = derived(({ sections }: City) => {
  const rows = new Map<string, number[]>();
  for (const row of rowsOf(sections)) {
    for (const name of [sections.name.at(row), ...sections.ref.at(row).replaceAll(' ', '').split(';')])
      if (name && !rows.get(name)?.push(row)) rows.set(name, [row]);
  }
  return rows;
});

/** Streets that a roundabout or a slip road joins meet there, though they share no junction. */
function junctionsOn(city: City, street: string): Set<number> {
  const { sections } = city;
  const own = sectionsOfStreets(city).get(street) ?? [];
  const junctions = new Set(own.flatMap((row) => [sections.from[row], sections.to[row]]));
  for (const junction of junctions) {
    for (const arc of arcsLeaving(city).at(junction))
      if (sections.flags[sectionOf(arc)] & (Flag.roundabout | Flag.slipRoad)) junctions.add(arcEnd(sections, arc));
  }
  return junctions;
}

/** The map's names for the streets that some words mean. */
type StreetFinder = (city: City, words: string) => string[];

function exactStreets(city: City, words: string): string[] {
  const number = words.toUpperCase().replaceAll(' ', '');
  const isNumber = /^\p{L}+-?\d/u.test(number) && sectionsOfStreets(city).has(number);
  return isNumber ? [number] : streetsNamed(city, words).map(({ name }) => name);
}

/** Misspelt, unfinished, or with no "Street" after it. */
export function likelyStreets(city: City, words: string): string[] {
  const exact = exactStreets(city, words);
  if (exact.length > 0 || searchKey(words).length < LEAST_LETTERS) return exact;
  const like = searchEntries(city, words, STREETS_TRIED, undefined, 'street');
  const whole = like.filter(({ matched }) => ` ${searchKey(matched)} `.includes(` ${searchKey(words)} `));
  return (whole.length > 0 ? whole : like).map(({ name }) => name);
}

/** The ways of reading some text as two streets. Either may have an "and" of its own. */
export function streetPairsIn(city: City, text: string, find: StreetFinder = exactStreets): [string, string][] {
  const bare = text.trim().replace(BEFORE, '').replace(AFTER, '');
  const joiners = [...bare.matchAll(BETWEEN)];
  if (joiners.length > MOST_JOINERS) return [];
  return joiners.flatMap(({ index, 0: joiner }) => {
    const firsts = new Set(find(city, bare.slice(0, index)));
    const seconds = firsts.size > 0 ? [...new Set(find(city, bare.slice(index + joiner.length)))] : [];
    return [...firsts].flatMap((a) => seconds.filter((b) => b !== a).map((b): [string, string] => [a, b]));
  });
}

export function cornersOf(city: City, pairs: readonly [string, string][]): Entry[] {
  const junctions = new Map([...new Set(pairs.flat())].map((street) => [street, junctionsOn(city, street)]));
  const corners = pairs.flatMap(([a, b]) =>
    [...junctions.get(a)!]
      .filter((junction) => junctions.get(b)!.has(junction))
      .map((junction) => ({
        name: `${a} & ${b}`,
        streets: [a, b],
        kind: 'corner',
        point: city.junctions.point.at(junction),
        stops: [],
      })),
  );
  return merged(corners);
}
