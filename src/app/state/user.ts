/* Keeps the user's data in step between the screen, the database and other tabs. */
import { NO_CURRENCY } from '../../city/currency.ts';
import type { Preferences } from '../../routing/advice/query.ts';
import { storageFault } from '../../storage/database.ts';
import { Kept } from '../../storage/kept.ts';
import { PROFILE } from '../../storage/user.ts';
import { OWN_SETTINGS } from './address.ts';
import { go } from './navigation.ts';
import { dismiss, notify } from './notices.ts';
import { state, update } from './store.ts';
import {
  type NamedPlace,
  NEW_USER,
  type Parked,
  readUserData,
  type SavedKind,
  UnreadableUserData,
  type UserData,
  type WhereAbouts,
} from './user-data.ts';

function onFault(error?: Error): void {
  if (!error) return dismiss('user-storage');
  const text =
    error instanceof UnreadableUserData
      ? error.message
      : `Your changes will last only until Wayleaf closes, because ${storageFault(error)}.`;
  notify({ id: 'user-storage', text });
}

const kept = new Kept<UserData>({
  key: PROFILE,
  fresh: NEW_USER,
  read: (stored) => readUserData(stored, 'The data on this device'),
  onChange: (user) => update({ user }),
  onFault,
  followsTabs: true,
});

export const startUser = (): Promise<void> => kept.load();

/** A change may be applied more than once, to data from another tab, so it must depend only on its argument. */
export const changeUser = (change: (user: UserData) => UserData): void => kept.change(change);

export function setUser(fields: Partial<UserData>): void {
  changeUser((user) => ({ ...user, ...fields }));
}

export function setPreferences(changes: Partial<Preferences>): void {
  changeUser((user) => ({ ...user, preferences: { ...user.preferences, ...changes } }));
  go(state.address.screen, { ...state.address.params, ...OWN_SETTINGS }, { replace: true });
}

export function savedPlace(kind: SavedKind): NamedPlace | undefined {
  return state.user.saved.find((place) => place.kind === kind && place.city === state.city?.entry.slug);
}

export const recentJourneys = (): UserData['recent'] =>
  state.user.recent.filter(({ city }) => city === state.city?.entry.slug);

export const starredStops = (): UserData['starred'] =>
  state.user.starred.filter(({ city }) => city === state.city?.entry.slug);

export const parkedHere = (): Parked[] => state.user.parked.filter(({ city }) => city === state.city?.entry.slug);

export const parked = (wanted: Parked['vehicle']): Parked | undefined =>
  parkedHere().find(({ vehicle }) => vehicle === wanted);

export const answerAboutBike = (bike: boolean): void =>
  changeUser((user) => ({ ...user, bikeAsked: true, preferences: { ...user.preferences, bike } }));

export const whereAbouts = (): WhereAbouts => ({
  city: state.city?.entry.slug,
  currency: state.city?.currency ?? NO_CURRENCY,
});
