/* A region is a pack too large for the weights of every hour to be kept. Its drives are searched with less, and the long ones roughly. */
import { type City, derived } from '../../city/city.ts';
import { roadHierarchy } from './networks.ts';

/** Enough for a city of Nottingham's size to keep a whole day's weights for time, for the balanced priority and for one pollutant. */
const KEPT_BYTES = 64e6;
const MOST_KEPT = 64;
/** Metres, and a day's rough weights for the same three. */
const FEWEST_KEPT = 10;
const REGION_SET_BYTES = 5.7e6;

const setBytes = derived((city: City) => 2 * roadHierarchy(city).heads.byteLength);

export const isRegion = (city: City): boolean => setBytes(city) > REGION_SET_BYTES;

export const weightSetsKept = (city: City): number =>
  Math.min(MOST_KEPT, Math.max(FEWEST_KEPT, Math.floor(KEPT_BYTES / setBytes(city))));

/** As the crow flies. A shorter drive is exact, even in a region. */
export const LONG_DRIVE_METRES = 15_000;
