/* What OpenStreetMap's tags say about who may go where, and how fast. */
import { Barrier, Flag, RoadClass } from '../../city/streets.ts';
import { parseSpeed, type Road } from '../sections.ts';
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

const OPEN = new Set(['yes', 'designated', 'permissive', 'official', 'public', 'use_sidepath', 'discouraged']);
const LOCAL = new Set(['destination', 'customers', 'customer', 'visitors']);
const CLOSED = new Set(['no', 'private', 'permit', 'military', 'restricted', 'dismount']);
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

/** 1 for only the way's own direction, -1 for only the reverse, 0 for both. */
function oneWay(tags: Tags, who: Traveller): number {
  const contraflow = (key: string): boolean =>
    ['', ':left', ':right'].some((side) => tags[key + side]?.startsWith('opposite'));
  const own = {
    car: undefined,
    foot: undefined,
    bike: tags['oneway:bicycle'],
    bus: tags['oneway:bus'] ?? tags['oneway:psv'],
  }[who];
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
  [/zone:?30/, 30],
];

/** 0 where the map does not say. */
function limitKmh(tags: Tags): number {
  for (const key of ['maxspeed', 'maxspeed:forward', 'maxspeed:backward', 'maxspeed:type']) {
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
  if (roadClass >= RoadClass.service) flags |= Flag.destinationOnly;
  if (isSet(tags.tunnel) && tags.tunnel !== 'building_passage') flags |= Flag.tunnel;
  if (isSet(tags.bridge)) flags |= Flag.bridge;
  if ((highway === 'steps' && tags['ramp:wheelchair'] !== 'yes') || tags.wheelchair === 'no') flags |= Flag.steps;
  if (isRoundabout(tags)) flags |= Flag.roundabout;
  if (highway.endsWith('_link')) flags |= Flag.slipRoad;
  const ref = roadClass <= RoadClass.street ? (tags.ref?.split(';')[0] ?? '') : '';
  return { name: tags.name ?? '', ref, roadClass, limitKmh: limitKmh(tags), flags };
}

/** Who gets past each kind of barrier when its tags do not say. Gates and the like are open to all. */
const PASSES = new Map<string, Traveller[]>([
  ...[
    'bollard',
    'block',
    'cycle_barrier',
    'motorcycle_barrier',
    'chain',
    'planter',
    'jersey_barrier',
    'log',
    'debris',
    'kissing_gate',
    'stile',
    'horse_stile',
    'wicket_gate',
  ].map((kind): [string, Traveller[]] => [kind, ['bike', 'foot']]),
  ['turnstile', ['foot']],
  ['full-height_turnstile', ['foot']],
  ['bus_trap', ['bus', 'bike', 'foot']],
  ['sump_buster', ['bus', 'bike', 'foot']],
  ['wall', []],
  ['fence', []],
]);
const STOPS_WHEELCHAIRS = new Set(['stile', 'horse_stile', 'kissing_gate', 'turnstile', 'full-height_turnstile']);

/** The `Barrier` bits of a node on a way. A bus gate may be no more than access tags. */
export function barrierOf(tags: Tags): number {
  const { barrier = '' } = tags;
  if (!isSet(tags.barrier) && tags.highway !== 'bus_gate' && !tags.motor_vehicle && !tags.motorcar) return 0;
  const passes =
    tags.highway === 'bus_gate'
      ? PASSES.get('bus_trap')!
      : (PASSES.get(barrier) ?? (tags.locked === 'yes' ? [] : EVERYONE));
  const stopped = EVERYONE.filter(
    (who) => permission(tags, who, passes.includes(who), '', !PASSES.has(barrier)) === 'no',
  );
  const stopsWheels =
    tags.wheelchair === 'no' || (STOPS_WHEELCHAIRS.has(barrier) && tags.wheelchair !== 'yes') || tags.kerb === 'raised';
  return stopped.reduce((bits, who) => bits | Barrier[who], stopsWheels ? Barrier.wheelchair : 0);
}
