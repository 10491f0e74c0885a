import type { City } from '../city/city.ts';
import type { Bounds } from '../city/geometry.ts';
import { InputError } from '../city/input-error.ts';
import { assemble } from './assemble/assemble.ts';
import type { MapDraft } from './draft.ts';
import { findTable, type Folder, readable, type Source } from './files/source.ts';
import { openZip } from './files/zip.ts';
import { readGtfs } from './gtfs/read-gtfs.ts';
import { readOsm } from './osm/read-osm.ts';
import { Report } from './report.ts';
import { applyFactors } from './tables/emission-factors.ts';
import { readSites } from './tables/park-and-ride.ts';
import { readTown } from './town/read-town.ts';

export interface Inputs {
  osm?: Source;
  town?: Folder;
  /** GTFS or TransXChange, zipped or not. */
  timetables?: readonly (Source | Folder)[];
  /** NaPTAN tables, which say where the stops of TransXChange timetables are. */
  stops?: readonly Source[];
  /** Replaces any sites that the map has. */
  parkAndRide?: Source;
  queues?: Source;
  emissions?: Source;
  bounds?: Bounds;
  name?: string;
}

const NO_MAP: MapDraft = {
  streets: { junctions: [], sections: [], bannedTurns: [] },
  tracks: [],
  sites: [],
  places: [],
  landscape: [],
  credits: [],
  estimated: [],
};

/** The same inputs always give the same city. */
export async function buildCity(inputs: Inputs, report = new Report()): Promise<City> {
  const { osm, timetables: feeds = [], parkAndRide, emissions, bounds } = inputs;
  if (osm && inputs.town) throw new InputError('A city has one map; give OpenStreetMap streets or a town, not both.');
  if (!osm && !inputs.town && feeds.length === 0) {
    throw new InputError('There is nothing to build from; give streets, a town or a timetable.');
  }

  const town = inputs.town && (await readTown(inputs.town, report));
  const map = { ...(town?.map ?? (osm ? await readOsm(osm, bounds, report) : NO_MAP)) };
  const timetables = town && town.timetable.trips.length > 0 ? [town.timetable] : [];
  for (const feed of feeds)
    timetables.push(await readGtfs('blob' in feed ? await openZip(feed) : feed, bounds, report));

  if (parkAndRide) map.sites = await readSites(readable(parkAndRide), 'some', report);
  if (emissions) {
    const lines = new Set(timetables.flatMap(({ trips }) => trips.map(({ line }) => line)));
    await applyFactors(readable(emissions), [...lines], report);
  }
  const queues = {
    ofTown: inputs.town && findTable(inputs.town, 'queues'),
    given: inputs.queues && readable(inputs.queues),
  };
  return assemble({ map, timetables, queues, bounds, name: inputs.name, timeZone: town?.timeZone }, report);
}
