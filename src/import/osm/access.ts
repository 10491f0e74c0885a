/* What OpenStreetMap's tags say about who may go where, and how fast. */
import { Barrier, Flag, RoadClass } from '../../city/streets.ts';
import { parseSpeed, type Road } from '../sections.ts';
import { workingDayValues } from './conditions.ts';
import type { Tags } from './elements.ts';

type Traveller = 'car' | 'bus' | 'bike' | 'foot';
type Permission = 'yes' | 'destination' | 'no';

/** Most specific first. */
const ACCESS_KEYS: Record<Traveller, string[]> = {
  car: ['motorcar', 'motor_vehicle', 'vehicle', 'access'],
  bus: ['bus', 'psv', 'motor_vehicle', 'vehicle', 'access'],
  bike: ['bicycle', 'vehicle', 'access'],
  foot: ['foot', 'access'],
};

const OPEN = new Set(['yes', 'designated', 'permissive', 'official', 'public', 'discouraged']);
const LOCAL = new Set(['destination', 'customers', 'customer', 'visitors']);
const CLOSED = new Set(['no', 'private', 'permit', 'military', 'restricted', 'dismount', 'use_sidepath']);
/** These keep out motor traffic in general, and say nothing of people. */
const WORKING = new Set(['agricultural', 'forestry', 'delivery', 'emergency', 'residents', 'psv', 'bus']);

const EVERYONE: Traveller[] = ['car', 'bus', 'bike', 'foot'];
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
]);

/** A general `access` tag can shut a way, but cannot open a footpath to cars. */
function permission(tags: Tags, who: Traveller, byDefault: boolean, suffix = '', generalOpens = false): Permission {
  for (const key of ACCESS_KEYS[who]) {
    const values = (tags[key + suffix] ?? tags[key])?.split(';').map((value) => value.trim()) ?? [];
    const mayOpen = byDefault || generalOpens || key !== 'access';
    if (who === 'bus' && values.some((value) => value === 'psv' || value === 'bus')) return 'yes';
    if (values.some((value) => OPEN.has(value))) return mayOpen ? 'yes' : 'no';
    if (values.some((value) => LOCAL.has(value))) return mayOpen ? 'destination' : 'no';
    if (values.some((value) => CLOSED.has(value))) return 'no';
    if (values.some((value) => WORKING.has(value)) && (who === 'car' || who === 'bus')) return 'no';
  }
  return byDefault ? 'yes' : 'no';
}

/** A road that is shut to cars for part of the working day is never offered as a way through. */
function isSometimesShut(tags: Tags): boolean {
  const key = ACCESS_KEYS.car.find((each) => tags[`${each}:conditional`]);
  return key !== undefined && workingDayValues(tags[`${key}:conditional`]).some((value) => !OPEN.has(value));
}

