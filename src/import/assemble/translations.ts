/* Keeps the translations of the names that a city has. */
import { type City, LAYOUTS } from '../../city/city.ts';
import { groupedBy } from '../../city/lists.ts';
import { rowsOf, tableOf } from '../../city/table.ts';
import { columnsNaming, type Sort } from '../../city/translations.ts';
import { figure } from '../../language/formats.ts';
import type { MapDraft, TimetableDraft, Translation } from '../draft.ts';
import type { Report } from '../report.ts';

const keyOf = ({ of, name, language }: Translation): string => `${of} ${language} ${name}`;

function namesIn(city: City, sort: Sort): Set<string> {
  const names = new Set<string>();
  for (const column of columnsNaming(city, sort))
    for (const row of rowsOf({ count: column.length })) for (const name of column.at(row).split('\n')) names.add(name);
  return names;
}

/** An operator's word for a stop comes before the map's. */
export function withTranslations(
  city: City,
  map: MapDraft,
  timetables: readonly TimetableDraft[],
  report: Report,
): City {
  const sources = [map.translations ?? [], timetables.flatMap(({ translations = [] }) => translations)];
  const changed = [...new Map(sources.flatMap((source) => [...groupedBy(source, keyOf)])).values()]
    .filter((same) => same.some(({ name, translation }) => name !== translation))
    .flatMap((same) => [...new Map(same.map((each) => [each.translation, each])).values()]);
  const rows = [...groupedBy(changed, ({ of }) => of)].flatMap(([sort, own]) => {
    const names = namesIn(city, sort);
    return own.filter(({ name }) => names.has(name));
  });
  const counts = [...groupedBy(rows, ({ language }) => language)].map(([code, own]) => `${code} ${figure(own.length)}`);
  if (rows.length > 0) report.tell(`Names in other languages: ${counts.toSorted().join(', ')}.`);
  return { ...city, translations: tableOf(LAYOUTS.translations, rows) };
}
