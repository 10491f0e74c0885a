import { state, update, watch } from './store.ts';

/** Before iOS 18.4, which also brought `pushManager`, a Home Screen app is granted a lock that does nothing. */
const isIgnored =
  'standalone' in navigator &&
  navigator.standalone === true &&
  navigator.maxTouchPoints > 0 &&
  !('pushManager' in window);

export const canKeepAwake = 'wakeLock' in navigator && !isIgnored;

/**
 * The browser lets go of the lock whenever the page is hidden or the battery is low, and may refuse it until something has
 * been tapped. So it is asked for again on each return, and at each tap.
 */
export function keepScreenAwake(): void {
  let held: WakeLockSentinel | undefined;
  let isAsking = false;
  const isWanted = (): boolean => canKeepAwake && Boolean(state.trip?.keepAwake) && !document.hidden;
  const show = (awake: typeof state.awake): void => void (awake !== state.awake && update({ awake }));

  const apply = async (): Promise<void> => {
    if (!isWanted()) {
      const lock = held;
      held = undefined;
      show(undefined);
      return void lock?.release();
    }
    if (held || isAsking) return;
    isAsking = true;
    const lock = (held = await navigator.wakeLock.request('screen').catch(() => undefined));
    isAsking = false;
    show(lock ? 'held' : 'refused');
    if (!lock) return;
    lock.onrelease = () => {
      if (held !== lock) return;
      held = undefined;
      show(isWanted() ? 'refused' : undefined);
    };
    if (!isWanted()) await apply();
  };
  watch(isWanted, apply);
  document.addEventListener('visibilitychange', apply);
  addEventListener('click', apply);
}
