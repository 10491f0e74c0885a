import type { Instant } from '../../../calendar/clock.ts';
import { EASY_PARKING_SECONDS, parkingSecondsAt } from '../../../city/centres.ts';
import { emissionsOf } from '../../../environment/emissions.ts';
import { startSecondsOf } from '../../../environment/traffic-profiles.ts';
import { VEHICLES } from '../../../environment/vehicles.ts';
import { t } from '../../../language/message.ts';
import { nameAt } from '../../../places/nearby.ts';
import type { Seconds } from '../../../quantities.ts';
import { BACKWARD, type Direction, FORWARD, inOrder, type SearchTime } from '../../direction.ts';
import { stepsAlong } from '../../street/directions.ts';
import { type TimedDrive, timeDrive } from '../../street/drive-costs.ts';
import { searchDrives } from '../../street/drive-search.ts';
import { hasRoadClosures, roadClosuresFor } from '../../street/road-closures.ts';
import { type Stretch, stretchesMetres } from '../../street/stretch.ts';
import { tollsAlong } from '../../street/tolls.ts';
import { doorToDoorPath } from '../../street/walking.ts';
import { watersAlong } from '../../street/waters.ts';
import { walkSeconds } from '../../transit/changes.ts';
import type { Diversion } from '../journey.ts';
import type { DraftLeg } from '../searching/candidate.ts';
import { type Context, type End, spanFrom } from '../searching/context.ts';
import { driveCost } from '../searching/measures.ts';
import type { WalkEnd } from './active-legs.ts';
import { diversionBy } from './diversions.ts';
import { likelySecondsOf, roadTimes } from './drive-times.ts';
import { type KnownWalk, walkLegs } from './walk-legs.ts';

/** Drives are timed to fractions of a second, and rounded against the traveller. */
export const wholeSeconds = (seconds: Seconds | SearchTime): number => Math.ceil(seconds - 1e-4);

/** A site has spaces, wherever it is. */
const parkingSecondsFor = ({ city }: Context, end: End): number =>
  'index' in end ? EASY_PARKING_SECONDS : parkingSecondsAt(city, end.kerb()!.point);

/** The time between a door and the moving car. */
export function kerbSeconds(context: Context, end: End, parks: boolean): Seconds {
  return (
    walkSeconds(context.walker, end.kerb()!.effortMetres ?? end.kerb()!.walkMetres) +
    (parks ? startSecondsOf(context.city) + parkingSecondsFor(context, end) : 0)
  );
}

const kerbWalk = (end: End): KnownWalk => ({ metres: end.kerb()!.walkMetres, effortMetres: end.kerb()!.effortMetres });

function kerbEnd({ city }: Context, end: End): WalkEnd {
  const { point, name, walkMetres, followsStreets, section, alongMetres } = end.kerb()!;
  if (walkMetres === 0) return end;
  const called = name ?? (city.sections.name.at(section) || nameAt(city, point));
  const waypoint = { name: called === end.waypoint.name ? t('the road by {place}', { place: called }) : called, point };
  return { waypoint, door: { point, street: followsStreets ? { section, alongMetres, gapMetres: 0 } : undefined } };
}

function timed(
  context: Context,
  ends: readonly End[],
  stretches: readonly Stretch[],
  direction: Direction,
  at: Instant,
): TimedDrive {
  const { city, traffic, closures, query } = context;
  const onTheWay = roadClosuresFor(
    city,
    closures,
    ends.map((end) => end.kerb()!),
  );
  return timeDrive(city, traffic, VEHICLES[query.vehicle], stretches, direction, at, onTheWay);
}

/** What holds up this drive, or else the one that would be best if every road were open. */
function diversionOf(
  context: Context,
  ends: readonly End[],
  stretches: readonly Stretch[],
  direction: Direction,
  at: Instant,
): Diversion | undefined {
  const { city, traffic, query } = context;
  if (!hasRoadClosures(city)) return undefined;
  const [own] = timed(context, ends, stretches, direction, at).waitedFor;
  if (own) return diversionBy(context, own.closure, own.at, false);

  const [near, far] = inOrder(direction, ends).map((end) => end.kerb()!);
  // Where the drive would have ended with every road open matters too.
  const nearest = ends[1].nearestKerb?.() ?? ends[1].kerb()!;
  if (context.closures.isIdle && nearest.section === ends[1].kerb()!.section) return undefined;
  const [source, target] = direction === FORWARD ? [near, nearest] : [nearest, far];
  const cost = driveCost(context, query.priority === 'distance' ? 'distance' : 'time');
  const [free] = searchDrives(city, traffic, {
    direction,
    cost,
    sources: [{ spot: source, time: direction * at, cost: 0 }],
    targets: [target],
  });
  const [barred] = free ? timed(context, ends, free.stretches, direction, at).waitedFor : [];
  return barred && diversionBy(context, barred.closure, barred.at, true);
}

/** From door to door by car, leaving at `at` or, backward, arriving then. */
export function carLegs(
  context: Context,
  [from, to]: readonly End[],
  stretches: readonly Stretch[],
  direction: Direction,
  at: Instant,
): DraftLeg[] {
  const { city, query } = context;
  const [first] = inOrder(direction, [from, to]);
  const moving = at + direction * kerbSeconds(context, first, first === to);
  const wished = timed(context, [from, to], stretches, direction, moving);
  const done = moving + direction * wholeSeconds(wished.seconds);
  // Nobody waits at a bus gate: they set off later, or backward, arrive sooner.
  const drive = wished.waitSeconds > 0 ? timed(context, [from, to], stretches, -direction as Direction, done) : wished;
  const { depart, arrive: stopped } = spanFrom(
    -direction as Direction,
    done,
    Math.min(wholeSeconds(drive.seconds), Math.abs(done - moving)),
  );
  const parkingSeconds = parkingSecondsFor(context, to);
  const figures = {
    mode: 'car' as const,
    depart,
    arrive: stopped + startSecondsOf(city) + parkingSeconds,
    metres: stretchesMetres(stretches),
    emissions: emissionsOf((pollutant) => drive.emissions[pollutant] / query.people),
  };
  const [start, finish] = [kerbEnd(context, from), kerbEnd(context, to)];
  const draw: DraftLeg['draw'] = () => ({
    ...figures,
    from: start.waypoint,
    to: finish.waypoint,
    path: doorToDoorPath(city, start.door.point, stretches, finish.door.point),
    steps: stepsAlong(city, stretches, true),
    waters: watersAlong(city, stretches),
    diversion: diversionOf(context, [from, to], stretches, direction, moving),
    queueSeconds: Math.round(drive.queueSeconds + drive.waitSeconds),
    parkingSeconds,
    likelySeconds: likelySecondsOf(context, stopped - depart, parkingSeconds),
    ...roadTimes(context, stretches, depart),
  });
  return [
    ...walkLegs(context, [from, start], kerbWalk(from), BACKWARD, depart),
    { ...figures, draw, tolls: () => tollsAlong(city, 'car', stretches) },
    ...walkLegs(context, [finish, to], kerbWalk(to), FORWARD, figures.arrive),
  ];
}
