/* What OpenStreetMap's tags say about a way: who may go along it and when, and how fast. */
import { ANY_CAR, Barrier, Flag, RoadClass, Surface, Trait } from '../../city/streets.ts';
import { parseSpeed, type Road, UNKNOWN_LIMIT } from '../../city/drafting/sections.ts';
import { fordingOf, limitOnCars } from './clearance.ts';
import { conditionalValues, type Judge, openingHoursIn } from './conditions.ts';
import type { Tags } from './elements.ts';
import { ferryTags, isFerryRoute } from './ferries.ts';
import { goingTraits, inclineOf, isOutOfUse, isScramble, sidesOf, surfaceOf } from './going.ts';
import {
  ACCESS_KEYS,
  always,
  closuresFrom,
  closuresOutside,
  endingIn,
  EVERYONE,
  hasHours,
  type Hours,
  mostOpen,
  Permission,
  type Permissions,
  permissionsOf,
  type Traveller,
} from './permissions.ts';

const HIGHWAYS = new Map<string, [roadClass: number, byDefault: Traveller[]]>([
  ['motorway', [RoadClass.motorway, ['car', 'bus']]],
  ['trunk', [RoadClass.trunk, EVERYONE]],
  ['primary', [RoadClass.primary, EVERYONE]],
  ['secondary', [RoadClass.secondary, EVERYONE]],
  ['tertiary', [RoadClass.tertiary, EVERYONE]],
  ['unclassified', [RoadClass.street, EVERYONE]],
  ['residential', [RoadClass.street, EVERYONE]],
  ['living_street', [RoadClass.street, EVERYONE]],
  ['road', [RoadClass.street, EVERYONE]],
  ['service', [RoadClass.service, EVERYONE]],
  ['busway', [RoadClass.service, ['bus']]],
  ['bus_guideway', [RoadClass.service, ['bus']]],
  ['pedestrian', [RoadClass.pedestrian, ['foot']]],
  ['track', [RoadClass.path, ['bike', 'foot']]],
  ['path', [RoadClass.path, ['bike', 'foot']]],
  ['cycleway', [RoadClass.path, ['bike', 'foot']]],
  ['bridleway', [RoadClass.path, ['bike', 'foot']]],
  ['footway', [RoadClass.path, ['foot']]],
  ['steps', [RoadClass.path, ['foot']]],
  ['corridor', [RoadClass.path, ['foot']]],
  ['elevator', [RoadClass.path, ['foot']]],
  ['platform', [RoadClass.path, ['foot']]],
  ['pier', [RoadClass.path, ['foot']]],
  ['ford', [RoadClass.street, EVERYONE]],
  ['ferry', [RoadClass.path, ['bike', 'foot']]],
]);

const DIRECTIONS = [':forward', ':backward'];
const ONE_WAY_KEYS = Object.fromEntries(
  EVERYONE.map((who) => [who, [...ACCESS_KEYS[who].map((key) => `oneway:${key}`), 'oneway']]),
);

/** Whether a one-way rule lets a traveller go in one of the `DIRECTIONS`. */
function oneWayPermissions(tags: Tags, who: Traveller, direction: number, judge: Judge | undefined): Permissions {
  // A reversible road runs neither way unless its hours say which.
  const barred = direction === 0 ? ['-1', 'reverse', 'reversible'] : ['yes', 'true', '1', 'reversible'];
  const verdict = (value: string): number => (barred.includes(value) ? Permission.no : Permission.yes);
  const contraflow = (key: string): boolean =>
    ['', ':left', ':right', ':both'].some(
      (side) =>
        tags[key + side]?.startsWith('opposite') || (tags.oneway === 'yes' && tags[`${key}${side}:oneway`] === '-1'),
    );
  const timed: Permissions = [];
  for (const key of ONE_WAY_KEYS[who]) {
    const hasLane =
      key === 'oneway' && ((who === 'bike' && contraflow('cycleway')) || (who === 'bus' && contraflow('busway')));
    if (hasLane) return endingIn(timed, Permission.yes);
    for (const rule of judge ? conditionalValues(tags, key, judge) : [])
      timed.push({ ...rule, value: verdict(rule.value) });
    if (tags[key] !== undefined) return endingIn(timed, verdict(tags[key]));
  }
  return endingIn(timed, verdict(isRoundabout(tags) || tags.highway === 'motorway' ? 'yes' : 'no'));
}

const isRoundabout = ({ junction }: Tags): boolean => junction === 'roundabout' || junction === 'circular';
const isSet = (value: string | undefined): boolean => value !== undefined && value !== 'no';

