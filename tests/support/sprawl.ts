/*
 * A made-up city of any size, with about as many sections to a junction as a real one. Main roads a kilometre apart
 * enclose estates of branching streets, which footpaths and a few more streets join up. Buses run along every other one.
 */
import { HOUR, MINUTE } from '../../src/calendar/clock.ts';
import { Control, Flag, RoadClass } from '../../src/city/streets.ts';
import { Call } from '../../src/city/timetable.ts';
import { runsBetween } from '../../src/import/draft.ts';
import { NO_FACTORS } from '../../src/city/timetable.ts';
import { bothWays, sectionRow } from '../../src/city/drafting/sections.ts';
import { EVERY_DAY } from './random-city.ts';
import { seeded } from './random.ts';
import { pointAt, ZONE } from './town.ts';

const STEP_KM = 0.08;
/** In junctions: between main roads, between bus routes, between stops, and between Park & Ride sites. */
const [BLOCK, ROUTES_APART, STOPS_APART, SITES_APART] = [12, 24, 6, 120];

const WALKED = Flag.foot | bothWays(Flag.bike);
const DRIVEN = WALKED | bothWays(Flag.car) | bothWays(Flag.bus);
const road = (roadClass, limitKmh, flags = DRIVEN) => ({ name: '', ref: '', roadClass, limitKmh, flags });
const [TRUNK, MAIN] = [road(RoadClass.trunk, 80), road(RoadClass.secondary, 48)];
const [STREET, PATH] = [road(RoadClass.street, 32), road(RoadClass.path, 5, WALKED)];

const every = (step, side) => Array.from({ length: Math.ceil(side / step) }, (_, i) => i * step);

function streetsOf(side, random) {
  const junctions = every(1, side * side).map((i) => ({
    name: '',
    barrier: 0,
    point: pointAt(STEP_KM * ((i % side) + random.next() / 2), STEP_KM * (Math.floor(i / side) + random.next() / 2)),
  }));
  const isCrossroads = (i) => (i % side) % BLOCK === 0 && Math.floor(i / side) % BLOCK === 0;
  const controlAt = (i, kind) =>
    isCrossroads(i) ? Control.signals : kind === STREET && random.chance(0.1) ? Control.giveWay : Control.none;
  const sections = [];
  junctions.forEach(({ point }, i) => {
    const [x, y] = [i % side, Math.floor(i / side)];
    const isInside = x % BLOCK !== 0 && y % BLOCK !== 0;
    const branchesWest = random.chance(0.5);
    for (const [other, line, isThere, isBranch] of [
      [i - 1, y, x > 0, branchesWest],
      [i - side, x, y > 0, !branchesWest],
    ]) {
      const extra = random.chance(0.1) ? PATH : random.chance(0.06) && STREET;
      const kind = line % (5 * BLOCK) === 0 ? TRUNK : line % BLOCK === 0 ? MAIN : isInside && isBranch ? STREET : extra;
      if (!isThere || !kind) continue;
      const section = sectionRow(other, i, [junctions[other].point, point], kind);
      sections.push(
        Object.assign(section, { controlForward: controlAt(i, kind), controlBackward: controlAt(other, kind) }),
      );
    }
  });
  return { junctions, sections, bannedTurns: [] };
}

function timetableOf(side, { junctions }, random) {
  const stops = new Map();
  const stopAt = (i) => {
    if (!stops.has(i))
      stops.set(i, { id: `${i}`, name: `Stop ${i}`, point: junctions[i].point, stationId: '', wheelchair: 0 });
    return stops.get(i);
  };
  const routes = every(ROUTES_APART, side).flatMap((across) => [
    every(STOPS_APART, side).map((along) => stopAt(across * side + along)),
    every(STOPS_APART, side).map((along) => stopAt(along * side + across)),
  ]);
  const trips = routes.flatMap((route, i) => {
    const line = { id: `${i}`, name: `${i}`, description: '', operator: '', mode: 0, colour: '#007a4d', ...NO_FACTORS };
    return [route, route.toReversed()].map((called) => ({
      line,
      service: EVERY_DAY,
      calls: called.map((stop, call) => ({
        stop,
        rules: Call.board | Call.alight,
        arrive: 80 * call,
        depart: 80 * call,
      })),
      headsign: '',
      wheelchair: 0,
      repeats: [runsBetween(3 * HOUR + random.int(0, 600), 23 * HOUR, 10 * MINUTE, true)],
    }));
  });
  return {
    name: 'Sprawl',
    timeZone: ZONE,
    illustrative: true,
    stops: [...stops.values()],
    trips,
    transfers: [],
    credits: [],
  };
}

/** The parts that `assemble` makes a city of. */
export function sprawl(junctionCount) {
  const [side, random] = [Math.round(Math.sqrt(junctionCount)), seeded(1)];
  const streets = streetsOf(side, random);
  const sites = every(SITES_APART, side - 2 * ROUTES_APART).flatMap((x, _, all) =>
    all.map((y) => ({
      name: `Site ${x} ${y}`,
      point: streets.junctions[(y + 2 * ROUTES_APART) * side + x + 2 * ROUTES_APART].point,
      capacity: 0,
    })),
  );
  const map = { streets, sites, tracks: [], places: [], landscape: [], credits: [], estimated: [] };
  return { map, timetables: [timetableOf(side, streets, random)], queues: {} };
}
