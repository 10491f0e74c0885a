/* Words that say what sort of thing a name is of, in Welsh, German and Polish. Maps and timetables mostly leave them out. */
import { searchKey } from './spellings.ts';

const STATIONS = ['station', 'stop'];

/** As keys, before the name or after it. Then what may follow the name in their place, and the kinds that can be meant. */
const SORTS: [words: string, endings: string[], kinds: string[]][] = [
  ['gorsaf (?:fysiau|fws|bysiau)|busbahnhof|zob|dworzec (?:autobusowy|pks)', ['Bus Station'], STATIONS],
  [
    'hauptbahnhof|(?:dworzec|dw) (?:glowny|gl)|gorsaf ganolog|main station',
    ['Hauptbahnhof', 'Główny', 'Główna', 'Central', 'Railway Station'],
    STATIONS,
  ],
  [
    'gorsaf(?: drenau| dren| reilffordd)?|bahnhof|bh?f|(?:dworzec|dw|stacja)(?: kolejow[ay]| pkp)?|pkp',
    ['Railway Station', 'Station', 'Bahnhof', 'Hauptbahnhof', 'Główny', 'Główna'],
    STATIONS,
  ],
  ['arhosfan(?: bysiau)?|safle (?:bws|bysiau)|(?:bus)?haltestelle|przystanek', [''], ['stop', 'stand']],
  ['ul|ulica', [''], ['street', 'address']],
];

/** "Gorsaf Casnewydd" is "Casnewydd Station", and "ul. Długa 5" is "Długa 5". */
export function rewordingsOf(text: string): { text: string; kinds: string[] }[] {
  const key = searchKey(text);
  for (const [words, endings, kinds] of SORTS) {
    const [, after, before] = new RegExp(`^(?:${words}) (.+)|^(.+) (?:${words})$`).exec(key) ?? [];
    if (after ?? before) return endings.map((ending) => ({ text: `${after ?? before} ${ending}`.trim(), kinds }));
  }
  return [];
}
