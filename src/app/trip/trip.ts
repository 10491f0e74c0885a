/* The trip in the store: telling it what has happened, keeping it, and sharing it with other tabs. */
import { nowInstant } from '../../calendar/clock.ts';
import type { Journey } from '../../routing/advice/journey.ts';
import { changeStoredUserData, storedUserData } from '../../storage/user.ts';
import { readTrip, storable } from '../../trip/format.ts';
import { step, tripOf } from '../../trip/step.ts';
import type { Happening, Trip } from '../../trip/trip.ts';
import { prepareSound } from '../sound.ts';
import { go } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import { showTrip } from '../state/under-way.ts';
import { carryOut } from './effects.ts';
import { prepareVoice } from './voice.ts';

const KEY = 'trip';
const otherTabs = new BroadcastChannel('wayleaf-trip');
/** A trip changes with every position, and a reload can do without the last few. */
const KEEP_EVERY_SECONDS = 15;

const outlineOf = ({ seen, said, car, track, keepAwake, reportedMiss }: Trip): string =>
  JSON.stringify([
    seen && [seen.leg, seen.phase, seen.by, Math.floor(seen.at / KEEP_EVERY_SECONDS)],
    [said.length, car?.stage, track?.length, keepAwake, reportedMiss],
  ]);

function setTrip(trip: Trip | undefined): void {
  const before = state.trip;
  const isAnother = trip?.journey !== before?.journey;
  showTrip(trip);
  if (!isAnother && (!trip || outlineOf(trip) === outlineOf(before!))) return;
  const stored = trip && storable(trip);
  // A tab left open must not bring back a trip that has been ended or replaced in another.
  if (isAnother) otherTabs.postMessage(stored);
  // A trip that cannot be stored can still be followed.
  changeStoredUserData(KEY, () => stored).catch(() => {});
}

export function tell(happening: Happening): void {
  if (!state.trip) return;
  const { trip, effects } = step(state.trip, { ...happening, at: nowInstant() });
  setTrip(trip);
  for (const effect of effects) carryOut(effect, tell);
  if (!trip && state.address.screen === 'trip') go('advise', {}, { replace: true });
}

/** Browsers keep a page silent until it has made a sound during a tap. */
export function prepareToAlert(): void {
  prepareSound();
  prepareVoice();
}

export function begin(trip: Trip): void {
  prepareToAlert();
  const keepAwake = state.trip?.keepAwake || trip.keepAwake;
  tell({ type: 'end' });
  setTrip({ ...trip, keepAwake });
  go('trip');
  tell({ type: 'tick' });
}

export const follow = (journey: Journey, from: string, to: string): void =>
  begin(tripOf(journey, from, to, nowInstant()));

export async function resumeTrip(): Promise<void> {
  otherTabs.addEventListener('message', ({ data }) => showTrip(data ?? undefined));
  const trip = readTrip(await storedUserData(KEY).catch(() => undefined));
  if (!trip || !step(trip, { type: 'wake', at: nowInstant() }).trip) return;
  showTrip(trip);
  if (!location.hash) go('trip', {}, { replace: true });
}
