import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parkingSecondsAt } from '../../src/city/centres.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { openPack } from '../../src/city/pack.ts';
import { arcEnd, arcsLeaving, arcStart } from '../../src/city/streets.ts';
import { rowsOf } from '../../src/city/table.ts';
import { Traffic } from '../../src/environment/traffic.ts';
import { bestOf } from '../../src/game/advisor.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { gameFor, newChallenge } from '../../src/game/class/challenges.ts';
import { missionsOf } from '../../src/game/missions/missions.ts';
import { roundFor } from '../../src/game/missions/own-round.ts';
import { gameOf, movesFrom, openingOf, replay } from '../../src/game/rules.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { folder } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { osmFile, pointAt, pointsOf } from '../support/osm.ts';
import { builtInCity, haveCities, realCity } from '../support/real-cities.ts';
import { town } from '../support/town.ts';

const boardFrom = async (points, ways) => boardOf(await buildCity({ osm: osmFile(points, { ways }) }));
const degreesOf = ({ roads }) =>
  rowsOf(roads.junctions)
    .map((junction) => arcsLeaving(roads).at(junction).length)
    .toSorted();

test('a roundabout is one junction, at its centre', async () => {
  const points = {
    a: pointAt(1500, 1470),
    b: pointAt(1530, 1500),
    c: pointAt(1500, 1530),
    d: pointAt(1470, 1500),
    N: pointAt(1500, 0),
    E: pointAt(3000, 1500),
    S: pointAt(1500, 3000),
    W: pointAt(0, 1500),
  };
  const arm = 'highway=primary';
  const board = await boardFrom(points, {
    abcda: `${arm} junction=roundabout name=Crown Island`,
    Na: arm,
    Eb: arm,
    Sc: arm,
    Wd: arm,
  });
  expect(degreesOf(board)).toEqual([1, 1, 1, 1, 4]);
  const centre = rowsOf(board.roads.junctions).find(
    (junction) => board.roads.junctions.name.at(junction) === 'Crown Island',
  );
  expect(metresBetween(board.roads.junctions.point.at(centre), pointAt(1500, 1500))).toBeLessThan(2);
});

test('a dual carriageway is one road, even where side roads meet one side each', async () => {
  const points = {
    A: pointAt(0, 1000),
    b: pointAt(1000, 990),
    c: pointAt(2900, 990),
    D: pointAt(3000, 1000),
    e: pointAt(2000, 1015),
    f: pointAt(100, 1015),
    W: pointAt(-900, 1000),
    Z: pointAt(3900, 1000),
    N: pointAt(1000, 0),
    S: pointAt(2000, 2000),
  };
  const dual = 'highway=trunk oneway=yes name=Ring Road';
  const board = await boardFrom(points, {
    AbcD: dual,
    DefA: dual,
    WA: 'highway=trunk name=Ring Road',
    DZ: 'highway=trunk name=Ring Road',
    Nb: 'highway=secondary name=North Road',
    Se: 'highway=secondary name=South Road',
  });
  expect(degreesOf(board)).toEqual([1, 1, 1, 1, 3, 3]);
  expect(board.roads.sections.count).toBe(5);
});

test('a village of side streets still gets a board and a first drive, and no lesson that it cannot show', async () => {
  const points = pointsOf('A B C\n\nD E F\n\nG H I', 300);
  const board = await boardFrom(
    points,
    Object.fromEntries(
      ['ABC', 'DEF', 'GHI', 'ADG', 'BEH', 'CFI'].map((way) => [way, `highway=residential name=${way} Street`]),
    ),
  );
  expect(missionsOf(board).map(({ title }) => title)).toEqual(['First drive']);
});

test('a drive on a drawn town takes what it does in the advisor’s traffic, with its parking', async () => {
  const city = await builtInCity();
  const board = boardOf(city);
  const endsOf = ({ junctions, sections }, arc) =>
    String([arcStart, arcEnd].map((end) => junctions.name.at(end(sections, arc))));
  const arcs = new Map(rowsOf({ count: 2 * city.sections.count }).map((arc) => [endsOf(city, arc), arc]));
  // Across the centre at rush hour, by roads whose speeds have been observed.
  const game = gameOf(board, { ...missionsOf(board)[4], priority: 'distance', tickets: 0, walkLimitMetres: 0 });
  const { moves, end } = replay(game, bestOf(game).choices);
  const traffic = new Traffic(city, game.startsAt);
  const stopped = moves.reduce(
    (at, { arc }) => traffic.exitTime(arcs.get(endsOf(board.roads, arc)), at, 1, true),
    game.startsAt,
  );
  const parked = stopped + parkingSecondsAt(city, board.roads.junctions.point.at(end.junction));
  // Each move is rounded up to a second.
  expect(Math.abs(end.time - parked)).toBeLessThanOrEqual(moves.length);
});

