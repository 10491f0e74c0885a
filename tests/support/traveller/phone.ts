/* A phone: its positions, which wander, jump and stop, and its screen, which its owner turns off. */
import { moved, near, within } from './moving.ts';

const normal = (random) => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());

/** How long an error lasts: GPS drifts, so it cannot be averaged away. */
const DRIFT_SECONDS = 30;

/** Returns what to call each second with the truth. That gives a position, when there is one. */
export function receiver(random) {
  const [everySeconds, hasSpeed] = [random.pick([1, 1, 1, 2, 5]), random.chance(0.75)];
  const sigma = within(random, 3, 12);
  const keep = Math.exp(-1 / DRIFT_SECONDS);
  let error = [0, 0];
  let echo;
  let silentUntil = 0;
  let wasOn = false;
  let isCold = false;
  let last;
  return (at, { point, speed, heading, isUnderground }, isOn) => {
    error = error.map((each) => keep * each + Math.sqrt(1 - keep * keep) * sigma * normal(random));
    if (isOn && !wasOn) [silentUntil, isCold] = [at + random.int(1, 8), true];
    wasOn = isOn;
    if (random.chance(1 / 1500)) silentUntil = at + random.int(15, 150);
    // Among tall buildings a position jumps for some seconds, and only sometimes admits it.
    if (random.chance(1 / 600)) {
      const [metres, angle] = [within(random, 30, 120), within(random, 0, 7)];
      const offset = [metres * Math.sin(angle), metres * Math.cos(angle)];
      echo = { offset, until: at + random.int(2, 12), admitted: random.chance(0.5) ? metres : 0 };
    }
    if (!isOn || isUnderground || at < silentUntil || at % everySeconds !== 0) return undefined;
    if (isCold) {
      isCold = false;
      // The first after a sleep may come from a mast, or be the one from before it.
      if (random.chance(0.25))
        return { point: near(random, point, 50, 600), accuracyMetres: random.int(300, 1500), at };
      if (last && random.chance(0.1)) return { ...last, at };
    }
    const { offset, admitted } = echo?.until > at ? echo : { offset: [0, 0], admitted: 0 };
    const measured = Math.max(0, speed + 0.35 * normal(random));
    return (last = {
      point: moved(point, error[0] + offset[0], error[1] + offset[1]),
      accuracyMetres: Math.max(admitted, sigma * within(random, 1.2, 2)),
      at,
      speed: hasSpeed ? measured : undefined,
      heading: hasSpeed && measured > 0.5 ? ((heading ?? 0) + 360 + (25 / measured) * normal(random)) % 360 : undefined,
    });
  };
}

/** Returns what to call each second, which says whether the screen is on. Most drivers use a holder. */
export function screen(random) {
  const [isWatched, hasHolder] = [random.chance(0.35), random.chance(0.85)];
  let [isOn, until] = [true, undefined];
  return (at, { doing, isLooking }) => {
    until ??= at + random.int(5, 60);
    if (isLooking) [isOn, until] = [true, Math.max(isOn ? until : 0, at + 20)];
    if (at >= until) {
      isOn = !isOn;
      until = at + (isOn ? random.int(15, 180) : random.int(30, 900));
    }
    return isWatched || isOn || (hasHolder && (doing === 'car' || doing === 'cycle'));
  };
}
