/* The user's own data, as it is stored and exported. Fields may be added with a default; any other change needs a new version. */
import * as v from 'valibot';
import { FUELS } from '../../city/documents.ts';
import { VEHICLES } from '../../environment/vehicles.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { DISPLAYS } from '../../map/tiles/palettes.ts';
import { checkedPreferences, type Preferences, PRIORITIES } from '../../routing/advice/query.ts';
import { doubtAboutFuelPrice } from '../../routing/money/fuel-price.ts';
import { fromVersion1 } from './user-data-1.ts';

const FORMAT = 'wayleaf-user-data';
const VERSION = 2;
const MOST_RECENT = 8;
const MOST_DRIVES = 40;

const NamedPlace = v.object({ name: v.string(), place: v.string(), point: v.tuple([v.number(), v.number()]) });
export type NamedPlace = v.InferOutput<typeof NamedPlace>;

/** Its `kind` is home, work, school, or a name of the user's own. */
const Saved = v.object({ city: v.string(), kind: v.pipe(v.string(), v.nonEmpty()), ...NamedPlace.entries });
export type Saved = v.InferOutput<typeof Saved>;

const Seconds = v.pipe(v.number(), v.finite(), v.minValue(0));
const Timing = v.object({ road: v.string(), hour: v.number(), expected: Seconds, observed: Seconds });

/** One that no clock could show becomes 0, which is not shown. */
const Instant = v.fallback(v.pipe(Seconds, v.maxValue(1e10)), 0);

const Parked = v.object({
  city: v.string(),
  vehicle: v.optional(v.picklist(['car', 'bike']), 'car'),
  site: v.string(),
  /** Of a bicycle, which may be at any stop. */
  point: v.optional(NamedPlace.entries.point),
  origin: NamedPlace,
  destination: v.string(),
  since: Instant,
});
export type Parked = v.InferOutput<typeof Parked>;

/** One with no currency is in that of its `city`. */
const Price = v.object({
  of: v.picklist([...FUELS, 'parking']),
  amount: v.pipe(v.number(), v.minValue(0), v.maxValue(1e6)),
  currency: v.optional(v.string()),
  city: v.optional(v.string()),
});
type Price = v.InferOutput<typeof Price>;
export type Priced = Price['of'];

const Routine = v.object({
  city: v.string(),
  name: v.string(),
  from: v.string(),
  visits: v.array(v.string()),
  /** Of the day that was chosen. */
  kind: v.string(),
  /** Monday is 0. */
  weekdays: v.array(v.number()),
});
export type Routine = v.InferOutput<typeof Routine>;

const UserData = v.looseObject({
  format: v.literal(FORMAT),
  version: v.literal(VERSION),
  preferences: v.pipe(
    v.optional(
      v.looseObject({
        bike: v.optional(v.boolean()),
        eBike: v.optional(v.boolean()),
        stepFree: v.optional(v.boolean()),
        noCar: v.optional(v.boolean()),
        freeParking: v.optional(v.boolean()),
      }),
      {},
    ),
    v.transform((given): Preferences => ({ ...given, ...checkedPreferences(given) })),
  ),
  display: v.optional(v.picklist(['auto', ...DISPLAYS]), 'auto'),
  /** The device's own, unless one has been chosen. */
  language: v.optional(v.string()),
  /** The city's own, unless some have been chosen. */
  units: v.optional(v.picklist(['km', 'miles'])),
  /** The one that was last chosen, which the app opens with. */
  priority: v.optional(v.picklist(PRIORITIES), 'balanced'),
  sound: v.optional(v.boolean(), true),
  speech: v.optional(v.boolean(), true),
  keyboardFolded: v.optional(v.boolean(), false),
  installOffered: v.optional(v.boolean(), false),
  bikeAsked: v.optional(v.boolean(), false),
  commuteDays: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(7)), 5),
  /** Each `city` is a slug. This one is the city in use. */
  city: v.optional(v.string()),
  saved: v.optional(v.array(Saved), []),
  recent: v.optional(v.array(v.object({ city: v.string(), from: NamedPlace, to: NamedPlace })), []),
  starred: v.optional(v.array(v.object({ city: v.string(), stopId: v.string(), allStands: v.boolean() })), []),
  /** Those that were followed by GPS, newest first. */
  drives: v.optional(v.array(v.object({ city: v.string(), at: Instant, timings: v.array(Timing) })), []),
  /** At most one car and one bicycle for each city. */
  parked: v.optional(v.array(Parked), []),
  carCollectedAt: v.optional(Instant),
  prices: v.optional(v.array(Price), []),
  routines: v.optional(v.array(Routine), []),
});
export type UserData = v.InferOutput<typeof UserData>;

export const NEW_USER: UserData = v.parse(UserData, { format: FORMAT, version: VERSION });

export class UnreadableUserData extends InputError {}

