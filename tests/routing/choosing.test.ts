/* Each rule for choosing the cards, on a few figures. */
import { describe, expect, test } from 'vitest';
import { earnsBadge, hasLeast } from '../../src/routing/advice/choosing/badges.ts';
import { balancedCards } from '../../src/routing/advice/choosing/balanced.ts';
import * as cards from '../../src/routing/advice/choosing/cards.ts';
import * as lead from '../../src/routing/advice/choosing/lead.ts';
import { withMoney } from '../../src/routing/advice/choosing/option.ts';
import { noChangeForOneStop, noNightAtAStop } from '../../src/routing/advice/choosing/sifting.ts';

/** Times are in minutes. */
function option(form, minutes, grams, { walk = 0, metres = 5000, boardings = [], ...more } = {}) {
  return {
    candidate: { metres },
    form,
    seconds: 60 * minutes,
    walkSeconds: 60 * walk,
    boardings,
    drives: form.includes('car'),
    co2eGrams: grams,
    grams,
    pounds: 0,
    isPriced: true,
    isInTime: true,
    isOvernight: false,
    isBorrowed: false,
    generalisedCost: 60 * minutes,
    ...more,
  };
}
const on = (line, more) => ({ line, mode: 3, run: `${line} first`, hops: 8, metres: 4000, ...more });
const car = (minutes, more) => option('car', minutes, 1800, { pounds: 5, ...more });
const ride = (minutes, more) =>
  option('transit', minutes, more?.grams ?? 400, { boardings: [on(1)], pounds: 3, ...more });
const walk = (minutes, more) => option('walk', minutes, 0, { walk: minutes, ...more });
const CHANGE = { boardings: [on(1), on(2)] };

describe('sifting', () => {
  test('a night at a stop goes, unless its form has nothing else', () => {
    const [night, day, drive] = [ride(400, { isOvernight: true }), ride(500), car(20)];
    expect(noNightAtAStop([night, day, drive])).toEqual([day, drive]);
    expect(noNightAtAStop([night, drive])).toEqual([night, drive]);
  });

  test.each([
    ['one stop of 240 m goes', { hops: 1, metres: 240 }, 35, false],
    ['three stops in 500 m goes', { hops: 3, metres: 500 }, 35, false],
    ['one long hop between stations stays', { hops: 1, metres: 6000 }, 35, true],
    ['one stop stays if nothing else runs for an hour', { hops: 1, metres: 240 }, 90, true],
  ])('a change for %s', (_, hop, otherMinutes, stays) => {
    const changing = ride(30, { boardings: [on(1), on(2, hop)] });
    expect(noChangeForOneStop([changing, ride(otherMinutes)]).includes(changing)).toBe(stays);
  });
});

describe('the lead', () => {
  test.each([
    [20, 30, 'transit'],
    [20, 31, 'car'],
    [100, 120, 'transit'],
    [100, 121, 'car'],
  ])('beside a drive of %i min, a better ride of %i leaves the lead to %s', (driving, riding, form) => {
    expect(lead.notMuchSlower(undefined, [ride(riding), car(driving)]).form).toBe(form);
  });

  test.each([
    ['a direct ride five minutes behind', ride(25), 'transit'],
    ['a direct ride six minutes behind', ride(26), 'car'],
    ['a ride that is a pound dearer', ride(25, { pounds: 6 }), 'transit'],
    ['a ride that is dearer than that', ride(25, { pounds: 6.1 }), 'car'],
    ['a ride with a change, five minutes behind', ride(25, CHANGE), 'car'],
    ['a ride with a change, two minutes behind', ride(22, CHANGE), 'transit'],
    ['a ride that is hardly cleaner', ride(20, { grams: 1700 }), 'car'],
    ['a walk that arrives with it', walk(20), 'walk'],
  ])('the car must save real time on %s', (_, other, form) => {
    const drive = car(20);
    expect(lead.carMustSaveRealTime(drive, [drive, other]).form).toBe(form);
  });

  test.each([
    ['a hop of 360 m', ride(21, { boardings: [on(1, { metres: 360 })] }), 'walk'],
    ['a ride with nearly as much walking', ride(21, { walk: 22 }), 'walk'],
    ['a real ride', ride(21, { walk: 5 }), 'transit'],
    ['a hop that saves real time', ride(10, { boardings: [on(1, { metres: 360 })] }), 'transit'],
  ])('a 23-minute walk is weighed against %s', (_, hop, form) => {
    expect(lead.walkRatherThanHop(hop, [hop, walk(23)]).form).toBe(form);
  });

  test('is never a night at a stop while there is another way', () => {
    expect(lead.leadOf([ride(400, { isOvernight: true }), car(500)]).form).toBe('car');
  });
});

