/* Brings each catalogue into line with the source: new messages come in empty, and unused ones go. */
import { readEntries, TRANSLATED, writeEntries } from './po.ts';
import { allUses } from './source.ts';

const used = new Map<string, Set<string>>();
for (const { english, path } of allUses()) used.set(english, (used.get(english) ?? new Set()).add(path));

for (const language of TRANSLATED) {
  const known = new Map(readEntries(language).map((entry) => [entry.english, entry]));
  const entries = [...used].map(([english, paths]) => ({
    english,
    text: '',
    ...known.get(english),
    paths: [...paths],
  }));
  writeEntries(language, entries);
  console.log(`${language}.po: ${entries.length} messages, ${entries.filter(({ text }) => !text).length} to translate`);
}
