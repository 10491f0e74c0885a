/* The parts of a feed that do not depend on the clock: agencies, lines and stops. */
import { isTimeZone } from '../../calendar/clock.ts';
import { append } from '../../city/lists.ts';
import { NO_FACTORS, RIDE_MODES, type RideMode, Wheelchair } from '../../city/timetable.ts';
import { InputError } from '../../input-error.ts';
import type { LineDraft, StopDraft } from '../draft.ts';
import { addOnce, BadRow, decimal, type Row } from '../files/row.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { defaultColour } from '../line-colours.ts';
import type { FeedFiles } from './feed-files.ts';

/** The last route type of each run, basic and then extended. Cable cars and funiculars count as trams. */
const ROUTE_TYPES: [last: number, mode?: RideMode][] = [
  [0, 'tram'], [1, 'metro'], [2, 'rail'], [3, 'bus'], [4, 'ferry'], [7, 'tram'], [10], [11, 'bus'], [12, 'metro'], [99],
  [199, 'rail'], [299, 'bus'], [399, 'rail'], [699, 'metro'], [899, 'bus'], [999, 'tram'], [1099, 'ferry'], [1199],
  [1299, 'ferry'], [1499, 'tram'], [1599, 'bus'],
]; // prettier-ignore

export const modeOfRouteType = (type: number): RideMode | undefined => ROUTE_TYPES.find(([last]) => type <= last)?.[1];

/** Demand-responsive buses, and taxis of every kind. */
const isOnDemand = (type: number): boolean => type === 715 || (type >= 1500 && type < 1600);

const NOT_FOR_ALL = new Map([
  ...[707, 708, 709].map((type): [number, string] => [type, 'It is for disabled passengers, who may need to register']),
  [712, 'It is a school bus, and may not take other passengers'],
]);

export function wheelchairOf(row: Row, column: string): number {
  const code = decimal(row.text(column));
  return code === 1 ? Wheelchair.yes : code === 2 ? Wheelchair.no : Wheelchair.unknown;
}

type Agencies = Map<string, Pick<LineDraft, 'operator' | 'phone' | 'agencyId'>>;

export async function readAgencies(files: FeedFiles): Promise<{ agencies: Agencies; timeZone: string }> {
  const agencies: Agencies = new Map();
  const zones: string[] = [];
  await files.read('agency', ['agency_timezone'], (row) => {
    if (!row.text('agency_timezone') && !row.text('agency_name'))
      throw new BadRow('an agency has no name or time zone');
    const agencyId = row.text('agency_id');
    agencies.set(agencyId, { operator: row.name('agency_name'), phone: row.name('agency_phone'), agencyId });
    zones.push(row.text('agency_timezone'));
  });
  const timeZone = zones.find((zone) => zone !== '' && isTimeZone(zone));
  if (!timeZone) {
    throw new InputError(
      `${files.folder.name}: agency.txt gives the time zone "${zones[0] ?? ''}"`,
      'use a name like Europe/London',
    );
  }
  return { agencies, timeZone };
}

export async function readLines(files: FeedFiles, agencies: Agencies): Promise<Map<string, LineDraft>> {
  const lines = new Map<string, LineDraft>();
  await files.read('routes', ['route_id', 'route_type'], (row) => {
    const id = row.required('route_id');
    const type = row.count('route_type');
    const mode = modeOfRouteType(type);
    if (!mode) throw new BadRow('route_type is not a bus, tram, train or ferry', String(type));
    const name = row.name('route_short_name') || row.name('route_long_name') || id;
    const line = {
      id,
      name,
      description: row.name('route_long_name'),
      ...(agencies.get(row.text('agency_id')) ?? (agencies.size === 1 ? [...agencies.values()][0] : { operator: '' })),
      mode: RIDE_MODES.indexOf(mode),
      colour: row.colour('route_color') ?? defaultColour(mode, name),
      ...NO_FACTORS,
      isOnDemand: isOnDemand(type),
      note: NOT_FOR_ALL.get(type),
    };
    addOnce(lines, id, line, 'route_id');
  });
  return lines;
}

export async function readStops(files: FeedFiles): Promise<Map<string, StopDraft>> {
  const stops = new Map<string, StopDraft>();
  const stations = new Map<string, Pick<StopDraft, 'name' | 'wheelchair' | 'timeZone'>>();
  await files.read('stops', ['stop_id', 'stop_lat', 'stop_lon'], (row) => {
    const id = row.required('stop_id');
    const kind = row.count('location_type', 0);
    const zone = row.text('stop_timezone');
    const about = {
      name: row.name('stop_name'),
      wheelchair: wheelchairOf(row, 'wheelchair_boarding'),
      timeZone: zone && isTimeZone(zone) ? zone : undefined,
    };
    if (kind === 1) stations.set(id, about);
    if (kind !== 0) return;
    const where = { point: row.point('stop_lat', 'stop_lon'), stationId: row.text('parent_station') };
    addOnce(stops, id, { id, ...about, ...where, stand: row.name('platform_code') }, 'stop_id');
  });
  const platforms = new Map<string, StopDraft[]>();
  for (const stop of stops.values()) {
    const station = stations.get(stop.stationId);
    if (stop.stationId) append(platforms, stop.stationId, stop);
    stop.name ||= station?.name || stop.id;
    stop.timeZone = station?.timeZone ?? stop.timeZone;
    stop.wheelchair ||= station?.wheelchair ?? Wheelchair.unknown;
  }
  // A transfer or a pathway within a station holds for every two of its platforms.
  const [crowded] = [...platforms].find(([, { length }]) => length > LIMITS.stationPlatforms) ?? [];
  if (crowded)
    throw pastLimit(
      files.folder.name,
      LIMITS.stationPlatforms,
      `stops in the station ${crowded}`,
      'correct parent_station',
    );
  return stops;
}