/** `source` names it in errors. */
export function readUserData(data: unknown, source: string): UserData {
  const { format, version } = (data ?? {}) as Partial<Record<string, unknown>>;
  if (format !== FORMAT)
    throw new UnreadableUserData(
      t('{source} is not Wayleaf data; choose a file made by "Export my data".', { source }),
    );
  if (typeof version === 'number' && version > VERSION)
    throw new UnreadableUserData(t('{source} is from a newer Wayleaf; update Wayleaf to use it.', { source }));
  try {
    return v.parse(UserData, version === 1 ? fromVersion1(data) : data);
  } catch (error) {
    const where = v.isValiError(error) ? v.getDotPath(error.issues[0]) : 'preferences';
    throw new UnreadableUserData(
      t('{source} is damaged at "{where}"; use another copy.', { source, where: where ?? '' }),
    );
  }
}

export function withSaved(user: UserData, place: Saved): UserData {
  return {
    ...user,
    saved: [...user.saved.filter(({ city, kind }) => city !== place.city || kind !== place.kind), place],
  };
}

export function withRecent(user: UserData, journey: UserData['recent'][number]): UserData {
  const others = user.recent.filter(
    ({ city, from, to }) => city !== journey.city || from.name !== journey.from.name || to.name !== journey.to.name,
  );
  return { ...user, recent: [journey, ...others].slice(0, MOST_RECENT) };
}

export function withStar(user: UserData, stop: UserData['starred'][number], isStarred: boolean): UserData {
  const others = user.starred.filter(({ city, stopId }) => city !== stop.city || stopId !== stop.stopId);
  return { ...user, starred: isStarred ? [...others, stop] : others };
}

export function withDrive(user: UserData, drive: UserData['drives'][number]): UserData {
  const all = [drive, ...user.drives.filter(({ at }) => at !== drive.at)];
  return { ...user, drives: all.toSorted((a, b) => b.at - a.at).slice(0, MOST_DRIVES) };
}

type RoutineKey = Pick<Routine, 'city' | 'from' | 'visits'>;

export const isSameRoutine = (a: RoutineKey, b: RoutineKey): boolean =>
  a.city === b.city && a.from === b.from && String(a.visits) === String(b.visits);

export const withoutRoutine = (user: UserData, routine: RoutineKey): UserData => ({
  ...user,
  routines: user.routines.filter((each) => !isSameRoutine(each, routine)),
});

export const withRoutine = (user: UserData, routine: Routine): UserData => ({
  ...user,
  routines: [...withoutRoutine(user, routine).routines, routine],
});

const parkedBut = ({ parked }: UserData, own: Pick<Parked, 'city' | 'vehicle'>): Parked[] =>
  parked.filter(({ city, vehicle }) => city !== own.city || vehicle !== own.vehicle);

export const withParked = (user: UserData, own: Parked): UserData => ({
  ...user,
  parked: [...parkedBut(user, own), own],
});

export const withCollected = (user: UserData, own: Pick<Parked, 'city' | 'vehicle'>, at: number): UserData => ({
  ...user,
  parked: parkedBut(user, own),
  carCollectedAt: at,
});

/** With nothing that says where they have been in a city. */
export function withoutCity(user: UserData, slug: string): UserData {
  const others = <Item extends { city?: string }>(items: Item[]): Item[] => items.filter(({ city }) => city !== slug);
  return {
    ...user,
    city: user.city === slug ? undefined : user.city,
    saved: others(user.saved),
    recent: others(user.recent),
    starred: others(user.starred),
    drives: others(user.drives),
    parked: others(user.parked),
    prices: others(user.prices),
    routines: others(user.routines),
  };
}

export interface WhereAbouts {
  city?: string;
  currency: string;
}

const isPriceOf = (price: Price, of: Priced, { city, currency }: WhereAbouts): boolean =>
  price.of === of && (price.currency ? price.currency === currency : (price.city ?? city) === city);

export const priceIn = ({ prices }: UserData, of: Priced, where: WhereAbouts): number | undefined =>
  prices.findLast((price) => isPriceOf(price, of, where))?.amount;

export function withPrice(user: UserData, of: Priced, where: WhereAbouts, amount: number | undefined): UserData {
  const others = user.prices.filter((price) => !isPriceOf(price, of, where));
  return { ...user, prices: amount === undefined ? others : [...others, { of, amount, currency: where.currency }] };
}

/** With their own prices for their vehicle in this currency, but none that cannot be meant. */
export function preferencesOf(user: UserData, where: WhereAbouts): Preferences {
  const { fuel } = VEHICLES[user.preferences.vehicle];
  const price = priceIn(user, fuel, where);
  const fuelPrice = price && doubtAboutFuelPrice(fuel, price, where.currency) ? undefined : price;
  return { ...user.preferences, fuelPrice, parkingPrice: priceIn(user, 'parking', where) };
}
