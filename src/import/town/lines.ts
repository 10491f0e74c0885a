import type { RowOf } from '../../city/city.ts';
import { MINUTE } from '../../city/clock.ts';
import type { Point } from '../../city/geometry.ts';
import { Call, RIDE_MODES, Wheelchair } from '../../city/timetable.ts';
import {
  type CallDraft,
  type LineDraft,
  runsBetween,
  singleRun,
  type StopDraft,
  type TimetableDraft,
  type TripDraft,
} from '../draft.ts';
import { addOnce, BadRow, lookUp } from '../files/row.ts';
import { defaultColour } from '../line-colours.ts';
import { factorsIn } from '../tables/emission-factors.ts';
import { type TownTables } from './town-files.ts';

const DIRECTIONS = ['both', 'out', 'back'] as const;
type Heading = (typeof DIRECTIONS)[number];
type TownCall = { stop: StopDraft; seconds: number; direction: Heading };

const FOR_EVER = { firstDay: -(2 ** 31), lastDay: 2 ** 31 - 1, added: [], removed: [] };

/** The way back is the way out in reverse, with the same times between stops. */
function callsHeading(calls: TownCall[], heading: 'out' | 'back'): CallDraft[] {
  const served = calls
    .filter(({ direction }) => direction === 'both' || direction === heading)
    .toSorted((a, b) => a.seconds - b.seconds);
  const ordered = heading === 'out' ? served : served.toReversed();
  return ordered.map(({ stop, seconds }) => {
    const time = Math.abs(seconds - ordered[0].seconds);
    return { stop, arrive: time, depart: time, rules: Call.board | Call.alight };
  });
}

export async function readTownLines(
  read: TownTables,
  junctions: RowOf<'junctions'>[],
): Promise<Pick<TimetableDraft, 'stops' | 'trips'>> {
  const listed = new Map<string, Point>();
  await read('stops', (row) => addOnce(listed, row.name('name'), row.point(), 'stop name'));
  const positions = new Map([...junctions.map(({ name, point }) => [name, point] as const), ...listed]);

  const lines = new Map<string, LineDraft>();
  await read('lines', (row) => {
    const [id, mode] = [row.name('id'), row.choice('mode', RIDE_MODES, 'bus')];
    const name = row.name('name') || id;
    if (row.text('colour') && !row.colour('colour')) throw new BadRow('colour is not like #007a4d', row.text('colour'));
    const about = {
      description: row.name('description'),
      operator: row.name('operator'),
      colour: row.colour('colour') ?? defaultColour(mode, name),
    };
    addOnce(lines, id, { id, name, mode: RIDE_MODES.indexOf(mode), ...about, ...factorsIn(row) }, 'line id');
  });

  const stops = new Map<string, StopDraft>();
  const callsOf = new Map([...lines.keys()].map((id) => [id, [] as TownCall[]]));
  await read('calls', (row) => {
    const name = row.name('stop');
    const point = lookUp(positions, name, 'stop or junction');
    if (!stops.has(name)) stops.set(name, { id: name, name, point, stationId: '', wheelchair: Wheelchair.unknown });
    const call = {
      stop: stops.get(name)!,
      seconds: Math.round(row.amount('minutes') * MINUTE),
      direction: row.choice('direction', DIRECTIONS, 'both'),
    };
    const calls = lookUp(callsOf, row.name('line'), 'line');
    if (!calls.some(({ stop, seconds }) => stop === call.stop && seconds === call.seconds)) calls.push(call);
  });

  const services = new Map<number, RowOf<'services'>>();
  const trips: TripDraft[] = [];
  await read('headways', (row) => {
    const weekdays = row.weekdays('days');
    if (!services.has(weekdays)) services.set(weekdays, { weekdays, ...FOR_EVER });
    const start = row.clock('from');
    let repeat = singleRun(start);
    if (row.text('until') || row.text('every')) {
      const [end, headway] = [row.clock('until'), Math.round(row.amount('every') * MINUTE)];
      if (end <= start)
        throw new BadRow('until is not after from (write 24:30 for half past midnight)', row.text('until'));
      if (headway === 0) throw new BadRow('every is zero');
      repeat = runsBetween(start, end, headway, true);
    }
    const direction = row.choice('direction', DIRECTIONS, 'both');
    for (const id of row.name('line').split(/\s*;\s*/)) {
      for (const heading of direction === 'both' ? (['out', 'back'] as const) : [direction]) {
        const calls = callsHeading(lookUp(callsOf, id, 'line'), heading);
        if (calls.length < 2) throw new BadRow('the line has fewer than two stops in calls.csv', id);
        const headsign = calls.at(-1)!.stop.name;
        trips.push({
          line: lines.get(id)!,
          service: services.get(weekdays)!,
          calls,
          headsign,
          wheelchair: Wheelchair.unknown,
          repeats: [repeat],
        });
      }
    }
  });
  return { stops: [...stops.values()], trips };
}
