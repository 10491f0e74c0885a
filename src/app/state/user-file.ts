/* An exported file of the user's data, and what importing one does. */
import { DAY, type Instant } from '../../calendar/clock.ts';
import type { CatalogueEntry } from '../../city/catalogue.ts';
import { ownEncoding } from '../../import/files/encodings.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { isSameCity } from '../../storage/packs.ts';
import {
  readUserData,
  type UserData,
  withParked,
  withDrive,
  withRecent,
  withRoutine,
  withSaved,
  withStar,
} from './user-data.ts';

export function parseUserFile(bytes: Uint8Array, name: string): UserData {
  let data: unknown;
  try {
    data = JSON.parse(new TextDecoder(ownEncoding(name, bytes), { fatal: true }).decode(bytes));
  } catch {
    throw new InputError(
      t('{file} is not Wayleaf data, or is cut short or not UTF-8; choose a file made by "Export my data".', {
        file: name,
      }),
    );
  }
  return readUserData(data, name);
}

/** A city that was added by hand on one device may be a site's on another. */
export function forCities(user: UserData, cities: readonly CatalogueEntry[]): UserData {
  const slugOf = (slug: string): string =>
    (cities.find((city) => city.slug === slug) ?? cities.find((city) => isSameCity(city, slug)))?.slug ?? slug;
  const moved = <Item extends { city?: string }>(item: Item): Item =>
    item.city === undefined ? item : { ...item, city: slugOf(item.city) };
  const { saved, recent, starred, drives, parked, prices, routines } = user;
  return {
    ...moved(user),
    saved: saved.map(moved),
    recent: recent.map(moved),
    starred: starred.map(moved),
    drives: drives.map(moved),
    parked: parked.map(moved),
    prices: prices.map(moved),
    routines: routines.map(moved),
  };
}

/**
 * The file's settings and places win, and what only the device has is kept. A file says where the car is only if it was left
 * there within the last day, and after anything that the device knows.
 */
export function merged(own: UserData, imported: UserData, now: Instant): UserData {
  const known = Math.max(now - DAY, own.carCollectedAt ?? 0, ...own.parked.map(({ since }) => since));
  const cars = imported.parked.filter(({ since }) => since > known && since <= now);
  const isRepriced = (price: UserData['prices'][number]): boolean =>
    imported.prices.some(({ of, currency }) => of === price.of && currency === price.currency);
  const settings = {
    ...imported,
    city: own.city,
    carCollectedAt: own.carCollectedAt,
    parked: cars.reduce(withParked, own).parked,
    prices: [...own.prices.filter((price) => !isRepriced(price)), ...imported.prices],
    saved: own.saved,
    routines: imported.routines.reduce(withRoutine, own).routines,
    recent: own.recent,
    drives: imported.drives.reduce(withDrive, own).drives,
    starred: imported.starred.reduce((user, stop) => withStar(user, stop, true), own).starred,
  };
  return imported.recent.reduceRight(withRecent, imported.saved.reduce(withSaved, settings));
}
