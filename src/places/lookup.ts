/* What some words mean, where they mean something exactly. */
import type { City } from '../city/city.ts';
import { metresBetween, type Point } from '../city/geometry.ts';
import { type AddressEntry, addressesAt, postcodeKey, postcodeNamed, readingsOf } from './addresses.ts';
import { cornersOf, likelyStreets, streetPairsIn } from './corners.ts';
import { entriesNamed, type Entry } from './gazetteer.ts';
import { isKind, typesMeant } from './kinds.ts';
import { districtAt, nearestOfKind, nearestOfLines } from './nearby.ts';
import { rewordingsOf } from './rewordings.ts';
import { searchKey } from './spellings.ts';

/** How far something may be from the district, street or postcode that it is said to be in. */
const IN_REACH_METRES = { city: 8000, town: 3000, other: 2000 };
/** It is in the one that it is this much nearer to than its namesakes are. */
const CLEARLY_NEARER_METRES = 150;
/** Longer text is not a name with somewhere after it, and would take long to try every way. */
const MOST_WORDS = 14;

export function firstFound<Thing>(attempts: (() => Thing[])[]): Thing[] {
  for (const attempt of attempts) {
    const found = attempt();
    if (found.length > 0) return found;
  }
  return [];
}

const addressed = (city: City, text: string): Entry[] =>
  firstFound(
    readingsOf(text).map(
      ({ number, street }) =>
        () =>
          addressesAt(city, number, street),
    ),
  );

const anchorsOf = (city: City, where: string): Entry[] => [
  ...postcodeNamed(city, where),
  ...entriesNamed(city, where),
  ...entriesNamed(city, where, true),
];

/** "Pharmacy in Beeston" */
function kindNear(city: City, text: string): Entry[] {
  const [, kind, where] = /^(.+?)(?:,| in| near| on| at| yn| ym| yng| ger| bei| am| w| przy) (.+)$/i.exec(text) ?? [];
  const anchor = kind && anchorsOf(city, where).at(0);
  return anchor ? nearestOfKind(city, kind, anchor.point, 1) : [];
}

/** Of some namesakes, those that are in a district, a town, a street or a postcode. */
function within(city: City, entries: readonly AddressEntry[], where: string): Entry[] {
  const key = searchKey(where);
  const anchors = anchorsOf(city, where);
  const kind = anchors.at(0)?.kind;
  const reach = IN_REACH_METRES[kind === 'city' || kind === 'town' ? kind : 'other'];
  const gapOf = ({ point }: Entry): number => Math.min(...anchors.map((anchor) => metresBetween(anchor.point, point)));
  const least = Math.min(...entries.map(gapOf));
  return firstFound([
    () => entries.filter(({ postcode }) => postcode && postcodeKey(postcode) === postcodeKey(where)),
    () => entries.filter(({ point }) => searchKey(districtAt(city, point)) === key),
    () =>
      key === searchKey(city.header.name) || /^(uk|united kingdom|england|wales|scotland)$/.test(key)
        ? [...entries]
        : [],
    () => entries.filter((entry) => gapOf(entry) <= Math.min(reach, least + CLEARLY_NEARER_METRES)),
    // Few postcodes are on most maps, and one that is not says nothing against the rest of an address.
    () => (anchors.length === 0 && /^([a-z]{1,2}\d[a-z\d]? ?\d[a-z]{2}|\d{4,5})$/.test(key) ? [...entries] : []),
  ]);
}

/** "High Street, Arnold", "22 Stow Hill Newport NP20 4AB". `find` reads what comes before the somewhere. */
export function qualified(city: City, text: string, find: (head: string) => Entry[]): Entry[] {
  const gaps = [...text.matchAll(/\s*,\s*|\s+/g)].toReversed();
  if (gaps.length > MOST_WORDS) return [];
  const narrowed = (entries: Entry[], rest: string): Entry[] =>
    firstFound([
      () => within(city, entries, rest),
      ...[...rest.matchAll(/\s*,\s*|\s+/g)].map(({ index, 0: gap }) => () => {
        const inFirst = within(city, entries, rest.slice(0, index));
        return inFirst.length > 0 ? narrowed(inFirst, rest.slice(index + gap.length)) : [];
      }),
    ]);
  return firstFound(
    gaps.map(({ index, 0: gap }) => () => {
      const entries = find(text.slice(0, index));
      return entries.length > 0 ? narrowed(entries, text.slice(index + gap.length)) : [];
    }),
  );
}

/** "Alder & Birch", "5th and Main, Arnold" */
export function likelyCorners(city: City, text: string): Entry[] {
  const find = (words: string): Entry[] => cornersOf(city, streetPairsIn(city, words, likelyStreets));
  const comma = text.indexOf(',');
  return comma < 0 ? find(text) : qualified(city, text, (head) => (head.length === comma ? find(head) : []));
}

/** "Mannheim Paradeplatz". It is a last resort, as many a name begins with its town's. */
export function afterTown(city: City, text: string): Entry[] {
  const [, town, rest] = /^([^\s,]+)[\s,]+(.+)$/.exec(text) ?? [];
  const isTown = (): boolean =>
    searchKey(town) === searchKey(city.header.name) ||
    anchorsOf(city, town).some(({ kind }) => kind === 'city' || kind === 'town');
  return town && isTown() ? within(city, entriesNamed(city, rest), town) : [];
}

/** Whether some words are first of all a name. "Post Office" is the nearest one, whatever shops and stops are called that. */
export function isName(city: City, text: string): boolean {
  const minor = typesMeant(text).some(isKind) ? ['venue', 'stop'] : ['venue'];
  return entriesNamed(city, text).some(({ kind }) => !minor.includes(kind));
}

/** Most prominent first. A kind of place, or a line, means the nearest to somewhere. */
export function lookUp(city: City, text: string, near: Point): Entry[] {
  const named = entriesNamed(city, text);
  const simply = (words: string): Entry[] =>
    firstFound([
      () => entriesNamed(city, words),
      () => entriesNamed(city, words, true),
      () => addressed(city, words),
      () => cornersOf(city, streetPairsIn(city, words)),
    ]);
  const ofKinds = (words: string, kinds: string[]): Entry[] =>
    [
      ...simply(words),
      ...entriesNamed(city, words, true),
      ...qualified(city, words, (head) => addressed(city, head)),
    ].filter((entry, i, all) => kinds.includes(entry.kind) && all.indexOf(entry) === i);
  return firstFound([
    () => (isName(city, text) ? named : []),
    () => nearestOfKind(city, text, near, 1),
    () => named,
    () => ['Tram Stop', 'Station', 'Park & Ride'].flatMap((suffix) => entriesNamed(city, `${text} ${suffix}`)),
    () => postcodeNamed(city, text),
    () => simply(text),
    ...rewordingsOf(text).map(
      ({ text: words, kinds }) =>
        () =>
          ofKinds(words, kinds),
    ),
    () => nearestOfLines(city, text, near).slice(0, 1),
    // Of two streets that do not meet, the second does not say where the first is.
    () => (streetPairsIn(city, text).length > 0 ? [] : qualified(city, text.replace(/ (in|near|on) /i, ', '), simply)),
    () => kindNear(city, text),
  ]);
}
