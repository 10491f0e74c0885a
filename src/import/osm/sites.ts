/* Which of the things that are tagged Park & Ride a car can be left at, and when. */
import type { RowOf } from '../../city/city.ts';
import { type Clause, hoursText } from '../../city/closure-hours.ts';
import { metresBetween, type Point } from '../../city/geometry.ts';
import { type Judge, openingHoursIn } from './conditions.ts';
import type { Tags } from './elements.ts';
import { mostOpen, Permission, permissionsOf } from './permissions.ts';

/** A car park is often mapped in several parts. */
const SAME_SITE_METRES = 200;
/** A station carries the tag to say that it has a car park. */
const FOR_CARS = ['parking', 'parking_entrance', 'parking_space', 'bus_station', 'ferry_terminal'];
const NOT_IN_USE = ['disused', 'abandoned', 'construction', 'proposed', 'planned', 'demolished', 'razed', 'was'];

/** `hov` alone is where drivers meet to share a car. */
export const isTaggedSite = (tags: Tags): boolean => !['no', 'hov'].includes(tags.park_ride ?? 'no');

function isCarPark(tags: Tags): boolean {
  if (tags.highway || tags.capacity === '0' || NOT_IN_USE.some((state) => tags[state] === 'yes')) return false;
  if (tags.amenity) return FOR_CARS.includes(tags.amenity);
  return (
    !tags.bicycle_parking &&
    !NOT_IN_USE.some((state) => tags[state] || tags[`${state}:amenity`] || tags.landuse === state)
  );
}

/** Blank if its tags give none, and undefined if it is never open to the public's cars. */
function hoursOf(tags: Tags, judge: Judge): string | undefined {
  const permissions = permissionsOf(tags, 'car', { byDefault: true }, judge);
  if (mostOpen(permissions) > Permission.destination) return undefined;
  const opening = openingHoursIn(tags, judge) ?? [];
  if (opening.length === 0 && permissions.length === 1) return '';
  const clauses = permissions.flatMap(({ value, conditions }): Clause[] => [
    ...(value > Permission.destination ? [] : [{ isShut: false, conditions: [...conditions, ...opening] }]),
    { isShut: true, conditions },
  ]);
  return hoursText(clauses);
}

/** Parts that give different hours stay apart. */
export function addSite(sites: RowOf<'sites'>[], tags: Tags, point: Point, judge: Judge): void {
  const hours = isCarPark(tags) ? hoursOf(tags, judge) : undefined;
  if (hours === undefined) return;
  const { name = '' } = tags;
  const capacity = /^\d{1,5}$/.test(tags.capacity ?? '') ? Number(tags.capacity) : 0;
  const twin = sites.find(
    (site) => metresBetween(site.point, point) < SAME_SITE_METRES && (!hours || !site.hours || hours === site.hours),
  );
  if (!twin) return void sites.push({ name, point, capacity, hours });
  Object.assign(twin, {
    name: twin.name || name,
    capacity: Math.max(twin.capacity, capacity),
    hours: twin.hours || hours,
  });
}
