/* What an operator's alerts say, whom they concern, and what they close. */
import type { Instant } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import { rowsWith } from '../../city/ids.ts';
import type { Alert, Scope, Suspension } from '../../city/live.ts';
import { rowsOf } from '../../city/table.ts';
import { lineOf, RIDE_MODES } from '../../city/timetable.ts';
import { type Language, LANGUAGE_CODES, languageAmong } from '../../language/language.ts';
import type { Schedule } from '../../routing/transit/schedule.ts';
import { twinsOf, withTwinLines, withTwinStops } from '../../routing/transit/twins.ts';
import { modeOfRouteType } from '../gtfs/network.ts';
import { isReal, linesWith, runFor, startOf, tripsWith, withTwinTrips } from './descriptors.ts';
import type { EntitySelector, ServiceAlert } from './messages.ts';
import { instantIn, type Snapshot } from './snapshot.ts';

const NO_SERVICE = 1;
const MOST_CHARACTERS = 1000;
const FOR_EVER = 1e11;

/** In a language if it is there, or else in English, or else in no stated language, or else the first. */
function textOf(text: ServiceAlert['headerText'], wanted: Language): string {
  const all = text?.translation ?? [];
  const inOne = (code: Language): (typeof all)[number] | undefined =>
    all.find(({ language }) => languageAmong([language ?? '']) === code);
  const chosen = inOne(wanted) ?? inOne('en') ?? all.find(({ language }) => !language) ?? all[0];
  const line = (chosen?.text ?? '').replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return line.length > MOST_CHARACTERS ? `${line.slice(0, MOST_CHARACTERS - 1)}…` : line;
}

function wordsOf({ headerText, descriptionText }: ServiceAlert): Omit<Alert, keyof Suspension> {
  const wordsIn = (wanted: Language): Pick<Alert, 'header' | 'description'> => {
    const [header, description] = [textOf(headerText, wanted), textOf(descriptionText, wanted)];
    return { header, description: description === header ? '' : description };
  };
  const own = wordsIn('en');
  const others = LANGUAGE_CODES.map((code) => [code, wordsIn(code)] as const).filter(
    ([, { header, description }]) => header !== own.header || description !== own.description,
  );
  return others.length > 0 ? { ...own, translations: Object.fromEntries(others) } : own;
}

/** The timetables that a snapshot is of, as far as its trips' ids show. */
function feedsOf(city: City, { updates, vehicles }: Snapshot): Set<number> {
  const named = [...updates, ...vehicles].map(({ trip }) => tripsWith(city, trip?.tripId));
  return new Set(named.flatMap((trips) => (trips.length === 1 ? city.lines.feed[lineOf(city, trips[0])] : [])));
}

/** Undefined for a selector that says nothing of lines. Where two timetables have what it names, `feeds` may settle it. */
function linesIn(city: City, selector: EntitySelector, feeds: Set<number>): number[] | undefined {
  const { lines } = city;
  const { agencyId, routeType, stopId, trip } = selector;
  const routeId = selector.routeId || (trip?.tripId ? undefined : trip?.routeId);
  if (!agencyId && !routeId && routeType === undefined) return undefined;
  // A timetable with one agency need not give it an id, but then something else must show that the alert is for it.
  const isOwn = (line: number): boolean =>
    lines.agencyId.at(line) === ''
      ? Boolean(routeId || stopId || trip) || lines.operator.at(line) === agencyId || feeds.has(lines.feed[line])
      : lines.agencyId.at(line) === agencyId;
  const all = (routeId ? linesWith(city, routeId) : rowsOf(lines).filter((line) => isReal(city, line)))
    .filter((line) => !agencyId || isOwn(line))
    .filter((line) => routeType === undefined || RIDE_MODES[lines.mode[line]] === modeOfRouteType(routeType));
  const known = all.filter((line) => feeds.has(lines.feed[line]));
  return known.length > 0 ? known : all;
}

