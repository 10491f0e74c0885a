import timeZoneAt from '@photostructure/tz-lookup';
import { DAY, dayOf, offsetSeconds } from '../../calendar/clock.ts';
import { metresBetween, type Point } from '../../city/geometry.ts';
import type { TimetableDraft } from '../draft.ts';

/** Zones that are a way of writing times, and nowhere's clocks. */
const PLACELESS = /^(Etc\/.*|UTC|UCT|GMT[+-]?0?|Zulu|Universal|Greenwich)$/i;
const SEASONS = [1, 7].map((month) => dayOf(2025, month, 15)! * DAY);

/**
 * The zone of the city's own clocks. A feed's is only the one that its times are written in, which for a coach company
 * may be UTC or that of its head office. The map of zones is rough near borders, so it decides only between the feeds'.
 */
export function cityTimeZone(timetables: readonly TimetableDraft[], centre: Point): string {
  const local = timeZoneAt(centre[1], centre[0]);
  const zones = timetables.map(({ stops, timeZone }) => {
    const remoteness = ({ point }: { point: Point }): number => metresBetween(point, centre);
    return stops.reduce((a, b) => (remoteness(b) < remoteness(a) ? b : a)).timeZone ?? timeZone;
  });
  const real = zones.filter((zone) => !PLACELESS.test(zone));
  const keepsLocalTime = (zone: string): boolean =>
    SEASONS.every((at) => offsetSeconds(zone, at) === offsetSeconds(local, at));
  return real.find(keepsLocalTime) ?? real[0] ?? local;
}
