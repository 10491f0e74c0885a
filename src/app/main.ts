import '../polyfills/page.ts';
import { nowInstant } from '../calendar/clock.ts';
import { startCities } from './offline/cities.ts';
import { startInstallOffer } from './offline/install.ts';
import { startServiceWorker } from './offline/service-worker.ts';
import { resumePriority } from './state/actions.ts';
import { startLive } from './state/live.ts';
import { startNavigation } from './state/navigation.ts';
import { startPlanning } from './state/plan.ts';
import { displayInUse, state, until, update, watch } from './state/store.ts';
import { startUser } from './state/user.ts';
import { startTrips } from './trip/following.ts';
import { nextTask } from './waiting.ts';

const TICK_MS = 5000;

function startClock(): void {
  const tick = (): void => update({ now: nowInstant() });
  // In the background nothing needs the time but a trip, whose alerts must still sound.
  setInterval(() => (!document.hidden || state.trip) && tick(), TICK_MS);
  document.addEventListener('visibilitychange', tick);
}

function startDisplay(): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const follow = (): void => update({ isDark: dark.matches });
  dark.addEventListener('change', follow);
  follow();
  watch(displayInUse, () => (document.documentElement.dataset.display = displayInUse()));
}

/** The device is drawn last, as the worker cannot begin on the advice until it has been asked. */
async function start(): Promise<void> {
  startNavigation();
  startClock();
  startInstallOffer();
  startDisplay();
  await Promise.all([startUser(), startTrips()]);
  resumePriority();
  startPlanning();
  startCities();
  startLive();
  await nextTask();
  const { startDevice } = await import('./device/device.ts');
  await startDevice();
  // The rest would only hold up the first advice.
  await until(() => Boolean(state.plan ?? state.download ?? state.failure));
  await nextTask();
  void startServiceWorker();
  const { defineElements } = await import('./parts/ionic.ts');
  await defineElements();
}

void start();
