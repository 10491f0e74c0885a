import type { Way } from '../../routing/commute/ways.ts';

/** The same on paper and on screen. Each is dark enough for white figures. */
export const WAY_COLOURS: Record<Way, string> = {
  walk: '#1d7a46',
  cycle: '#0a72b8',
  transit: '#6a3fc0',
  'park-and-ride': '#b02e7c',
  'car-share': '#a86400',
  car: '#b5301f',
};
