/* The data's own names in the language that is being spoken. */
import { language } from '../language/language.ts';
import { asWritten, type City, derivedAsWritten } from './city.ts';
import { TextColumn } from './columns.ts';
import { groupedBy } from './lists.ts';
import { rowsOf } from './table.ts';

/** The columns that hold each sort of name. Lines, operators and sites are known by theirs, so keep them. */
export const NAMED = {
  street: [['sections', 'name'], ['addresses', 'street']],
  place: [['places', 'name'], ['venues', 'name'], ['landscape', 'name'], ['junctions', 'name']],
  stop: [['stops', 'name']],
  sign: [['trips', 'headsign'], ['trips', 'headsigns']],
  line: [['lines', 'description']],
} as const; // prettier-ignore
export type Sort = keyof typeof NAMED;

export const columnsNaming = (city: City, sort: Sort): TextColumn[] =>
  NAMED[sort].map(([table, column]) => Reflect.get(city[table], column));

const rowsByName = derivedAsWritten(({ translations }: City) =>
  groupedBy(rowsOf(translations), (row) => `${translations.of.at(row)} ${translations.name.at(row)}`),
);

/** In one language, or else in all. A sign that has none of its own takes those of the stop that it names. */
export function translationsOf(city: City, sort: Sort, name: string, wanted?: string): string[] {
  const own = (rowsByName(city).get(`${sort} ${name}`) ?? [])
    .filter((row) => !wanted || city.translations.language.at(row) === wanted)
    .map((row) => city.translations.translation.at(row));
  return sort === 'sign' && !(wanted && own.length > 0) ? [...own, ...translationsOf(city, 'stop', name, wanted)] : own;
}

/** Where namesakes differ there is no telling which is meant, and the name stays as it is written. */
export function translatedName(city: City, sort: Sort, name: string, wanted: string = language()): string {
  const all = translationsOf(city, sort, name, wanted);
  return all.length === 1 ? all[0] : name;
}

class TranslatedColumn extends TextColumn {
  private readonly known = new Map<number, string>();

  constructor(
    { ids, starts, utf8 }: TextColumn,
    private readonly translate: (name: string) => string,
  ) {
    super(ids, starts, utf8);
  }

  override at(row: number): string {
    const id = this.ids[row];
    if (!this.known.has(id)) this.known.set(id, super.at(row).replace(/.+/g, this.translate));
    return this.known.get(id)!;
  }
}

function translated(written: City, wanted: string): City {
  const { translations } = written;
  if (!rowsOf(translations).some((row) => translations.language.at(row) === wanted)) return written;
  const city = { ...written, written };
  for (const sort of Object.keys(NAMED) as Sort[]) {
    for (const [table, column] of NAMED[sort]) {
      const names = new TranslatedColumn(Reflect.get(written[table], column), (name) =>
        translatedName(written, sort, name, wanted),
      );
      Object.assign(city, { [table]: { ...city[table], [column]: names } });
    }
  }
  return city;
}

const citiesByLanguage = derivedAsWritten(() => new Map<string, City>());

/** The city to put a traveller's questions to. It shares every array with the one that it is made from. */
export function asSpoken(city: City): City {
  const cities = citiesByLanguage(city);
  if (!cities.has(language())) cities.set(language(), translated(asWritten(city), language()));
  return cities.get(language())!;
}
