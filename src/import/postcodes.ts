/* Where postcodes are: Ordnance Survey's Code-Point Open, or any table of postcode and position. */
import type { RowOf } from '../city/city.ts';
import { type Bounds, contains, metresBetween, type Point } from '../city/geometry.ts';
import { packHouses, unpackHouses } from '../city/packed-paths.ts';
import { counted } from '../city/text.ts';
import { figure } from '../language/formats.ts';
import { InputError } from '../input-error.ts';
import { BRITISH_POSTCODE, postcodeKey } from '../places/addresses.ts';
import type { MapDraft } from './draft.ts';
import { readTable } from './files/csv.ts';
import { opened } from './files/gzip.ts';
import { HEADER_WITHIN_LINES, namesColumns } from './files/heading.ts';
import { wrongKind } from './files/kind.ts';
import { BadRow, grouped, type Row } from './files/row.ts';
import { type Folder, isClutter, type Readable, type Source } from './files/source.ts';
import { openingOf, textOf } from './files/text.ts';
import { openZip } from './files/zip.ts';
import { fromNationalGrid, nationalGridBox } from './national-grid.ts';
import type { Report } from './report.ts';

const CODE_POINT_CREDIT =
  'Postcodes: contains OS data © Crown copyright and database right, Royal Mail data © Royal Mail copyright and database right, and National Statistics data © Crown copyright and database right';
/** A postcode, its quality, and its eastings and northings. */
const CODE_POINT_ROW =
  /^[" ]*[A-Z]{1,2}\d[A-Z\d]? *\d[A-Z]{2}[" ]*([,;\t])[" ]*\d0[" ]*\1[" ]*\d{4,6}[" ]*\1[" ]*\d{4}/m;
const CODE_POINT_COLUMNS = 'postcode quality eastings northings country region health county district ward'.split(' ');
const NAMES = ['postcode', 'post_code', 'postal_code', 'pcds', 'pcd', 'zip', 'zip_code', 'zipcode', 'pc'];
const DEGREES = ['lat', 'lon'];
const POSITIONS = [DEGREES, ['eastings', 'northings'], ['easting', 'northing'], ['oseast1m', 'osnrth1m'], ['ea', 'no']];
const WANTED = 'Code-Point Open, or a table of postcode with lat and lon, or with easting and northing';
/** The map is mistaken about a postcode if it has no house of it this near to where the table puts it. */
const MISTAKEN_METRES = 300;

export const isCodePoint = ({ files }: Folder): boolean =>
  [...files.keys()].some((path) => /(^|\/)Data\/CSV\/\w+\.csv$/i.test(path));

/** Code-Point's files have no heading, so are given one. */
function withHeading(file: Readable, delimiter: string): Readable {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    const encoder = new TextEncoder();
    yield encoder.encode(`${CODE_POINT_COLUMNS.join(delimiter)}\n`);
    for await (const text of textOf(file)) yield encoder.encode(text);
  }
  return { name: file.name, chunks };
}

interface PostcodeTable {
  file: Readable;
  /** The postcode's, and the two of its position. */
  columns: string[];
  isCodePoint?: boolean;
}

export async function postcodeTableIn(file: Readable): Promise<PostcodeTable | undefined> {
  const opening = await openingOf(file);
  const lines = opening.split('\n', HEADER_WITHIN_LINES);
  for (const position of POSITIONS)
    for (const name of NAMES)
      if (namesColumns(lines, [name, ...position])) return { file, columns: [name, ...position] };
  const [, delimiter] = CODE_POINT_ROW.exec(opening) ?? [];
  if (delimiter)
    return { file: withHeading(file, delimiter), columns: ['postcode', 'eastings', 'northings'], isCodePoint: true };
  return undefined;
}

export async function postcodeTablesIn(input: Source | Folder): Promise<PostcodeTable[]> {
  const files: Readable[] = [];
  if ('blob' in input) {
    const { file, kind } = await opened(input);
    if (kind === 'zip') return postcodeTablesIn(await openZip(input));
    if (kind !== 'text') throw wrongKind(input.name, kind, WANTED);
    files.push(file);
  } else {
    const paths = [...input.files.keys()].filter((path) => /\.(csv|tsv|txt)$/i.test(path) && !isClutter(path));
    files.push(...paths.filter((path) => !/(^|\/)Doc\//i.test(path)).map((path) => input.files.get(path)!));
  }
  const tables: PostcodeTable[] = [];
  for (const file of files) tables.push(...[(await postcodeTableIn(file)) ?? []].flat());
  if (tables.length === 0) throw new InputError(`${input.name} has no postcodes with positions`, `give ${WANTED}`);
  return tables;
}

function spelt(text: string): string {
  const key = postcodeKey(text);
  return BRITISH_POSTCODE.test(key) ? `${key.slice(0, -3)} ${key.slice(-3)}` : text.toUpperCase();
}

async function readPostcodes(tables: PostcodeTable[], bounds: Bounds, report: Report): Promise<Map<string, Point>> {
  const [found, gridBox] = [new Map<string, Point>(), nationalGridBox(bounds)];
  // Nearly all of the country is outside the box, and is not worth converting.
  const onGrid = (row: Row, columns: string[]): Point | undefined => {
    const [east, north] = columns.map((column) => grouped(row.text(column) || '0'));
    if (Number.isNaN(east + north)) throw new BadRow('the grid reference is not two numbers');
    return east > 0 && contains(gridBox, [east, north]) ? fromNationalGrid(east, north) : undefined;
  };
  for (const { file, columns } of tables) {
    const [name, ...position] = columns;
    await readTable(file, { required: columns, needs: 'some' }, report, (row) => {
      const point = position[0] === DEGREES[0] ? row.point() : onGrid(row, position);
      if (point && contains(bounds, point)) found.set(spelt(row.required(name).replace(/\s+/g, ' ')), point);
    });
  }
  return found;
}

/** A postcode that the map lacks becomes an address with no street or number. */
export async function withPostcodes(
  map: MapDraft,
  input: Source | Folder,
  bounds: Bounds,
  report: Report,
): Promise<MapDraft> {
  report.begin(`Reading ${input.name}`);
  const tables = await postcodeTablesIn(input);
  const found = await readPostcodes(tables, bounds, report);
  if (found.size === 0) {
    report.warn(`${input.name} has no postcode inside the city; check that it is of the same place.`);
    return map;
  }
  const points = new Map([...found].map(([postcode, point]) => [postcodeKey(postcode), point]));
  const mapped = new Set<string>();
  const checked = (map.addresses ?? []).map((row): RowOf<'addresses'> => {
    const point = points.get(postcodeKey(row.postcode));
    if (!point) return row;
    if (unpackHouses(row.points).every((house) => metresBetween(house, point) > MISTAKEN_METRES))
      return { ...row, postcode: '' };
    mapped.add(postcodeKey(row.postcode));
    return row;
  });
  const added = [...found.keys()]
    .filter((postcode) => !mapped.has(postcodeKey(postcode)))
    .toSorted()
    .map((postcode) => ({ street: '', postcode, numbers: '', points: packHouses([found.get(postcode)!]) }));
  report.tell(`${input.name}: ${counted(found.size, 'postcode')}, ${figure(added.length)} of them new to the map.`);
  const credits = tables.some((table) => table.isCodePoint) ? [...map.credits, CODE_POINT_CREDIT] : map.credits;
  return { ...map, addresses: [...checked, ...added], credits };
}
