/* The reverse of `readDrawing`. */
import Papa from 'papaparse';
import { HOUR, MINUTE, timeText, WEEKDAYS } from '../../calendar/clock.ts';
import { NONE } from '../../city/city.ts';
import { openingHoursOf } from '../../city/closure-hours.ts';
import type { Path, Point } from '../../city/geometry.ts';
import { callsHeading, type Drawing, EVERY_DAY, headingsOf, type Town, TOWN_VERSION } from '../../town/drawing.ts';
import { type Folder, readable } from '../files/source.ts';
import { guarded } from './town-files.ts';

export type TownFiles = Record<string, Uint8Array<ArrayBuffer>>;
/** Points are kept apart from text, so that a southern latitude is not taken for a formula. */
type Cell = string | number | Path;

const rounded = (value: number, places: number): number => Number(value.toFixed(places));
const latLon = ([lon, lat]: Point): number[] => [rounded(lat, 6), rounded(lon, 6)];
const unless = (usual: string, value: string): string => (value === usual ? '' : value);

function cellText(cell: Cell): string {
  if (typeof cell === 'string') return guarded(cell);
  if (typeof cell === 'number') return String(cell);
  // A spreadsheet leaves text that starts with a space alone, and the reader trims it.
  return cell
    .map((point) => latLon(point).join(' '))
    .join('; ')
    .replace(/^-/, ' -');
}

function table(header: string, rows: Cell[][]): Uint8Array<ArrayBuffer> {
  const text = `${Papa.unparse([header.split(','), ...rows.map((row) => row.map(cellText))], { newline: '\n' })}\n`;
  // Excel needs the byte-order mark to see that it is UTF-8.
  return new TextEncoder().encode(/\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text);
}

/** Each run of equal values, up to but not including `end`. */
function runsOf(values: readonly number[]): { start: number; end: number; value: number }[] {
  const starts = [...values.keys()].filter((i) => values[i] !== values[i - 1]);
  return starts.map((start, i) => ({ start, end: starts[i + 1] ?? values.length, value: values[start] }));
}

/** "Mon-Fri", "Mon; Sat-Sun"; blank for every day. */
export function daysText(weekdays: number, nameOf = (day: number): string => WEEKDAYS[day].slice(0, 3)): string {
  if (weekdays === EVERY_DAY) return '';
  return runsOf(WEEKDAYS.map((_, day) => (weekdays >> day) & 1))
    .filter(({ value }) => value)
    .map(({ start, end }) => [...new Set([start, end - 1])].map(nameOf).join('-'))
    .join('; ');
}

function queueRows({ sections }: Drawing): Cell[][] {
  return sections.flatMap((section) => {
    if (['pedestrian', 'path'].includes(section.roadClass) || section.access === 'bus') return [];
    const { from, to, road, oneway, queueAtTo, queueAtFrom } = section;
    const approaches = [[to, from, queueAtTo] as const, [from, to, oneway ? undefined : queueAtFrom] as const];
    return approaches.flatMap(([junction, before, byHour]) => {
      if (!byHour) return [];
      const hasTwin = sections.some(
        (other) => other !== section && [other.from, other.to].every((end) => end === from || end === to),
      );
      const days = WEEKDAYS.map((_, day) => byHour.slice(24 * day, 24 * day + 24));
      return [...new Set(days.map(String))].flatMap((pattern) => {
        const weekdays = days.reduce((bits, hours, day) => (String(hours) === pattern ? bits | (1 << day) : bits), 0);
        return runsOf(days.find((hours) => String(hours) === pattern)!)
          .filter(({ value }) => value !== NONE)
          .map(({ start, end, value }) => [
            junction,
            (hasTwin && road) || before,
            daysText(weekdays),
            // A spreadsheet would turn "7-10" into a date.
            `${timeText(start * HOUR)}-${timeText(end * HOUR)}`,
            value,
          ]);
      });
    });
  });
}

