/* Following a journey: keeps its progress and its times, speaks, alerts, and looks after the parked car. */
import { isLive, isRide, type Journey } from '../../routing/advice/journey.ts';
import { oneAtATime } from '../one-at-a-time.ts';
import { unitsInUse } from '../parts/words.ts';
import { forgetCar, rememberCar } from '../state/actions.ts';
import { mention, notify } from '../state/notices.ts';
import { askAdvisor } from '../state/open-city.ts';
import { liveKey, state, until, update, watch } from '../state/store.ts';
import { raiseAlarm } from './alarm.ts';
import { cuesAt } from './cues.ts';
import { trackLocation } from './location.ts';
import { refreshed } from './outlook.ts';
import { withMark } from './own-drives.ts';
import { mustGetOffNext, type Progress, progressAt } from './progress.ts';
import { startRerouting } from './rerouting.ts';
import type { Trip } from './trip-format.ts';
import { changeTrip, isForgotten, prepareToAlert, resumeTrip, setTrip } from './trip.ts';
import { offlineVoice, speak } from './voice.ts';
import { keepScreenAwake } from './wake-lock.ts';
import { startWatchingForTrouble, takesWayOn } from './way-on.ts';

const said = new Set<string>();

function guide(journey: Journey, progress: Progress): void {
  const { now, fix, wayOn } = state;
  if (wayOn && wayOn.trouble.leg === progress.leg) return;
  let isFirst = true;
  for (const cue of cuesAt(journey, progress, { now, speed: fix?.speed, units: unitsInUse() })) {
    if (said.has(cue.key) || !speak({ ...cue, isPressing: cue.isPressing && isFirst })) continue;
    said.add(cue.key);
    isFirst = false;
  }
}

function advance(): void {
  const { trip, now, fix, city } = state;
  if (!trip || !city) return;
  const { journey } = trip;
  if (isForgotten(trip)) return setTrip(undefined);
  const progress = trip.reportedMiss === undefined ? progressAt(journey, now, fix, trip.progress) : trip.progress;
  const changes: Partial<Trip> = { progress };

  const leg = journey.legs[progress.leg];
  const isDue = mustGetOffNext(journey, progress);
  if (takesWayOn(isDue)) return;
  const mustAlert = isDue && progress.leg > trip.alertedLeg && !(isRide(leg) && leg.loss && state.wayOn);
  if (mustAlert) changes.alertedLeg = progress.leg;
  const drive = journey.legs.findIndex(({ mode }) => mode === 'car');
  if (progress.source === 'position' && fix) {
    const isDriving = progress.leg === drive && progress.phase === 'moving';
    changes.track = isDriving ? withMark(trip.track ?? [], progress.metres, fix.at) : undefined;
  }
  const hasParked = journey.form === 'car-transit' && progress.leg > drive;
  const hasCollected =
    journey.form === 'transit-car' && progress.leg > journey.legs.findLastIndex(isRide) && progress.leg >= drive;
  if (!trip.hasDealtWithCar && (hasParked || hasCollected)) {
    changes.hasDealtWithCar = true;
    if (hasCollected) forgetCar();
    else rememberCar(journey, trip.from, trip.to);
    if (hasParked) mention(`Wayleaf will remember that your car is at ${journey.site!.name}.`);
  }
  const isNews =
    Object.keys(changes).length > 1 || progress.leg !== trip.progress.leg || progress.source === 'position';
  if (isNews) changeTrip(changes);
  else update({ trip: { ...trip, progress } });
  if (mustAlert) raiseAlarm('Get off at the next stop', leg.to.name);
  guide(journey, progress);
}

/** Takes up the live times, or goes back to the timetable when there are none. */
const retime = oneAtATime(async () => {
  const { trip, city } = state;
  const rides = trip?.journey.legs.slice(trip.progress.leg).filter(isRide) ?? [];
  const hasNews = rides.some((ride) => isLive(ride) || ride.loss || ride.alerts);
  if (!trip || !city || rides.length === 0 || (liveKey() === 0 && !hasNews)) return;
  const fresh = await askAdvisor((advisor) => advisor.retime(rides)).catch(() => undefined);
  if (!fresh || state.trip?.journey !== trip.journey || state.trip.progress.leg !== trip.progress.leg) return;
  const [journey, progress] = refreshed(trip.journey, state.trip.progress, fresh, state.now);
  // Each tab hears the live times for itself.
  update({ trip: { ...state.trip, journey, progress } });
});

export async function startTrips(): Promise<void> {
  await resumeTrip().catch((error: Error) => notify({ id: 'trip', text: error.message }));
  // After a reload, the browser keeps the alerts silent until something has been tapped.
  addEventListener('click', () => state.trip && prepareToAlert());
  // A browser lists its voices only some time after it is first asked.
  void until(() => Boolean(state.plan ?? state.trip)).then(() => setTimeout(offlineVoice));

  let stopTracking: (() => void) | undefined;
  const isUnderWay = (): boolean =>
    state.trip !== undefined && !(state.trip.progress.phase === 'arrived' && state.trip.progress.source === 'position');
  watch(isUnderWay, () => {
    stopTracking?.();
    stopTracking = isUnderWay() ? trackLocation() : undefined;
    if (isUnderWay()) said.clear();
  });
  watch(() => state.trip?.journey, advance);
  watch(() => `${state.now} ${state.fix?.point} ${Boolean(state.city)}`, advance);
  watch(() => `${liveKey()} ${Boolean(state.city)}`, retime);
  startWatchingForTrouble();
  startRerouting();
  keepScreenAwake();
}
