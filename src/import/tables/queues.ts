import { NONE, type RowOf } from '../../city/city.ts';
import { nameKey } from '../../city/names.ts';
import { metresBetween } from '../../city/geometry.ts';
import { snapsNear } from '../../city/snap.ts';
import {
  ANY_CAR,
  arcAllows,
  arcsLeaving,
  arcStart,
  Flag,
  opposite,
  RoadClass,
  sectionOf,
  type Streets,
} from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import { HOURS_PER_WEEK } from '../../environment/traffic-volume.ts';
import { readTable } from '../files/csv.ts';
import { BadRow, lookUp, type Row } from '../files/row.ts';
import type { Readable } from '../files/source.ts';
import type { Report } from '../report.ts';
import { counted } from '../../city/text.ts';
import { hoursOfWeekIn } from './cells.ts';

export interface QueueFiles {
  ofTown?: Readable;
  given?: Readable;
}

const COLUMNS = {
  required: ['metres'],
  optional: ['junction', 'lat', 'lon', 'from', 'days', 'hour'],
  amounts: ['metres'],
  ordered: true,
};
const REACH_METRES = 100;

/** The nearest place where roads meet, or failing that the nearest end of a road. */
function junctionNear(streets: Streets, row: Row): number {
  const { junctions, sections } = streets;
  const point = row.point();
  const isRoad = (section: number): boolean =>
    (sections.flags[section] & ANY_CAR) !== 0 && sections.roadClass[section] <= RoadClass.street;
  const metresTo = (junction: number): number => metresBetween(junctions.point.at(junction), point);
  const ends = snapsNear(streets, point, REACH_METRES, isRoad)
    .flatMap(({ section }) => [sections.from[section], sections.to[section]])
    .filter((junction) => metresTo(junction) <= REACH_METRES)
    .toSorted((a, b) => metresTo(a) - metresTo(b));
  if (ends.length === 0) throw new BadRow(`there is no junction within ${REACH_METRES} m`, `${point[1]},${point[0]}`);
  return (
    ends.find(
      (junction) =>
        arcsLeaving(streets)
          .at(junction)
          .filter((arc) => isRoad(sectionOf(arc))).length > 2,
    ) ?? ends[0]
  );
}

/** Measured queue lengths. Where rows overlap, the later one stands. */
export async function readQueues(
  { ofTown, given }: QueueFiles,
  streets: Streets,
  report: Report,
): Promise<RowOf<'queues'>[]> {
  const { junctions, sections } = streets;
  const named = new Map(
    rowsOf(junctions)
      .filter((row) => junctions.name.at(row))
      .map((row) => [nameKey(junctions.name.at(row)), row]),
  );
  const queues = new Map<number, number[]>();

  const addRow = (row: Row): void => {
    const junction =
      row.text('lat') || !row.text('junction')
        ? junctionNear(streets, row)
        : lookUp(named, nameKey(row.text('junction')), 'junction');
    const from = nameKey(row.text('from'));
    const namesOf = (arc: number): string[] => [
      sections.name.at(sectionOf(arc)),
      sections.ref.at(sectionOf(arc)),
      junctions.name.at(arcStart(sections, arc)),
    ];
    const approaches = Array.from(arcsLeaving(streets).at(junction), opposite).filter(
      (arc) => arcAllows(sections, arc, Flag.car) && (from === '' || namesOf(arc).map(nameKey).includes(from)),
    );
    if (approaches.length === 0) throw new BadRow('no such road leads into the junction', row.text('from'));
    const [hours, metres] = [hoursOfWeekIn(row), Math.round(row.largeAmount('metres'))];
    for (const arc of approaches) {
      const byHour = queues.get(arc) ?? Array.from({ length: HOURS_PER_WEEK }, () => NONE);
      for (const hour of hours) byHour[hour] = metres;
      queues.set(arc, byHour);
    }
  };

  if (ofTown) await readTable(ofTown, { ...COLUMNS, needs: 'all' }, report, addRow);
  if (given) await readTable(given, { ...COLUMNS, needs: 'some' }, report, addRow);
  if (queues.size > 0) report.tell(`Measured queues on ${counted(queues.size, 'road')}.`);
  return [...queues].toSorted(([a], [b]) => a - b).map(([arc, metresByHour]) => ({ arc, metresByHour }));
}
