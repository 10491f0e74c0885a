/* When a name that is only like what was typed can be taken without asking. */
import { metresBetween } from '../city/geometry.ts';
import { isDistrict } from '../city/landscape.ts';
import type { Entry } from './gazetteer.ts';
import { isKind, typesMeant } from './kinds.ts';
import type { Match } from './name-search.ts';
import { isUnspaced, searchKey } from './spellings.ts';

/** Entries with one name that are further apart than this are different places. */
const AMBIGUOUS_METRES = 1000;
/** A match is clearly the best if it scores this many times as much as any that is somewhere else. */
const CLEAR_LEAD = 1.6;
/** A word this short is like too many others. */
const SHORT_WORD = 4;

/** What every district has one of, and gives its own name to. */
const LOCAL_THING = new RegExp(
  String.raw`\b(school|primary|academy|college|nursery|library|hall|church|community|leisure|shopping|retail|road|` +
    String.raw`ysgol|escola|escuela|ecole|scuola|szkola|\w*schule)\b|学校|學校|小学|中学|${searchKey('학교')}|${searchKey('โรงเรียน')}`,
);
const LANDMARK_KINDS = ['landmark', 'hospital', 'university', 'shop'];

export const areApart = (a: Entry, b: Entry): boolean => metresBetween(a.point, b.point) > AMBIGUOUS_METRES;

/** Where there are no spaces, a word is about two characters. */
const wordCount = (key: string): number =>
  key.split(' ').reduce((sum, word) => sum + (isUnspaced(word) ? word.normalize().length / 2 : 1), 0);

/** What a name has before and after the typed words, if they are a run of its words, each begun rightly. */
function restOf(typed: string, name: string): [before: string, after: string] | undefined {
  if (isUnspaced(typed) && name.includes(typed))
    return [name.slice(0, name.lastIndexOf(typed)), name.slice(name.lastIndexOf(typed) + typed.length)];
  const [run, words] = [typed.split(' '), name.split(' ')];
  const first = words.findIndex((_, at) => run.every((word, i) => words[at + i]?.[0] === word[0]));
  return first < 0 ? undefined : [words.slice(0, first).join(' '), words.slice(first + run.length).join(' ')];
}

/**
 * Part of a name may be the whole name of somewhere off the map, as Malpas is of Malpas Primary School. One word never
 * stands for more. A few do if they end the name, or begin a landmark's, and what they leave out is no local thing.
 */
function standsFor(typed: string, [before, after]: [string, string], kind: string): boolean {
  const words = wordCount(typed);
  const isEnough = after === '' || words >= (isDistrict(kind) || LANDMARK_KINDS.includes(kind) ? 2 : 3);
  return words > 1 && isEnough && !LOCAL_THING.test(`${before} ${after}`);
}

/** `isKindKnown` says that the rest of the text has shown what sort of thing is meant, as a house number does. */
export function clearlyBest(text: string, [best, ...others]: Match[], isKindKnown = false): Entry[] {
  const typed = searchKey(text);
  const rest = best && restOf(typed, searchKey(best.matched));
  if (!rest) return [];
  const isPart = rest.some(Boolean);
  const isPlausible = isPart
    ? standsFor(typed, rest, best.kind) || (isKindKnown && wordCount(typed) > 1)
    : typed.includes(' ') || (typed.length > SHORT_WORD && !/^\d+$/.test(typed) && !typesMeant(text).some(isKind));
  // A run of characters is in a name or is not, so its score says little.
  const lead = isPart && isUnspaced(typed) ? Infinity : CLEAR_LEAD;
  const isNoRival = (other: Match): boolean =>
    best.score >= lead * other.score || !areApart(best, other) || other.name === best.name;
  return isPlausible && others.every(isNoRival) ? [best, ...others.filter(({ name }) => name === best.name)] : [];
}
