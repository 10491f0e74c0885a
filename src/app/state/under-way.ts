/* What someone is in the middle of: a trip, finding out which bus they are on, or a round of the game. */
import { nowInstant } from '../../calendar/clock.ts';
import { type BoardingEvent, stepBoarding } from '../../trip/boarding.ts';
import type { Trip } from '../../trip/trip.ts';
import { type State, state, update } from './store.ts';

const FLASH_MS = 10_000;

/** The screen lights up again when there is none. */
export function showTrip(trip: Trip | undefined): void {
  update({ trip, isDimmed: trip && state.isDimmed });
}

export function dimScreen(isDimmed: boolean): void {
  update({ isDimmed });
}

export function flashUntilTouched(flash: NonNullable<State['flash']>): void {
  update({ flash });
  const end = (): void => {
    removeEventListener('pointerdown', end);
    removeEventListener('keydown', end);
    if (state.flash === flash) update({ flash: undefined });
  };
  setTimeout(end, FLASH_MS);
  addEventListener('pointerdown', end);
  addEventListener('keydown', end);
}

/** Gives the track to recognise, if it is time to. */
export function tellBoarding(event: BoardingEvent): ReturnType<typeof stepBoarding>['recognise'] {
  const { boarding, recognise } = stepBoarding(state.boarding ?? { track: [] }, event, nowInstant());
  update({ boarding });
  return recognise;
}

export function finishBoarding(): void {
  update({ boarding: undefined });
}

export function notePlaying(playing: boolean): void {
  update({ playing });
}
