import { isTimeZone } from '../../city/clock.ts';
import { InputError } from '../../city/input-error.ts';
import type { MapDraft, TimetableDraft } from '../draft.ts';
import { BadRow } from '../files/row.ts';
import { findTable, type Folder } from '../files/source.ts';
import { counted, type Report } from '../report.ts';
import { readSites } from '../tables/park-and-ride.ts';
import { readTownLines } from './lines.ts';
import { readTownFeatures, readTownStreets } from './map.ts';
import { townTables } from './town-files.ts';

export const TOWN_VERSION = 1;

export interface Town {
  name: string;
  timeZone: string;
  map: MapDraft;
  timetable: TimetableDraft;
}

export async function readTown(folder: Folder, report: Report): Promise<Town> {
  report.begin(`Reading ${folder.name}`);
  const read = townTables(folder, report);
  const about = new Map<string, string>();
  const credits: string[] = [];
  await read('town', ['key', 'value'], (row) => {
    const [key, value] = [row.text('key').toLowerCase(), row.name('value')];
    if (key === 'timezone' && !isTimeZone(value))
      throw new BadRow('the time zone is not a name like Europe/London', value);
    if (key === 'credit') credits.push(value);
    else about.set(key, key === 'format' ? String(row.count('value')) : value);
  });
  const [format, name, timeZone] = ['format', 'name', 'timezone'].map((key) => {
    if (!about.get(key))
      throw new InputError(`${folder.name}: town.csv has no ${key} row; it needs format, name and timezone.`);
    return about.get(key)!;
  });
  if (Number(format) > TOWN_VERSION) {
    throw new InputError(
      `${folder.name} is in town format ${format}, newer than this Wayleaf's ${TOWN_VERSION}; update Wayleaf to open it.`,
    );
  }

  const streets = await readTownStreets(read);
  if (streets.sections.length === 0)
    throw new InputError(`${folder.name}: sections.csv has no rows; join at least two junctions.`);
  const siteFile = findTable(folder, 'park-and-ride');
  const sites = siteFile ? await readSites(siteFile, report, true) : [];
  const features = await readTownFeatures(read);
  const lines = await readTownLines(read, streets.junctions);
  report.tell(
    `${folder.name}: ${counted(streets.junctions.length, 'junction')}, ${counted(streets.sections.length, 'section')}.`,
  );
  return {
    name,
    timeZone,
    map: { streets, sites, ...features, credits, estimated: ['streets'] },
    timetable: { name, timeZone, illustrative: true, ...lines, transfers: [], credits: [] },
  };
}
