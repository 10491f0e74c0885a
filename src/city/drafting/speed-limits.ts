import type { JunctionIndex } from '../../quantities.ts';
import { eastScale, METRES_PER_DEGREE } from '../geometry.ts';
import { ANY_CAR, RoadClass } from '../streets.ts';
import { UNKNOWN_LIMIT } from './sections.ts';
import type { StreetsDraft } from './streets-draft.ts';

/** By road class, in km/h. */
const IN_TOWN = [113, 64, 48, 48, 48, 40, 20, 10, 15];
const IN_COUNTRY = [113, 97, 80, 72, 64, 48, 20, 10, 20];

const CELL_METRES = 500;
/** A cell is in town when it and the eight around it hold this much side street. */
const TOWN_STREET_METRES = 7000;

/** Gives a limit to each section that has none. Says whether that was most of the main roads. */
export function fillSpeedLimits({ junctions, sections }: StreetsDraft, allInTown: boolean): boolean {
  if (junctions.length === 0) return false;
  const cellsPerDegree = METRES_PER_DEGREE / CELL_METRES;
  const scale = eastScale(junctions[0].point[1]);
  const ROW = 2 ** 18;
  const cellOf = (junction: JunctionIndex): number => {
    const [lon, lat] = junctions[junction].point;
    return Math.floor(lat * cellsPerDegree) * ROW + Math.floor(lon * scale * cellsPerDegree);
  };

  const nearbyStreet = new Map<number, number>();
  for (const { from, roadClass, metres } of sections) {
    if (roadClass !== RoadClass.street) continue;
    for (const row of [-ROW, 0, ROW]) {
      for (let cell = cellOf(from) + row - 1, left = 3; left > 0; cell++, left--) {
        nearbyStreet.set(cell, (nearbyStreet.get(cell) ?? 0) + Math.min(metres, CELL_METRES));
      }
    }
  }

  const main = sections.filter(({ roadClass, flags }) => roadClass <= RoadClass.tertiary && flags & ANY_CAR);
  const mostlyGuessed = main.filter(({ limitKmh }) => limitKmh === 0).length > main.length / 2;
  for (const section of sections) {
    const inTown = allInTown || (nearbyStreet.get(cellOf(section.from)) ?? 0) >= TOWN_STREET_METRES;
    const usual = (inTown ? IN_TOWN : IN_COUNTRY)[section.roadClass];
    section.limitKmh ||= usual;
    if (section.backwardLimitKmh === UNKNOWN_LIMIT) section.backwardLimitKmh = usual;
  }
  return mostlyGuessed;
}
