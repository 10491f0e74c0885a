/* Edits to lines and their stops. */
import { clockSeconds, HOUR, MINUTE } from '../../calendar/clock.ts';
import { storedPoint } from '../../city/columns.ts';
import { pathMetres } from '../../city/geometry.ts';
import { NO_FACTORS, type RideMode } from '../../city/timetable.ts';
import type { Emissions } from '../../environment/emissions.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { type Call, type Drawing, EVERY_DAY, type Line, type Period } from '../drawing.ts';
import { hopOf, type Target } from '../network.ts';
import { numbered, unusedName } from './names.ts';
import { withPricesMoved } from './prices.ts';

export const LINE_COLOURS = {
  pink: '#d6336c',
  orange: '#d9480f',
  green: '#0b7a5e',
  blue: '#1971c2',
  purple: '#7048e8',
  brown: '#8a5a1a',
};

export const VEHICLES = {
  'Average bus': { mode: 'bus', factors: NO_FACTORS },
  // An assumed 1.3 kWh a kilometre at 184 g a kWh, shared by ten passengers. What is left of the soot is wear.
  'Electric bus': { mode: 'bus', factors: { co2e: 24, nox: 0, pm25: 0.005 } },
  Tram: { mode: 'tram', factors: NO_FACTORS },
  Metro: { mode: 'metro', factors: NO_FACTORS },
  Train: { mode: 'rail', factors: NO_FACTORS },
  Ferry: { mode: 'ferry', factors: NO_FACTORS },
} as const satisfies Record<string, { mode: RideMode; factors: Emissions }>;
export type Vehicle = keyof typeof VEHICLES;

const RUNNING_KMH: Record<RideMode, number> = { bus: 24, tram: 30, metro: 40, rail: 60, ferry: 15 };
/** Each stop costs this much, and times are whole numbers of it. */
const STOP_SECONDS = 30;

export const DAYTIME: Period = {
  weekdays: EVERY_DAY,
  fromSeconds: 6 * HOUR,
  repeat: { untilSeconds: 23 * HOUR, everySeconds: 10 * MINUTE },
  direction: 'both',
};

export function vehicleOf({ mode, factors }: Line): Vehicle {
  if (mode === 'bus' && factors.nox === 0) return 'Electric bus';
  return (Object.keys(VEHICLES) as Vehicle[]).find((vehicle) => VEHICLES[vehicle].mode === mode)!;
}

export const lineWithId = ({ lines }: Drawing, id: string): Line | undefined => lines.find((line) => line.id === id);

/** It goes first in the list. */
export function addLine(drawing: Drawing): Drawing {
  const { lines } = drawing;
  const colours = Object.values(LINE_COLOURS);
  const line: Line = {
    id: numbered(
      'line',
      lines.map(({ id }) => ({ name: id })),
    ),
    name: numbered('', lines),
    colour: colours[lines.length % colours.length],
    operator: '',
    description: '',
    ...VEHICLES['Average bus'],
    calls: [],
    periods: [DAYTIME],
  };
  return { ...drawing, lines: [line, ...lines] };
}

export function changeLine(drawing: Drawing, id: string, changes: Partial<Line>): Drawing {
  return { ...drawing, lines: drawing.lines.map((line) => (line.id === id ? { ...line, ...changes } : line)) };
}

function withoutUnusedStops(drawing: Drawing): Drawing {
  const used = new Set(drawing.lines.flatMap(({ calls }) => calls.map(({ stop }) => stop)));
  return { ...drawing, stops: drawing.stops.filter(({ name }) => used.has(name)) };
}

export function deleteLine(drawing: Drawing, id: string): Drawing {
  return withoutUnusedStops({
    ...withPricesMoved(drawing, 'line', id),
    lines: drawing.lines.filter((line) => line.id !== id),
  });
}

function secondsBetween(drawing: Drawing, mode: RideMode, from: string, to: string): number {
  const running = (3.6 * pathMetres(hopOf(drawing, mode, from, to).path)) / RUNNING_KMH[mode];
  return STOP_SECONDS * (1 + Math.round(running / STOP_SECONDS));
}

