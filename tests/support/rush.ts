import { sum } from '../../src/city/lists.ts';
import { isDriving, Way } from '../../src/game/rush/choices.ts';
import { morningOf } from '../../src/game/rush/morning.ts';

export const classOf = (wayAt, count = 30) => Array.from({ length: count }, (_, seat) => wayAt(seat));

/** Door to door, for all the commuters who drive. */
export function meanDriveMinutes(setting, ways, policies = []) {
  const drives = morningOf(setting, ways, policies).everyone.filter(({ way }) => isDriving(way));
  return sum(drives.map(({ seconds }) => seconds)) / drives.length / 60;
}

/** Half of a class that was spread out takes the bus, and the rest stay as they were. */
export function threeMornings(setting) {
  const spread = (seat) => seat % setting.corridors.length;
  return {
    sameRoadMinutes: meanDriveMinutes(
      setting,
      classOf(() => Way.road1),
    ),
    spreadOutMinutes: meanDriveMinutes(setting, classOf(spread)),
    halfRideMinutes: meanDriveMinutes(
      setting,
      classOf((seat) => (seat % 2 ? Way.bus : spread(seat))),
    ),
  };
}
