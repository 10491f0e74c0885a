/* House numbers and postcodes. */
import { treeOf } from '../city/box-tree.ts';
import { type City, derived, derivedAsWritten } from '../city/city.ts';
import { between, type Bounds, boundsOf, metresBetween, type Point } from '../city/geometry.ts';
import { unpackHouses } from '../city/packed-paths.ts';
import { rowsOf } from '../city/table.ts';
import { t } from '../language/message.ts';
import { type Entry, streetsNamed } from './gazetteer.ts';
import { looseKeys } from './spellings.ts';

export interface House {
  number: string;
  street: string;
  postcode: string;
  point: Point;
  isEstimated: boolean;
}

export interface AddressEntry extends Entry {
  postcode?: string;
}

/** Houses of one number are one house if they are this near; and a number is guessed between two that are this near. */
const SAME_HOUSE_METRES = 150;
const NEIGHBOUR_METRES = 600;
/** A range such as 10-14 holds the numbers between, unless it is wider than this and so means something else. */
const WIDEST_RANGE = 40;

const pointsAt = ({ addresses }: City, row: number): Point[] => unpackHouses(addresses.points.at(row));

function housesAt(city: City, row: number): House[] {
  const { street, postcode, numbers } = city.addresses;
  const written = numbers.at(row).split('\n');
  return pointsAt(city, row).map((point, i) => ({
    number: (written[i] ?? '').replace(/^~/, ''),
    street: street.at(row),
    postcode: postcode.at(row),
    point,
    isEstimated: written[i]?.startsWith('~') ?? false,
  }));
}

export const postcodeKey = (text: string): string => text.toUpperCase().replace(/[\s-]/g, '');

/** A whole one, as a key. */
export const BRITISH_POSTCODE = /^[A-Z]{1,2}\d[A-Z\d]?\d[A-Z]{2}$/;

function rowsBy(
  { addresses }: City,
  column: 'street' | 'postcode',
  keysOf: (text: string) => string[],
): Map<string, number[]> {
  const rows = new Map<string, number[]>();
  for (const row of rowsOf(addresses)) {
    for (const key of keysOf(addresses[column].at(row))) if (key && !rows.get(key)?.push(row)) rows.set(key, [row]);
  }
  return rows;
}
const byStreet = derived((city: City) => rowsBy(city, 'street', looseKeys));
const byPostcode = derived((city: City) => rowsBy(city, 'postcode', (text) => [postcodeKey(text)]));
export const addressTreeOf = derivedAsWritten((city: City) =>
  treeOf(city.addresses.count, (row) => boundsOf(pointsAt(city, row))),
);

export const housesIn = (city: City, box: Bounds): House[] =>
  (addressTreeOf(city)?.search(...box) ?? [])
    .flatMap((row) => housesAt(city, row))
    .filter(({ number, street }) => number && street);

/** In the order that the city's people write them. */
export function addressText({ header }: City, number: string, street: string): string {
  const isNumberFirst =
    /^(Europe\/(London|Belfast|Dublin|Paris|Luxembourg|Malta)|America\/(New_York|Chicago|Denver|Los_Angeles|Phoenix|Detroit|Toronto|Vancouver|Edmonton|Winnipeg|Halifax)|(Australia|Pacific|Africa|Asia)\/.*)$/;
  return isNumberFirst.test(header.timeZone) ? `${number} ${street}` : `${street} ${number}`;
}

function postcodeEntry(city: City, name: string, rows: readonly number[]): Entry {
  const points = rows.flatMap((row) => pointsAt(city, row));
  // One house with a slip in its postcode must not drag the rest.
  const median = (axis: number): number =>
    points.map((point) => point[axis]).toSorted((a, b) => a - b)[points.length >> 1];
  const middle: Point = [median(0), median(1)];
  const point = points.reduce((a, b) => (metresBetween(b, middle) < metresBetween(a, middle) ? b : a));
  return { name, kind: 'postcode', point, stops: [] };
}

/** A whole postcode, or the first half of a British one. */
export function postcodeNamed(city: City, text: string): Entry[] {
  const { postcode } = city.addresses;
  const key = postcodeKey(text);
  const own = byPostcode(city).get(key);
  if (own) return [postcodeEntry(city, postcode.at(own[0]), own)];
  if (!/^[A-Z]{1,2}\d[A-Z\d]?$/.test(key)) return [];
  const district = rowsOf(city.addresses).filter((row) => postcodeKey(postcode.at(row)).slice(0, -3) === key);
  return district.length > 0 ? [postcodeEntry(city, key, district)] : [];
}

