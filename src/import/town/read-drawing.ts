import { isTimeZone } from '../../calendar/clock.ts';
import { type RowOf, tablesOf } from '../../city/city.ts';
import { parseSpeed } from '../../city/drafting/sections.ts';
import type { Bounds } from '../../city/geometry.ts';
import { AREA_KINDS, LINE_KINDS, PLACE_KINDS } from '../../city/landscape.ts';
import { isBackward, sectionOf } from '../../city/streets.ts';
import { InputError } from '../../input-error.ts';
import {
  ACCESSES,
  CLASSES,
  CONTROLS,
  type Drawing,
  HIGHEST_METRES,
  type Junction,
  LOWEST_METRES,
  type Picture,
  type Section,
  type Stop,
  stopPoints,
  type Town,
  TOWN_VERSION,
} from '../../town/drawing.ts';
import { isArea, streetsDraft } from '../../town/terrain.ts';
import { addOnce, BadRow, decimal, keyMeant, type Row } from '../files/row.ts';
import { findTable, type Folder } from '../files/source.ts';
import { Report } from '../report.ts';
import { readSites } from '../tables/park-and-ride.ts';
import { readQueues } from '../tables/queues.ts';
import { readLines } from './read-lines.ts';
import { nameIn, pointsIn, type TownTables, townTables, unguarded } from './town-files.ts';
import { readWritten } from './written.ts';

type About = Pick<Drawing, 'name' | 'timeZone' | 'credits'> & { pictureBounds?: Bounds; isMap: boolean };

function cornersIn(row: Row): Bounds {
  const [southWest, northEast, extra] = pointsIn(row, 'value');
  if (!northEast || extra || southWest[0] >= northEast[0] || southWest[1] >= northEast[1])
    throw new BadRow('the picture’s corners are not like "south west; north east"', row.text('value'));
  return [...southWest, ...northEast];
}

/** The format is checked as soon as it is met, because a newer one may change anything else. */
async function readAbout(folder: Folder, read: TownTables): Promise<About> {
  const about = new Map<string, string>();
  const credits: string[] = [];
  let pictureBounds: Bounds | undefined;
  let isMap = true;
  await read('town', (row) => {
    const [key, value] = [row.text('key').toLowerCase(), nameIn(row, 'value')];
    if (key === 'format' && row.count('value') > TOWN_VERSION) {
      throw new InputError(
        `${folder.name} is in town format ${value}, newer than this Wayleaf's ${TOWN_VERSION}`,
        'update Wayleaf to open it',
      );
    }
    if (key === 'timezone' && !isTimeZone(value))
      throw new BadRow('the time zone is not a name like Europe/London', value);
    if (key === 'picture') pictureBounds = cornersIn(row);
    else if (key === 'map') isMap = row.choice('value', ['picture', 'atlas']) === 'picture';
    else if (key === 'credit') credits.push(value);
    else about.set(key, value);
  });
  const [, name, timeZone] = ['format', 'name', 'timezone'].map((key) => {
    if (!about.get(key))
      throw new InputError(`${folder.name}: town.csv has no ${key} row`, 'it needs format, name and timezone');
    return about.get(key)!;
  });
  return { name, timeZone, credits, pictureBounds, isMap };
}

function heightIn(row: Row): Pick<Junction, 'heightMetres'> {
  const text = row.text('height');
  if (text === '') return {};
  if (/^[1-9][.,]\d{3}\b/.test(text)) throw new BadRow('height could be read two ways (write whole metres)', text);
  const heightMetres = decimal(text.replace(/\s*m$/i, ''));
  if (!(heightMetres >= LOWEST_METRES && heightMetres <= HIGHEST_METRES))
    throw new BadRow(`height is not metres from ${LOWEST_METRES} to ${HIGHEST_METRES}`, text);
  return { heightMetres };
}