/** Everything that a selector names must hold. It is nothing if the city lacks any of that. */
function scopesOf(
  schedule: Schedule,
  selector: EntitySelector,
  feeds: Set<number>,
  at: Instant,
  isDated: boolean,
): Scope[] {
  const { city } = schedule;
  const { stopId, trip = {} } = selector;
  const lines = linesIn(city, selector, feeds);
  const stops = stopId ? [...rowsWith(city.stops.id, stopId), ...rowsWith(city.stops.stationId, stopId)] : undefined;
  const isOneRun = trip.startTime || (trip.tripId && trip.startDate);
  // With no date of any kind, it is about the run of today.
  const own = isOneRun || !isDated ? runFor(schedule, { routeId: selector.routeId, ...trip }, at) : undefined;
  const trips = own || !trip.tripId ? undefined : withTwinTrips(schedule, tripsWith(city, trip.tripId));
  const lists = [lines, stops, trips].filter((list) => list !== undefined);
  if (lists.some((list) => list.length === 0) || (!own && (trip.startTime || lists.length === 0))) return [];
  const scope = { lines: lines && withTwinLines(schedule, lines), stops: stops && withTwinStops(schedule, stops) };
  if (own)
    return [own, ...twinsOf(schedule, own)].map(({ run }) => ({ ...scope, trips: [run.trip], start: run.start }));
  const { day } = startOf(trip);
  const direction = selector.directionId ?? (trip.tripId ? undefined : trip.directionId);
  return [{ ...scope, trips, days: day === undefined ? undefined : [day], direction }];
}

/** Whether a selector fits different things in two timetables, so that it may not be meant for either one. */
function isInDoubt(schedule: Schedule, selector: EntitySelector, feeds: Set<number>): boolean {
  const { city } = schedule;
  const { lines, stops } = city;
  const named =
    linesIn(city, selector, feeds) ?? tripsWith(city, selector.trip?.tripId).map((trip) => lineOf(city, trip));
  if (named.length === 0) return rowsWith(stops.id, selector.stopId).length > 1;
  const first = named.filter((line) => lines.feed[line] === lines.feed[named[0]]);
  const operators = new Set(withTwinLines(schedule, first).map((line) => lines.operator.at(line)));
  return !selector.stopId && named.some((line) => !operators.has(lines.operator.at(line)));
}

/** Undefined if they are all over. */
function periodsOf(ranges: ServiceAlert['activePeriod'] = [], at: Instant): Alert['periods'] | undefined {
  const periods = ranges
    .map(({ start, end }): [number, number] => [instantIn(start) ?? 0, instantIn(end) ?? FOR_EVER])
    .filter(([, until]) => until > at);
  return ranges.length > 0 && periods.length === 0 ? undefined : periods;
}

/** Each alert that concerns the city and is not over: its words, and what it closes. */
export function alertsIn(
  schedule: Schedule,
  snapshot: Snapshot,
  at: Instant,
): { alert?: Alert; suspension?: Suspension }[] {
  const feeds = snapshot.alerts.length > 0 ? feedsOf(schedule.city, snapshot) : new Set<number>();
  return snapshot.alerts.map((alert) => {
    const { activePeriod, communicationPeriod, impactPeriod, informedEntity = [] } = alert;
    const shown = periodsOf(
      communicationPeriod ? [...communicationPeriod, ...(impactPeriod ?? [])] : (impactPeriod ?? activePeriod),
      at,
    );
    // The time for telling of a closure is not the time of it.
    const closed = communicationPeriod && !impactPeriod ? undefined : periodsOf(impactPeriod ?? activePeriod, at);
    if (!shown) return {};
    const scopesFor = (selectors: EntitySelector[]): Scope[] =>
      selectors.flatMap((selector) => scopesOf(schedule, selector, feeds, at, shown.length > 0));
    const words = wordsOf(alert);
    const scopes = words.header || words.description ? scopesFor(informedEntity) : [];
    const sure =
      alert.effect === NO_SERVICE ? scopesFor(informedEntity.filter((each) => !isInDoubt(schedule, each, feeds))) : [];
    return {
      alert: scopes.length > 0 ? { ...words, periods: shown, scopes } : undefined,
      suspension: closed && sure.length > 0 ? { periods: closed, scopes: sure } : undefined,
    };
  });
}
