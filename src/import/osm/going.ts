/* What OpenStreetMap's tags say a way is like underfoot and under wheel, for those who may use it. */
import { Side, Surface, Trait } from '../../city/streets.ts';
import { isFord } from './clearance.ts';
import type { Tags } from './elements.ts';

const byValue = (lists: Partial<Record<keyof typeof Surface, string>>): Map<string | undefined, number> =>
  new Map(
    Object.entries(lists).flatMap(([name, values]) =>
      values.split(' ').map((value) => [value, Surface[name as keyof typeof Surface]] as const),
    ),
  );

const SURFACES = byValue({
  smooth: 'asphalt paved concrete concrete:plates concrete:lanes paving_stones chipseal bricks metal wood tartan',
  firm: 'compacted fine_gravel sett',
  bumpy: 'cobblestone unhewn_cobblestone gravel pebblestone unpaved laterite grass_paver shells',
  rough: 'dirt earth ground grass soil clay woodchips rock stone stepping_stones',
  loose: 'sand mud snow ice salt',
});
const TRACK_TYPES = byValue({ smooth: 'grade1', firm: 'grade2', bumpy: 'grade3', rough: 'grade4 grade5' });
const SMOOTHNESS = byValue({ firm: 'bad', bumpy: 'very_bad', rough: 'horrible', loose: 'very_horrible impassable' });
const UNTAGGED = byValue({ firm: 'path', bumpy: 'track bridleway' });

/** The worst that any of its tags says. */
export function surfaceOf(tags: Tags): number {
  const isForBikes = tags.bicycle === 'designated';
  const stated = SURFACES.get(tags.surface?.split(/[;/]/)[0]) ?? TRACK_TYPES.get(tags.tracktype);
  const isHillPath = tags.sac_scale === 'mountain_hiking' || parseInt(tags['mtb:scale'] ?? '') >= 2;
  return Math.max(
    stated ?? ((!isForBikes && UNTAGGED.get(tags.highway)) || Surface.smooth),
    SMOOTHNESS.get(tags.smoothness) ?? Surface.smooth,
    isFord(tags) ? Surface.rough : Surface.smooth,
    isHillPath ? Surface.loose : Surface.smooth,
  );
}

/** It takes hands, a head for heights or a rope. */
export const isScramble = (tags: Tags): boolean =>
  /alpine|demanding_mountain/.test(tags.sac_scale ?? '') ||
  tags.via_ferrata_scale !== undefined ||
  [tags.ladder, tags.rungs, tags.scramble].includes('yes');

/** A lift or an escalator that does not go. */
export const isOutOfUse = (tags: Tags): boolean =>
  tags['disused:highway'] === 'elevator' ||
  ((tags.highway === 'elevator' || tags.conveying !== undefined) &&
    (tags.disused === 'yes' || /out_of|closed|broken|^non?[-_]/.test(tags.operational_status ?? '')));

/** Up or down, from "12%", "7°" or "1:8"; 0 where the map gives only a direction. */
export function inclineOf({ incline = '' }: Tags): number {
  const [, number, unit, run] = /^[-+]?(\d+(?:[.,]\d+)?)\s*(%|°|:|in)?\s*(\d+)?$/.exec(incline.trim()) ?? [];
  if (number === undefined) return incline.includes('steep') ? 0.125 : 0;
  const value = Number(number.replace(',', '.'));
  return run ? value / Number(run) : unit === '°' ? Math.tan((value * Math.PI) / 180) : value / 100;
}

/** The steepest ramp for a wheelchair. */
const RAMP_SLOPE = 1 / 12;
const INDOORS = new Set(['platform', 'corridor', 'elevator']);

/** `highway` is the kind of way that it is taken for. */
export function goingTraits(tags: Tags, highway: string): number {
  const isIndoors =
    INDOORS.has(highway) || tags.railway === 'platform' || ['yes', 'corridor'].includes(tags.indoor ?? '');
  return (
    (tags.lit === 'no' || tags.lit === 'disused' ? Trait.unlit : 0) |
    (isIndoors ? Trait.indoors : 0) |
    (inclineOf(tags) > RAMP_SLOPE ? Trait.steep : 0)
  );
}

const PROVISION = new Map<string | undefined, number>([
  ...['lane', 'share_busway', 'opposite_lane', 'shoulder'].map((value) => [value, Side.cycleLane] as const),
  ...['track', 'opposite_track'].map((value) => [value, Side.cycleTrack] as const),
]);

/** A lane on one side of a two-way road is for the traffic that keeps to that side. */
function provisionOf(tags: Tags, keepsLeft: boolean): number {
  const isOneWay = ['yes', 'true', '1'].includes(tags.oneway ?? '') || tags.junction === 'roundabout';
  let sides = 0;
  for (const side of ['left', 'right']) {
    const key = [`cycleway:${side}`, 'cycleway:both', 'cycleway'].find((each) => tags[each] !== undefined);
    const bit = key && PROVISION.get(tags[key]);
    if (!bit) continue;
    const own = tags[`${key}:oneway`];
    const isWithWay = isOneWay || (tags.oneway !== '-1' && (side === 'left') === keepsLeft);
    const isAgainst = own === '-1' || tags[key]!.startsWith('opposite') || (own !== 'yes' && !isWithWay);
    sides |= own === 'no' ? 3 * bit : bit << Number(isAgainst);
  }
  return sides;
}

/** An escalator, a moving walkway, or a one-way passage or ferry. */
function barredOnFoot({ conveying, oneway, highway, route, 'oneway:foot': own }: Tags): number {
  const isConveyor = conveying !== undefined && conveying !== 'no';
  const rule = own ?? (isConveyor || highway === 'steps' || route === 'ferry' ? oneway : undefined);
  if (conveying === 'forward' || rule === 'yes') return Side.noWalking << 1;
  return conveying === 'backward' || rule === '-1' ? Side.noWalking : 0;
}

export const sidesOf = (tags: Tags, keepsLeft: boolean): number =>
  provisionOf(tags, keepsLeft) | barredOnFoot(tags) | (isFord(tags) ? 3 * Side.ford : 0);