/** Times the hops that lead to the calls at `retimed` from their lengths. The other hops keep their times. */
function timed(drawing: Drawing, mode: RideMode, calls: readonly Call[], retimed: readonly number[]): Call[] {
  let seconds = 0;
  return calls.map((call, i) => {
    if (i > 0) {
      const before = calls[i - 1];
      seconds += retimed.includes(i)
        ? secondsBetween(drawing, mode, before.stop, call.stop)
        : call.seconds - before.seconds;
    }
    return { ...call, seconds };
  });
}

export function setVehicle(drawing: Drawing, id: string, vehicle: Vehicle): Drawing {
  const { calls, mode: old } = lineWithId(drawing, id)!;
  const { mode, factors } = VEHICLES[vehicle];
  return changeLine(drawing, id, {
    mode,
    factors,
    calls: timed(drawing, mode, calls, mode === old ? [] : [...calls.keys()]),
  });
}

/** The name of the stop at a target, made if there is none. */
export function stopAt(drawing: Drawing, target: Target): [Drawing, name: string] {
  if (target.kind === 'junction') return [drawing, target.name];
  const others = [...drawing.junctions, ...drawing.stops];
  const road = target.kind === 'section' && drawing.sections[target.index].road;
  const name = road ? unusedName(road, others) : numbered('Stop', others);
  return [{ ...drawing, stops: [...drawing.stops, { name, point: storedPoint(target.point) }] }, name];
}

export function addCall(drawing: Drawing, id: string, stop: string, position: number): Drawing {
  const { calls, mode } = lineWithId(drawing, id)!;
  if (calls[position - 1]?.stop === stop || calls[position]?.stop === stop) return drawing;
  const added = calls.toSpliced(position, 0, { stop, seconds: 0, direction: 'both' });
  return changeLine(drawing, id, { calls: timed(drawing, mode, added, [position, position + 1]) });
}

export function deleteCall(drawing: Drawing, id: string, position: number): Drawing {
  const { calls, mode } = lineWithId(drawing, id)!;
  const isThereAndBack = position > 0 && calls[position - 1].stop === calls[position + 1]?.stop;
  const left = calls.toSpliced(position, isThereAndBack ? 2 : 1);
  return withoutUnusedStops(changeLine(drawing, id, { calls: timed(drawing, mode, left, [position]) }));
}

/** Later calls move with it. */
export function setHopSeconds(drawing: Drawing, id: string, position: number, seconds: number): Drawing {
  const { calls } = lineWithId(drawing, id)!;
  const shift = calls[position - 1].seconds + Math.round(seconds) - calls[position].seconds;
  return changeLine(drawing, id, {
    calls: calls.map((call, i) => (i < position ? call : { ...call, seconds: call.seconds + shift })),
  });
}

/** As tables have them, and also "7.15" and "0715". */
export function parseClock(text: string): number {
  const written = text.trim().replace(/^(\d\d?)[.h]?(\d\d)(?=\s*([ap]m)?$)/i, '$1:$2');
  const seconds = clockSeconds(written);
  if (seconds !== undefined && seconds < 30 * HOUR) return seconds;
  throw new InputError(
    t('“{text}” is not a time; write it like 07:15, or 24:30 for half past midnight.', { text: text.trim() }),
  );
}

export function parseClocks(text: string): number[] {
  const times = text.split(/(?:[,;]|\s(?![ap]m))+/i).filter((time) => time.trim() !== '');
  return [...new Set(times.map(parseClock))].toSorted((a, b) => a - b);
}

export function setPeriods(drawing: Drawing, id: string, periods: readonly Period[]): Drawing {
  if (periods.some(({ fromSeconds, repeat }) => repeat && repeat.untilSeconds <= fromSeconds))
    throw new InputError(t('A line must stop running after it starts; write 24:30 for half past midnight.'));
  return changeLine(drawing, id, { periods });
}