const ZONE_LIMITS: [RegExp, number][] = [
  [/nsl_single/, 97],
  [/nsl_dual|^(gb|uk):motorway/, 113],
  [/^(gb|uk):(urban|nsl_restricted)/, 48],
  [/^none$|:motorway/, 130],
  [/^walk$|living_street/, 10],
  [/:urban/, 50],
  [/:rural/, 90],
  [/^(gb|uk):(zone:?)?20$/, 32],
  [/:(zone:?)?20$/, 20],
  [/:(zone:?)?30$/, 30],
];

/** In one of the `DIRECTIONS`; 0 where the map does not say. */
function limitKmh(tags: Tags, direction: number): number {
  const own = DIRECTIONS[direction];
  for (const key of [
    `maxspeed${own}`,
    'maxspeed',
    `maxspeed:type${own}`,
    'maxspeed:type',
    'zone:maxspeed',
    'source:maxspeed',
  ]) {
    const text = tags[key]?.split(';')[0].trim().toLowerCase();
    const kmh = text && (parseSpeed(text) ?? ZONE_LIMITS.find(([pattern]) => pattern.test(text))?.[1]);
    if (kmh) return kmh;
  }
  return tags.highway === 'living_street' ? 15 : 0;
}

/** The values of `smoothness` that are too much for each. */
const ROUGH = {
  wheelchair: ['very_bad', 'horrible', 'very_horrible', 'impassable'],
  car: ['horrible', 'very_horrible', 'impassable'],
};

function isImpassable(tags: Tags, who: Traveller): boolean {
  if (tags.impassable === 'yes' || tags.status === 'impassable' || isScramble(tags) || isOutOfUse(tags)) return true;
  const fording = fordingOf(tags);
  if (fording === 'no' || (fording === 'waded' && who !== 'foot')) return true;
  if (who === 'car' && tags['4wd_only'] === 'yes') return true;
  return who === 'bike'
    ? tags.smoothness === 'impassable'
    : who !== 'foot' && ROUGH.car.includes(tags.smoothness ?? '');
}

const FAST_KMH = 60;
/** A main road this fast has no pavement unless the map says that it has. */
const OPEN_ROAD_KMH = 80;

function lacksPavement(tags: Tags, roadClass: number, kmh: number): boolean {
  if (roadClass > RoadClass.street || tags.foot === 'designated') return false;
  const sides = ['sidewalk', 'sidewalk:both', 'sidewalk:left', 'sidewalk:right'].flatMap((key) => tags[key] ?? []);
  // A pavement that is drawn as a way of its own is no part of this one.
  if (sides.some((side) => !['no', 'none', 'separate'].includes(side))) return false;
  if (sides.length > 0) return kmh === 0 ? roadClass <= RoadClass.primary : kmh >= FAST_KMH;
  return kmh === 0
    ? roadClass === RoadClass.trunk && tags.oneway === 'yes'
    : kmh >= OPEN_ROAD_KMH && roadClass <= RoadClass.primary;
}

export interface OsmRoad extends Road {
  traits: number;
  /** Of each of the `DIRECTIONS`. */
  closures: Hours[][];
}

/** The kind of street that a way is, whichever key it is mapped under. */
export function highwayOf(tags: Tags): string {
  const { highway, railway, public_transport: use, man_made: structure, foot } = tags;
  if (isFerryRoute(tags)) return 'ferry';
  if (highway !== undefined) return highway;
  if (railway === 'platform' || use === 'platform') return 'platform';
  const isWalked = ['breakwater', 'quay', 'groyne', 'dyke'].includes(structure ?? '') && isSet(foot);
  return structure === 'pier' || isWalked ? 'pier' : '';
}

/** No wheelchair can be pushed up this, or held going down it. */
const WHEELCHAIR_SLOPE = 0.15;

