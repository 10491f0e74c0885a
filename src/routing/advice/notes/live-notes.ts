/* What there is to say of live times, beside the journeys that use them. */
import { HOUR } from '../../../calendar/clock.ts';
import { rowsWith } from '../../../city/ids.ts';
import { whyNoLive } from '../../../city/live.ts';
import { stopName } from '../../../city/stands.ts';
import { lossAt, withdrawnFrom } from '../../transit/departures.ts';
import type { RouteRun } from '../../transit/fifo-routes.ts';
import { alightingStop, boardingStop } from '../../transit/rides.ts';
import { arrivalOf } from '../../transit/runs.ts';
import { withoutTwins } from '../../transit/twins.ts';
import { FORM_FACTS } from '../form.ts';
import { transitSearch } from '../forms/transit.ts';
import { isLive, isRide, type Journey } from '../journey.ts';
import { lineLabel } from '../legs/ride-legs.ts';
import type { Loss, Note } from '../note.ts';
import { type Context, contextFor, type End } from '../searching/context.ts';

/** The stops that someone would think of as their own. */
const OWN_STOP_METRES = 400;
const MOST_LOSSES = 3;

interface Way {
  ons: number[];
  offs: number[];
  ready: number;
  latest: number;
}

const stopsOf = (end: End): number[] =>
  end
    .access()
    .filter(({ metres }) => metres <= OWN_STOP_METRES)
    .toSorted((a, b) => a.metres - b.metres)
    .map(({ stop }) => stop);

/** The rides of the quickest journey by the timetable alone, each as a way between two stops at the time that it was due. */
function usualWays({ city, query }: Context): Way[] {
  const found = transitSearch(contextFor(city, { ...query, live: undefined })).fastest();
  const rides = (Array.isArray(found) && found[0].itinerary?.rides) || [];
  return rides.map((ride) => ({
    ons: [boardingStop(ride)],
    offs: [alightingStop(ride)],
    ready: ride.depart,
    latest: ride.depart,
  }));
}

/**
 * The rides that someone would have expected: those from door to door, those beside one that is advised and no later than it,
 * and those of the journey that they would have been given.
 */
function lossesOf(context: Context, journeys: readonly Journey[]): Loss[] {
  const { city, query } = context;
  const schedule = context.schedule();
  if (schedule.withdrawn.length === 0) return [];
  const riding = journeys.filter(({ worthwhile, legs }) => worthwhile && legs.some(isRide));
  const [from, until] = query.arriveBy
    ? [Math.max(query.at - HOUR, ...riding.map(({ depart }) => depart)), query.at]
    : [query.at, Math.min(query.at + HOUR, ...riding.map(({ arrive }) => arrive))];
  const callingAt = (id?: string): number[] => rowsWith(city.stops.id, id);
  const ways: Way[] = [
    ...riding.flatMap(({ legs }) =>
      legs.flatMap((leg, i) => {
        if (!isRide(leg)) return [];
        const ready = legs.slice(0, i).some(isRide) ? legs[i - 1].arrive : from;
        return {
          ons: callingAt(leg.from.stopId),
          offs: callingAt(leg.to.stopId),
          ready,
          latest: query.arriveBy ? until : leg.depart,
        };
      }),
    ),
    { ons: stopsOf(context.from), offs: stopsOf(context.to), ready: from, latest: until },
    ...(query.forms.includes('transit') ? usualWays(context) : []),
  ];
  const losses = new Map<object, RouteRun & { loss: Loss }>();
  for (const { ons, offs, ready, latest } of ways) {
    for (const { route, run, call, at } of withdrawnFrom(schedule, ons, ready, latest)) {
      const toCall = route.stops.findIndex((stop, i) => i > call && offs.includes(stop));
      const lost = toCall < 0 ? undefined : [call, toCall].find((each) => lossAt(run, each));
      if (lost === undefined || losses.has(run) || (query.arriveBy && arrivalOf(run, toCall) > until)) continue;
      const skipped = lossAt(run, lost) === 'skipped' ? stopName(city, route.stops[lost]) : undefined;
      const line = lineLabel(city, city.patterns.line[route.pattern]);
      const loss: Loss = { code: 'lost', line, stop: stopName(city, route.stops[call]), at, skipped };
      losses.set(run, { route, run, loss });
    }
  }
  return withoutTwins(city, [...losses.values()])
    .map(({ loss }) => loss)
    .toSorted((a, b) => a.at - b.at)
    .slice(0, MOST_LOSSES);
}

export function liveNotes(context: Context, journeys: readonly Journey[]): Note[] {
  const { city, query } = context;
  if (!query.live || !query.forms.some((form) => FORM_FACTS[form].rides)) return [];
  const why = whyNoLive(city);
  if (why) return [{ code: 'no-live', city: city.header.name, why }];
  const rides = journeys.flatMap(({ legs }) => legs).filter(isRide);
  const losses = lossesOf(context, journeys);
  const hasEstimates = rides.some(({ times }) => times === 'estimated');
  return [
    ...losses,
    { code: 'live', at: query.live.at, hasEstimates, isUsed: losses.length > 0 || rides.some(isLive) },
  ];
}
