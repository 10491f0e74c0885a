/* Keeps the advice in step with the address, the settings and the clock. */
import { isoTime, MINUTE, parseTime } from '../../calendar/clock.ts';
import { derived } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { keepingLast } from '../../once.ts';
import type { Plan, PlanRequest } from '../../questions/plan.ts';
import { collectsVehicle, type Form, FORMS, vehicleOf } from '../../routing/advice/form.ts';
import { type Journey, leadingWithRecommended, type Waypoint } from '../../routing/advice/journey.ts';
import type { Priority } from '../../routing/advice/query.ts';
import { type Borrowing, borrowingFor } from '../../routing/transit/service-days.ts';
import { oneAtATime } from '../one-at-a-time.ts';
import { preferencesIn } from './address.ts';
import { askAdvisor } from './open-city.ts';
import { ownTrafficOf } from './own-traffic.ts';
import { liveKey, liveParams, type State, state, update, watch } from './store.ts';
import { type NamedPlace, type Parked, preferencesOf, type UserData, withRecent } from './user-data.ts';
import { changeUser, parked, parkedHere, recentJourneys, savedPlace, whereAbouts } from './user.ts';

/** A journey that ends this near where the vehicle came from is the way home. */
const NEAR_HOME_METRES = 2000;

const ownTrafficIn = keepingLast((drives: UserData['drives'], slug: string | undefined) =>
  ownTrafficOf(drives.flatMap(({ city, timings }) => (city === slug ? timings : []))),
);

const formIn = (key?: string): Form | undefined => FORMS.find((form) => form === key?.replace(/-\d+$/, ''));

const requestIn = derived(({ address, user, now, stepsOpenedAt }: State): PlanRequest => {
  const { from, to, at, arriveBy, priority, form, journey, shared, oldTimetables } = liveParams();
  const [car, bike] = shared ? [] : [parked('car'), parked('bike')];
  const isToHome = !shared && to !== undefined && to === savedPlace('home')?.place;
  return {
    from,
    to,
    at,
    now: Math.floor((stepsOpenedAt ?? now) / MINUTE) * MINUTE,
    arriveBy: Boolean(at && arriveBy),
    priority: (priority || 'balanced') as Priority,
    forms: form ? [form as Form] : undefined,
    stepsOf: address.screen === 'steps' ? formIn(journey) : undefined,
    oldTimetables: Boolean(oldTimetables),
    preferences: {
      ...preferencesIn(address, preferencesOf(user, whereAbouts())),
      ...(isToHome && { freeParking: true }),
    },
    parkedAt: car?.site,
    bikeAt: bike?.point && { name: bike.site, point: bike.point },
    ownTraffic: shared ? undefined : ownTrafficIn(user.drives, state.city?.entry.slug),
  };
});

export const planRequest = (): PlanRequest => requestIn(state);

export const borrowingInUse = (): Borrowing => borrowingFor(planRequest());

/** Changes only when the answer might. */
export function planKey(): string {
  const request = planRequest();
  const isDated = request.at?.includes('-');
  return JSON.stringify([state.city?.entry.packId, liveKey(), { ...request, now: isDated ? 0 : request.now }]);
}

export function namedPlace({ name, point }: Waypoint, place: string): NamedPlace {
  return { name, place, point: [...point] };
}

/** What was left on the way out, if this is the way home. */
export function awaitingVehicle(plan = state.plan): Parked | undefined {
  const isNear = (home?: NamedPlace): boolean =>
    home !== undefined && metresBetween(home.point, plan!.to!.point) <= NEAR_HOME_METRES;
  if (!plan?.to || state.address.params.shared) return undefined;
  return parkedHere().findLast(({ origin }) => isNear(origin) || isNear(savedPlace('home')));
}

/** Those worth taking, the recommended one first, except that the way home collects what was left. */
export function shownJourneys(plan = state.plan): Journey[] {
  const collectsCar = (journey: Journey): number =>
    Number(collectsVehicle(journey) && awaitingVehicle(plan)?.vehicle === vehicleOf(journey));
  return leadingWithRecommended(plan?.advice?.journeys ?? [])
    .filter(({ worthwhile }) => worthwhile)
    .toSorted((a, b) => collectsCar(b) - collectsCar(a));
}

/** Those, and the drive that they are set against if it is not one of them. */
export function comparedJourneys(): Journey[] {
  const [shown, driving] = [shownJourneys(), state.plan?.advice?.driving];
  return driving && !shown.some(({ form }) => form === 'car') ? [...shown, driving] : shown;
}

/** "transit", then "transit-2": steadier than a position while the clock moves on. */
export function journeyKey(journey: Journey, plan = state.plan): string {
  const nth = shownJourneys(plan)
    .filter(({ form }) => form === journey.form)
    .indexOf(journey);
  return nth > 0 ? `${journey.form}-${nth + 1}` : journey.form;
}

export function chosenJourney(): Journey | undefined {
  const journeys = shownJourneys();
  const named = journeys.find((journey) => journeyKey(journey) === state.address.params.journey);
  const { stepsOf } = planRequest();
  // Steps never turn into another way's.
  return named ?? (stepsOf ? [...journeys, state.plan?.offCards].find((each) => each?.form === stepsOf) : journeys[0]);
}

/** An instant as the address's `at`. */
export const atText = (at: number): string => isoTime(state.city!.timeZone, at).slice(0, 16);

export const instantIn = (text: string): number => parseTime(text, state.city!.timeZone, state.now);

/** The time that is being asked about, which the advice may not have caught up with. It is now if the address's is no time. */
export function askedInstant(): number {
  const { at, now } = planRequest();
  try {
    return at ? instantIn(at) : now;
  } catch {
    return now;
  }
}

function remember({ from, to }: PlanRequest, { advice }: Plan): void {
  if (!advice?.journeys.length) return;
  const [last] = recentJourneys();
  if (last?.from.place === from && last?.to.place === to) return;
  const journey = {
    city: state.city!.entry.slug,
    from: namedPlace(advice.from, from!),
    to: namedPlace(advice.to, to!),
  };
  changeUser((user) => withRecent(user, journey));
}

/** Changes when the answer might, and when a pin or a slider comes to rest. */
const askingKey = (): string => `${planKey()} ${state.moving !== undefined}`;

const replan = oneAtATime(async () => {
  if (!state.city) return;
  const [key, request, isMoving] = [askingKey(), planRequest(), state.moving !== undefined];
  update({ planning: true });
  const plan = await askAdvisor((advisor) => advisor.latestPlan(request)).catch((error: Error) => ({
    at: request.now,
    fault: error.message,
  }));
  // It was dropped, and whatever superseded it is about to be asked.
  if (!plan) return;
  if (key === askingKey()) {
    update({ plan, planning: false });
    if (!isMoving) remember(request, plan);
  } else if (isMoving && state.moving) {
    // The finger has moved on, but this is nearer to it than what is on screen.
    update({ plan });
  }
});

const isOnSteps = (): boolean => state.address.screen === 'steps';

/** Makes the steps on the screen those for leaving now. */
export function renewSteps(): void {
  update({ stepsOpenedAt: isOnSteps() ? state.now : undefined });
}

export function startPlanning(): void {
  watch(isOnSteps, renewSteps);
  watch(askingKey, () => {
    // Under a moving finger, advice that is a little behind is better than none.
    if (state.planning && !state.moving) askAdvisor((advisor) => advisor.dropPlan()).catch(() => {});
    replan();
  });
}