/** 1 for only the way's own direction, -1 for only the reverse, 0 for both. */
function oneWay(tags: Tags, who: Traveller): number {
  const contraflow = (key: string): boolean =>
    ['', ':left', ':right', ':both'].some(
      (side) =>
        tags[key + side]?.startsWith('opposite') || (tags.oneway === 'yes' && tags[`${key}${side}:oneway`] === '-1'),
    );
  const own = ACCESS_KEYS[who].map((key) => tags[`oneway:${key}`]).find(Boolean);
  if (!own && ((who === 'bike' && contraflow('cycleway')) || (who === 'bus' && contraflow('busway')))) return 0;
  const value = own ?? tags.oneway;
  if (value === undefined) return Number(isRoundabout(tags) || tags.highway === 'motorway');
  return value === '-1' || value === 'reverse' ? -1 : Number(['yes', 'true', '1'].includes(value));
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

/** 0 where the map does not say. */
function limitKmh(tags: Tags): number {
  for (const key of [
    'maxspeed',
    'maxspeed:forward',
    'maxspeed:backward',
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

/** Undefined for a way that is no kind of street. A private road is a street that nobody may use. */
export function roadOf(tags: Tags): Road | undefined {
  const highway =
    tags.highway ?? (tags.railway === 'platform' || tags.public_transport === 'platform' ? 'platform' : '');
  const [roadClass, travellers] = HIGHWAYS.get(highway.replace(/_link$/, '')) ?? [];
  if (roadClass === undefined || !travellers) return undefined;
  const byDefault = (who: Traveller): boolean =>
    travellers.includes(who) && !(tags.motorroad === 'yes' && (who === 'foot' || who === 'bike'));

  let flags = permission(tags, 'foot', byDefault('foot')) === 'no' ? 0 : Flag.foot;
  for (const who of ['car', 'bus', 'bike'] as const) {
    // Which way a reversible road runs depends on the hour, so it cannot be counted on.
    if (tags.oneway === 'reversible' || (tags.area === 'yes' && who !== 'bike')) continue;
    const [forward, backward] = [':forward', ':backward'].map((suffix) =>
      permission(tags, who, byDefault(who), suffix),
    );
    if (forward !== 'no' && oneWay(tags, who) !== -1) flags |= Flag[who];
    if (backward !== 'no' && oneWay(tags, who) !== 1) flags |= Flag[who] << 1;
    if (who === 'car' && (forward === 'destination' || backward === 'destination')) flags |= Flag.destinationOnly;
  }
  // Car parks, forecourts and farm tracks are never short cuts.
  if (roadClass >= RoadClass.service || isSometimesShut(tags)) flags |= Flag.destinationOnly;
  if (isSet(tags.tunnel) && tags.tunnel !== 'building_passage') flags |= Flag.tunnel;
  if (isSet(tags.bridge)) flags |= Flag.bridge;
  if ((highway === 'steps' && tags['ramp:wheelchair'] !== 'yes') || tags.wheelchair === 'no') flags |= Flag.steps;
  if (isRoundabout(tags)) flags |= Flag.roundabout;
  if (highway.endsWith('_link')) flags |= Flag.slipRoad;
  const ref = roadClass <= RoadClass.street ? (tags.ref?.split(';')[0] ?? '') : '';
  return { name: tags.name ?? '', ref, roadClass, limitKmh: limitKmh(tags), flags };
}

/** These stop vehicles by their shape, so a general `access` tag on one is not meant for people. */
const OBSTACLES = new Set(
  'bollard block cycle_barrier motorcycle_barrier chain planter jersey_barrier log debris'.split(' '),
);
const STILES = new Set(['stile', 'horse_stile', 'kissing_gate']);
const TURNSTILES = new Set(['turnstile', 'full-height_turnstile']);
const BUS_GATES = new Set(['bus_gate', 'bus_trap', 'sump_buster']);
const WALLS = new Set(['wall', 'fence', 'hedge']);

/** Who gets past a kind of barrier when its tags do not say; undefined for gates and the like, which open. */
function passersOf(kind: string): Traveller[] | undefined {
  if (OBSTACLES.has(kind) || STILES.has(kind) || kind === 'wicket_gate') return ['bike', 'foot'];
  if (TURNSTILES.has(kind)) return ['foot'];
  if (BUS_GATES.has(kind)) return ['bus', 'bike', 'foot'];
  return WALLS.has(kind) ? [] : undefined;
}

/** The `Barrier` bits of a node on a way. A bus gate may be no more than access tags. */
export function barrierOf(tags: Tags): number {
  const kind = tags.highway === 'bus_gate' ? tags.highway : (tags.barrier ?? 'no');
  const hasRules = tags.motorcar ?? tags.motor_vehicle ?? tags.vehicle ?? (tags.access && (tags.psv ?? tags.bus));
  // A crossing's tags are about the path that crosses, not the road.
  if (kind === 'no' && (!hasRules || tags.highway === 'crossing')) return 0;

  const shaped = passersOf(kind);
  const passers = shaped ?? (tags.locked === 'yes' ? [] : EVERYONE);
  const rules = {
    ...tags,
    access: OBSTACLES.has(kind) || BUS_GATES.has(kind) ? undefined : tags.access,
    bicycle: tags.bicycle === 'dismount' ? 'yes' : tags.bicycle,
  };
  const stopped = EVERYONE.filter((who) => permission(rules, who, passers.includes(who), '', !shaped) === 'no');
  const isNarrow = (STILES.has(kind) || TURNSTILES.has(kind)) && tags.wheelchair !== 'yes';
  const stopsWheels = isNarrow || tags.wheelchair === 'no' || tags.kerb === 'raised';
  return stopped.reduce((bits, who) => bits | Barrier[who], stopsWheels ? Barrier.wheelchair : 0);
}
