/* Keeps the user's data in step between the screen, the database and other tabs. */
import type { Preferences } from '../../routing/advice/query.ts';
import { storageFault } from '../../storage/database.ts';
import { changeStoredUserData, PROFILE, storedUserData } from '../../storage/user.ts';
import { OWN_SETTINGS } from './address.ts';
import { go } from './navigation.ts';
import { notify } from './notices.ts';
import { state, update } from './store.ts';
import { type NamedPlace, readUserData, type SavedKind, type UserData } from './user-data.ts';

const SOURCE = 'The data on this device';
const otherTabs = new BroadcastChannel('wayleaf-user');

/** Changes that the database has not taken yet. They are tried again with the next one. */
let unsaved: ((user: UserData) => UserData)[] = [];
/** The data without them. */
let saved = state.user;
let saving = Promise.resolve();

const withUnsaved = (user: UserData): UserData => unsaved.reduce((changed, change) => change(changed), user);

async function load(): Promise<void> {
  const stored = await storedUserData(PROFILE);
  if (stored !== undefined) saved = readUserData(stored, SOURCE);
  update({ user: withUnsaved(saved) });
}

async function save(): Promise<void> {
  const changes = unsaved;
  if (changes.length === 0) return;
  // Data that cannot be read makes this throw, and so is never written over.
  saved = await changeStoredUserData(PROFILE, (stored) =>
    changes.reduce((user, change) => change(user), stored === undefined ? saved : readUserData(stored, SOURCE)),
  );
  unsaved = unsaved.slice(changes.length);
  // Unless another tab has made changes too, this is what is on the screen already.
  const user = withUnsaved(saved);
  if (JSON.stringify(user) !== JSON.stringify(state.user)) update({ user });
  otherTabs.postMessage('changed');
}

function reportFault(error: Error): void {
  const text = error.message.startsWith(SOURCE)
    ? error.message
    : `Your changes will last only until Wayleaf closes, because ${storageFault(error)}.`;
  notify({ id: 'user-storage', text });
}

/** A change may be applied more than once, to data from another tab, so it must depend only on its argument. */
export function changeUser(change: (user: UserData) => UserData): void {
  unsaved = [...unsaved, change];
  update({ user: change(state.user) });
  saving = saving.then(save).catch(reportFault);
}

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

export function parkedCar(): UserData['parked'] {
  return state.user.parked?.city === state.city?.entry.slug ? state.user.parked : undefined;
}

export function startUser(): Promise<void> {
  otherTabs.addEventListener('message', () => (saving = saving.then(load).catch(reportFault)));
  return load().catch(reportFault);
}
