import type { City } from '../city/city.ts';
import type { Bounds } from '../city/geometry.ts';
import { counted } from '../city/text.ts';
import { InputError } from '../input-error.ts';
import { assemble } from './assemble/assemble.ts';
import { extentOf } from './assemble/extent.ts';
import { type Observations, withObservations } from './assemble/observations.ts';
import { withTranslations } from './assemble/translations.ts';
import { checkCrowding } from './crowding.ts';
import type { MapDraft } from './draft.ts';
import { checkedEncoding } from './files/encodings.ts';
import { findTable, type Folder, inEncoding, readable, type Source } from './files/source.ts';
import { withHeights } from './heights/read-heights.ts';
import { readOsm } from './osm/read-osm.ts';
import { withPostcodes } from './postcodes.ts';
import { listed, Report } from './report.ts';
import { readStandIn, type StandIn } from './stand-in.ts';
import { applyFactors } from './tables/emission-factors.ts';
import { readSites } from './tables/park-and-ride.ts';
import { readTimetables } from './timetables.ts';
import { readTown } from './town/read-town.ts';
import { checkRuns, runsIn, stopsServedBy } from './trip-drafts.ts';

export interface Inputs extends Observations {
  /** Several extracts are joined into one map. */
  osm?: Source | readonly Source[];
  /** GTFS or TransXChange, zipped or not. */
  timetables?: readonly (Source | Folder)[];
  /** NaPTAN tables, which say where the stops of TransXChange timetables are, and which stand each stop is. */
  stops?: readonly Source[];
  /** GeoTIFF or SRTM, which together make one surface. They replace a town's own. */
  heights?: readonly Source[];
  /** Code-Point Open, or a table of postcodes and positions. */
  postcodes?: Source | Folder;
  standIn?: StandIn;
  /** Replaces any sites that the map has. */
  parkAndRide?: Source;
  queues?: Source;
  emissions?: Source;
  bounds?: Bounds;
  name?: string;
  /** Of any text that does not name its own. By default, UTF-8. */
  encoding?: string;
  credits?: readonly string[];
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

function encoded(inputs: Inputs, encoding: string): Inputs {
  const singles = (
    ['town', 'postcodes', 'parkAndRide', 'queues', 'emissions', 'speeds', 'drives', 'prices'] as const
  ).map((key) => {
    return [key, inputs[key] && inEncoding(inputs[key], encoding)];
  });
  const lists = (['osm', 'timetables', 'stops'] as const).map((key) => [
    key,
    [inputs[key] ?? []].flat().map((each) => inEncoding(each, encoding)),
  ]);
  return { ...inputs, ...Object.fromEntries([...singles, ...lists]) };
}

/** The same inputs always give the same city. */
export async function buildCity(given: Inputs, report = new Report()): Promise<City> {
  const inputs = given.encoding === undefined ? given : encoded(given, checkedEncoding(given.encoding));
  const extracts = [inputs.osm ?? []].flat();
  const osm = extracts.length > 0;
  const { timetables: feeds = [], stops = [], parkAndRide, emissions, bounds } = inputs;
  if (osm && inputs.town) throw new InputError('A city has one map', 'give OpenStreetMap streets or a town, not both');
  if (!osm && !inputs.town && feeds.length === 0) {
    throw new InputError('There is nothing to build from', 'give streets, a town or a timetable');
  }

  const town = inputs.town && (await readTown(inputs.town, report));
  if (town) checkRuns(inputs.town!.name, runsIn(town.timetable.trips));
  const plan = town?.map ?? (osm ? await readOsm(extracts, bounds, report) : NO_MAP);
  const map = { ...(await withHeights(plan, inputs.heights ?? [], report)) };
  if (map.streets.junctions.length > 0 && !map.streets.junctions[0].height)
    report.tell('There are no heights, so the city is flat: hills will not slow a walk or a ride.');
  const timetables = town && town.timetable.trips.length > 0 ? [town.timetable] : [];
  const { junctions } = map.streets;
  const mapBounds = (): Bounds | undefined =>
    junctions.length > 0 ? extentOf(junctions.map(({ point }) => point)) : undefined;
  timetables.push(...(await readTimetables(feeds, stops, bounds, report, mapBounds)));
  if (!osm && !town && timetables.length === 0)
    throw new InputError('No timetable could be read, and there are no streets', 'give one that works');
  if (inputs.standIn) timetables.push(...(await readStandIn(inputs.standIn, timetables, bounds, report)));
  const files = listed([inputs.town ?? [], feeds].flat().map(({ name }) => name));
  checkCrowding(files, [...stopsServedBy(timetables.flatMap(({ trips }) => trips))]);
  map.credits = [...map.credits, ...(inputs.credits ?? [])];

  if (inputs.postcodes) {
    const box = bounds ?? mapBounds() ?? extentOf(timetables.flatMap((each) => each.stops.map(({ point }) => point)));
    Object.assign(map, await withPostcodes(map, inputs.postcodes, box, report));
  }
  if (parkAndRide) {
    map.sites = await readSites(readable(parkAndRide), 'some', report);
    report.tell(`${parkAndRide.name}: ${counted(map.sites.length, 'site')}.`);
  }
  if (emissions) {
    const lines = new Set(timetables.flatMap(({ trips }) => trips.map(({ line }) => line)));
    await applyFactors(readable(emissions), [...lines], report);
  }
  const queues = {
    ofTown: inputs.town && findTable(inputs.town, 'queues'),
    given: inputs.queues && readable(inputs.queues),
  };
  const city = await assemble({ map, timetables, queues, bounds, name: inputs.name, timeZone: town?.timeZone }, report);
  return withObservations(withTranslations(city, map, timetables, report), timetables, inputs, report);
}
