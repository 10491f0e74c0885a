/* What there is to say beside the journeys, as facts. `note-text.ts` has the words. */
import type { Day, Instant } from '../../calendar/clock.ts';
import type { Estimate } from '../../city/city.ts';
import type { VehicleId } from '../../environment/vehicles.ts';
import type { Seconds } from '../../quantities.ts';
import type { Water } from '../street/waters.ts';
import { type Form, leavesVehicle, type Vehicle } from './form.ts';
import {
  type AlertText,
  type Connection,
  type Diversion,
  isRide,
  isStandIn,
  type Journey,
  type Leg,
  type LineLabel,
  type RideLeg,
} from './journey.ts';

/** Why a form has no journey. */
export type Obstacle =
  | { why: 'slower-than-walking' | 'no-streets' | 'no-way' | 'same-spot' | 'no-timetable' | 'no-sites' | 'no-help' }
  | { why: 'no-car' | 'left-out' | 'slower-than-cycling' }
  | { why: 'car-elsewhere' | 'bike-elsewhere' | 'no-road' | 'site-shut'; place: string }
  | { why: 'as-much-walking'; seconds: Seconds }
  | { why: 'over-limit'; minutes: number }
  | { why: 'no-stop'; minutes: number; place: string }
  /** `site` is null for any that would help. */
  | { why: 'no-service'; via?: { site: string | null; place: string } };

/** A timetable, or an operator's part of one, that does not reach the day. */
export interface Lapse {
  code: 'lapsed';
  name: string;
  day: Day;
  isHoliday: boolean;
  firstDay: Day;
  lastDay: Day;
  /** The day that stands in; null if it has none of that weekday, and undefined if none is wanted. */
  ordinaryDay: Day | null | undefined;
  /** It is too far from the day to go by, so none of its rides is offered. */
  isTooOld: boolean;
}

export interface OnRide {
  line: LineLabel;
  stop: string;
  at: Instant;
  /** Its line only stands in for a real one. */
  isRough?: boolean;
}

/** A ride that the timetable promises and will not be there. `skipped` is the stop that it misses, unless it is cancelled. */
export interface Loss extends OnRide {
  code: 'lost';
  skipped?: string;
}

export type LineName = Pick<LineLabel, 'name' | 'mode'>;

export type Note =
  | { code: 'only-lines'; lines: LineName[] }
  | { code: 'no-trains' }
  | { code: 'passed-over'; depart: Instant; arrive: Instant; co2eGrams: number }
  | { code: 'unknown-prices'; ofFares: boolean; ofDriving: boolean }
  | { code: 'same-place' }
  | ({ code: 'no-journey'; form: Form } & Obstacle)
  | Lapse
  | { code: 'old-timetables' }
  | { code: 'illustrative'; name: string }
  | { code: 'next-day'; day: Day }
  | { code: 'day-before' }
  | { code: 'last-gone'; askedAt: Instant; last?: OnRide; first: OnRide }
  | { code: 'too-early'; depart: Instant; arrive: Instant }
  | ({ code: 'last-of-day' } & OnRide)
  | ({ code: 'connection' } & Connection & OnRide)
  | { code: 'assumed-vehicle'; vehicle: Vehicle; site: string }
  | ({ code: 'book-ahead'; phone: string; toAlight: boolean } & OnRide)
  | ({ code: 'ask-driver'; toAlight: boolean } & OnRide)
  | ({ code: 'footnote'; text: string } & OnRide)
  | ({ code: 'stay-aboard'; becomes: LineLabel; headsign: string } & OnRide)
  | ({ code: 'timed-change' } & OnRide)
  | ({ code: 'closure'; mode: 'walk' | 'cycle' | 'car' } & Diversion)
  | Water
  | { code: 'live'; at: Instant; hasEstimates: boolean; isUsed: boolean }
  | { code: 'no-live'; city: string; why: 'no-timetable' | 'no-trip-ids' }
  | Loss
  | ({ code: 'alert' } & AlertText)
  | { code: 'estimated-emissions'; drives: boolean }
  | { code: 'slow-drive' }
  | { code: 'flat' }
  | { code: 'default-factors' }
  | { code: 'vehicle-caveat'; vehicle: VehicleId }
  | { code: 'estimated-part'; part: Estimate };

