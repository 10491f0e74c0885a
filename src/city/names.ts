/* Names as they compare, however they are written. */

const SHORT_FORMS = new Map([
  ['rd', 'road'],
  ['ave', 'avenue'],
  ['ln', 'lane'],
  ['sq', 'square'],
  ['stn', 'station'],
  ['dr', 'drive'],
  ['cres', 'crescent'],
  ['terr', 'terrace'],
  ['gdns', 'gardens'],
  ['hbf', 'hauptbahnhof'],
  ...'first second third fourth fifth sixth seventh eighth ninth tenth'
    .split(' ')
    .map((word, i): [string, string] => [`${i + 1}${word.slice(-2)}`, word]),
  ['saint', 'st'],
  ['street', 'st'],
  ['&', 'and'],
]);

export function wordsOf(name: string): string[] {
  const plain = name.normalize('NFD').toLowerCase().replaceAll('ß', 'ss');
  return plain.replace(/[\p{M}'’.]/gu, '').match(/[\p{L}\p{N}]+|&/gu) ?? [];
}

export const fullWord = (word: string): string => SHORT_FORMS.get(word) ?? word.replace(/str$/, 'strasse');

/** A name without its case, accents, punctuation or abbreviations. Slugs and class codes are made from it, so it is fixed. */
export const nameKey = (name: string): string => wordsOf(name).map(fullWord).join(' ');

/** A city's name as a site's addresses have it. */
export const slugOf = (name: string): string =>
  nameKey(name)
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '') || 'city';
