/* The things that a person can do to the journey being planned, from any screen or key. */
import { HOUR } from '../../calendar/clock.ts';
import { contains } from '../../city/geometry.ts';
import { t } from '../../language/message.ts';
import { DISPLAYS } from '../../map/tiles/palettes.ts';
import { pointText } from '../../places/nearby.ts';
import type { Vehicle } from '../../routing/advice/form.ts';
import type { Journey, Waypoint } from '../../routing/advice/journey.ts';
import type { Priority } from '../../routing/advice/query.ts';
import { OWN_SETTINGS, type Params } from './address.ts';
import { locateOnce } from './location.ts';
import { go, goBack, settle } from './navigation.ts';
import { mention } from './notices.ts';
import { askAdvisor } from './open-city.ts';
import { askedInstant, atText, chosenJourney, journeyKey, namedPlace, planRequest, shownJourneys } from './plan.ts';
import { kindNamed, savedLabel } from './saved.ts';
import { displayInUse, state } from './store.ts';
import { type NamedPlace, type Parked, withCollected, withParked, withSaved } from './user-data.ts';
import { changeUser, savedKinds, savedPlace, setUser } from './user.ts';

export type EndName = 'from' | 'to';

const FRESH: Params = { journey: undefined, form: undefined };
const NOW: Params = { ...FRESH, ...OWN_SETTINGS, at: undefined, arriveBy: undefined };

/** The reach screen needs only a start. Choosing any other end, or from any other screen, leads to the advice. */
export function setEnd(end: EndName, place: string, options?: { replace: boolean }): void {
  const { screen, params } = state.address;
  if (params.for === 'aboard') return go('aboard', { to: place, chosen: '1' }, options);
  go(
    end === 'from' && [screen, params.for].includes('reach') ? 'reach' : 'advise',
    { ...FRESH, [end]: place },
    options,
  );
}

/** The end that a tap or a search would set next; undefined when both are set. */
export function nextEnd(): EndName | undefined {
  const { params } = state.address;
  return (['from', 'to'] as const).find((end) => !params[end] || (state.plan?.fault && !state.plan[end]));
}

export function swapEnds(): void {
  const { from, to } = state.address.params;
  go('advise', { ...FRESH, from: to, to: from });
}

export function clearPlan(): void {
  go('advise', { ...NOW, from: undefined, to: undefined });
}

export function repeatJourney(from: string, to: string, more: Params = {}): void {
  go('advise', { ...NOW, from, to, ...more });
}

export function setPriority(priority: Priority): void {
  go('advise', { priority, journey: undefined });
  setUser({ priority });
}

export function shiftTime(quarters: number): void {
  if (!state.plan || state.plan.fault) return;
  settle({ at: atText(askedInstant() + (quarters * HOUR) / 4) });
}

export function chooseJourney(journey: Journey): void {
  go(state.address.screen, { journey: journeyKey(journey) }, { replace: true });
}

export function stepJourney(by: number): void {
  const journeys = shownJourneys();
  const next = journeys[journeys.indexOf(chosenJourney()!) + by];
  if (next) chooseJourney(next);
}

export function nextDisplay(): void {
  setUser({ display: DISPLAYS[(DISPLAYS.indexOf(displayInUse()) + 1) % DISPLAYS.length] });
}

/** "My location" as a PLACE. If there is none, the person has been told why. */
export async function myPlace(): Promise<string | undefined> {
  const fix = await locateOnce().catch((error: Error) => mention(error.message));
  return fix ? pointText(fix.point) : undefined;
}

async function placeOnMap(): Promise<string | undefined> {
  const fix = await locateOnce().catch(() => undefined);
  return fix && contains(state.city!.bounds, fix.point) ? pointText(fix.point) : undefined;
}

/** Advice at once from the likeliest start, and then from where the person really is, if they can be found. */
export async function travelTo({ place }: NamedPlace, likelyStart?: string): Promise<void> {
  const known = [likelyStart, state.address.params.from, savedPlace('home')?.place, savedPlace('work')?.place];
  go('advise', { ...NOW, to: place, from: known.find((start) => start && start !== place) });
  const asked = state.address;
  // With a start to go by, a location that is refused or off the map is no loss.
  const here = await (asked.params.from ? placeOnMap() : myPlace());
  if (here && state.address === asked) go('advise', { from: here }, { replace: true });
}

export function rememberParked(
  vehicle: Vehicle,
  { name: site, point }: Pick<Waypoint, 'name'> & Partial<Waypoint>,
  origin: NamedPlace,
  destination: string,
): void {
  const own: Parked = { city: state.city!.entry.slug, vehicle, site, origin, destination, since: state.now };
  changeUser((user) => withParked(user, vehicle === 'bike' ? { ...own, point: [...point!] } : own));
  mention(
    t('Wayleaf will remember that your {vehicle, select, car {car} other {bike}} is at {site}.', { vehicle, site }),
  );
}

/** For a car that was left at a site on the way here, with no trip followed. */
export function sayWhereCarIs(name: string): void {
  const { from, to } = state.address.params;
  rememberParked('car', { name }, namedPlace(state.plan!.to!, to!), from!);
  go('advise', FRESH, { replace: true });
}

export function forgetParked(vehicle: Vehicle): void {
  const [{ slug: city }, { now }] = [state.city!.entry, state];
  changeUser((user) => withCollected(user, { city, vehicle }, now));
}

/** With no Home saved, that is where the vehicle came from. */
export function goHomeBy({ origin, destination }: Parked): void {
  void travelTo(savedPlace('home') ?? origin, destination);
}

/** The kind of place that the search screen is asking for, if it is for one to save. */
export const kindToSave = (): string | undefined =>
  kindNamed(state.address.params.save ?? '', savedKinds()) || undefined;

export async function savePlace(kind: string, place: string): Promise<void> {
  const { from, fault } = await askAdvisor((advisor) => advisor.plan({ ...planRequest(), from: place, to: undefined }));
  if (!from) return mention(fault!);
  const saved = { city: state.city!.entry.slug, kind, ...namedPlace(from, place) };
  changeUser((user) => withSaved(user, saved));
  mention(t('{savedPlace} is now {place}.', { savedPlace: savedLabel(kind), place: from.name }));
  goBack();
}

/** An address with a journey in it means the same to everyone, so only an empty one takes up the last priority. */
export function resumePriority(): void {
  const { screen, params } = state.address;
  const { priority } = state.user;
  if (screen === 'advise' && priority !== 'balanced' && !params.from && !params.to && !params.priority)
    go(screen, { priority }, { replace: true });
}
