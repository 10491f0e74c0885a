import { describe, expect, test } from 'vitest';
import { departuresAt } from '../../src/questions/departures.ts';
import { feed } from '../support/gtfs.ts';
import { alert, late, liveAt, NO_SERVICE, position, update } from '../support/realtime.ts';
import { pointAt, time } from '../support/town.ts';
import { cityOf, FILES, STOPS } from './cities.ts';

const { city, ride, ask } = await cityOf(FILES);
const [FIRST, SECOND] = ['A 08:00 ~ 1 ~ D 08:30', 'A 08:20 ~ 1 ~ D 08:50'];
const during = (start, end) => [{ start: time(start), end: time(end) }];
const closed = (selector, more) => alert('Closed', [selector], { effect: NO_SERVICE, ...more });

describe('an alert of no service', () => {
  test.each([
    [{ stopId: 'A' }, '08:15', SECOND],
    [{ stopId: 'D' }, '08:45', SECOND],
    [{ stopId: 'D' }, '08:30', FIRST],
    [{ stopId: 'B' }, '12:00', FIRST],
    [{ routeId: '1' }, '08:15', SECOND],
    [{ routeId: '2' }, '08:15', FIRST],
    [{ agencyId: 'leaf' }, '08:15', SECOND],
    [{ agencyId: 'other' }, '08:15', FIRST],
    [{ routeType: 3 }, '08:15', SECOND],
    [{ routeId: '1', stopId: 'A' }, '08:15', SECOND],
    [{ routeId: '2', stopId: 'A' }, '08:15', FIRST],
    [{ trip: { tripId: 't1' } }, '12:00', SECOND],
    [{ trip: { tripId: 't1' }, stopId: 'D' }, '12:00', SECOND],
    [{ trip: { tripId: 't1', startDate: '20250313' } }, '12:00', FIRST],
  ])('for %j until %s', (selector, until, expected) => {
    expect(ride([closed(selector, { activePeriod: during('06:00', until) })], 'A', 'D')).toBe(expected);
  });

  test('sends a rider to the next stop, and says why', async () => {
    const near = await cityOf(feed({ ...STOPS, N: pointAt(0.25, 0) }, '1: A 08:00  N 08:02  D 08:30'));
    expect(near.ride([closed({ stopId: 'A' })], 'A', 'D', '07:50')).toBe('N 08:02 ~ 1 ~ D 08:30');
    expect(near.ask([closed({ stopId: 'A' })], 'A', 'D', '07:50').notes.join()).toContain('is not stopping at A');
  });

  test('stops a change there', () => {
    expect(ride([closed({ stopId: 'C' })], 'A', 'E')).toBeUndefined();
  });

  test('goes by when a late bus gets there', () => {
    const entities = [closed({ stopId: 'A' }, { activePeriod: during('08:03', '08:10') })];
    expect(ride(entities, 'A', 'D')).toBe(FIRST);
    expect(ride([...entities, update('t1', [late('A', 300)])], 'A', 'D')).toBe(SECOND);
  });

  test('needs no words', () => {
    expect(ride([closed({ trip: { tripId: 't1' } }, { headerText: undefined })], 'A', 'D')).toBe(SECOND);
  });

  test('holds for its impact, and not for as long as it is told of', () => {
    const communicationPeriod = during('06:00', '12:00');
    const told = (impactPeriod) => ride([closed({ stopId: 'A' }, { communicationPeriod, impactPeriod })], 'A', 'D');
    expect([during('07:00', '08:10'), during('10:00', '11:00'), undefined].map(told)).toEqual([SECOND, FIRST, FIRST]);
  });

  test('leaves a bus that is seen on the road', () => {
    const seen = position({ tripId: 't1' }, pointAt(1.5, 0), { bearing: 90 });
    expect(ride([closed({ routeId: '1' }), seen], 'B', 'D', '08:05')).toBe('B 08:10 ~ 1 ~ D 08:30');
  });

  test('strikes out departures', () => {
    const live = liveAt(city, time('07:55'), [closed({ stopId: 'A' }, { activePeriod: during('06:00', '08:15') })]);
    const { departures } = departuresAt(city, 'A', time('07:55'), false, live);
    expect(departures.slice(0, 2).map(({ loss }) => loss)).toEqual(['skipped', undefined]);
  });

  test.each([2, 4, 9])('is the only kind that changes the search (%i)', (effect) => {
    expect(ride([closed({ stopId: 'A' }, { effect })], 'A', 'D')).toBe(FIRST);
  });
});

describe("a line's name is not its id", async () => {
  const named = await cityOf(
    feed(STOPS, 'ours: A 08:00  B 08:10', { 'routes.txt': 'route_id,route_short_name,route_type\nours,5,3' }),
  );
  const legUnder = (entity) => named.ask([entity], 'A', 'B').journeys[0].legs[0];

  test.each([
    [{ routeId: '5' }],
    [{ routeId: '5', agencyId: 'leaf' }],
    [{ trip: { routeId: '5' } }],
    [{ trip: { routeId: '5', startDate: '20250312', startTime: '08:00:00' } }],
  ])('to an alert for %j', (selector) => {
    expect(legUnder(closed(selector)).depart).toBe('2025-03-12T08:00:00+00:00');
    expect(legUnder(alert('Works', [selector])).alerts).toBeUndefined();
  });

  test('to a trip update', () => {
    const under = (routeId) => legUnder(update({ routeId, startTime: '08:00:00' }, [], { delay: 300 })).times;
    expect(['5', 'ours'].map(under)).toEqual(['scheduled', 'live']);
  });
});

describe('a detour', () => {
  const detour = (modification, more) => ({
    tripModifications: {
      selectedTrips: [{ tripIds: ['t1'] }],
      serviceDates: ['20250312'],
      modifications: [{ startStopSelector: { stopId: 'B' }, endStopSelector: { stopSequence: 3 }, ...modification }],
      ...more,
    },
  });

  test.each([
    ['leaves out its stops', detour(), 'C 08:40'],
    ['keeps one that it lists again', detour({ replacementStops: [{ stopId: 'C' }] }), 'C 08:20'],
    ['leaves out none with no last stop', detour({ endStopSelector: undefined }), 'C 08:20'],
    ['holds only on its dates', detour({}, { serviceDates: ['20250313'] }), 'C 08:20'],
    ['holds for a start that it lists', detour({}, { startTimes: ['08:00:00'] }), 'C 08:40'],
    ['holds for no other start', detour({}, { startTimes: ['09:00:00'] }), 'C 08:20'],
  ])('%s', (_, entity, expected) => {
    expect(ride([entity], 'A', 'C').slice(-7)).toBe(expected);
  });

  test('adds its delay, unless the trip has a prediction', () => {
    const slow = detour({ propagatedModificationDelay: 240 });
    const arrival = { stopId: 'D', stopSequence: 2, arrival: { time: time('08:37') } };
    expect(ride([slow], 'A', 'D')).toBe('A 08:00 ~ 1 ~ D 08:34');
    expect(ride([slow, update({ modifiedTrip: { affectedTripId: 't1' } }, [arrival])], 'A', 'D')).toBe(
      'A 08:00 ~ 1 ~ D 08:37',
    );
  });

  test('is told of', () => {
    expect(ask([detour()], 'A', 'C').notes).toContain('Bus 1 at 08:00 from A is not stopping at C.');
  });
});
