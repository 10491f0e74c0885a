/* What a node on a way does to those who come to it. */
import { Barrier } from '../../city/streets.ts';
import { fordingOf, limitOnCars } from './clearance.ts';
import { conditionalValues, type Judge, openingHoursIn } from './conditions.ts';
import type { Tags } from './elements.ts';
import { isOutOfUse } from './going.ts';
import {
  closuresFrom,
  closuresOutside,
  endingIn,
  EVERYONE,
  type Hours,
  mostOpen,
  Permission,
  permissionsOf,
  type Traveller,
} from './permissions.ts';

/** These stop vehicles by their shape, so a general `access` tag on one is not meant for people. */
const OBSTACLES = new Set(
  'bollard block cycle_barrier motorcycle_barrier chain planter jersey_barrier log debris'.split(' '),
);
const STILES = new Set(['stile', 'horse_stile', 'kissing_gate']);
const CHICANES = new Set(['cycle_barrier', 'motorcycle_barrier', 'chicane', 'wicket_gate']);
const TURNSTILES = new Set(['turnstile', 'full-height_turnstile']);
const BUS_GATES = new Set(['bus_gate', 'bus_trap', 'sump_buster']);
const WALLS = new Set(['wall', 'fence', 'hedge']);

const TOO_DEEP = Barrier.ford | Barrier.car | Barrier.bus | Barrier.wheelchair;
const AT_FORD = {
  driven: Barrier.ford | Barrier.chicane,
  waded: TOO_DEEP | Barrier.stile,
  no: TOO_DEEP | Barrier.bike | Barrier.foot,
};

/** Who gets past a kind of barrier when its tags do not say; undefined for gates and the like, which open. */
function passersOf(kind: string): Traveller[] | undefined {
  if (OBSTACLES.has(kind) || STILES.has(kind) || kind === 'wicket_gate') return ['bike', 'foot'];
  if (TURNSTILES.has(kind)) return ['foot'];
  if (BUS_GATES.has(kind)) return ['bus', 'bike', 'foot'];
  return WALLS.has(kind) ? [] : undefined;
}

/** A stile that is signed for bicycles is one that they can be wheeled through. */
function hindranceTo(kind: string, { bicycle }: Tags): number {
  const isWheeled = bicycle === 'yes' || bicycle === 'designated';
  if (STILES.has(kind) && !isWheeled) return Barrier.stile;
  return STILES.has(kind) || CHICANES.has(kind) || bicycle === 'dismount' ? Barrier.chicane : 0;
}

export interface Gateway {
  /** `Barrier` bits: who is stopped, and which of those are stopped only because it is private. */
  barrier: number;
  privateTo: number;
  /** Cars may pass if they have business there. */
  isForAccess: boolean;
  closures: Hours[];
}

const RULE_KEYS = ['motorcar', 'motor_vehicle', 'vehicle'].flatMap((key) => [key, `${key}:conditional`]);
const TIMED_KEYS = ['access', 'foot', 'bicycle'].map((key) => `${key}:conditional`);

/** Undefined for a node that hinders nobody. A bus gate may be no more than access tags. */
export function gatewayOf(tags: Tags, judge: Judge): Gateway | undefined {
  const kind = tags.highway === 'bus_gate' ? tags.highway : (tags.barrier ?? 'no');
  const [fording, limit] = [fordingOf(tags), limitOnCars(tags, kind !== 'no')];
  const hasRules =
    (fording ?? limit) ||
    [...RULE_KEYS, ...TIMED_KEYS].some((key) => tags[key]) ||
    (tags.access && (tags.psv ?? tags.bus)) ||
    tags.highway === 'elevator' ||
    isOutOfUse(tags);
  // A crossing's tags are about the path that crosses, not the road.
  if (kind === 'no' && (!hasRules || tags.highway === 'crossing')) return undefined;

  const shaped = passersOf(kind);
  const openingHours = openingHoursIn(tags, judge);
  // A gate that is locked and has hours is locked outside them.
  const isTimed = openingHours !== undefined || tags['locked:conditional'] !== undefined;
  const passers = shaped ?? ((tags.locked === 'yes' && !isTimed) || isOutOfUse(tags) ? [] : EVERYONE);
  const isObstacle = OBSTACLES.has(kind) || BUS_GATES.has(kind);
  const rules = {
    ...tags,
    ...(isObstacle && { access: undefined, 'access:conditional': undefined }),
    bicycle: tags.bicycle === 'dismount' ? 'yes' : tags.bicycle,
  };
  const isNarrow = (STILES.has(kind) || TURNSTILES.has(kind)) && tags.wheelchair !== 'yes';
  const stopsWheels = isNarrow || tags.wheelchair === 'no' || tags.kerb === 'raised';
  const gateway: Gateway = {
    barrier: (stopsWheels ? Barrier.wheelchair : 0) | hindranceTo(kind, tags),
    privateTo: 0,
    isForAccess: false,
    closures: [],
  };

  // A rising bollard that is shut to cars at some times is down at the rest.
  const rises = (who: Traveller): boolean =>
    isObstacle &&
    who === 'car' &&
    RULE_KEYS.some((key) => key.endsWith(':conditional') && /^\s*(no|private|destination)\b/.test(tags[key] ?? ''));
  for (const who of EVERYONE) {
    const asking = { byDefault: passers.includes(who) || rises(who), generalOpens: !shaped };
    const permissions = permissionsOf(rules, who, asking, judge);
    const best = mostOpen(permissions);
    if (best >= Permission.private) gateway.barrier |= Barrier[who];
    if (best === Permission.private) gateway.privateTo |= Barrier[who];
    if (best === Permission.destination) gateway.isForAccess = true;
    if (who !== 'bus') gateway.closures.push(...closuresFrom(permissions, Barrier[who], who === 'car'));
  }
  const stopped = (limit === 'no' ? Barrier.car : 0) | (fording ? AT_FORD[fording] : 0);
  gateway.barrier |= stopped;
  gateway.privateTo &= ~stopped;
  gateway.isForAccess ||= limit === 'destination';
  const everyone = isObstacle ? Barrier.car : Barrier.car | Barrier.bike | Barrier.foot;
  const lock = (value: string | undefined): number => (value === 'yes' ? Permission.no : Permission.yes);
  const locked = conditionalValues(tags, 'locked', judge).map((rule) => ({ ...rule, value: lock(rule.value) }));
  gateway.closures.push(
    ...closuresOutside(openingHours, everyone),
    ...closuresFrom(endingIn(locked, lock(tags.locked)), everyone, false),
  );
  return gateway.barrier || gateway.isForAccess || gateway.closures.length > 0 ? gateway : undefined;
}
