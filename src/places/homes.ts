/* Where someone on a list lives. Nobody is there to be asked, so nothing that is in doubt is taken. */
import { asWritten, type City, derived } from '../city/city.ts';
import type { Point } from '../city/geometry.ts';
import { rowsOf } from '../city/table.ts';
import { InputError } from '../input-error.ts';
import { BRITISH_POSTCODE, postcodeKey, postcodeNamed } from './addresses.ts';
import { isOnMap } from './gazetteer.ts';
import { isName, lookUp } from './lookup.ts';
import { nearestOfKind } from './nearby.ts';
import { findPlace, type Place } from './place.ts';
import { positionIn } from './positions.ts';

/** What a row says. `fault` is something that was wrong with it as it was read. */
export interface WrittenHome {
  position?: Point;
  postcode: string;
  address: string;
  fault?: 'bad-position' | 'ragged';
}

export type HomeProblem =
  | NonNullable<WrittenHome['fault']>
  | 'blank'
  | 'off-map'
  | 'swapped'
  | 'unknown-postcode'
  | 'part-postcode'
  | 'unknown-address'
  | 'vague'
  | 'ambiguous';

const OUTWARD = /^[A-Z]{1,2}\d[A-Z\d]?$/;
const POSTCODE_WITHIN = /\b[a-z]{1,2}\d[a-z\d]?\s*\d[a-z]{2}\b/i;
const LONGEST_ADDRESS = 200;
const TOO_WIDE = ['city', 'town', 'line'];

const districtsOf = derived(
  ({ addresses }: City) =>
    new Set(rowsOf(addresses).map((row) => postcodeKey(addresses.postcode.at(row)).slice(0, -3))),
);

function atPosition(city: City, point: Point): Place | HomeProblem {
  if (isOnMap(city, point)) return { name: '', point, stops: [] };
  return isOnMap(city, [point[1], point[0]]) ? 'swapped' : 'off-map';
}

function atAddress(city: City, text: string, near: Point): Place | HomeProblem {
  const position = positionIn(text);
  if (position) return atPosition(city, position);
  if (OUTWARD.test(postcodeKey(text))) return 'part-postcode';
  const [best] = text.length <= LONGEST_ADDRESS ? lookUp(city, text, near) : [];
  if (!best) return 'unknown-address';
  const isKind = !isName(city, text) && nearestOfKind(city, text, near, 1).length > 0;
  if (isKind || TOO_WIDE.includes(best.kind) || postcodeKey(text) === postcodeKey(city.header.name)) return 'vague';
  try {
    return findPlace(city, text, near);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return 'ambiguous';
  }
}

/** By its position; failing that its postcode; failing that its address. */
export function findHome(
  city: City,
  { position, postcode, address, fault }: WrittenHome,
  near: Point,
): Place | HomeProblem {
  if (fault === 'ragged') return fault;
  if (position) return atPosition(city, position);
  const key = postcodeKey(POSTCODE_WITHIN.exec(`${postcode}, ${address}`)?.[0] ?? postcode);
  const [found] = key === '' || OUTWARD.test(key) ? [] : postcodeNamed(city, key);
  if (found) return found;
  // Every town has a High Street, and a postcode from elsewhere says that this is not the one.
  const isElsewhere =
    BRITISH_POSTCODE.test(key) && districtsOf(city).size > 1 && !districtsOf(city).has(key.slice(0, -3));
  const rest = address.replace(POSTCODE_WITHIN, '').replace(/[\s,]+$/, '');
  if (rest !== '' && !isElsewhere) return atAddress(asWritten(city), rest, near);
  return key === '' ? (fault ?? 'blank') : OUTWARD.test(key) ? 'part-postcode' : 'unknown-postcode';
}
