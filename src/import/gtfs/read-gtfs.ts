import { type Bounds, contains } from '../../city/geometry.ts';
import { InputError } from '../../city/input-error.ts';
import type { TimetableDraft } from '../draft.ts';
import type { Folder } from '../files/source.ts';
import type { Report } from '../report.ts';
import { readServices } from './calendar.ts';
import { FeedFiles } from './feed-files.ts';
import { readAgencies, readLines, readStops } from './network.ts';
import { readTransfers } from './transfers.ts';
import { readTrips } from './trips.ts';

/** "Newport Bus and 6 others", busiest first. */
function feedName(operators: string[]): string {
  const trips = new Map<string, number>();
  for (const operator of operators.filter(Boolean)) trips.set(operator, (trips.get(operator) ?? 0) + 1);
  const names = [...trips.keys()].toSorted((a, b) => trips.get(b)! - trips.get(a)!);
  return names.length > 2 ? `${names[0]} and ${names.length - 1} others` : names.join(' and ') || 'public transport';
}

export async function readGtfs(folder: Folder, bounds: Bounds | undefined, report: Report): Promise<TimetableDraft> {
  report.begin(`Reading ${folder.name}`);
  const problemsBefore = report.problems.length;
  const files = new FeedFiles(folder, report);
  const stops = await readStops(files);
  const { names, timeZone } = await readAgencies(files);
  const lines = await readLines(files, names);
  const services = await readServices(files);
  const tripsById = await readTrips(files, { lines, stops, services }, bounds);
  const trips = [...tripsById.values()];
  if (trips.length === 0) {
    const cause = report.problems[problemsBefore]?.replace(/^S/, 's').replace(/\.$/, '');
    const remedy = bounds ? 'check the feed, and that the bounds are west,south,east,north' : 'correct the feed';
    throw new InputError(
      `${folder.name} has no usable trips${bounds ? ' within the bounds' : ''}${cause ? `: ${cause}` : ''}; ${remedy}.`,
    );
  }

  const name = feedName(trips.map(({ line }) => line.operator));
  let publisher = '';
  await files.readIfPresent('feed_info', [], (row) => (publisher = row.name('feed_publisher_name')));
  const credits = [`Timetable: ${name}${publisher && publisher !== name ? `, published by ${publisher}` : ''}`];
  await files.readIfPresent('attributions', [], (row) => {
    if (row.text('organization_name')) credits.push(`Timetable: ${row.name('organization_name')}`);
  });

  const served = new Set(trips.flatMap(({ calls }) => calls.map(({ stop }) => stop)));
  return {
    name,
    timeZone,
    illustrative: false,
    stops: [...stops.values()].filter((stop) => served.has(stop) || !bounds || contains(bounds, stop.point)),
    trips,
    transfers: await readTransfers(files, stops, tripsById),
    credits,
  };
}