async function readStreets(read: TownTables): Promise<Pick<Drawing, 'junctions' | 'sections'>> {
  const junctions = new Map<string, Junction>();
  await read('junctions', (row) => {
    const [name, control] = [
      nameIn(row, 'name'),
      row.text('control') ? row.choice('control', CONTROLS) : ('' as const),
    ];
    addOnce(junctions, name, { name, point: row.point(), control, ...heightIn(row) }, 'junction name');
  });

  const sections = new Map<string, Section>();
  await read('sections', (row) => {
    const [from, to] = ['from', 'to'].map((end) => keyMeant(junctions, nameIn(row, end), 'junction'));
    const section = {
      from,
      to,
      bends: pointsIn(row, 'bends'),
      road: nameIn(row, 'road'),
      ref: nameIn(row, 'ref'),
      roadClass: row.choice('class', CLASSES, 'street'),
      limit: row.text('limit'),
      access: row.choice('access', ACCESSES, 'all'),
      oneway: row.yes('oneway'),
      bridge: row.yes('bridge'),
    };
    if (section.limit && !parseSpeed(section.limit))
      throw new BadRow('limit is not a speed like "30 mph" or "50 km/h"', section.limit);
    if (from === to && section.bends.length === 0) throw new BadRow('from and to are the same junction', to);
    sections.set(JSON.stringify(section), section);
  });
  return { junctions: [...junctions.values()], sections: [...sections.values()] };
}

async function readFeatures(read: TownTables): Promise<Pick<Drawing, 'places' | 'landscape' | 'stops'>> {
  const places: RowOf<'places'>[] = [];
  await read('places', (row) => {
    const otherNames = row
      .name('aliases')
      .split(/\s*;\s*/)
      .filter(Boolean)
      .join('\n');
    places.push({
      name: nameIn(row, 'name'),
      kind: row.choice('kind', PLACE_KINDS, 'landmark'),
      point: row.point(),
      ...(otherNames && { otherNames }),
    });
  });

  const landscape: Drawing['landscape'][number][] = [];
  await read('landscape', (row) => {
    const kind = row.choice('kind', [...AREA_KINDS, ...LINE_KINDS]);
    const points = pointsIn(row, 'points');
    if (points.length < (isArea(kind) ? 3 : 2))
      throw new BadRow(`points is too short for a ${kind}`, row.text('points'));
    landscape.push({ kind, name: nameIn(row, 'name'), points });
  });

  const stops = new Map<string, Stop>();
  await read('stops', (row) => {
    const name = nameIn(row, 'name');
    addOnce(stops, name, { name, point: row.point() }, 'stop name');
  });
  return { places, landscape, stops: [...stops.values()] };
}

async function readPicture(folder: Folder): Promise<Picture['bytes']> {
  const [, file] = [...folder.files].find(([path]) => /^(?!__MACOSX)(.*\/)?picture\.(png|jpe?g)$/i.test(path)) ?? [];
  if (!file) {
    throw new InputError(
      `${folder.name} has no picture.png or picture.jpg`,
      'put it back, or take the picture row out of town.csv',
    );
  }
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for await (const chunk of file.chunks()) chunks.push(new Uint8Array(chunk));
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export function withQueues(sections: readonly Section[], queues: readonly RowOf<'queues'>[]): Section[] {
  const all = [...sections];
  for (const { arc, metresByHour } of queues)
    all[sectionOf(arc)] = { ...all[sectionOf(arc)], [isBackward(arc) ? 'queueAtFrom' : 'queueAtTo']: metresByHour };
  return all;
}

export async function readDrawing(folder: Folder, report: Report): Promise<Town> {
  const read = townTables(folder, report);
  const { pictureBounds: bounds, isMap, ...about } = await readAbout(folder, read);
  const streets = await readStreets(read);
  const [siteFile, ofTown] = ['park-and-ride', 'queues'].map((table) => findTable(folder, table));
  const sites = siteFile ? await readSites(siteFile, 'all', report) : [];
  const features = await readFeatures(read);
  // Assembling a city reads the queues again, along with any others, and reports on them then.
  const queues = ofTown ? await readQueues({ ofTown }, tablesOf(streetsDraft(streets)), new Report()) : [];
  const drawing = {
    ...about,
    junctions: streets.junctions,
    sections: withQueues(streets.sections, queues),
    ...features,
    lines: await readLines(read, stopPoints({ ...streets, ...features })),
    sites: sites.map((site) => ({ ...site, name: unguarded(site.name) })),
    prices: await readWritten(folder, 'prices'),
    speeds: await readWritten(folder, 'speeds'),
  };
  return { drawing, picture: bounds && { bytes: await readPicture(folder), bounds, isMap } };
}
