import { parse, TYPE } from '@formatjs/icu-messageformat-parser';
import { describe, expect, test } from 'vitest';
import { readEntries, TRANSLATED } from '../../tools/messages/po.ts';
import { allUses, usesIn } from '../../tools/messages/source.ts';

const uses = allUses();
const used = [...new Set(uses.map(({ english }) => english))];

function* elementsOf(elements) {
  for (const element of elements) {
    yield element;
    for (const inner of [element.children ?? [], ...Object.values(element.options ?? {}).map(({ value }) => value)])
      yield* elementsOf(inner);
  }
}

const partsOf = (text) => [...elementsOf(parse(text))];
const blanksOf = (text) =>
  [
    ...new Set(
      partsOf(text)
        .filter(({ type }) => type !== TYPE.literal && type !== TYPE.pound)
        .map(({ type, value }) => (type === TYPE.tag ? `<${value}>` : value)),
    ),
  ].toSorted();

test('the source is read for its messages', () => {
  const code = "import './message.ts'; const A = t('Early'); () => t(x ? 'One {a}' : 'Two', { a }); msg('Kept');";
  expect(usesIn('a.ts', code).map(({ english, given, isEarly }) => [english, given, isEarly])).toEqual([
    ['Early', [], true],
    ['One {a}', ['a'], false],
    ['Two', ['a'], false],
    ['Kept', undefined, false],
  ]);
});

test('every blank is given, and nothing is said before the language is known', () => {
  const lacks = ({ english, given }) =>
    given && blanksOf(english).some((name) => !given.includes(name.replace(/[<>]/g, '')));
  expect(uses.filter((use) => use.isEarly || lacks(use))).toEqual([]);
});

describe.each(TRANSLATED)('%s.po', (language) => {
  const entries = readEntries(language);
  const translated = entries.filter(({ text }) => text);

  test('has every message, and none that is unused (npm run messages)', () => {
    const known = new Set(translated.map(({ english }) => english));
    expect(used.filter((english) => !known.has(english))).toEqual([]);
    expect(entries.filter(({ english }) => !used.includes(english))).toEqual([]);
  });

  test('knows which messages the command needs (npm run messages)', () => {
    const paths = new Map(entries.map((entry) => [entry.english, entry.paths]));
    expect(uses.filter(({ english, path }) => paths.has(english) && !paths.get(english).includes(path))).toEqual([]);
  });

  test('has the same blanks as the English', () => {
    expect(translated.filter(({ english, text }) => String(blanksOf(english)) !== String(blanksOf(text)))).toEqual([]);
  });

  test('has each form that its plurals need', () => {
    // In Welsh a noun after a number is singular, and only some mutate, so "other" may do for all.
    const needed = language === 'cy' ? [] : new Intl.PluralRules(language).resolvedOptions().pluralCategories;
    const lacksForm = ({ type, pluralType, options }) =>
      type === TYPE.plural && pluralType === 'cardinal' && needed.some((form) => !(form in options));
    expect(translated.filter(({ text }) => partsOf(text).some(lacksForm))).toEqual([]);
  });
});