/** A form that is missing, something to know before trusting the times, a part of one journey, or how the figures were made. */
export type NoteKind = 'form' | 'warning' | 'leg' | 'estimate';

const KINDS: Record<Note['code'], NoteKind> = {
  'only-lines': 'form',
  'no-trains': 'form',
  'passed-over': 'form',
  'unknown-prices': 'warning',
  'same-place': 'form',
  'no-journey': 'form',
  lapsed: 'warning',
  'old-timetables': 'warning',
  illustrative: 'warning',
  'next-day': 'warning',
  'day-before': 'warning',
  'last-gone': 'warning',
  'too-early': 'warning',
  'assumed-vehicle': 'warning',
  'no-live': 'warning',
  lost: 'warning',
  alert: 'leg',
  live: 'estimate',
  'last-of-day': 'leg',
  connection: 'leg',
  'book-ahead': 'leg',
  'ask-driver': 'leg',
  footnote: 'leg',
  'stay-aboard': 'leg',
  'timed-change': 'leg',
  closure: 'leg',
  ford: 'leg',
  ferry: 'leg',
  'estimated-emissions': 'estimate',
  'slow-drive': 'estimate',
  flat: 'estimate',
  'default-factors': 'estimate',
  'vehicle-caveat': 'estimate',
  'estimated-part': 'estimate',
};

export const kindOf = ({ code }: Note): NoteKind => KINDS[code];

export const isLeftOutNote = (note: Note): boolean => note.code === 'lapsed' && note.isTooOld;

/** False for why there is no Park & Ride, no long walk or no ride round the corner, which nobody was looking for. */
export function isExpected(note: Note): boolean {
  if (note.code !== 'no-journey') return true;
  const isPlain = ['slower-than-walking', 'slower-than-cycling', 'same-spot', 'no-streets'].includes(note.why);
  return !isPlain && !leavesVehicle(note) && note.form !== 'walk';
}

export function notesOnLeg(leg: Leg): Note[] {
  if (!isRide(leg)) {
    const { diversion, mode, waters = [] } = leg;
    return diversion ? [{ code: 'closure', mode, ...diversion }, ...waters] : waters;
  }
  const {
    line,
    from,
    to,
    depart,
    boarding,
    alighting,
    phone = '',
    footnotes = [],
    continuesAs = [],
    waitsForConnection,
    connection,
  } = leg;
  const ride = { line, stop: from.name, at: depart };
  const arranged = (how: RideLeg['boarding'], stop: string, toAlight: boolean): Note[] =>
    how
      ? [
          how === 'book'
            ? { code: 'book-ahead', ...ride, stop, toAlight, phone }
            : { code: 'ask-driver', ...ride, stop, toAlight },
        ]
      : [];
  return [
    ...(connection ? [{ code: 'connection', ...ride, ...connection } as const] : []),
    ...(leg.alerts ?? []).map((alert): Note => ({ code: 'alert', ...alert })),
    ...arranged(boarding, from.name, false),
    ...arranged(alighting, to.name, true),
    ...footnotes.map((text): Note => ({ code: 'footnote', ...ride, text })),
    ...(waitsForConnection ? [{ code: 'timed-change', ...ride } as const] : []),
    ...continuesAs.map(({ stop, line: becomes, headsign }, i): Note => {
      return {
        code: 'stay-aboard',
        line: continuesAs[i - 1]?.line ?? line,
        stop: stop.name,
        at: depart,
        becomes,
        headsign,
      };
    }),
  ];
}

export function firstRideOf(legs: readonly Leg[]): OnRide {
  const ride = legs.find(isRide)!;
  return { line: ride.line, stop: ride.from.name, at: ride.depart, isRough: isStandIn(ride) || undefined };
}

export const lastOfDayNotes = ({ lastOfDay, legs }: Journey): Note[] =>
  lastOfDay ? [{ code: 'last-of-day', ...firstRideOf(legs) }] : [];
