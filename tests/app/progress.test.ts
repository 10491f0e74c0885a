import { describe, expect, test } from 'vitest';
import { aboard, mustGetOffNext, NOT_STARTED, progressAt } from '../../src/app/trip/progress.ts';
import { pointAt } from '../support/osm.ts';

const path = (...points) => points.map(([east, south = 0]) => pointAt(east, south));
const walk = (depart, arrive, ...points) => ({ mode: 'walk', depart, arrive, path: path(...points) });
const bus = (depart, arrive, calls, ...points) => ({
  mode: 'bus',
  line: {},
  depart,
  arrive,
  from: { point: path(...points)[0] },
  calls: calls.map(([at, east, south = 0]) => ({ arrive: at, point: pointAt(east, south) })),
  path: path(...points),
});

/** Walk 400 m west to the stop, ride 3 km east past the door and two stops, then walk 300 m south. Times are seconds. */
const JOURNEY = {
  legs: [
    walk(0, 300, [400, 40], [0]),
    bus(
      400,
      1000,
      [
        [600, 1000],
        [800, 2000],
      ],
      [0],
      [3000],
    ),
    walk(1000, 1240, [3000], [3000, 300]),
  ],
};

/** Each moment is a time, and where there is a position, metres east and south and its accuracy. */
function told(moments, { journey = JOURNEY, start = NOT_STARTED } = {}) {
  let progress = start;
  return moments.map(([at, east, south = 0, accuracyMetres = 10]) => {
    const fix = east === undefined ? undefined : { point: pointAt(east, south), accuracyMetres, at };
    progress = progressAt(journey, at, fix, progress);
    const { leg, phase, missedLeg, isOffRoute } = progress;
    const words = [journey.legs[leg].mode, phase, mustGetOffNext(journey, progress) && 'ALERT'];
    return [...words, missedLeg !== undefined && 'missed', isOffRoute && 'off route'].filter(Boolean).join(' ');
  });
}

describe('by the clock', () => {
  test('a trip keeps to the plan, and alerts after the last stop but one', () => {
    expect(told([[-60], [100], [350], [700], [850], [1100], [1240]])).toEqual([
      'walk waiting',
      'walk moving',
      'bus waiting',
      'bus moving',
      'bus moving ALERT',
      'walk moving',
      'walk arrived',
    ]);
  });

  test('a bus that was late when the signal went is still late', () => {
    expect(told([[900, 1000], [1050], [1150], [1350]])).toEqual([
      'bus moving',
      'bus moving',
      'bus moving ALERT',
      'walk moving',
    ]);
  });

  test('a position that is vague, old or far from the route is not gone by', () => {
    expect(
      told([
        [700, 2900, 0, 900],
        [710, 1500, 2000],
      ]),
    ).toEqual(['bus moving', 'bus moving off route']);
    const old = { point: pointAt(0, 0), accuracyMetres: 10, at: 300 };
    expect(progressAt(JOURNEY, 700, old, NOT_STARTED)).toMatchObject({ source: 'clock', phase: 'moving' });
  });
});

describe('by position', () => {
  test('a late bus alerts by where it is, and not while it stands at the stop before', () => {
    expect(
      told([
        [350, 0],
        [1100, 1500],
        [1300, 2000],
        [1330, 2200],
        [1500, 3000],
        [1700, 3000, 290],
      ]),
    ).toEqual(['bus waiting', 'bus moving', 'bus moving', 'bus moving ALERT', 'walk moving', 'walk arrived']);
  });

  test('walking to the stop along the bus’s own road is not riding it', () => {
    expect(
      told([
        [20, 380, -10],
        [150, 200, -15],
        [290, 10],
      ]),
    ).toEqual(['walk moving', 'walk moving', 'bus waiting']);
  });

  test('an earlier bus is followed too', () => {
    expect(
      told([
        [100, 0],
        [200, 900],
        [350, 2300],
      ]),
    ).toEqual(['bus waiting', 'bus moving', 'bus moving ALERT']);
  });

  test('a bus is missed once it is well overdue, and not missed after all if it then comes', () => {
    expect(told([[450, 0], [500, 0], [600], [700, 700]])).toEqual([
      'bus waiting',
      'bus waiting missed',
      'bus waiting missed',
      'bus moving',
    ]);
  });

  test('someone who says that they are on the bus is believed, though it has not moved', () => {
    expect(told([[520, 5]], { start: aboard(1) })).toEqual(['bus moving']);
  });

  test('a position corrects a clock that has run on without the traveller', () => {
    expect(told([[1300], [1310, 1500]])).toEqual(['walk arrived', 'bus moving']);
  });

  test('a bus that comes back along the same road is not taken to be on its way out', () => {
    const journey = {
      legs: [
        bus(
          0,
          900,
          [
            [400, 2000],
            [600, 1000],
          ],
          [0],
          [2000],
          [500],
        ),
      ],
    };
    expect(
      told(
        [
          [100, 700],
          [400, 2000],
          [500, 1500],
          [700, 800],
        ],
        { journey },
      ),
    ).toEqual(['bus moving', 'bus moving', 'bus moving', 'bus moving ALERT']);
  });
});
