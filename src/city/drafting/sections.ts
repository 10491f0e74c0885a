import type { RowOf } from '../city.ts';
import { storedPoint } from '../columns.ts';
import { type Path, pathMetres } from '../geometry.ts';
import { Control } from '../streets.ts';

export type Road = Pick<
  RowOf<'sections'>,
  'name' | 'ref' | 'roadClass' | 'limitKmh' | 'backwardLimitKmh' | 'flags' | 'traits' | 'surface' | 'sides'
>;

/** As a draft's `backwardLimitKmh`: only the other direction's limit is given. */
export const UNKNOWN_LIMIT = -1;

export const bothWays = (vehicle: number): number => vehicle | (vehicle << 1);

/** `path` includes both junctions. Its length is measured as the pack will hold it. */
export function sectionRow(from: number, to: number, path: Path, road: Road): RowOf<'sections'> {
  const stored = path.map(storedPoint);
  const { name, ref, roadClass, limitKmh, backwardLimitKmh, flags, traits, surface, sides } = road;
  const controls = { controlForward: Control.none, controlBackward: Control.none };
  return {
    from,
    to,
    bends: stored.slice(1, -1),
    metres: pathMetres(stored),
    name,
    ref,
    roadClass,
    limitKmh,
    backwardLimitKmh,
    flags,
    traits,
    surface,
    sides,
    ...controls,
  };
}

export const MPH = 1.609344;

/** "50", "50 km/h" or "30 mph" in km/h; undefined for anything else. */
export function parseSpeed(text: string): number | undefined {
  const [, number, unit] = /^(\d+(?:\.\d+)?)\s*(mph|km\/?h|kph)?$/i.exec(text) ?? [];
  const kmh = Math.round(Number(number) * (unit?.toLowerCase() === 'mph' ? MPH : 1));
  return kmh >= 3 && kmh <= 200 ? kmh : undefined;
}
