import { sum } from '../../src/city/lists.ts';
import { isDriving, Way } from '../../src/game/rush/choices.ts';
import { forecastOf, playDay } from '../../src/game/rush/days.ts';
import { morningOf } from '../../src/game/rush/morning.ts';
import { offersTo } from '../../src/game/rush/scores.ts';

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

/** A whole game. `pick` is each of `pupils`' way among their offers, and the device plays the other seats. */
export function gameOf(setting, session, votes, pupils = 0, pick = undefined) {
  const days = [];
  for (let day = 0; day <= votes.length; day++) {
    const outlook = { policies: votes.slice(0, day), yesterday: days.at(-1)?.scores.map(({ way }) => way) ?? [] };
    const forecast = pupils > 0 && forecastOf(setting, outlook);
    const chosen = classOf((seat) => [seat, pick(offersTo(setting, seat, forecast), seat, day).way], pupils);
    days.push(playDay(setting, session, outlook, new Map(chosen)));
  }
  return days;
}
