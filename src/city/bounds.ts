import { InputError } from '../input-error.ts';
import type { Bounds } from './geometry.ts';

/** `what` names it in the error. */
export function parseBounds(text: string, what: string): Bounds {
  const [west, south, east, north, extra] = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  const isBox = -180 <= west && west < east && east <= 180 && -90 <= south && south < north && north <= 90;
  if (isBox && extra === undefined) return [west, south, east, north];
  throw new InputError(
    `${what} ${text} is not a box`,
    'give west,south,east,north in degrees, like -1.3,52.85,-1.05,53.05',
  );
}
