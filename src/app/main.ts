import '../polyfills/page.ts';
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
import { startTrips } from './trip/following.ts';
import { nextTask } from './waiting.ts';

/** The device is drawn last, as the worker cannot begin on the advice until it has been asked. */
async function start(): Promise<void> {
  startNavigation();
  startClock();
  startInstallOffer();
  startDisplay();
  await Promise.all([startUser(), startTrips()]);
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
  void startServiceWorker();
  const { defineElements } = await import('./parts/ionic.ts');
  await defineElements();
}

void start();
