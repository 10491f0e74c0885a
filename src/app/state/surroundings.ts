/* Keeps the state in step with the clock and the system's dark mode. */
import { nowInstant } from '../../calendar/clock.ts';
import { displayInUse, state, update, watch } from './store.ts';

const TICK_MS = 5000;

export function startClock(): void {
  const tick = (): void => update({ now: nowInstant() });
  // In the background nothing needs the time but a trip, whose alerts must still sound.
  setInterval(() => (!document.hidden || state.trip) && tick(), TICK_MS);
  document.addEventListener('visibilitychange', tick);
}

export function startDisplay(): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const follow = (): void => update({ isDark: dark.matches });
  dark.addEventListener('change', follow);
  follow();
  watch(displayInUse, () => (document.documentElement.dataset.display = displayInUse()));
}
