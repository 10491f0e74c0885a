import type { Day } from '../../calendar/clock.ts';
import { type Bounds, contains } from '../../city/geometry.ts';
import { counted } from '../../city/text.ts';
import type { TimetableDraft } from '../draft.ts';
import { type DateOrder, readingsOf } from '../files/dates.ts';
import type { Row } from '../files/row.ts';
import type { Folder } from '../files/source.ts';
import type { Report } from '../report.ts';
import { feedName, noTrips, stopsServedBy } from '../trip-drafts.ts';
import { dateOrderOf, readServices } from './calendar.ts';
import { readFares } from './fares.ts';
import { FeedFiles } from './feed-files.ts';
import { readAgencies, readLines, readStops } from './network.ts';
import { readPathways } from './pathways.ts';
import { readTransfers } from './transfers.ts';
import { readTranslations } from './translations.ts';
import { readTrips } from './trips.ts';

/** A feed with more stops than this is a region's. A smaller one is kept whole, with its coaches to other towns. */
const REGIONAL_STOPS = 15_000;

/** No column says when a feed was made, but its first day is seldom far from that. */
function madeDayIn(row: Row, order: DateOrder = 'day-first'): Day | undefined {
  const readings = readingsOf(row.text('feed_start_date'));
  return readings[order] ?? readings['month-first'];
}

export async function readGtfs(
  folder: Folder,
  given: Bounds | undefined,
  report: Report,
  mapBounds?: () => Bounds | undefined,
): Promise<TimetableDraft> {
  report.begin(`Reading ${folder.name}`);
  const skipsBefore = report.skipped.length;
  const files = new FeedFiles(folder, report);
  const stops = await readStops(files);
  const bounds = given ?? (stops.size > REGIONAL_STOPS ? mapBounds?.() : undefined);
  if (bounds !== given)
    report.tell(`${folder.name} covers a region, so it was cut to the map; --bounds cuts it closer.`);
  const { agencies, timeZone } = await readAgencies(files);
  const lines = await readLines(files, agencies);
  const dateOrder = await dateOrderOf(files);
  const services = await readServices(files, dateOrder);
  const tripsById = await readTrips(files, { lines, stops, services }, bounds);
  const trips = [...tripsById.values()];
  if (trips.length === 0) throw noTrips(folder.name, bounds, report, skipsBefore);
  const sizes = Object.entries({ stops: 'stop', trips: 'trip', stop_times: 'stop time' }).map(([table, noun]) =>
    counted(files.rowCounts.get(table)!, noun),
  );
  report.tell(
    `${folder.name}: ${sizes.join(', ')}${bounds ? `, with ${counted(trips.length, 'trip')} within the bounds` : ''}.`,
  );

  const name = feedName(trips);
  let publisher = '';
  let madeDay: Day | undefined;
  await files.readIfPresent('feed_info', [], (row) => {
    [publisher, madeDay] = [row.name('feed_publisher_name'), madeDayIn(row, dateOrder)];
  });
  const credits = [`Timetable: ${name}${publisher && publisher !== name ? `, published by ${publisher}` : ''}`];
  await files.readIfPresent('attributions', [], (row) => {
    if (row.text('organization_name')) credits.push(`Timetable: ${row.name('organization_name')}`);
  });

  const served = stopsServedBy(trips);
  return {
    name,
    timeZone,
    illustrative: false,
    stops: [...stops.values()].filter((stop) => served.has(stop) || !bounds || contains(bounds, stop.point)),
    trips,
    transfers: await readTransfers(files, { stops, lines, trips: tripsById }),
    pathways: await readPathways(files, [...served]),
    fares: await readFares(files, { stops: [...served], operators: agencies, services }),
    translations: await readTranslations(files),
    madeDay,
    credits,
  };
}
