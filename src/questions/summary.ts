/* What the page needs to know of a city. */
import type { City, Header } from '../city/city.ts';
import { type Bounds, widen } from '../city/geometry.ts';
import { hasHeights } from '../city/heights.ts';
import { whyNoLive } from '../city/live.ts';
import { rowsOf } from '../city/table.ts';
import { RIDE_MODES, type RideMode } from '../city/timetable.ts';
import { siteName } from '../places/gazetteer.ts';
import { currencyOf } from '../routing/money/cost.ts';

export interface CitySummary extends Header {
  /** Where most of the city is, which is where the map opens. */
  core: Bounds;
  /** The names of its Park & Ride sites. */
  sites: string[];
  modes: RideMode[];
  operators: string[];
  hasHeights: boolean;
  currency?: string;
  whyNoLive: ReturnType<typeof whyNoLive>;
}

export function coreBounds({ junctions, header }: City): Bounds {
  if (junctions.count < 100) return header.bounds;
  const sample = rowsOf({ count: 100 }).map((i) => junctions.point.at(Math.floor((i * junctions.count) / 100)));
  const [lons, lats] = [0, 1].map((axis) => sample.map((point) => point[axis]).toSorted((a, b) => a - b));
  return widen([lons[10], lats[10], lons[89], lats[89]], 800);
}

export function summaryOf(city: City): CitySummary {
  const modes = RIDE_MODES.filter((_, mode) => city.lines.mode.includes(mode));
  const operators = [...new Set(rowsOf(city.lines).map((line) => city.lines.operator.at(line)))]
    .filter(Boolean)
    .toSorted();
  return {
    ...city.header,
    core: coreBounds(city),
    sites: rowsOf(city.sites).map((site) => siteName(city, site)),
    modes,
    operators,
    hasHeights: hasHeights(city),
    currency: currencyOf(city),
    whyNoLive: whyNoLive(city),
  };
}
