/* Works out what each of a heap of files is for. */
import { InputError } from '../input-error.ts';
import type { Inputs } from './build-city.ts';
import { opened } from './files/gzip.ts';
import { hasColumns } from './files/heading.ts';
import { wrongKind } from './files/kind.ts';
import { findTable, type Folder, isClutter, type Readable, readable, type Source } from './files/source.ts';
import { openZip } from './files/zip.ts';
import { heightsAmong, isHeights } from './heights/height-files.ts';
import { isCodePoint, postcodeTableIn } from './postcodes.ts';
import { Report } from './report.ts';
import { timetablesIn } from './timetables.ts';

/** A feed and a town are several tables, which their formats know by name. Any of the `signs` shows one. */
const SETS = [
  {
    role: 'town',
    signs: /^(town|junctions)$/,
    tables:
      /^(town|junctions|sections|places|landscape|stops|lines|calls|headways|park-and-ride|queues|speeds|prices|picture)$/,
  },
  {
    role: 'timetables',
    signs: /^(stop_times|trips|agency)$/,
    tables:
      /^(agency|stops|routes|trips|stop_times|calendar|calendar_dates|shapes|frequencies|transfers|pathways|levels|feed_info|attributions|translations|booking_rules|fare_\w+|rider_categories|timeframes|(stop_)?areas|(route_)?networks)$/,
  },
] as const;

/** The first that fits. */
const TABLES = [
  ['stops', ['atcocode']],
  ['prices', ['kind', 'price']],
  ['drives', ['from_lat', 'seconds']],
  ['speeds', ['road', 'mph']],
  ['speeds', ['road', 'kmh']],
  ['queues', ['metres']],
  ['emissions', ['co2e']],
  ['parkAndRide', ['name', 'lat', 'lon']],
] as const;

const SINGLES = {
  town: 'towns',
  postcodes: 'tables of postcodes',
  parkAndRide: 'Park & Ride tables',
  queues: 'tables of queues',
  emissions: 'tables of emission factors',
  prices: 'price lists',
  drives: 'tables of drives',
  speeds: 'tables of speeds',
};

const WANTED =
  'OpenStreetMap streets, GTFS, TransXChange, heights, postcodes, or a table of NaPTAN stops, Park & Ride sites, queues, emissions, speeds, drives or prices';

const pathOf = ({ name }: Source): string => name.replaceAll('\\', '/');
const folderOf = (source: Source): string => pathOf(source).replace(/\/?[^/]*$/, '');
const fileNameOf = (source: Source): string => pathOf(source).split('/').at(-1)!;
const tableOf = (source: Source): string =>
  /^(.*)\.(txt|csv|tsv|png|jpe?g)$/.exec(fileNameOf(source).toLowerCase())?.[1] ?? '';

async function tableRole(file: Readable): Promise<(typeof TABLES)[number][0] | 'postcodes' | undefined> {
  for (const [role, columns] of TABLES) if (await hasColumns(file, columns)) return role;
  return (await postcodeTableIn(file)) && 'postcodes';
}

/** Names may hold folder paths. A file that is no input is an error, unless it merely lies among a feed's or a town's. */
export async function inputsFrom(sources: readonly Source[]): Promise<Inputs> {
  const inputs: Inputs & { osm: Source[]; timetables: (Source | Folder)[]; stops: Source[]; heights: Source[] } = {
    osm: [],
    timetables: [],
    stops: [],
    heights: [],
  };

  const place = <Role extends keyof typeof SINGLES>(role: Role, input: NonNullable<Inputs[Role]>): void => {
    const other = inputs[role];
    if (other) throw new InputError(`${other.name} and ${input.name} are both ${SINGLES[role]}`, 'give only one');
    Object.assign(inputs, { [role]: input });
  };

  const sortFolder = async (path: string, files: Source[]): Promise<void> => {
    const set = SETS.find(({ signs }) => files.some((file) => signs.test(tableOf(file))));
    const members = files.filter((file) => set?.tables.test(tableOf(file)));
    const tables = new Map(members.map((file) => [fileNameOf(file), readable(file)]));
    if (set?.role === 'town') place('town', { name: path || 'The town', files: tables });
    else if (set) inputs.timetables.push({ name: path || 'The GTFS feed', files: tables });

    const documents = new Map<string, Readable>();
    let stranger: InputError | undefined;
    for (const source of files.filter((file) => !members.includes(file))) {
      const { file, kind, isGzipped } = await opened(source);
      if (isHeights(source.name, kind)) {
        inputs.heights.push(source);
        continue;
      }
      const role = kind === 'text' && !isGzipped ? await tableRole(file) : undefined;
      if (kind === 'pbf' || kind === 'osm') inputs.osm.push(source);
      else if (kind === 'transxchange') documents.set(fileNameOf(source), file);
      else if (kind === 'zip') {
        const zip = await openZip(source);
        if (findTable(zip, 'junctions')) place('town', zip);
        else if (isCodePoint(zip)) place('postcodes', zip);
        else if (heightsAmong(zip).length > 0 && !findTable(zip, 'stop_times')) inputs.heights.push(source);
        else {
          // This refuses a zip of something else now, not after the map has been read.
          await timetablesIn(zip, new Report());
          inputs.timetables.push(source);
        }
      } else if (role === 'stops') inputs.stops.push(source);
      else if (role) place(role, source);
      else if (kind !== 'text') throw wrongKind(source.name, kind, WANTED);
      else stranger ??= new InputError(`${source.name} is not a table that Wayleaf knows`, `give ${WANTED}`);
    }
    if (documents.size > 0) {
      const name = documents.size === 1 ? [...documents.values()][0].name : path || 'The TransXChange';
      inputs.timetables.push({ name, files: documents });
    }
    if (stranger && !set && !(path && documents.size > 0)) throw stranger;
  };

  const folders = new Map<string, Source[]>();
  for (const source of sources.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    if (isClutter(pathOf(source))) continue;
    if (!folders.get(folderOf(source))?.push(source)) folders.set(folderOf(source), [source]);
  }
  for (const [path, files] of folders) await sortFolder(path, files);
  return inputs;
}
