import type { City } from '../../city/city.ts';
import { rowsWith } from '../../city/ids.ts';
import type { StopIndex } from '../../quantities.ts';

/** The stops that have an id, and then all the platforms of their stations, or of the station that has it. */
export function platformsWith({ stops }: City, id: string | undefined): StopIndex[] {
  const own = rowsWith(stops.id, id);
  const stations = [id, ...own.map((stop) => stops.stationId.at(stop))];
  return [...new Set([...own, ...stations.flatMap((station) => rowsWith(stops.stationId, station))])];
}
