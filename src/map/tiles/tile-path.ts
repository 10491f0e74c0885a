import { type Display, DISPLAYS } from './palettes.ts';

/** Goes up whenever tiles would be painted differently, so that stored ones are not mixed with new. */
const ATLAS_EDITION = 1;

export const TILE_PATH = new RegExp(
  `^tiles/([\\da-f]{8})/${ATLAS_EDITION}/(${DISPLAYS.join('|')})@([1-3])/(?:overview|(\\d+)/(\\d+)/(\\d+))\\.png$`,
);

/** `tile` is "zoom/x/y", or "overview" for the whole city. `scale` is device pixels to a CSS pixel. */
export function tilePath(packId: string, display: Display, scale: number, tile: string): string {
  return `tiles/${packId}/${ATLAS_EDITION}/${display}@${scale}/${tile}.png`;
}