test('buses run in the game however long ago their timetables ended', async () => {
  const points = pointsOf('A B C\n\nD E F', 500);
  const feedFor = (year, trips) =>
    folder(
      `buses-${year}`,
      feed(points, trips, {
        'calendar.txt': `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
          daily,1,1,1,1,1,1,1,${year}0101,${year}1130`,
      }),
    );
  const ways = Object.fromEntries(['ABC', 'DEF', 'AD', 'BE', 'CF'].map((way) => [way, 'highway=primary']));
  const timetables = [feedFor(2016, '1: B 08:10  E 08:15'), feedFor(2009, '2: B 08:20  E 08:25')];
  const board = boardOf(await buildCity({ osm: osmFile(points, { ways }), timetables }));
  const [start, goal] = rowsOf(board.roads.junctions)
    .filter((junction) => board.stopsAt.at(junction).length > 0)
    .toSorted((a, b) => board.roads.junctions.point.at(b)[1] - board.roads.junctions.point.at(a)[1]);
  const game = gameFor(board, {
    start,
    goal,
    car: -1,
    weekday: 2,
    startMinute: 480,
    priority: 'time',
    vehicle: 'petrol',
    people: 1,
  });
  const waits = movesFrom(game, openingOf(game)).flatMap(({ ride }) =>
    ride ? (ride.depart - game.startsAt) / 60 : [],
  );
  expect(waits.toSorted()).toEqual([10, 20]);
});

test('a challenge gives the ends of a generated mission, and its lesson is told only if they show it', () => {
  const board = boardOf(openPack(readFileSync('tests/formats/format-1.pack')));
  const [{ number, start, goal, lesson }] = missionsOf(board);
  const [round] = newChallenge(board, [number], 1).rounds;
  expect([round.ends, gameFor(board, round).round.lesson]).toEqual([[start, goal], lesson.english]);
  const next = arcEnd(board.roads.sections, arcsLeaving(board.roads).at(start)[0]);
  expect(gameFor(board, { ...round, ends: [start, next] }).round).toMatchObject({
    title: 'First drive',
    goal: next,
    lesson: '',
  });
});

test('a city with no streets says that it cannot be played', async () => {
  const city = await town('bus 1:  Centre 07:10  Clifton 07:30');
  expect(() => boardOf(city)).toThrow(/has no streets to play on/);
});

test('a round that cannot be set says why', async () => {
  const board = boardOf(await builtInCity());
  const at = (name) =>
    rowsOf(board.roads.junctions).find((junction) => board.roads.junctions.name.at(junction) === name);
  const set = (from, to, changes) => () =>
    roundFor(board, {
      start: at(from),
      goal: at(to),
      car: at(from),
      weekday: 2,
      startMinute: 480,
      priority: 'time',
      vehicle: 'petrol',
      people: 1,
      ...changes,
    });
  expect(set('Gedling', 'Gedling')).toThrow(/same place/);
  expect(set('Old Market Square', 'Gedling')).toThrow(/Cars cannot get to Old Market Square/);
  expect(set('Kimberley', 'Gedling', { car: -1, startMinute: 120 })).toThrow(/no way to get there at that time/);
  expect(set('Kimberley', 'Gedling', { goal: 9999 })).toThrow(/not on this map/);
  expect(set('Kimberley', 'Gedling')().allowedMinutes).toBeGreaterThan(45);
});

describe.skipIf(!haveCities)('on real streets', () => {
  test('Newport’s generated missions show their lessons, and a drive is 8 to 30 decisions', async () => {
    const board = boardOf(await realCity('newport'));
    const lengths = Object.fromEntries(
      missionsOf(board).map((mission) => [mission.title, bestOf(gameOf(board, mission)).choices.length]),
    );
    expect(Object.keys(lengths).length).toBeGreaterThanOrEqual(5);
    const full = missionsOf(board).find(({ title }) => title === 'A full car');
    const [driven, ridden] = [full, { ...full, car: -1 }].map((round) => bestOf(gameOf(board, round)).end);
    expect([driven.rides, driven.milligrams < ridden.milligrams]).toEqual([0, true]);
    expect(lengths['The short way']).toBeGreaterThanOrEqual(8);
    expect(lengths['The short way']).toBeLessThanOrEqual(30);
  });
});
