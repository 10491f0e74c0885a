import { describe, expect, test } from 'vitest';
import { departuresAt } from '../../src/questions/departures.ts';
import { feed } from '../support/gtfs.ts';
import * as realtime from '../support/realtime.ts';
import { clock, pointAt, time } from '../support/town.ts';
import { cityOf, STOPS } from './cities.ts';

const { alert, late, liveAt, position, update, CANCELED, NO_SERVICE, SKIPPED } = realtime;
const TRIPS = '1: A 08:00  B 08:10  C 08:20\n1: A 08:30  B 08:40  C 08:50';
const cancel = (tripId) => update({ tripId, scheduleRelationship: CANCELED });

/** Its trips are r1, r2 and so on, and its line's id is "regional". */
const region = (stops, trips, name = '1') =>
  Object.fromEntries(
    Object.entries(
      feed(stops, trips.replaceAll(/^1:/gm, 'regional:'), {
        'routes.txt': `route_id,route_short_name,route_type\nregional,${name},3`,
      }),
    ).map(([table, text]) => [table, text.replaceAll(/\bt(\d)/g, 'r$1')]),
  );
const OWN_STOPS = { a: pointAt(0, 0.02), x: pointAt(1.5, 0), b: pointAt(3, 0.02), c: pointAt(6, 0.02) };

describe.each([
  ['the same stops and times', region(STOPS, TRIPS)],
  ['a longer name', region(STOPS, TRIPS, 'Orange 1')],
  ['times to the second', region(STOPS, '1: A 08:00:30  B 08:10:20  C 08:19:40\n1: A 08:30  B 08:40  C 08:50')],
  ['times rounded the other way', region(STOPS, '1: A 08:01  B 08:10  C 08:19\n1: A 08:30  B 08:40  C 08:50')],
  [
    'stops of its own, and one more',
    region(OWN_STOPS, '1: a 08:00  x 08:05  b 08:10  c 08:20\n1: a 08:30  x 08:35  b 08:40  c 08:50'),
  ],
])('a bus that a second feed has with %s', async (_, copy) => {
  const { city, ask } = await cityOf([copy, feed(STOPS, TRIPS)]);
  const arrival = (entities, from = 'A', at = '07:50') =>
    ask(entities, from, 'C', at).journeys[0]?.arrive.slice(11, 16);

  test.each(['t1', 'r1'])('is cancelled in both as %s, and told of once', (id) => {
    expect(arrival([cancel(id)])).toBe('08:50');
    expect(ask([cancel(id)], 'A', 'C').notes.filter((note) => note.includes('cancelled'))).toHaveLength(1);
  });

  test('is late in both', () => {
    expect(arrival([update('t1', [late('A', 300)])])).toBe('08:25');
  });

  test('skips a stop in both', () => {
    expect(arrival([update('t1', [{ stopId: 'B', scheduleRelationship: SKIPPED }])], 'B')).toBe('08:50');
  });

  test('is cancelled though the other is said to be on time', () => {
    expect(arrival([cancel('t1'), update('r1', [], { delay: 0 })])).toBe('08:50');
  });

  test('is placed by a vehicle that names only its line', () => {
    expect(arrival([position({ routeId: '1' }, pointAt(1.5, 0), { bearing: 90 })], 'B', '08:08')).toBe('08:23');
  });

  test.each([[{ routeId: '1' }], [{ stopId: 'A' }], [{ trip: { tripId: 't1' } }]])(
    'is closed in both by an alert for %j',
    (selector) => {
      const more = { effect: NO_SERVICE, activePeriod: [{ end: time('08:25') }] };
      expect(arrival([alert('Closed', [selector], more)])).toBe('08:50');
    },
  );

  test('is on a board once', () => {
    const live = liveAt(city, time('07:50'), [cancel('t1')]);
    const { departures } = departuresAt(city, 'B', time('07:50'), false, live);
    expect(departures.slice(0, 2).map(({ at, loss }) => [clock(at).slice(0, 5), loss])).toEqual([
      ['08:10', 'cancelled'],
      ['08:40', undefined],
    ]);
  });
});

test.each([
  ['another name', region(STOPS, TRIPS, '11'), 'A 08:00 ~ 11 ~ C 08:20'],
  ['another time', region(STOPS, '1: A 08:03  B 08:13  C 08:23'), 'A 08:03 ~ 1 ~ C 08:23'],
])("another feed's bus with %s still runs", async (_, other, expected) => {
  expect((await cityOf([other, feed(STOPS, TRIPS)])).ride([cancel('t1')], 'A', 'C')).toBe(expected);
});

test('a second bus at the same time in the same feed still runs', async () => {
  const { ride } = await cityOf(feed(STOPS, `${TRIPS}\n1: A 08:00  B 08:10  C 08:20`));
  expect(ride([cancel('t1')], 'A', 'C')).toBe('A 08:00 ~ 1 ~ C 08:20');
});

test("an id that two operators use closes neither one's line, unless the snapshot shows whose it is", async () => {
  const other = feed(STOPS, '1: D 08:00  E 08:10\n1: D 08:30  E 08:40\n1: D 09:00  E 09:10', {
    'agency.txt': 'agency_id,agency_name,agency_timezone\nroot,Root Buses,Europe/London',
  });
  const { ride } = await cityOf([feed(STOPS, TRIPS), other]);
  const closed = alert('Strike', [{ routeId: '1' }], { effect: NO_SERVICE });
  expect(ride([closed], 'D', 'E')).toBe('D 08:00 ~ 1 ~ E 08:10');
  expect(ride([closed, cancel('t3')], 'D', 'E')).toBeUndefined();
  expect(ride([closed, cancel('t3')], 'A', 'C')).toBe('A 08:00 ~ 1 ~ C 08:20');
});
