/* Which of the operators' alerts concern a traveller. */
import type { Instant } from '../../../calendar/clock.ts';
import type { City } from '../../../city/city.ts';
import type { LiveTimes, Scope } from '../../../city/live.ts';
import { language } from '../../../language/language.ts';
import type { Run } from '../../transit/runs.ts';
import { isInScope } from '../../transit/suspensions.ts';
import type { AlertText } from '../journey.ts';

/** Being at some stops, for some runs, from one time until another. */
export interface Use {
  runs: readonly Run[];
  stops: readonly number[];
  from: Instant;
  until: Instant;
}

function covers(city: City, scope: Scope, use: Use): boolean {
  const { lines, trips, stops } = scope;
  const isAtStop = !stops || use.stops.some((stop) => stops.includes(stop));
  return isAtStop && ((!lines && !trips) || use.runs.some((run) => isInScope(city, scope, run)));
}

/** Feeds repeat one text for each stop, and it is given once. */
export function alertsFor(city: City, live: LiveTimes | undefined, uses: readonly Use[]): AlertText[] {
  const found = (live?.alerts ?? []).filter(({ periods, scopes }) =>
    uses.some(
      (use) =>
        (periods.length === 0 || periods.some(([from, until]) => from <= use.until && use.from < until)) &&
        scopes.some((scope) => covers(city, scope, use)),
    ),
  );
  const texts = found.map((alert) => alert.translations?.[language()] ?? alert);
  return [...new Map(texts.map(({ header, description }) => [header + description, { header, description }])).values()];
}
