/* A document's journeys as trips. */
import { DAY } from '../../calendar/clock.ts';
import type { RowOf } from '../../city/city.ts';
import { type Bounds, contains, joinPaths, type Path } from '../../city/geometry.ts';
import { NO_FACTORS, RIDE_MODES, Wheelchair } from '../../city/timetable.ts';
import type { CallDraft, LineDraft, StopDraft, TripDraft } from '../draft.ts';
import { BadRow, lookUp } from '../files/row.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { defaultColour } from '../line-colours.ts';
import type { Report } from '../report.ts';
import { booked, clipped } from '../trip-drafts.ts';
import { callsAlong, linksWorked } from './calls.ts';
import type { Document } from './document.ts';
import { nextDepartures, repeatsOf } from './frequent.ts';
import type { Journey, Link, Particulars } from './journey.ts';
import { MONDAY_TO_FRIDAY, type Profile, type Range, serviceOf } from './profile.ts';
import type { Service } from './service.ts';

/** What the documents of one timetable have in common. */
export interface Setting {
  /** Undefined for a stop whose position nobody gives. */
  stopOf(code: string, doc: Document): StopDraft | undefined;
  periods: ReadonlyMap<Service, Range>;
  bounds?: Bounds;
  /** Gives the same object for equal values. */
  shared<Value>(value: Value): Value;
  report: Report;
}

const LONGEST_CHAIN = 20;

/** A journey that refers to another has its pattern, and whatever else it does not give itself. */
function resolved(journey: Journey, byCode: ReadonlyMap<string, Journey>, depth = 0): Journey {
  if (journey.patternRef) return journey;
  if (depth > LONGEST_CHAIN) throw new BadRow('journeys refer to each other in a circle', journey.code);
  if (!journey.journeyRef) throw new BadRow('a journey has no pattern', journey.code);
  const base = resolved(lookUp(byCode, journey.journeyRef, 'journey'), byCode, depth + 1);
  const timings = new Map([...base.timings, ...journey.timings]);
  return { ...journey, ...inherited(journey, base), notes: journey.notes, patternRef: base.patternRef, timings };
}

function inherited(own: Particulars, base: Particulars): Particulars {
  return {
    profile: own.profile ?? base.profile,
    operator: own.operator ?? base.operator,
    headsign: own.headsign ?? base.headsign,
    block: own.block ?? base.block,
    wheelchair: own.wheelchair ?? base.wheelchair,
    notes: [...new Set([...own.notes, ...base.notes])],
  };
}

/** Files with one service or line are often careless about referring to it. */
const soleOr = <Value>(known: ReadonlyMap<string, Value>, key: string, what: string): Value =>
  known.size === 1 ? [...known.values()][0] : lookUp(known, key, `${what}, or it was skipped`);

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

function lineOf({ operators }: Document, service: Service, { lineRef, operator: ref = '' }: Journey): LineDraft {
  const { name, description, colour } = soleOr(service.lines, lineRef, 'line');
  const operator = operators.get(ref) ?? (operators.size === 1 ? [...operators.values()][0] : { code: ref, name: '' });
  return {
    id: `${operator.code}:${name}`,
    name,
    description,
    operator: operator.name,
    mode: RIDE_MODES.indexOf(service.mode),
    colour: colour ?? defaultColour(service.mode, name),
    ...NO_FACTORS,
  };
}

export function tripsOf(doc: Document, { stopOf, periods, bounds, shared, report }: Setting): TripDraft[] {
  const { name, journeys, sections, tracks, organisations } = doc;
  const byCode = new Map(journeys.map((journey) => [journey.code, journey]));
  const next = nextDepartures(journeys);
  const courses = new Map<string, { calls: CallDraft[]; shape?: Path }>();
  const shapes = new Map<string, Path | undefined>();
  const calendars = new Map<Profile, Map<string, RowOf<'services'> | undefined>>();

  const linksOf = (sectionIds: string[]): Link[] => {
    const parts = sectionIds.map((id) => lookUp(sections, id, 'section, or it was skipped'));
    if (parts.reduce((sum, { length }) => sum + length, 0) < LIMITS.callsPerTrip) return parts.flat();
    throw pastLimit(name, LIMITS.callsPerTrip, 'calls in one trip', 'correct the file');
  };

  /** Half a shape would leave the other half straight, where the map has a better idea. */
  const shapeOf = (links: Link[]): Path | undefined =>
    remembered(shapes, String(links.map(({ routeLink }) => routeLink)), () => {
      const paths = links.map(({ routeLink }) => tracks.get(routeLink));
      return paths.every((path) => path !== undefined) ? joinPaths(paths) : undefined;
    });

  const courseOf = (
    journey: Journey,
    sectionIds: string[],
    { isOnDemand }: Service,
  ): { calls: CallDraft[]; shape?: Path } => {
    const links = linksWorked(linksOf(sectionIds), journey);
    const calls = callsAlong(links).flatMap(({ code, ...call }) => {
      const stop = stopOf(code, doc);
      return stop ? { stop, ...call, rules: isOnDemand ? booked(call.rules) : call.rules } : [];
    });
    if (calls.length < 2) throw new BadRow('a journey has fewer than two stops with a position');
    return { calls, shape: shapeOf(links) };
  };

  const tripOf = (written: Journey): TripDraft | undefined => {
    const own = resolved(written, byCode);
    const service = soleOr(doc.services, own.serviceRef, 'service');
    const period = periods.get(service);
    if (!period) return undefined;
    if (!service.isPublic) throw new BadRow('a journey is not open to the public');
    const pattern = lookUp(service.patterns, own.patternRef, 'journey pattern');
    const journey = { ...own, ...inherited(own, inherited(pattern.particulars, service.particulars)) };
    const { profile = MONDAY_TO_FRIDAY, shiftDays, timings, firstLink, lastLink } = journey;

    const key = JSON.stringify([service.code, own.patternRef, firstLink, lastLink, [...timings]]);
    const { calls, shape } = remembered(courses, key, () => courseOf(journey, pattern.sections, service));
    if (bounds && !calls.some(({ stop }) => contains(bounds, stop.point))) return undefined;

    // ATCO codes in Scotland start with 6. A day's times cannot be negative, so a shift back moves the days instead.
    const [inScotland, daysBack] = [calls[0].stop.id.startsWith('6'), Math.min(0, shiftDays)];
    const days = remembered(
      remembered(calendars, profile, () => new Map()),
      `${period} ${inScotland} ${daysBack}`,
      () => shared(serviceOf(profile, period, { organisations, inScotland }, daysBack)),
    );
    if (!days) throw new BadRow('a journey runs on no day of its period');

    const lateness = Math.max(0, shiftDays) * DAY + calls[0].depart;
    return clipped(
      {
        id: journey.code,
        line: shared(lineOf(doc, service, journey)),
        service: days,
        calls,
        shape,
        headsign: journey.headsign ?? calls.at(-1)!.stop.name,
        wheelchair: journey.wheelchair ?? Wheelchair.unknown,
        block: journey.block,
        notes: [...new Set([...journey.notes, ...soleOr(service.lines, journey.lineRef, 'line').notes])],
        repeats: repeatsOf(journey, next.get(written)).map((each) => ({
          ...each,
          startSeconds: each.startSeconds + lateness,
        })),
      },
      bounds,
    );
  };

  return journeys.flatMap((journey) => report.attempt(name, journey.line, () => tripOf(journey)) ?? []);
}
