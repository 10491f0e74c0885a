import { type Instant, localDay } from '../calendar/clock.ts';
import type { City } from '../city/city.ts';
import { timetableNotes } from '../routing/advice/notes/notes.ts';

/** Whether any of the city's timetables has wholly expired by then, or not yet begun, with no other to take its place. */
export function isOutOfDate(city: City, at: Instant): boolean {
  return timetableNotes(city, localDay(city.header.timeZone, at), () => false).some(({ code }) => code === 'lapsed');
}
