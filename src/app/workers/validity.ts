import type { City } from '../../city/city.ts';
import { type Instant, localDay } from '../../city/clock.ts';
import { covers, isSuperseded } from '../../routing/transit/service-days.ts';

/** Whether any of the city's timetables has expired by then, or not yet begun, with no other to take its place. */
export function isOutOfDate(city: City, at: Instant): boolean {
  const day = localDay(city.header.timeZone, at);
  return city.header.feeds.some((feed, i) => feed.validity && !covers(feed, day) && !isSuperseded(city, i, day));
}
