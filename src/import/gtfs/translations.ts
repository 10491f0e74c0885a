/* translations.txt, as the specification has it, and as Google's earlier extension did. */
import { InputError } from '../../input-error.ts';
import type { Translation } from '../draft.ts';
import { EncodingError } from '../files/encodings.ts';
import { BadRow, type Row } from '../files/row.ts';
import type { FeedFiles } from './feed-files.ts';

/** Those that a traveller is shown. Each has the column that `record_id` refers to. */
const FIELDS = [
  { table: 'stops', field: 'stop_name', id: 'stop_id', of: 'stop' },
  { table: 'routes', field: 'route_long_name', id: 'route_id', of: 'line' },
  { table: 'trips', field: 'trip_headsign', id: 'trip_id', of: 'sign' },
  { table: 'stop_times', field: 'stop_headsign', id: 'trip_id', of: 'sign' },
] as const;
type Field = (typeof FIELDS)[number];

/** By language. */
type Texts = Map<string, string>;
interface Given {
  byRecord: Map<string, Texts>;
  byValue: Map<string, Texts>;
}

/** "cy" is better than "cy-GB", which is better than nothing. */
function add(known: Map<string, Texts>, key: string, row: Row, column: string): void {
  const tag = row.required(column).toLowerCase();
  const language = /^[a-z]{2,3}(?=$|[-_])/.exec(tag)?.[0];
  if (!language) throw new BadRow(`${column} is not a code like cy or de-AT`, tag);
  row.required('translation');
  const texts = known.get(key) ?? new Map<string, string>();
  if (tag === language || !texts.has(language)) known.set(key, texts.set(language, row.name('translation')));
}

/** A call is known by its trip and its number. */
const recordKey = ({ table }: Field, row: Row, id: string, subId: string): string =>
  table === 'stop_times' ? `${row.text(id)} ${Number(row.text(subId))}` : row.text(id);

function readRow(given: Map<Field, Given>, row: Row): void {
  if (row.has('trans_id')) {
    for (const { byValue } of given.values()) add(byValue, row.name('trans_id'), row, 'lang');
    return;
  }
  const [table, name] = ['table_name', 'field_name'].map((column) => row.required(column).toLowerCase());
  if (!/^\w+$/.test(table)) throw new BadRow('table_name is not a name like stops', table);
  const field = FIELDS.find((each) => each.table === table && each.field === name);
  if (!field) return;
  const { byRecord, byValue } = given.get(field)!;
  if (row.text('record_id')) add(byRecord, recordKey(field, row, 'record_id', 'record_sub_id'), row, 'language');
  else if (row.text('field_value')) add(byValue, row.name('field_value'), row, 'language');
  else throw new BadRow('record_id and field_value are both blank');
}

/** A record's own translation comes before that of its value. */
async function resolved(files: FeedFiles, field: Field, { byRecord, byValue }: Given): Promise<Translation[]> {
  const found = new Map<string, Translation>();
  const keep = (name: string, texts: Texts): void => {
    for (const [language, translation] of texts)
      found.set(`${name}\n${language}\n${translation}`, { of: field.of, name, language, translation });
  };
  if (byRecord.size === 0) for (const [name, texts] of byValue) keep(name, texts);
  else {
    const unused = new Set(byRecord.keys());
    await files.readAgain(field.table, (row) => {
      const [key, name] = [recordKey(field, row, field.id, 'stop_sequence'), row.name(field.field)];
      unused.delete(key);
      if (name) keep(name, new Map([...(byValue.get(name) ?? []), ...(byRecord.get(key) ?? [])]));
    });
    for (const key of unused) files.skip('translations', `there is no such record in ${field.table}.txt`, key);
  }
  return [...found.values()];
}

export async function readTranslations(files: FeedFiles): Promise<Translation[]> {
  const given = new Map(FIELDS.map((field): [Field, Given] => [field, { byRecord: new Map(), byValue: new Map() }]));
  try {
    await files.readIfPresent('translations', ['translation'], (row) => readRow(given, row));
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof EncodingError) throw error;
    files.report.warn(`${error.fault}, so the city is built without it.`);
    return [];
  }
  const all: Translation[][] = [];
  for (const [field, own] of given) all.push(await resolved(files, field, own));
  return all.flat();
}
