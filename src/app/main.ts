import '../polyfills/page.ts';
import { once } from '../once.ts';
import { storedUserData, TRIP } from '../storage/user.ts';
import { startCities } from './offline/cities.ts';
import { startLanguage } from './offline/language.ts';
import { startServiceWorker } from './offline/service-worker.ts';
import { resumePriority } from './state/actions.ts';
import { startInstallOffer } from './state/install.ts';
import { startLive } from './state/live.ts';
import { startNavigation } from './state/navigation.ts';
import { startPlanning } from './state/plan.ts';
import { state, until } from './state/store.ts';
import { startClock, startDisplay } from './state/surroundings.ts';
import { startUser } from './state/user.ts';
import { nextTask } from './waiting.ts';

const startTrips = once(async () => (await import('./trip/following.ts')).startTrips());

/** The device is drawn last, as the worker cannot begin on the advice until it has been asked. */
async function start(): Promise<void> {
  startNavigation();
  startClock();
  startInstallOffer();
  startDisplay();
  const [trip] = await Promise.all([storedUserData(TRIP).catch(() => undefined), startUser()]);
  // A trip holds its city open, so only with one does the first question wait for the code that follows it.
  if (trip) await startTrips();
  await startLanguage();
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
  void startTrips();
  void startServiceWorker();
  const { defineElements } = await import('./parts/ionic.ts');
  await defineElements();
}

void start();
