/* Turns the PO files into what the product reads. */
import { createHash } from 'node:crypto';
import type { Plugin } from 'vite';
import type { Catalogue, Language } from '../../src/language/language.ts';
import { type Entry, readEntries, TRANSLATED } from './po.ts';

/** Only the chosen one is fetched, so they are not precached. */
export const CATALOGUE_FOLDER = 'assets/languages/';

/** The months, the weekdays and the joints of a list, in one order for every locale. */
function intlWordsOf(locale: string): string[] {
  const named = (part: 'month' | 'weekday', count: number, dateOf: (i: number) => Date): string[] =>
    (['short', 'long'] as const).flatMap((length) =>
      Array.from({ length: count }, (_, i) => dateOf(i).toLocaleDateString(locale, { [part]: length })),
    );
  const joints = (['conjunction', 'disjunction'] as const).map(
    (type) => new Intl.ListFormat(locale, { type }).formatToParts(['a', 'b'])[1].value,
  );
  return [
    ...named('month', 12, (i) => new Date(2024, i)),
    ...named('weekday', 7, (i) => new Date(2024, 0, i)),
    ...joints,
  ];
}

export function catalogueOf(language: Language, isWanted: (entry: Entry) => boolean = () => true): Catalogue {
  const entries = readEntries(language).filter((entry) => entry.text && isWanted(entry));
  const own = intlWordsOf(language);
  return {
    language,
    messages: Object.fromEntries(entries.map(({ english, text }) => [english, text])),
    intlWords: Object.fromEntries(intlWordsOf('en-GB').map((word, i) => [word, own[i]])),
  };
}

const isBeyondApp = ({ paths }: Entry): boolean => paths.some((path) => !/^src\/(app|game|map|storage)\//.test(path));

/** `virtual:catalogues` holds what the command and the API can say, and `virtual:catalogue-files` names the app's files. */
export function catalogues(): Plugin {
  return {
    name: 'catalogues',
    resolveId: (id) => (id.startsWith('virtual:catalogue') ? `\0${id}` : undefined),
    load(id) {
      if (id === '\0virtual:catalogues')
        return `export default ${JSON.stringify(TRANSLATED.map((language) => catalogueOf(language, isBeyondApp)))}`;
      if (id !== '\0virtual:catalogue-files') return undefined;
      const files = TRANSLATED.map((language) => {
        const source = JSON.stringify(catalogueOf(language));
        const hash = createHash('sha256').update(source).digest('hex').slice(0, 8);
        const fileName = `${CATALOGUE_FOLDER}${language}-${hash}.json`;
        this.emitFile({ type: 'asset', fileName, source });
        return [language, fileName];
      });
      return `export default ${JSON.stringify(Object.fromEntries(files))}`;
    },
  };
}
