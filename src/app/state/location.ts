import { nowInstant } from '../../calendar/clock.ts';
import { t } from '../../language/message.ts';
import type { Fix } from '../../trip/motion.ts';
import { update } from './store.ts';

const fixOf = ({ coords }: GeolocationPosition): Fix => ({
  point: [coords.longitude, coords.latitude],
  accuracyMetres: coords.accuracy,
  at: nowInstant(),
  speed: coords.speed ?? undefined,
  heading: coords.speed && Number.isFinite(coords.heading) ? coords.heading! : undefined,
});

function reasonFor({ code, PERMISSION_DENIED }: GeolocationPositionError): string {
  if (!isSecureContext) return t('Your location is only available over HTTPS. Tap the map or search instead.');
  if (code === PERMISSION_DENIED)
    return t('Wayleaf is not allowed to use your location. Tap the map or search instead.');
  return t('Your location could not be found. Tap the map or search instead.');
}

export function locateOnce(): Promise<Fix> {
  return new Promise((resolve, reject) => {
    navigator.geolocation.getCurrentPosition(
      (position) => {
        update({ fix: fixOf(position) });
        resolve(fixOf(position));
      },
      (error) => reject(new Error(reasonFor(error))),
      { enableHighAccuracy: true, timeout: 15_000, maximumAge: 30_000 },
    );
  });
}

const ASK_AGAIN_MS = 20_000;

/** `onFix` is given nothing if location is refused. Returns the way to stop. */
export function trackLocation(onFix: (fix?: Fix) => void): () => void {
  const { geolocation } = navigator;
  const options = { enableHighAccuracy: true, maximumAge: 10_000 };
  let isRefused = false;
  const found = (position: GeolocationPosition): void => {
    const fix = fixOf(position);
    onFix(fix);
    update({ fix, now: fix.at });
  };
  const lost = (error: GeolocationPositionError): void => {
    isRefused = error.code === error.PERMISSION_DENIED;
    // After any other failure the last position stands, until it is too old to go by.
    if (!isRefused) return;
    update({ fix: undefined });
    onFix();
  };
  const watcher = geolocation.watchPosition(found, lost, options);
  // A watch says nothing while someone stands still at a stop, which must not be mistaken for a lost signal.
  const timer = setInterval(
    () => isRefused || geolocation.getCurrentPosition(found, lost, { ...options, timeout: ASK_AGAIN_MS }),
    ASK_AGAIN_MS,
  );
  return () => {
    geolocation.clearWatch(watcher);
    clearInterval(timer);
  };
}

/** Finds the position only if that needs no question to be put, and says nothing if it cannot. */
export async function locateIfAllowed(): Promise<void> {
  const permission = await navigator.permissions?.query({ name: 'geolocation' }).catch(() => undefined);
  if (permission?.state === 'granted') await locateOnce().catch(() => undefined);
}
