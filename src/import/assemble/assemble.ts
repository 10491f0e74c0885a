import timeZoneAt from '@photostructure/tz-lookup';
import { type City, type Feed, NONE, tablesOf } from '../../city/city.ts';
import { longDate } from '../../city/clock.ts';
import { type Bounds, centreOf } from '../../city/geometry.ts';
import { InputError } from '../../city/input-error.ts';
import { LONGEST_TRIP_SECONDS } from '../../city/pack-check.ts';
import { hintsFor } from '../../routing/street/networks.ts';
import type { MapDraft, TimetableDraft } from '../draft.ts';

import { counted, listed, type Report } from '../report.ts';
import { type QueueFiles, readQueues } from '../tables/queues.ts';
import { runsIn } from '../trip-drafts.ts';
import { extentOf } from './extent.ts';
import { markJourneyEnds } from './journey-ends.ts';
import { hopFinder } from './map-hops.ts';
import { namedSites, reportSites } from './site-checks.ts';
import { linkStops, numberStops } from './stop-links.ts';
import { timetableRows } from './timetable-rows.ts';
import { validityOf } from './validity.ts';

export interface Parts {
  map: MapDraft;
  timetables: TimetableDraft[];
  queues: QueueFiles;
  name?: string;
  timeZone?: string;
  bounds?: Bounds;
}

function feedOf({ name, timeZone, illustrative, trips }: TimetableDraft, report: Report): Feed {
  const validity = illustrative ? undefined : validityOf(trips);
  if (!illustrative && !validity)
    throw new InputError(`The ${name} timetable has no day on which a trip runs; check its calendar.`);
  const endless = trips.find(({ calls }) => calls.at(-1)!.depart - calls[0].arrive > LONGEST_TRIP_SECONDS);
  if (endless)
    throw new InputError(
      `In the ${name} timetable, a trip of line ${endless.line.name} lasts for months; correct its times.`,
    );
  const dates = validity ? `from ${longDate(validity.firstDay)} to ${longDate(validity.lastDay)}` : 'illustrative';
  report.tell(
    `${name}: ${counted(new Set(trips.map(({ line }) => line)).size, 'line')}, ${counted(runsIn(trips), 'trip')}, ${dates}.`,
  );
  return { name, timeZone, validity, illustrative };
}

/** Joins a map and timetables, wherever they came from, into one city. */
export async function assemble({ map, timetables, queues, ...given }: Parts, report: Report): Promise<City> {
  const feeds = timetables.map((timetable) => feedOf(timetable, report));
  const estimated = new Set(map.estimated);

  report.begin('Joining up the streets');
  const streets = tablesOf(map.streets);
  markJourneyEnds({ ...streets }, report);
  const hasStreets = streets.sections.count > 0;

  report.begin('Laying the lines on the map');
  const numbered = numberStops(timetables);
  const { straightHops, ...rides } = timetableRows(
    timetables,
    numbered.numbers,
    hopFinder(streets, map.tracks),
    estimated,
  );
  if (!hasStreets) estimated.delete('ride-paths');
  else if (straightHops > 0) {
    const share = `${straightHops.toLocaleString('en-GB')} of ${counted(rides.hops.length, 'hop')}`;
    report.tell(`Drawn straight, having no shape and no way on the map: ${share} between stops.`);
  }

  report.begin('Finding the walks between stops');
  const served = new Set(rides.patterns.flatMap(({ stops }) => stops));
  const { stops, transfers } = linkStops(streets, timetables, numbered, served);
  const servedStops = stops.filter((_, stop) => served.has(stop));
  const offMap = servedStops.filter(({ section }) => section === NONE);
  if (offMap.length > 0) estimated.add('walks');
  const strays = `, ${offMap.length.toLocaleString('en-GB')} of them off the map (${listed([...new Set(offMap.map(({ name }) => name))])})`;
  if (served.size > 0) report.tell(`${counted(served.size, 'stop')}${hasStreets && offMap.length > 0 ? strays : ''}.`);
  if (hasStreets && served.size > 0 && offMap.length === served.size) {
    report.warn('No stop is near any street; check that the map and the timetable are of the same place.');
  }

  const { places, landscape } = map;
  const bounds = given.bounds ?? extentOf((hasStreets ? map.streets.junctions : servedStops).map(({ point }) => point));
  const [lon, lat] = centreOf(bounds);
  const sites = namedSites(map.sites, [...servedStops, ...places]);
  const city: City = {
    ...tablesOf({
      ...rides,
      stops,
      transfers,
      sites,
      places,
      landscape,
      pictures: map.pictures,
      queues: await readQueues(queues, streets, report),
      hints: hintsFor(streets),
    }),
    junctions: streets.junctions,
    sections: streets.sections,
    bannedTurns: streets.bannedTurns,
    header: {
      name: given.name ?? map.name ?? feeds[0]?.name ?? 'Unnamed city',
      timeZone: given.timeZone ?? feeds[0]?.timeZone ?? timeZoneAt(lat, lon),
      bounds,
      feeds,
      credits: [...new Set([map, ...timetables].flatMap(({ credits }) => credits))],
      estimated: [...estimated].toSorted(),
    },
  };
  reportSites(city, served, report);
  return city;
}
