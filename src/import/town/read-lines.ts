import { MINUTE } from '../../calendar/clock.ts';
import type { Point } from '../../city/geometry.ts';
import { RIDE_MODES } from '../../city/timetable.ts';
import { type Call, callsHeading, DIRECTIONS, headingsOf, type Line, type Period } from '../../town/drawing.ts';
import { addOnce, BadRow, keyMeant, type Row } from '../files/row.ts';
import { defaultColour } from '../line-colours.ts';
import { factorsIn } from '../tables/emission-factors.ts';
import { nameIn, type TownTables } from './town-files.ts';

type OpenLine = Line & { calls: Call[]; periods: Period[] };

function periodIn(row: Row): Period {
  const period = {
    weekdays: row.weekdays('days'),
    fromSeconds: row.clock('from'),
    direction: row.choice('direction', DIRECTIONS, 'both'),
  };
  if (!row.text('until') && !row.text('every')) return period;
  const repeat = { untilSeconds: row.clock('until'), everySeconds: Math.round(row.amount('every') * MINUTE) };
  if (repeat.untilSeconds <= period.fromSeconds)
    throw new BadRow('until is not after from (write 24:30 for half past midnight)', row.text('until'));
  if (repeat.everySeconds === 0) throw new BadRow('every is zero');
  return { ...period, repeat };
}

export async function readLines(read: TownTables, stops: ReadonlyMap<string, Point>): Promise<Line[]> {
  const lines = new Map<string, OpenLine>();
  const lineCalled = (id: string): OpenLine => lines.get(keyMeant(lines, id, 'line'))!;
  await read('lines', (row) => {
    const [id, mode] = [nameIn(row, 'id'), row.choice('mode', RIDE_MODES, 'bus')];
    const name = nameIn(row, 'name') || id;
    if (row.text('colour') && !row.colour('colour')) throw new BadRow('colour is not like #007a4d', row.text('colour'));
    const about = {
      colour: row.colour('colour') ?? defaultColour(mode, name),
      operator: nameIn(row, 'operator'),
      description: nameIn(row, 'description'),
    };
    addOnce(lines, id, { id, name, mode, ...about, factors: factorsIn(row), calls: [], periods: [] }, 'line id');
  });

  await read('calls', (row) => {
    const call = {
      stop: keyMeant(stops, nameIn(row, 'stop'), 'stop or junction'),
      seconds: Math.round(row.amount('minutes') * MINUTE),
      direction: row.choice('direction', DIRECTIONS, 'both'),
    };
    const { calls } = lineCalled(nameIn(row, 'line'));
    if (!calls.some(({ stop, seconds }) => stop === call.stop && seconds === call.seconds)) calls.push(call);
  });
  for (const { calls } of lines.values()) calls.sort((a, b) => a.seconds - b.seconds);

  await read('headways', (row) => {
    const period = periodIn(row);
    for (const id of nameIn(row, 'line').split(/\s*;\s*/)) {
      const { calls, periods } = lineCalled(id);
      if (headingsOf(period).some((heading) => callsHeading(calls, heading).length < 2))
        throw new BadRow('the line has fewer than two stops in calls.csv', id);
      periods.push(period);
    }
  });
  return [...lines.values()];
}