export function postcodesFrom(city: City, text: string, most: number): Entry[] {
  const key = postcodeKey(text);
  if (key.length < 3 || !/\d/.test(key)) return [];
  const keys = [...byPostcode(city).keys()].filter((each) => each.startsWith(key) && each !== key).toSorted();
  return [key, ...keys.slice(0, most)].flatMap((each) => postcodeNamed(city, each));
}

const NUMBER = /\d+(?: ?[a-z](?![\p{L}'’.]))?(?: ?[-–/;] ?\d*[a-z]?(?!\p{L}))*/u.source;
const NUMBER_SIGN = /n[or°º]?\.? ?/.source;
const FLAT = /^(flat|apartment|apt\.?|unit|suite) \w+,?\s+(?=\d)/i;
const ORDERS = [
  new RegExp(String.raw`^(?:no\.? ?)?(?<number>${NUMBER}),?\s+(?<street>.+)$`, 'iu'),
  // "7 A Street" may be number 7.
  /^(?<number>\d+),?\s+(?<street>.+)$/,
  new RegExp(String.raw`^(?<street>.+?)(?:,?\s+|\.)(?:${NUMBER_SIGN})?(?<number>${NUMBER})$`, 'iu'),
  /^(?<street>\D+)(?<number>\d+)[号號]$/,
];

/** The ways of reading some text as a number and a street, in either order. */
export function readingsOf(text: string): { number: string; street: string }[] {
  return ORDERS.flatMap((order) => {
    const { number, street } = order.exec(text.trim().replace(FLAT, ''))?.groups ?? {};
    return number ? { number, street } : [];
  });
}

const numberKey = (number: string): string => number.toLowerCase().replace(/\s/g, '').replace('–', '-');

/** A door may have several numbers, as in "1;3" and "10-14"; and 12 will do for 12a if there is nothing better. */
function isWithin(number: string, written: string): boolean {
  const value = parseInt(number);
  return written.split(/[;,/]/).some((part) => {
    const [low, high = low] = part.split('-').map((each) => parseInt(each));
    return (
      value >= low && value <= high && high - low <= WIDEST_RANGE && ((high - low) % 2 === 1 || (value - low) % 2 === 0)
    );
  });
}

/** Between the nearest numbers above and below it on its side of the street. */
function interpolate(houses: readonly House[], number: string, isOneStreet: boolean): House[] {
  const value = parseInt(number);
  const gapOf = (house: House): number => parseInt(house.number) - value;
  const side = houses.filter((house) => gapOf(house) % 2 === 0).toSorted((a, b) => gapOf(a) - gapOf(b));
  const [below, above] = [side.findLast((house) => gapOf(house) < 0), side.find((house) => gapOf(house) > 0)];
  if (!below || !above) return [];
  const share = -gapOf(below) / (gapOf(above) - gapOf(below));
  // Further apart than that, they may be on two streets of one name.
  if (!isOneStreet && metresBetween(below.point, above.point) > NEIGHBOUR_METRES) return [];
  return [{ ...below, number, postcode: '', point: between(below.point, above.point, share), isEstimated: true }];
}

function housesNumbered(city: City, number: string, street: string, streets: readonly Entry[]): House[] {
  const keys = [street, ...streets.map(({ name }) => name)].flatMap(looseKeys);
  const rows = new Set(keys.flatMap((key) => byStreet(city).get(key) ?? []));
  const houses = [...rows].flatMap((row) => housesAt(city, row));
  const exact = houses.filter((house) => numberKey(house.number) === numberKey(number));
  const mapped =
    exact.length > 0
      ? exact
      : houses.filter((house) => isWithin(number, house.number)).map((house) => ({ ...house, number }));
  const found =
    mapped.length > 0
      ? mapped.toSorted((a, b) => Number(a.isEstimated) - Number(b.isEstimated))
      : interpolate(houses, number, streets.length === 1);
  return found.filter((house, i) =>
    found.slice(0, i).every(({ point }) => metresBetween(point, house.point) > SAME_HOUSE_METRES),
  );
}

/** The houses of a number in a street. Where the map lacks it, the name says how far the position can be trusted. */
export function addressesAt(city: City, number: string, street: string): AddressEntry[] {
  const streets = streetsNamed(city, street);
  const houses = housesNumbered(city, number, street, streets);
  if (houses.length === 0)
    return streets.map((entry) => ({
      ...entry,
      name: t('{street} (number {number} is not on the map)', { street: entry.name, number }),
      text: `${number} ${entry.name}`,
      streets: [entry.name],
    }));
  return houses.map(({ point, postcode, isEstimated, ...house }) => ({
    name: isEstimated
      ? t('{address} (estimated position)', { address: addressText(city, house.number, house.street) })
      : addressText(city, house.number, house.street),
    text: addressText(city, house.number, house.street),
    streets: [house.street],
    kind: 'address',
    point,
    stops: [],
    postcode,
  }));
}
