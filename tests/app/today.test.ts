import { expect, test } from 'vitest';
import { isHomeward } from '../../src/app/state/commute.ts';
import { departuresAtAGlance } from '../../src/questions/departures.ts';
import { exampleOf } from '../../src/questions/example.ts';
import { parseTime } from '../../src/calendar/clock.ts';
import { findPlace } from '../../src/places/place.ts';
import { advise } from '../../src/index.ts';
import { localUnits } from '../../src/words/wording.ts';
import { withoutPause } from '../../src/routing/steps.ts';
import { pointAt } from '../support/osm.ts';
import { builtInCity } from '../support/real-cities.ts';

const timeZone = 'Europe/London';
const at = (clock) => parseTime(`2025-07-09T${clock}`, timeZone, 0);
const [home, work] = [pointAt(0, 0), pointAt(8000, 0)];
const city = await builtInCity();

test.each([
  ['08:00', {}, false],
  ['12:00', {}, true],
  ['01:00', {}, true],
  ['08:00', { here: pointAt(7800, 0) }, true],
  ['21:00', { here: pointAt(100, 0) }, false],
  ['21:00', { here: pointAt(4000, 0) }, true],
  ['10:00', { isParked: true }, true],
])('at %s with %j, the way home is wanted: %s', (clock, clues, wanted) => {
  expect(isHomeward({ home, work, isParked: false, timeZone, now: at(clock), ...clues })).toBe(wanted);
});

test('starred stops come first and once, and one that has gone is passed over', () => {
  const starred = ['Hucknall', 'Gone', 'Old Market Square'].map((stopId) => ({ stopId, allStands: false }));
  const glances = departuresAtAGlance(city, starred, findPlace(city, 'stop:Old Market Square').point, at('08:00'));
  expect(glances.map(({ isStarred }) => isStarred)).toEqual([true, true, false, false]);
  expect(new Set(glances.map(({ stop }) => stop.name)).size).toBe(4);
});

test.each([
  ['08:00', undefined],
  ['02:30', '2025-07-09T08:00'],
])('at %s the example leads with a ride that saves on the car', (clock, shownAt) => {
  const { from, to, at: when } = withoutPause(exampleOf(city, at(clock)));
  const { journeys } = advise(city, { from: from.place, to: to.place, at: when ?? `2025-07-09T${clock}` });
  expect([when, journeys[0].form, journeys.length > 1]).toEqual([shownAt, 'transit', true]);
  expect(journeys[0].versusDriving.emissions.co2eGrams).toBeLessThan(-1000);
});

test('distances are in miles where the signs are', () => {
  expect([timeZone, 'America/Chicago', 'Europe/Dublin', 'America/Toronto'].map(localUnits)).toEqual([
    'miles',
    'miles',
    'km',
    'km',
  ]);
});
