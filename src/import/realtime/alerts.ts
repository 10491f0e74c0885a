import type { City } from '../../city/city.ts';
import type { Instant } from '../../city/clock.ts';
import { rowsWith } from '../../city/ids.ts';
import type { Alert, AlertScope } from '../../city/live.ts';
import { rowsOf } from '../../city/table.ts';
import { RIDE_MODES } from '../../city/timetable.ts';
import type { Schedule } from '../../routing/transit/schedule.ts';
import { modeOfRouteType } from '../gtfs/network.ts';
import { isReal, linesWith, runFor, tripsWith } from './descriptors.ts';
import type { EntitySelector, ServiceAlert } from './messages.ts';
import { instantIn } from './snapshot.ts';

const MOST_CHARACTERS = 1000;
const FOR_EVER = 1e11;

/** In English if it is there, or else in no stated language, or else the first. */
function textOf(text: ServiceAlert['headerText']): string {
  const all = text?.translation ?? [];
  const chosen =
    all.find(({ language }) => /^en\b/i.test(language ?? '')) ?? all.find(({ language }) => !language) ?? all[0];
  const line = (chosen?.text ?? '').replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return line.length > MOST_CHARACTERS ? `${line.slice(0, MOST_CHARACTERS - 1)}…` : line;
}

/** Undefined for a selector that says nothing of lines. */
function linesIn(city: City, selector: EntitySelector): number[] | undefined {
  const { lines } = city;
  const { agencyId, routeId } = selector;
  const type = selector.routeType;
  if (!agencyId && !routeId && type === undefined) return undefined;
  // A feed with one agency need not give it an id.
  return (routeId ? linesWith(city, routeId) : rowsOf(lines).filter((line) => isReal(city, line)))
    .filter((line) => !agencyId || [agencyId, ''].includes(lines.agencyId.at(line)))
    .filter((line) => type === undefined || RIDE_MODES[lines.mode[line]] === modeOfRouteType(type));
}

/** Everything that a selector names must hold. It is nothing if the city lacks any of that. */
function scopeOf(schedule: Schedule, selector: EntitySelector, at: Instant): AlertScope[] {
  const { city } = schedule;
  const { stopId, trip } = selector;
  const isOneRun = trip && (trip.startDate || trip.startTime);
  const run = isOneRun ? runFor(schedule, trip, at)?.run : undefined;
  const scope = {
    lines: linesIn(city, selector),
    stops: stopId ? [...rowsWith(city.stops.id, stopId), ...rowsWith(city.stops.stationId, stopId)] : undefined,
    trips: isOneRun ? (run ? [run.trip] : []) : trip?.tripId ? tripsWith(city, trip.tripId) : undefined,
  };
  const lists = Object.values(scope).filter((list) => list !== undefined);
  if (lists.length === 0 || lists.some((list) => list.length === 0)) return [];
  return [{ ...scope, start: run?.start, direction: selector.directionId }];
}

/** Nothing if it is over, has no words or does not concern the city. */
export function alertOf(schedule: Schedule, alert: ServiceAlert, at: Instant): Alert[] {
  const all = (alert.activePeriod ?? []).map(({ start, end }): [number, number] => [
    instantIn(start) ?? 0,
    instantIn(end) ?? FOR_EVER,
  ]);
  const periods = all.filter(([, until]) => until > at);
  const [header, description] = [textOf(alert.headerText), textOf(alert.descriptionText)];
  if ((all.length > 0 && periods.length === 0) || !(header || description)) return [];
  const scopes = (alert.informedEntity ?? []).flatMap((selector) => scopeOf(schedule, selector, at));
  return scopes.length > 0 ? [{ header, description: description === header ? '' : description, periods, scopes }] : [];
}
