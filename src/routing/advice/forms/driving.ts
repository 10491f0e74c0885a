/* The drive searches that the car and Park & Ride forms have in common. */
import type { Metres } from '../../../quantities.ts';
import { FORWARD, type SearchTime } from '../../direction.ts';
import type { Drive, DriveQuery } from '../../street/drive-query.ts';
import { searchDrives } from '../../street/drive-search.ts';
import { stretchesMetres } from '../../street/stretch.ts';
import { kerbSeconds, wholeSeconds } from '../legs/car-legs.ts';
import type { Priority } from '../query.ts';
import type { Context, End } from '../searching/context.ts';
import { driveCost } from '../searching/measures.ts';
import { tollCosts } from '../searching/pricing.ts';

export interface DoorSource {
  end: End;
  /** At the door. */
  time: SearchTime;
  /** Of the journey so far. */
  cost: number;
}

export type DriveLimits = Pick<DriveQuery, 'costLimit' | 'dueBy' | 'deadline' | 'tradeOffs'>;

/** Like `searchDrives`, but with times and costs from door to door: walking to the car and parking it included. */
export function searchDoorDrives(
  context: Context,
  priority: Priority,
  sources: readonly DoorSource[],
  targets: readonly End[],
  limits: DriveLimits = {},
): Drive[] {
  const { city, traffic, closures, direction } = context;
  const parksAtTarget = direction === FORWARD;
  const walkCost = (end: End): number => (priority === 'distance' ? end.kerb()!.walkMetres : 0);
  const lastSeconds = targets.map((end) => kerbSeconds(context, end, parksAtTarget));
  const { tradeOffs } = limits;
  const drives = searchDrives(city, traffic, {
    direction,
    closures,
    cost: driveCost(context, priority),
    tollCosts: tollCosts(context, priority),
    sources: sources.map(({ end, time: atDoor, cost }) => {
      const time = atDoor + kerbSeconds(context, end, !parksAtTarget);
      return { spot: end.kerb()!, time, cost: priority === 'time' ? time - context.start : cost + walkCost(end) };
    }),
    targets: targets.map((end) => end.kerb()!),
    costLimit: limits.costLimit,
    dueBy: limits.dueBy?.map((time, target) => time - lastSeconds[target] + 1),
    deadline: limits.deadline,
    tradeOffs: tradeOffs && { ...tradeOffs, deadline: tradeOffs.deadline - Math.min(...lastSeconds) + 1e-4 },
  });
  return drives.map((drive) => ({
    ...drive,
    time: wholeSeconds(drive.time) + lastSeconds[drive.target],
    cost: drive.cost + walkCost(targets[drive.target]),
  }));
}

/** The cheapest drive to the far end that gets there by the deadline. */
export function cheapestDriveBy(
  context: Context,
  priority: Priority,
  sources: DoorSource[],
  deadline: SearchTime,
): Drive[] {
  const drives = searchDoorDrives(context, priority, sources, [context.far], { deadline });
  if (drives.every(({ time }) => time <= deadline)) return drives;
  return searchDoorDrives(context, priority, sources, [context.far], { tradeOffs: { deadline, cheapestOnly: true } });
}

/** The quickest drive to each target of those under a length. Dearer than a plain search, as it weighs two things. */
export function quickestDrivesUnder(
  context: Context,
  metres: Metres,
  sources: readonly DoorSource[],
  targets: readonly End[],
): Drive[] {
  const free = sources.map((source) => ({ ...source, cost: 0 }));
  const costLimit = metres + Math.max(...sources.map(({ end }) => end.kerb()!.walkMetres));
  const shortest = searchDoorDrives(context, 'distance', free, targets, { costLimit });
  const deadline = Math.max(...shortest.map(({ time }) => time));
  const drives = searchDoorDrives(context, 'distance', free, targets, { costLimit, tradeOffs: { deadline } }).filter(
    ({ stretches }) => stretchesMetres(stretches) < metres,
  );
  // Each drive to a target is longer and quicker than the one before.
  return [...new Map(drives.map((drive) => [drive.target, drive])).values()];
}
