/* The day in the address, and the routines that are kept. */
import { type Day, isoDate, localDay, MINUTE, minuteText, wallClock, weekdayOf } from '../../calendar/clock.ts';
import type { DayPlanRequest } from '../../questions/day-plan.ts';
import type { Journey } from '../../routing/advice/journey.ts';
import type { DayPlan } from '../../routing/day/day.ts';
import { go } from './navigation.ts';
import { chosenJourney, planRequest } from './plan.ts';
import { state } from './store.ts';
import { type Routine, withoutRoutine, withRoutine } from './user-data.ts';
import { changeUser, parked } from './user.ts';

/** No place's text has one. */
const BETWEEN_VISITS = '\n';
const ROUND_MINUTES = 5;

export const visitsAsked = (): string[] => state.address.params.visits?.split(BETWEEN_VISITS) ?? [];

export function openDay(
  from: string,
  visits: readonly string[],
  date: string,
  more: Record<string, string> = {},
): void {
  const journey = { to: undefined, at: undefined, arriveBy: undefined, journey: undefined, form: undefined };
  const isEdit = state.address.screen === 'day';
  go('day', { ...journey, from, visits: visits.join(BETWEEN_VISITS), date, ...more }, { replace: isEdit });
}

/** The journey on the screen becomes the first of a day, with the usual stay at its end. */
export function growIntoDay(isAdding: boolean): void {
  const { from, to, arriveBy, preferences } = planRequest();
  const { day, seconds } = wallClock(state.city!.timeZone, arriveBy ? state.plan!.at : chosenJourney()!.arrive);
  const minute = Math.min(24 * 60 - 1, ROUND_MINUTES * Math.ceil(seconds / MINUTE / ROUND_MINUTES));
  const hours = [minute, minute + Math.round(60 * preferences.stayHours)].map(minuteText).join('-');
  openDay(from!, [`${to}@${hours}`], isoDate(day), isAdding ? { adding: '1' } : {});
}

/** A vehicle that was left during the day itself is part of that day's plan, and not where it starts from. */
export function dayRequest(from: string, visits: string[], date?: string, usualKind?: string): DayPlanRequest {
  const { priority, oldTimetables, preferences, ownTraffic, now, parkedAt, bikeAt } = planRequest();
  const isLeftBefore = (vehicle: 'car' | 'bike'): boolean =>
    isoDate(localDay(state.city!.timeZone, parked(vehicle)?.since ?? 0)) < isoDate(localDay(state.city!.timeZone, now));
  const left = {
    parkedAt: isLeftBefore('car') ? parkedAt : undefined,
    bikeAt: isLeftBefore('bike') ? bikeAt : undefined,
  };
  return { from, visits, date, usualKind, priority, oldTimetables, preferences, ownTraffic, now, ...left };
}

/** The first that is not over. */
export const nextJourneyOf = ({ journeys }: DayPlan): Journey | undefined =>
  journeys.find(({ arrive }) => arrive > state.now);

export const routinesHere = (): Routine[] => state.user.routines.filter(({ city }) => city === state.city?.entry.slug);

/** Today and tomorrow, where they are its days. */
export function comingDaysOf({ weekdays }: Routine): Day[] {
  const today = localDay(state.city!.timeZone, state.now);
  return [today, today + 1].filter((day) => weekdays.includes(weekdayOf(day)));
}

export function keepRoutine(routine: Routine): void {
  changeUser((user) => (routine.weekdays.length > 0 ? withRoutine : withoutRoutine)(user, routine));
}
