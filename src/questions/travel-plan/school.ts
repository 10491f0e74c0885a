/* What a pupil asks about their own journey to school. */
import { type Day, instantOf, MINUTE } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import type { Point } from '../../city/geometry.ts';
import { isOnMap } from '../../places/gazetteer.ts';
import { commutesTo } from '../../routing/commute/commutes.ts';
import type { Commute } from '../../routing/commute/ways.ts';

/** Cycling is on ways fit for a child. A lesson is about an ordinary day, so any timetable will do, however old. */
export function schoolWaysFrom(
  city: City,
  { school, day, starts, ends }: { school: Point; day: Day; starts: number; ends: number },
  home: Point,
): Commute {
  const [at, back] = [starts, ends].map((minutes) => instantOf(city.header.timeZone, day, minutes * MINUTE));
  const [to, from] = [school, home].map((point) => ({ name: '', point, stops: [] }));
  return isOnMap(city, home) ? commutesTo(city, { to, at, back, cycling: 'quiet', oldTimetables: true })(from) : {};
}
