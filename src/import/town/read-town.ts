import { isTimeZone } from '../../city/clock.ts';
import { InputError } from '../../city/input-error.ts';
import type { MapDraft, TimetableDraft } from '../draft.ts';
import { BadRow } from '../files/row.ts';
import { findTable, type Folder } from '../files/source.ts';
import { counted, type Report } from '../report.ts';
import { readSites } from '../tables/park-and-ride.ts';
import { readTownLines } from './lines.ts';
import { readTownFeatures, readTownStreets } from './map.ts';
import { type TownTables, townTables } from './town-files.ts';

export const TOWN_VERSION = 1;

export interface Town {
  timeZone: string;
  map: MapDraft;
  timetable: TimetableDraft;
}

/** The format is checked as soon as it is met, because a newer one may change anything else. */
async function readAbout(
  folder: Folder,
  read: TownTables,
): Promise<{ name: string; timeZone: string; credits: string[] }> {
  const about = new Map<string, string>();
  const credits: string[] = [];
  await read('town', (row) => {
    const [key, value] = [row.text('key').toLowerCase(), row.name('value')];
    if (key === 'format' && row.count('value') > TOWN_VERSION) {
      throw new InputError(
        `${folder.name} is in town format ${value}, newer than this Wayleaf's ${TOWN_VERSION}; update Wayleaf to open it.`,
      );
    }
    if (key === 'timezone' && !isTimeZone(value))
      throw new BadRow('the time zone is not a name like Europe/London', value);
    if (key === 'credit') credits.push(value);
    else about.set(key, value);
  });
  const [, name, timeZone] = ['format', 'name', 'timezone'].map((key) => {
    if (!about.get(key))
      throw new InputError(`${folder.name}: town.csv has no ${key} row; it needs format, name and timezone.`);
    return about.get(key)!;
  });
  return { name, timeZone, credits };
}

export async function readTown(folder: Folder, report: Report): Promise<Town> {
  report.begin(`Reading ${folder.name}`);
  const read = townTables(folder, report);
  const { name, timeZone, credits } = await readAbout(folder, read);
  const streets = await readTownStreets(read);
  if (streets.sections.length === 0)
    throw new InputError(`${folder.name}: sections.csv has no rows; join at least two junctions.`);
  const siteFile = findTable(folder, 'park-and-ride');
  const sites = siteFile ? await readSites(siteFile, 'all', report) : [];
  const features = await readTownFeatures(read);
  const lines = await readTownLines(read, streets.junctions);
  report.tell(
    `${folder.name}: ${counted(streets.junctions.length, 'junction')}, ${counted(streets.sections.length, 'section')}.`,
  );
  return {
    timeZone,
    map: { name, streets, sites, ...features, credits, estimated: ['streets'] },
    timetable: { name, timeZone, illustrative: true, ...lines, transfers: [], credits: [] },
  };
}
