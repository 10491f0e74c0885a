/* Holds the city, so that the page never has to, and answers questions about it. */
import '../../polyfills/any-thread.ts';
import { expose, transfer } from 'comlink';
import { type Instant, offsetSeconds } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import type { Point } from '../../city/geometry.ts';
import { fittedTo, type LiveTimes } from '../../city/live.ts';
import { asSpoken } from '../../city/translations.ts';
import { cityLabels, roadLabels } from '../../map/labels.ts';
import { forFirstCaller } from '../../once.ts';
import { pointText } from '../../places/nearby.ts';
import { publicPlaceNear } from '../../places/public-place.ts';
import { budgetsFor } from '../../questions/budgets.ts';
import { dayPlanFor, type DayPlanRequest } from '../../questions/day-plan.ts';
import { departuresAt, departuresAtAGlance, routeFrom, type Star } from '../../questions/departures.ts';
import { exampleOf } from '../../questions/example.ts';
import { type Plan, planFor, type PlanRequest, vehicleEmissionsFor } from '../../questions/plan.ts';
import { queuesAt } from '../../questions/queues.ts';
import { reachFor } from '../../questions/reach.ts';
import { suggestionsFor } from '../../questions/suggestions.ts';
import { coreBounds, summaryOf } from '../../questions/summary.ts';
import { schoolWaysFrom } from '../../questions/travel-plan/school.ts';
import { sketchOf } from '../../questions/travel-plan/sketch-map.ts';
import { weekAt } from '../../questions/week.ts';
import type { RideLeg } from '../../routing/advice/journey.ts';
import { retimed } from '../../routing/advice/legs/under-way.ts';
import { withoutPause } from '../../routing/steps.ts';
import type { Sighting } from '../../routing/transit/map-matching.ts';
import type { Borrowing } from '../../routing/transit/service-days.ts';
import { type Circumstances, type Question, ridesAlong, routeFor, wayOnFor } from '../../trip/answers.ts';
import { listenForLanguage } from './language.ts';
import { Latest } from './latest.ts';
import { fromPack, fromStorage, type Resumed } from './resuming.ts';

/** Long enough for the map to have asked for its labels first. */
const WARM_UP_DELAY_MS = 500;

let city: City;
let pack: Uint8Array;
let live: LiveTimes | undefined;

/** The worker may have opened its city before it was told the language. */
const spoken = (): City => asSpoken(city);

const onCity =
  <Args extends unknown[], Result>(job: (city: City, ...args: Args) => Result) =>
  (...args: Args): Result =>
    job(spoken(), ...args);

const planning = new Latest();
const isCold = forFirstCaller(true);

/**
 * The first advice builds what all the rest share. While an end is still being chosen, that is got out of the way with
 * a journey across the city that nobody sees.
 */
async function planAndWarmUp(request: PlanRequest): Promise<Plan | undefined> {
  const plan = await planning.run(planFor(spoken(), request, live));
  if (isCold() && plan && !plan.advice) {
    const [west, south, east, north] = coreBounds(spoken());
    const ends = { from: pointText([west, south]), to: pointText([east, north]) };
    setTimeout(() => new Latest().run(planFor(spoken(), { ...request, ...ends })), WARM_UP_DELAY_MS);
  }
  return plan;
}

function open(bytes: ArrayBuffer): void {
  ({ city, pack } = fromPack(bytes));
}

let opening: Promise<void> | undefined;

/** It answers before the city has been read, so that the page can draw itself and put its first question meanwhile. */
async function resume(linked?: string): Promise<Resumed | undefined> {
  const stored = await fromStorage(linked);
  opening = stored?.opened.then((opened) => void ({ city, pack } = opened));
  // Time zones take a while to load, so that is done during the wait.
  setTimeout(() => offsetSeconds('UTC', 0));
  return stored?.resumed;
}

function copyOfPack(): ArrayBuffer {
  const { buffer } = pack.slice();
  return transfer(buffer, [buffer]);
}

const advisor = {
  ping: (): void => {},
  open,
  summary: onCity(summaryOf),
  resume,
  copyOfPack,
  dropPlan: (): void => planning.supersede(),
  plan: (request: PlanRequest): Plan => withoutPause(planFor(spoken(), request, live)),
  latestPlan: planAndWarmUp,
  day: (request: DayPlanRequest) => dayPlanFor(spoken(), request, live),
  vehicles: onCity(vehicleEmissionsFor),
  budgets: onCity(budgetsFor),
  publicPlace: onCity(publicPlaceNear),
  suggestions: onCity(suggestionsFor),
  goLive(times: LiveTimes | undefined): void {
    live = times && fittedTo(spoken(), times);
  },
  departures: (stopId: string, at: Instant, allStands: boolean, borrowing: Borrowing) =>
    departuresAt(spoken(), stopId, at, allStands, live, borrowing),
  week: onCity(weekAt),
  glances: (starred: Star[], near: Point | undefined, at: Instant, borrowing: Borrowing) =>
    departuresAtAGlance(spoken(), starred, near, at, live, borrowing),
  retime: (legs: RideLeg[]) => legs.map((leg) => retimed(spoken(), leg, live)),
  wayOn: (question: Question, given: Circumstances) => wayOnFor(spoken(), question, { ...given, live }),
  recognise: (track: Sighting[]) => ridesAlong(spoken(), track, live),
  reroute: onCity(routeFor),
  example: (now: Instant) => new Latest().run(exampleOf(spoken(), now)),
  route: (stopId: string, at: Instant, line: string, headsign: string, borrowing: Borrowing) =>
    routeFrom(spoken(), stopId, at, line, headsign, live, borrowing),
  queues: onCity(queuesAt),
  reach: onCity(reachFor),
  schoolWays: onCity(schoolWaysFrom),
  sketch: onCity(sketchOf),
  labels: onCity(cityLabels),
  roadLabels: onCity(roadLabels),
};

export type Advisor = typeof advisor;

const whenOpen =
  (job: (...args: never[]) => unknown) =>
  (...args: never[]): unknown =>
    opening ? opening.then(() => job(...args)) : job(...args);
listenForLanguage();
expose(Object.fromEntries(Object.entries(advisor).map(([name, job]) => [name, whenOpen(job)])));