/** Undefined for a way that is no kind of street. Its flags are those of the time when it is most open. */
export function roadOf(given: Tags, anyJudge: Judge): OsmRoad | undefined {
  const highway = highwayOf(given);
  const isFerry = highway === 'ferry';
  const tags = isFerry ? ferryTags(given) : given;
  const [roadClass, travellers] = HIGHWAYS.get(highway.replace(/_link$/, '')) ?? [];
  if (roadClass === undefined || !travellers) return undefined;
  const judge = hasHours(tags) ? anyJudge : undefined;
  const accessOf = (who: Traveller, suffix?: string): Permissions => {
    const byDefault = travellers.includes(who) && !(tags.motorroad === 'yes' && (who === 'foot' || who === 'bike'));
    const isArea = (tags.area === 'yes' || tags.type === 'multipolygon') && (who === 'car' || who === 'bus');
    return isArea || isImpassable(tags, who)
      ? [always(Permission.no)]
      : permissionsOf(tags, who, { byDefault, suffix }, judge);
  };

  const onFoot = accessOf('foot');
  const carried = isFerry && mostOpen(accessOf('car')) === Permission.no ? 0 : Barrier.car;
  const opening = closuresOutside(judge && openingHoursIn(tags, judge), carried | Barrier.bike | Barrier.foot);
  const closures = DIRECTIONS.map(() => [...opening, ...closuresFrom(onFoot, Barrier.foot, false)]);
  const isPrivateOnFoot = mostOpen(onFoot) === Permission.private && mostOpen(accessOf('bike')) >= Permission.private;
  let flags = mostOpen(onFoot) === Permission.yes || isPrivateOnFoot ? Flag.foot : 0;
  let leastPrivate: number = Permission.no;
  for (const who of ['car', 'bus', 'bike'] as const) {
    const mayBePrivate = who === 'car' || (who === 'bike' && isPrivateOnFoot);
    DIRECTIONS.forEach((suffix, direction) => {
      const rules = [accessOf(who, suffix), oneWayPermissions(tags, who, direction, judge)];
      const limit = who === 'car' && limitOnCars(tags, roadClass > RoadClass.secondary, suffix);
      if (limit) rules.push([always(Permission[limit])]);
      const best = Math.max(...rules.map(mostOpen));
      if (best === Permission.no || (best === Permission.private && !mayBePrivate)) return;
      // A way that is public in one direction is not private in the other, but one-way.
      if (best === Permission.private && mostOpen(accessOf(who, DIRECTIONS[1 - direction])) < best) return;
      flags |= Flag[who] << direction;
      if (who !== 'bus')
        closures[direction].push(...rules.flatMap((each) => closuresFrom(each, Barrier[who], who === 'car')));
      if (who !== 'car') return;
      leastPrivate = Math.min(leastPrivate, best);
      if (best > Permission.yes) flags |= Flag.destinationOnly;
    });
  }
  // Car parks, forecourts and farm tracks are never short cuts.
  const opensToCars = roadClass === RoadClass.pedestrian && judge !== undefined && leastPrivate === Permission.yes;
  if (roadClass >= RoadClass.service && !opensToCars && !isFerry) flags |= Flag.destinationOnly;
  if (isSet(tags.tunnel) && tags.tunnel !== 'building_passage') flags |= Flag.tunnel;
  if (isSet(tags.bridge)) flags |= Flag.bridge;
  const surface = surfaceOf(tags);
  const isTooHard = !(flags & ANY_CAR) && (inclineOf(tags) >= WHEELCHAIR_SLOPE || surface === Surface.loose);
  const stopsWheels =
    tags.wheelchair === 'no' ||
    fordingOf(tags) === 'waded' ||
    ROUGH.wheelchair.includes(tags.smoothness ?? '') ||
    (isTooHard && tags.wheelchair !== 'yes');
  if ((highway === 'steps' && tags['ramp:wheelchair'] !== 'yes') || stopsWheels) flags |= Flag.steps;
  if (isRoundabout(tags)) flags |= Flag.roundabout;
  if (highway.endsWith('_link')) flags |= Flag.slipRoad;

  if (flags & ANY_CAR && tags['maxspeed:conditional']) anyJudge.onDoubt(`maxspeed ${tags['maxspeed:conditional']}`);
  const [forward, backward] = [0, 1].map((direction) => limitKmh(tags, direction));
  const traits =
    (leastPrivate === Permission.private ? Trait.privateToCars : 0) |
    (isPrivateOnFoot ? Trait.privateOnFoot : 0) |
    (isFerry ? Trait.ferry : 0) |
    goingTraits(tags, highway) |
    (flags & Flag.foot && lacksPavement(tags, roadClass, Math.max(forward, backward)) ? Trait.noPavement : 0);
  const ref = roadClass <= RoadClass.street ? (tags.ref?.split(';')[0] ?? '') : '';
  const limits = { limitKmh: forward, backwardLimitKmh: backward === forward ? 0 : backward || UNKNOWN_LIMIT };
  const { name: written = '' } = tags;
  const name = highway === 'platform' && /^\d/.test(written) ? `Platform ${written}` : written;
  return {
    name,
    ref,
    roadClass,
    ...limits,
    flags,
    traits,
    surface,
    sides: sidesOf(tags, anyJudge.keepsLeft),
    closures,
  };
}
