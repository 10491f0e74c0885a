/* Small timetables, asked for their fastest journeys under a snapshot. */
import { parseLiveFile, writeLiveFile } from '../../src/city/live.ts';
import { advise } from '../../src/index.ts';
import { timetable } from '../import/journeys.ts';
import { feed } from '../support/gtfs.ts';
import { liveAt, snapshot } from '../support/realtime.ts';
import { pointAt, time } from '../support/town.ts';

export const STOPS = { A: pointAt(0, 0), B: pointAt(3, 0), C: pointAt(6, 0), D: pointAt(9, 0), E: pointAt(6, 4) };
export const FILES = feed(
  STOPS,
  `1: A 08:00  B 08:10  C 08:20  D 08:30
   1: A 08:20  B 08:30  C 08:40  D 08:50
   2: C 08:24  E 08:34
   2: C 08:54  E 09:04
   1: A 24:30  B 24:40  C 24:50  D 25:00`,
);

/** `ride` goes by way of the file for phones, and `ask` by the package's API. */
export async function cityOf(files, inputs) {
  const { city, ride } = await timetable(files, inputs);
  const onPhone = (at, entities) => parseLiveFile(writeLiveFile('pack', liveAt(city, time(at), entities)));
  return {
    city,
    ride: (entities, from, to, at = '07:55', options = {}) =>
      ride(from, to, at, { live: onPhone(at, entities), priority: 'time', ...options }),
    ask: (entities, from, to, at = '07:55') =>
      advise(city, {
        from: `stop:${from}`,
        to: `stop:${to}`,
        form: 'transit',
        priority: 'time',
        live: snapshot(time(at), entities),
      }),
  };
}
