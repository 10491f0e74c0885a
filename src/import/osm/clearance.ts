/* Whether there is room to get through, and how deep the water is. */
import { CAR } from './conditions.ts';
import type { Tags } from './elements.ts';

const [FOOT, INCH, POUND] = [0.3048, 0.0254, 0.000453592];
const unitsOf = (lists: Record<string, number>): Map<string, number> =>
  new Map(Object.entries(lists).flatMap(([names, size]) => names.split(' ').map((name) => [name, size] as const)));
const METRES = unitsOf({
  ' m metre metres meter meters': 1,
  cm: 0.01,
  mm: 0.001,
  "' ′ ’ ft foot feet": FOOT,
  "\" '' ″ ” in inch inches": INCH,
});
const TONNES = unitsOf({
  ' t ton tons tonne tonnes': 1,
  kg: 0.001,
  'lb lbs': POUND,
  st: 2000 * POUND,
  lt: 2240 * POUND,
});

/** From "2.1", "210 cm", `6'6"` or "1500 kg". NaN for anything else, such as "default", and for nothing at all. */
function measured(text: string | undefined, units: ReadonlyMap<string, number>): number {
  if (text === undefined || !/^\s*\.?\d/.test(text)) return NaN;
  const plain = text
    .split(';')[0]
    .toLowerCase()
    .replace(/,(?=\d{3}\s*(kg|lb))/, '')
    .replaceAll(',', '.');
  const parts = [...plain.matchAll(/(\d*\.?\d+)\s*([^\d\s.-]*)/g)];
  const isFeet = units.get(parts[0][2]) === FOOT;
  const sizes = parts
    .slice(0, isFeet ? 2 : 1)
    .map(([, n, unit], i) => Number(n) * (i ? INCH : (units.get(unit) ?? NaN)));
  return sizes[0] + (sizes[1] ?? 0) || NaN;
}

const LIMITS = Object.entries({
  width: METRES,
  height: METRES,
  length: METRES,
  weight: TONNES,
  weightrating: TONNES,
  axleload: TONNES,
});
const LIMIT_KEY = /^max(width|height|length|weight|axleload)/;

/**
 * Whether a limit keeps out a car, or all but those with business there. `suffix` is ":forward" or ":backward", and
 * `hasOwnWidth` says that a `width` is that of the gap, and not of a tree or of one lane.
 */
export function limitOnCars(tags: Tags, hasOwnWidth: boolean, suffix = ''): 'no' | 'destination' | undefined {
  if (hasOwnWidth && measured(tags.width, METRES) < CAR.width) return 'no';
  if (!Object.keys(tags).some((key) => LIMIT_KEY.test(key))) return undefined;
  let verdict: 'destination' | undefined;
  for (const [what, units] of LIMITS) {
    const key = `max${what}`;
    if (measured(tags[`${key}:physical`], units) < CAR[what]) return 'no';
    if (!(measured(tags[`${key}:motorcar`] ?? tags[key + suffix] ?? tags[key], units) < CAR[what])) continue;
    if (tags[`${key}:destination`] !== 'none' && !/none\s*@.*destination/.test(tags[`${key}:conditional`] ?? ''))
      return 'no';
    verdict = 'destination';
  }
  return verdict;
}

export const isFord = ({ ford = 'no', highway }: Tags): boolean => ford !== 'no' || highway === 'ford';

/** Water deeper than this floats a car and stops a bicycle from being ridden; than that, it is over a walker's knees. */
const [DRIVEN_METRES, WADED_METRES] = [0.3, 0.5];

/** How a ford can be crossed at best. One of no known depth is taken to be shallow. */
export function fordingOf(tags: Tags): 'driven' | 'waded' | 'no' | undefined {
  if (!isFord(tags)) return undefined;
  if (tags.ford === 'stepping_stones') return 'waded';
  const depth = measured(tags.depth ?? tags['ford:depth'], METRES);
  return depth > WADED_METRES || tags.ford === 'boat' ? 'no' : depth > DRIVEN_METRES ? 'waded' : 'driven';
}