function lineTables({ lines }: Drawing): [name: string, header: string, rows: Cell[][]][] {
  const about = lines.map(({ id, name, mode, colour, operator, description, factors }) => {
    const given = [factors.co2e, factors.nox, factors.pm25].map((grams) => (grams < 0 ? '' : grams));
    return [id, name, mode, colour, operator, description, ...given];
  });
  const calls = lines.flatMap(({ id, calls: served }) =>
    served.map(({ stop, seconds, direction }) => [id, stop, rounded(seconds / MINUTE, 3), unless('both', direction)]),
  );
  const headways = lines.flatMap((line) =>
    line.periods
      .filter((period) => headingsOf(period).every((heading) => callsHeading(line.calls, heading).length > 1))
      .map(({ weekdays, fromSeconds, repeat, direction }) => [
        line.id,
        daysText(weekdays),
        timeText(fromSeconds),
        ...(repeat ? [timeText(repeat.untilSeconds), rounded(repeat.everySeconds / MINUTE, 3)] : ['', '']),
        unless('both', direction),
      ]),
  );
  return [
    ['lines', 'id,name,mode,colour,operator,description,co2e,nox,pm25', about],
    ['calls', 'line,stop,minutes,direction', calls],
    ['headways', 'line,days,from,until,every,direction', headways],
  ];
}

/** Tables with no rows are left out, apart from the three that every town has. */
export function writeTown({ drawing, picture }: Town): TownFiles {
  const about: Cell[][] = [
    ['format', TOWN_VERSION],
    ['name', drawing.name],
    ['timezone', drawing.timeZone],
    ...drawing.credits.map((credit) => ['credit', credit]),
  ];
  const files: TownFiles = {};
  if (picture) {
    const [west, south, east, north] = picture.bounds;
    const corners: Path = [[west, south], [east, north]]; // prettier-ignore
    about.push(['picture', corners], ['map', picture.isMap ? 'picture' : 'atlas']);
    files[picture.bytes[0] === 0xff ? 'picture.jpg' : 'picture.png'] = picture.bytes;
  }
  files['town.csv'] = table('key,value', about);
  const hasHeights = drawing.junctions.some(({ heightMetres }) => heightMetres !== undefined);
  files['junctions.csv'] = table(
    `name,lat,lon,control${hasHeights ? ',height' : ''}`,
    drawing.junctions.map(({ name, point, control, heightMetres }) => [
      name,
      ...latLon(point),
      control,
      ...(hasHeights ? [heightMetres === undefined ? '' : rounded(heightMetres, 1)] : []),
    ]),
  );
  files['sections.csv'] = table(
    'from,road,to,ref,class,limit,oneway,access,bridge,bends',
    drawing.sections.map(({ from, road, to, ref, roadClass, limit, oneway, access, bridge, bends }) => {
      const rules = [limit, oneway ? 'yes' : '', unless('all', access), bridge ? 'yes' : ''];
      return [from, road, to, ref, roadClass, ...rules, bends];
    }),
  );
  const { stops, sites, places, landscape } = drawing;
  const hasHours = sites.some(({ hours }) => hours);
  const hasAliases = places.some(({ otherNames }) => otherNames);
  const optional: ReturnType<typeof lineTables> = [
    ['stops', 'name,lat,lon', stops.map(({ name, point }) => [name, ...latLon(point)])],
    ...lineTables(drawing),
    [
      'park-and-ride',
      `name,lat,lon,capacity${hasHours ? ',opening_hours' : ''}`,
      sites.map((site) => [
        site.name,
        ...latLon(site.point),
        site.capacity || '',
        ...(hasHours ? [openingHoursOf(site.hours ?? '')] : []),
      ]),
    ],
    ['queues', 'junction,from,days,hour,metres', queueRows(drawing)],
    [
      'places',
      `name,kind,lat,lon${hasAliases ? ',aliases' : ''}`,
      places.map(({ name, kind, point, otherNames = '' }) => [
        name,
        kind,
        ...latLon(point),
        ...(hasAliases ? [otherNames.replaceAll('\n', '; ')] : []),
      ]),
    ],
    ['landscape', 'kind,name,points', landscape.map(({ kind, name, points }) => [kind, name, points])],
  ];
  for (const name of ['prices', 'speeds'] as const) {
    const written = drawing[name] ?? [];
    const columns = [...new Set(written.flatMap(Object.keys))];
    // These are numbers, and a longitude must not be guarded as if it were a formula.
    const cellOf = (text = ''): Cell => (/^-\d+(\.\d+)?$/.test(text) ? Number(text) : text);
    optional.push([name, String(columns), written.map((row) => columns.map((column) => cellOf(row[column])))]);
  }
  for (const [name, header, rows] of optional) if (rows.length > 0) files[`${name}.csv`] = table(header, rows);
  return files;
}

export function folderOf(name: string, files: TownFiles): Folder {
  const entries = Object.entries(files).map(
    ([path, bytes]) => [path, readable({ name: `${name}/${path}`, blob: new Blob([bytes]) })] as const,
  );
  return { name, files: new Map(entries) };
}
