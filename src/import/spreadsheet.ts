/* Every cell of a CSV or an .xlsx as text, for a table that has to be given back whole. */
import { unzipSync } from 'fflate';
import Papa from 'papaparse';
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';
import { tightened } from './files/csv.ts';
import { checkedEncoding } from './files/encodings.ts';
import { kindOf, wrongKind } from './files/kind.ts';
import { readable, type Source } from './files/source.ts';
import { wholeText } from './files/text.ts';
import { LIMITS } from './limits.ts';

export type Sheet = string[][];

const DELIMITERS = [',', ';', '\t', '|'];
/** Enough to hold a title, the heading and some rows. */
const OPENING_ROWS = 40;

export function cellText(cell: unknown): string {
  if (cell instanceof Date)
    return cell
      .toISOString()
      .replace(/(T00:00:00)?\.\d+Z$/, '')
      .replace('T', ' ')
      .replace(/^1899-12-3. /, '');
  return String(cell ?? '');
}

async function sheetsOf({ name, blob }: Source): Promise<Sheet[]> {
  const { default: readWorkbook } = await import('read-excel-file/universal').catch(() => {
    throw new InputError(
      t('{file} needs a reader that has not been downloaded; go online, or save it as CSV.', { file: name }),
    );
  });
  const bytes = await blob.arrayBuffer();
  try {
    let unzipped = 0;
    unzipSync(new Uint8Array(bytes), { filter: ({ originalSize }) => ((unzipped += originalSize), false) });
    if (unzipped > LIMITS.workbookBytes)
      throw new InputError(
        t(
          '{file} has more than {count, plural, other {# bytes}} once unzipped; split it, or leave out the columns that are not needed.',
          { file: name, count: LIMITS.workbookBytes },
        ),
      );
    return (await readWorkbook(bytes, { trim: false })).map(({ data }) => data.map((row) => row.map(cellText)));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      t('{file} is not an .xlsx workbook, or is damaged; save it again as .xlsx or CSV.', { file: name }),
    );
  }
}

/** `merit` says how much sense the opening rows make, which chooses the sheet or the delimiter. */
export async function readSheet(source: Source, merit: (opening: Sheet) => number): Promise<Sheet> {
  const { name, blob, encoding } = source;
  if (blob.size > LIMITS.peopleBytes)
    throw new InputError(
      t(
        '{file} has more than {count, plural, other {# bytes}}; split it, or leave out the columns that are not needed.',
        { file: name, count: LIMITS.peopleBytes },
      ),
    );
  const file = readable({ ...source, encoding: encoding && checkedEncoding(encoding) });
  const kind = await kindOf(file);
  if (kind === 'zip') {
    const sheets = await sheetsOf(source);
    return sheets.find((sheet) => merit(sheet.slice(0, OPENING_ROWS)) > 0) ?? sheets[0] ?? [];
  }
  if (kind !== 'text') throw wrongKind(name, kind, 'a list saved as CSV or .xlsx, with no password');
  const text = (await wholeText(file)).replace(/^\uFEFF*(sep=.\n)?/i, '');
  const merits = DELIMITERS.map((delimiter) =>
    merit(Papa.parse<string[]>(text, { delimiter, preview: OPENING_ROWS }).data),
  );
  const delimiter = DELIMITERS[merits.indexOf(Math.max(...merits))];
  const { data, errors } = Papa.parse<string[]>(tightened(text, delimiter), { delimiter, newline: '\n' });
  const open = errors.find(({ row = 0 }) => data[row]?.some((cell) => cell.includes('\n')));
  if (open)
    throw new InputError(
      t('{file}, row {row}: the row never ends; look for a quotation mark that is not closed.', {
        file: name,
        row: open.row! + 1,
      }),
    );
  return data;
}
