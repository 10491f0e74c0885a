import { type City, NONE, tablesOf } from '../../city/city.ts';
import { type Bounds, centreOf } from '../../city/geometry.ts';
import { withOperators } from '../../city/validity.ts';
import { hintsFor } from '../../routing/street/networks.ts';
import type { MapDraft, TimetableDraft } from '../draft.ts';
import { listed, type Report } from '../report.ts';
import { counted } from '../../city/text.ts';
import { figure } from '../../language/formats.ts';
import { type QueueFiles, readQueues } from '../tables/queues.ts';
import { extentOf } from './extent.ts';
import { checkDurations, feedsOf, reportFeeds } from './feeds.ts';
import { markJourneyEnds } from './journey-ends.ts';
import { hopFinder } from '../../routing/street/map-hops.ts';
import { namedSites, reportSites } from './site-checks.ts';
import { modesAtStops, numberStops, stopRow, storedDoor, withSparePlatforms } from './stop-links.ts';
import { cityTimeZone } from './time-zone.ts';
import { timetableRows } from './timetable-rows.ts';
import { transferRows } from './transfer-rows.ts';

export interface Parts {
  map: MapDraft;
  timetables: TimetableDraft[];
  queues: QueueFiles;
  name?: string;
  timeZone?: string;
  bounds?: Bounds;
}

/** Joins a map and timetables, wherever they came from, into one city. */
export async function assemble({ map, timetables, queues, ...given }: Parts, report: Report): Promise<City> {
  timetables.forEach(checkDurations);
  const estimated = new Set(map.estimated);

  report.begin('Joining up the streets');
  const terrain = { ...tablesOf({ ...map.streets, landscape: map.landscape }), header: { estimated: map.estimated } };
  markJourneyEnds({ ...terrain }, report);
  const hasStreets = terrain.sections.count > 0;

  report.begin('Laying the lines on the map');
  const numbered = numberStops(timetables);
  const rides = timetableRows(timetables, numbered.numbers, hopFinder(terrain, map.tracks), estimated);
  if (!hasStreets) estimated.delete('ride-paths');

  report.begin('Finding the walks between stops');
  const calling = modesAtStops(rides.rows);
  const [served, modes] = [new Set(calling.keys()), withSparePlatforms(numbered.stops, calling)];
  const doors = numbered.stops.map(({ point }, stop) => storedDoor(terrain, point, modes.get(stop)));
  const { changeSeconds, ...changes } = transferRows(terrain, timetables, numbered, doors, rides, [...modes.keys()]);
  const stops = numbered.stops.map((stop, i) => stopRow(stop, doors[i], modes.get(i), changeSeconds.get(i)));
  const servedStops = stops.filter((_, stop) => served.has(stop));
  const offMap = servedStops.filter(({ section }) => section === NONE);
  if (offMap.length > 0) estimated.add('walks');

  const { places, cycleParking, venues, addresses, buildings, relief, pictures } = map;
  const { junctions, sections, bannedTurns, closures, ferries, tolls, trackDoors, landscape } = terrain;
  const tables = {
    ...tablesOf({
      ...rides.rows,
      ...changes,
      stops,
      sites: namedSites(map.sites, [...servedStops, ...places]),
      places,
      cycleParking,
      venues,
      addresses,
      buildings,
      relief,
      pictures,
      queues: await readQueues(queues, terrain, report),
      hints: hintsFor(terrain),
    }),
    junctions,
    sections,
    bannedTurns,
    closures,
    ferries,
    tolls,
    trackDoors,
    landscape,
  };
  const feeds = feedsOf(timetables, tables);
  const bounds = given.bounds ?? extentOf((hasStreets ? map.streets.junctions : servedStops).map(({ point }) => point));
  const city = withOperators({
    ...tables,
    header: {
      name: given.name ?? map.name ?? feeds[0]?.name ?? 'Unnamed city',
      timeZone: given.timeZone ?? cityTimeZone(timetables, centreOf(bounds)),
      bounds,
      feeds,
      credits: [...new Set([map, ...timetables].flatMap(({ credits }) => credits))],
      estimated: [...estimated].toSorted(),
    },
  });

  reportFeeds(city, timetables, report);
  if (hasStreets && rides.straightHops > 0) {
    const share = `${figure(rides.straightHops)} of ${counted(city.hops.count, 'hop')}`;
    report.tell(`Drawn straight, having no shape and no way on the map: ${share} between stops.`);
  }
  const strays = `, ${figure(offMap.length)} of them off the map (${listed([...new Set(offMap.map(({ name }) => name))])})`;
  if (served.size > 0) report.tell(`${counted(served.size, 'stop')}${hasStreets && offMap.length > 0 ? strays : ''}.`);
  if (hasStreets && served.size > 0 && offMap.length === served.size) {
    report.warn('No stop is near any street; check that the map and the timetable are of the same place.');
  }
  reportSites(city, served, report);
  return city;
}
