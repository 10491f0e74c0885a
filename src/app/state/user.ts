/* Keeps the user's data in step between the screen, the database and other tabs. */
import { NO_CURRENCY } from '../../city/currency.ts';
import { t } from '../../language/message.ts';
import type { Preferences } from '../../routing/advice/query.ts';
import { storageFault } from '../../storage/database.ts';
import { Kept } from '../../storage/kept.ts';
import { PROFILE } from '../../storage/user.ts';
import { OWN_SETTINGS } from './address.ts';
import { go } from './navigation.ts';
import { dismiss, notify } from './notices.ts';
import { USUAL_KINDS } from './saved.ts';
import { state, update } from './store.ts';
import {
  NEW_USER,
  type Parked,
  readUserData,
  type Saved,
  UnreadableUserData,
  type UserData,
  type WhereAbouts,
} from './user-data.ts';

function onFault(error?: Error): void {
  if (!error) return dismiss('user-storage');
  const text =
    error instanceof UnreadableUserData
      ? error.message
      : t('Your changes will last only until Wayleaf closes, because {reason}.', { reason: storageFault(error) });
  notify({ id: 'user-storage', text });
}

const kept = new Kept<UserData>({
  key: PROFILE,
  fresh: NEW_USER,
  read: (stored) => readUserData(stored, t('The data on this device')),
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

/** The usual three, set or not, and then the user's own. */
export const savedKinds = (): string[] => [
  ...new Set([
    ...USUAL_KINDS,
    ...state.user.saved.filter(({ city }) => city === state.city?.entry.slug).map(({ kind }) => kind),
  ]),
];

export const savedPlace = (kind: string): Saved | undefined =>
  state.user.saved.find((place) => place.kind === kind && place.city === state.city?.entry.slug);

export const savedPlaces = (): Saved[] => savedKinds().flatMap((kind) => savedPlace(kind) ?? []);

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
