/* Feeds a trip with positions, the time, the screen's return and live times. */
import { isLive } from '../../routing/advice/journey.ts';
import { ridesAhead } from '../../trip/outlook.ts';
import { isOver } from '../../trip/seeing.ts';
import { oneAtATime } from '../one-at-a-time.ts';
import { trackLocation } from '../state/location.ts';
import { notify } from '../state/notices.ts';
import { askAdvisor } from '../state/open-city.ts';
import { liveKey, state, until, watch } from '../state/store.ts';
import { keepScreenAwake } from '../state/wake-lock.ts';
import { prepareToAlert, resumeTrip, tell } from './trip.ts';
import { offlineVoice } from './voice.ts';

/** Takes up the live times, or goes back to the timetable when there are none. */
const retime = oneAtATime(async () => {
  const rides = state.trip ? ridesAhead(state.trip) : [];
  const hasNews = rides.some((ride) => isLive(ride) || ride.loss || ride.alerts);
  if (rides.length === 0 || (liveKey() === 0 && !hasNews)) return;
  const fresh = await askAdvisor((advisor) => advisor.retime(rides)).catch(() => undefined);
  if (fresh) tell({ type: 'live', rides: fresh });
});

const isUnderWay = (): boolean => state.trip !== undefined && !isOver(state.trip);

function feed(): void {
  const wake = (): void => void (document.hidden || tell({ type: 'wake' }));
  // It is captured so as to come before the clock's tick, which would have the trip guess at what a position is about to show.
  addEventListener('visibilitychange', wake, { capture: true });
  wake();

  let stopTracking: (() => void) | undefined;
  watch(isUnderWay, () => {
    stopTracking?.();
    stopTracking = isUnderWay()
      ? trackLocation((fix) => tell(fix ? { type: 'fix', fix } : { type: 'refused' }))
      : undefined;
  });
  watch(
    () => state.now,
    () => state.now !== state.trip?.now && tell({ type: 'tick' }),
  );
  watch(liveKey, retime);
}

export async function startTrips(): Promise<void> {
  await resumeTrip().catch((error: Error) => notify({ id: 'trip', text: error.message }));
  // After a reload, the browser keeps the alerts silent until something has been tapped.
  addEventListener('click', () => state.trip && prepareToAlert());
  // A browser lists its voices only some time after it is first asked.
  void until(() => Boolean(state.plan ?? state.trip)).then(() => setTimeout(offlineVoice));
  // A trip's words and its questions both need the city.
  void until(() => Boolean(state.city)).then(feed);
  keepScreenAwake();
}
