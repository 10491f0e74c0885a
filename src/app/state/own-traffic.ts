/* What drives followed by GPS say of their driver's usual roads and hours. */
import { sum } from '../../city/lists.ts';
import type { OwnTraffic } from '../../environment/traffic-profiles.ts';
import { HOURS_PER_WEEK, slotOf } from '../../environment/traffic-volume.ts';
import type { Timing } from '../../trip/drive-timing.ts';

/** What has been seen of a road, or of an hour, counts for as much as the model when there is this much of it. */
const HALF_TRUST_SECONDS = { road: 400, hour: 1800 };
const [LEAST_FACTOR, MOST_FACTOR] = [0.6, 1.8];
const MOST_ROADS = 24;

function factorOf(timings: readonly Timing[], trustSeconds: number): number {
  const [observed, expected] = (['observed', 'expected'] as const).map(
    (key) => trustSeconds + sum(timings.map((timing) => timing[key])),
  );
  return Number(Math.min(MOST_FACTOR, Math.max(LEAST_FACTOR, observed / expected)).toFixed(2));
}

/** A factor for each of the roads most driven, and one for each hour from what the roads leave unexplained. */
export function ownTrafficOf(timings: readonly Timing[]): OwnTraffic | undefined {
  if (timings.length === 0) return undefined;
  const secondsOf = (own: Timing[]): number => sum(own.map(({ expected }) => expected));
  const roads = [...new Set(timings.map(({ road }) => road).filter(Boolean))]
    .map((name) => timings.filter(({ road }) => road === name))
    .toSorted((a, b) => secondsOf(b) - secondsOf(a))
    .slice(0, MOST_ROADS)
    .map((own) => [own[0].road, factorOf(own, HALF_TRUST_SECONDS.road)] as const);
  const byRoad = new Map(roads);
  const rest = timings.map((timing) => ({ ...timing, expected: timing.expected * (byRoad.get(timing.road) ?? 1) }));
  const hours = Array.from({ length: HOURS_PER_WEEK }, (_, hour) =>
    factorOf(
      rest.filter((timing) => slotOf(timing.hour) === slotOf(hour)),
      HALF_TRUST_SECONDS.hour,
    ),
  );
  return { hours, roads };
}
