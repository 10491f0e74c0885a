import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pointAlong } from '../../src/city/geometry.ts';
import { readTrip, storable } from '../../src/trip/format.ts';
import { progressOf } from '../../src/trip/progress.ts';
import { step } from '../../src/trip/step.ts';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const first = read('tests/storage/database-1.json').user.trip;
const tram = first.journey.legs[1];
/** Halfway along the tram's line, 5 minutes late. */
const midway = { ...first.progress, leg: 1, metres: 2030, phase: 'moving', lateSeconds: 300 };

/** Wakes a trip on the tram, and gives the alarms of the next half minute. */
function alarmsAfterResuming(trip) {
  const at = tram.depart + 540;
  const fixes = Array.from({ length: 30 }, (_, i) => ({
    point: pointAlong(tram.path, 2200 + 9 * i),
    accuracyMetres: 8,
    at: at + i,
  }));
  return [{ type: 'wake', at }, ...fixes.map((fix) => ({ type: 'fix', fix, at: fix.at }))].flatMap((event) => {
    const next = step(trip, event);
    trip = next.trip;
    return next.effects.filter(({ type }) => type === 'alarm');
  });
}

test('version 1 keeps what a position showed, and an alarm that has sounded', () => {
  const stored = { ...first, progress: { ...midway, source: 'position' }, keepAwake: true };
  const trip = readTrip(stored);
  expect([trip.version, trip.keepAwake, trip.origin.name]).toEqual([2, true, 'Old Mill']);
  expect(progressOf(trip)).toMatchObject({ leg: 1, phase: 'moving', lateSeconds: 300 });
  expect([stored, { ...stored, alertedLeg: 1 }].map((each) => alarmsAfterResuming(readTrip(each)).length)).toEqual([
    1, 0,
  ]);
});

test('what version 1 only supposed is not taken for seen, and its alarm by the clock is not the real one', () => {
  const trip = readTrip({ ...first, progress: midway, alertedLeg: 1 });
  expect([trip.seen, alarmsAfterResuming(trip).length]).toEqual([undefined, 1]);
});

test('version 1 keeps what had been done with the car', () => {
  const stageOf = (form, hasDealtWithCar) =>
    readTrip({ ...first, journey: { ...first.journey, form, site: tram.from }, hasDealtWithCar }).car.stage;
  expect(['car-transit', 'transit-car'].flatMap((form) => [stageOf(form, false), stageOf(form, true)])).toEqual([
    'to-leave',
    'left',
    'to-collect',
    'collected',
  ]);
});

test('version 2 resumes, and is stored without its trail of positions', () => {
  const trip = readTrip(read('tests/formats/trip-2.json'));
  expect(progressOf(trip)).toMatchObject({ leg: 1, phase: 'waiting' });
  expect(alarmsAfterResuming(trip)).toHaveLength(1);
  const fix = { point: [-1.2345, 53.0012], accuracyMetres: 8, at: trip.now + 1 };
  expect(JSON.stringify(storable(step(trip, { type: 'fix', fix, at: fix.at }).trip))).not.toContain('-1.2345');
  for (const damage of [{ said: undefined }, { seen: { leg: 9 } }])
    expect(readTrip({ ...trip, ...damage })).toBeUndefined();
});