describe('claims to a card', () => {
  test('after a car comes the best way that is clearly cleaner, even over the allowance', () => {
    const [drive, dirty, slow] = [car(20), ride(30, { grams: 1750 }), ride(45)];
    expect(cards.greenWayAfterCar(drive, [drive, dirty, slow])).toBe(slow);
    const late = ride(90, { isInTime: false });
    expect(cards.greenWayAfterCar(drive, [drive, late])).toBe(late);
  });

  test("but not tomorrow's bus, and not after a ride", () => {
    expect(cards.greenWayAfterCar(car(20), [ride(600)])).toBeUndefined();
    expect(cards.greenWayAfterCar(ride(20), [walk(35)])).toBeUndefined();
  });

  test('a walk of up to half an hour has one', () => {
    expect([30, 31].map((minutes) => cards.shortWalk(car(5), [walk(minutes)])?.form)).toEqual(['walk', undefined]);
  });

  test('so has the way to a parked car', () => {
    const toCar = option('transit-car', 50, 900);
    expect(cards.wayToParkedCar(ride(20), [ride(20), toCar])).toBe(toCar);
  });

  test('so has a ride that is sure to run, beside one whose timetable has run out', () => {
    const [borrowed, sure] = [ride(20, { isBorrowed: true }), ride(80)];
    expect([borrowed, ride(20)].map((first) => cards.sureRide(first, [borrowed, sure]))).toEqual([sure, undefined]);
  });
});

describe('clashes between cards', () => {
  test.each([
    ['the same bus from another stop', [on(1, { hops: 7 })], true],
    ['the next bus of that line', [on(1, { run: '1 second' })], true],
    ['the same bus and then another', [on(1), on(2)], true],
    ['another line', [on(2)], false],
  ])('the same vehicles: %s', (_, boardings, clashes) => {
    expect(cards.sameVehicles(ride(30), ride(32, { boardings }))).toBe(clashes);
  });

  test('a second road for the car is not another choice', () => {
    expect([car(22), walk(22)].map((other) => cards.secondRoute(car(20), other))).toEqual([true, false]);
  });

  test.each([
    ['slower and dirtier', ride(35, { grams: 500, ...CHANGE }), true],
    ['slower but cleaner', ride(35, { grams: 300, ...CHANGE }), false],
    ['slower but cheaper', ride(35, { pounds: 2, ...CHANGE }), false],
    ['slower but with no change', ride(35, { walk: 12 }), false],
  ])('beaten: a ride that is %s', (_, other, clashes) => {
    expect(cards.beaten(ride(30, CHANGE), other)).toBe(clashes);
  });

  test.each([
    ['a bus with like figures', ride(29, { grams: 380, boardings: [on(2)] }), true],
    ['a tram with like figures', ride(29, { boardings: [on(2, { mode: 0 })] }), false],
    ['a bus that is four minutes sooner', ride(26, { boardings: [on(2)] }), false],
  ])('much the same: %s', (_, other, clashes) => {
    expect(cards.muchTheSame(ride(30), other)).toBe(clashes);
  });

  test('a ride that is far worse, all told, goes unless it is much sooner', () => {
    const others = [ride(45), ride(40), ride(20, { generalisedCost: 3000 })];
    expect(others.map((other) => cards.farWorse(ride(30), other))).toEqual([true, false, false]);
  });

  test('there are four cards at most, and claims come first', () => {
    const [a, b, c, d, e] = [1, 2, 3, 4, 5].map((minutes) => ride(minutes));
    expect(cards.cardsFrom([e, undefined], [a, b, c, d, e], [])).toEqual([e, a, b, c]);
  });
});

test('the chain puts the green way second when the car leads, and keeps the car when it does not', () => {
  const forms = (options) => balancedCards(options, false).map(({ form }) => form);
  expect(forms([car(15), option('car-transit', 28, 1600, { boardings: [on(3)] }), ride(40)])).toEqual([
    'car',
    'transit',
    'car-transit',
  ]);
  expect(forms([car(28), ride(29)])).toEqual(['transit', 'car']);
});

test('a price that is partly unknown counts as no less than the dearest form', () => {
  const [drive, bus] = withMoney([car(20, { pounds: 0.5, isPriced: false }), ride(20)]);
  expect(drive.generalisedCost).toBe(bus.generalisedCost);
});

describe('badges', () => {
  const figures = (depart, arrive, co2e, more) => ({
    depart: 60 * depart,
    arrive: 60 * arrive,
    emissions: { co2e },
    cost: { amount: 3, complete: true },
    withinAllowance: true,
    ...more,
  });
  const asked = { arriveBy: false, pollutant: 'co2e' };

  test('a car is not the greenest beside a cleaner bus that is over the allowance', () => {
    const all = [figures(0, 15, 1500), figures(10, 60, 1000, { withinAllowance: false })];
    expect(all.map((own) => hasLeast('pollution', own, all, asked))).toEqual([false, false]);
  });

  test('the first to arrive is not the fastest beside one that takes fewer minutes', () => {
    const all = [figures(0, 23, 1500), figures(6, 25, 500)];
    expect([hasLeast, earnsBadge].map((rule) => rule('time', all[0], all, asked))).toEqual([true, false]);
  });

  test('a price that is not whole is never the cheapest', () => {
    const all = [figures(0, 20, 1500, { cost: { amount: 1, complete: false } }), figures(0, 30, 500)];
    expect(all.map((own) => hasLeast('cost', own, all, asked))).toEqual([false, false]);
  });
});
