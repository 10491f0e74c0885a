import { describe, expect, test } from 'vitest';
import { advise } from '../../src/index.ts';
import { feed } from '../support/gtfs.ts';
import { CANCELED, late, position, SKIPPED, snapshot, update } from '../support/realtime.ts';
import { pointAt, time } from '../support/town.ts';
import { cityOf, FILES, STOPS } from './cities.ts';

const halfway = (trip, more) => position(trip, pointAt(1.5, 0), { bearing: 90, ...more });

describe('in summer time', async () => {
  const hourly = ['00', '07', '08', '09', '10'].map((hour) => `1: A ${hour}:00  B ${hour}:10  C ${hour}:20`);
  const { ride } = await cityOf(feed(STOPS, hourly.join('\n')));
  const starting = (startTime, more) => ({ routeId: '1', startDate: '20250716', startTime, ...more });
  const from = (entities, at = '08:09') => ride(entities, 'B', 'C', `2025-07-16T${at}`).slice(2, 7);
  const leaving = { stopId: 'B', departure: { time: time('2025-07-16T08:14') } };

  describe.each([
    ['UTC', '07:00:00', '08:00:00'],
    ["the timetable's time", '08:00:00', '09:00:00'],
  ])('a start in %s', (_, start, nextStart) => {
    test.each([
      ['a vehicle', halfway(starting(start))],
      ['a vehicle with a trip id', halfway(starting(start, { tripId: 't3' }))],
      ['an update with times', update(starting(start), [leaving])],
      ['an update with delays', update(starting(start), [late('B', 240)])],
    ])('finds the run of %s', (__, entity) => {
      expect(from([entity])).toBe('08:14');
    });

    test('is read the same way for the rest of the snapshot', () => {
      const cancelled = update(starting(nextStart, { scheduleRelationship: CANCELED }));
      const skipping = update(starting(start), [leaving, { stopId: 'C', scheduleRelationship: SKIPPED }]);
      expect(from([skipping, cancelled])).toBe('10:10');
    });
  });

  test('a start in UTC may be on the day before', () => {
    expect(from([halfway(starting('23:00:00', { startDate: '20250715' }))], '00:09')).toBe('00:14');
  });

  test('with nothing to tell by, the specification is believed', () => {
    expect(from([update(starting('08:00:00', { scheduleRelationship: CANCELED }))])).toBe('09:10');
  });
});

describe('an old update in a fresh snapshot', async () => {
  const { city, ride, ask } = await cityOf(FILES);
  const madeAt = (at, stops, trip = 't1') => update(trip, stops, { timestamp: time(at) });

  test.each([
    ['05:55', 'scheduled', '08:00'],
    ['07:44', 'scheduled', '08:00'],
    ['07:45', 'live', '08:15'],
  ])('made at %s is %s at 07:55', (at, times, depart) => {
    const [leg] = ask([madeAt(at, [late('A', 900)])], 'A', 'D').journeys[0].legs;
    expect(leg).toMatchObject({ times, depart: `2025-03-12T${depart}:00+00:00` });
  });

  test('still cancels a trip, or skips a stop', () => {
    const cancelled = madeAt('05:55', [], { tripId: 't1', scheduleRelationship: CANCELED });
    const skipping = madeAt('05:55', [{ stopId: 'D', scheduleRelationship: SKIPPED }]);
    for (const entity of [cancelled, skipping]) expect(ride([entity], 'A', 'D')).toBe('A 08:20 ~ 1 ~ D 08:50');
  });

  test('gives way to a position, and to a newer update', () => {
    const entities = [madeAt('06:00', [late('A', 900)]), halfway({ tripId: 't1' })];
    expect(ride(entities, 'B', 'D', '08:09')).toBe('B 08:14 ~ 1 ~ D 08:34');
    const two = [madeAt('07:54', [late('A', 60)]), madeAt('07:50', [late('A', 300)])];
    expect(ride(two, 'A', 'D')).toBe('A 08:01 ~ 1 ~ D 08:31');
  });

  test('is no better for being in an old snapshot beside it', () => {
    const live = [
      snapshot(time('05:55'), [update('t1', [late('A', 900)])]),
      snapshot(time('07:55'), [update('t2', [late('A', 0)])]),
    ];
    const { journeys, notes } = advise(city, { from: 'stop:A', to: 'stop:D', form: 'transit', live });
    expect(journeys[0].legs[0]).toMatchObject({ times: 'scheduled', depart: '2025-03-12T08:00:00+00:00' });
    expect(notes.join()).toContain('07:55');
  });
});
