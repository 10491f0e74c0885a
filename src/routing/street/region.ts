/* A region is a pack too large for the weights of every hour to be kept. Its drives are searched with less, and the long ones roughly. */
import { type City, derived } from '../../city/city.ts';
import { roadHierarchy } from './networks.ts';

/** Enough for a city of Nottingham's size to keep a whole day's weights for time and for one pollutant. */
const KEPT_BYTES = 40e6;
const MOST_KEPT = 40;
/** Metres, and a day's rough weights for time and for one pollutant. */
const FEWEST_KEPT = 7;

const setsThatFit = derived((city: City) => Math.floor(KEPT_BYTES / (2 * roadHierarchy(city).heads.byteLength)));

export const isRegion = (city: City): boolean => setsThatFit(city) < FEWEST_KEPT;

export const weightSetsKept = (city: City): number => Math.min(MOST_KEPT, Math.max(FEWEST_KEPT, setsThatFit(city)));

/** As the crow flies. A shorter drive is exact, even in a region. */
export const LONG_DRIVE_METRES = 15_000;
