/* Small cities, full of the things that trip searches up. The same seed gives the same city. */
import { HOUR, MINUTE } from '../../src/calendar/clock.ts';
import { between } from '../../src/city/geometry.ts';
import { storedHeight } from '../../src/city/heights.ts';
import { Barrier, Flag, RoadClass, Side, Surface, Trait } from '../../src/city/streets.ts';
import { Call } from '../../src/city/timetable.ts';
import { assemble } from '../../src/import/assemble/assemble.ts';
import { runsBetween, singleRun } from '../../src/import/draft.ts';
import { NO_FACTORS } from '../../src/city/timetable.ts';
import { carArcsOf } from '../../src/city/drafting/draft-arcs.ts';
import { readable } from '../../src/import/files/source.ts';
import { Report } from '../../src/import/report.ts';
import { bothWays, sectionRow } from '../../src/city/drafting/sections.ts';
import { addStreetRules, addTimetableRules } from './random-rules.ts';
import { seeded } from './random.ts';
import { csvSource, pointAt, time, ZONE } from './town.ts';

const [COLUMNS, ROWS, BLOCK_KM] = [4, 3, 1.5];
export const EVERY_DAY = { weekdays: 127, firstDay: 0, lastDay: 30_000, added: [], removed: [] };

const several = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const near = (random, [lon, lat], km) => [
  lon + ((random.next() - 0.5) * km) / 33,
  lat + ((random.next() - 0.5) * km) / 55,
];

function randomStreets(random) {
  const junctions = several(COLUMNS * ROWS, (i) => ({
    name: `J${i}`,
    point: near(random, pointAt(BLOCK_KM * (i % COLUMNS), BLOCK_KM * Math.floor(i / COLUMNS)), 0.4),
    barrier: random.chance(0.05) ? random.pick([Barrier.car, Barrier.foot, Barrier.bike]) : 0,
  }));
  const neighbours = junctions.flatMap((_, i) => [
    ...(i % COLUMNS < COLUMNS - 1 ? [[i, i + 1]] : []),
    ...(i + COLUMNS < junctions.length ? [[i, i + COLUMNS]] : []),
  ]);
  const sections = neighbours
    .filter(() => random.chance(0.92))
    .map(([from, to], i) => {
      const [a, b] = [junctions[from].point, junctions[to].point];
      const cars = random.chance(0.8) ? bothWays(Flag.car) : random.pick([Flag.car, Flag.carBackward, 0]);
      const extras = (random.chance(0.1) ? Flag.destinationOnly : 0) | (random.chance(0.05) ? Flag.steps : 0);
      const road = {
        name: `Road ${i}`,
        ref: '',
        roadClass: random.int(RoadClass.primary, RoadClass.street),
        limitKmh: random.pick([20, 30, 50, 50, 70, 100]),
        flags: cars | extras | bothWays(Flag.bus) | Flag.foot | (random.chance(0.7) ? bothWays(Flag.bike) : Flag.bike),
      };
      const section = sectionRow(from, to, [a, near(random, between(a, b, 0.5), 0.7), b], road);
      return { ...section, controlForward: random.int(0, 4), controlBackward: random.int(0, 4) };
    });

  const streets = { junctions, sections, bannedTurns: [] };
  const { leaving, endOf } = carArcsOf(streets);
  for (let i = 0; i < 8; i++) {
    const arcs = [random.int(0, 2 * sections.length - 1)];
    for (let more = random.int(1, 3); more > 0 && arcs.at(-1) !== undefined; more--) {
      arcs.push(random.pick(leaving[endOf(arcs.at(-1))].filter((arc) => arc !== (arcs.at(-1) ^ 1))));
    }
    if (!arcs.includes(undefined)) streets.bannedTurns.push({ arcs });
  }
  return streets;
}

/** Hills, surfaces, lanes, lights and stiles. */
function addGoing({ junctions, sections }, random) {
  const height = () => storedHeight(random.int(0, 120));
  for (const junction of junctions) {
    junction.height = height();
    junction.barrier ||= random.pick([0, 0, 0, 0, Barrier.stile, Barrier.chicane]);
  }
  for (const section of sections) {
    section.heights = several(random.int(0, 3), height);
    section.surface = random.chance(0.7) ? Surface.smooth : random.int(Surface.firm, Surface.loose);
    section.sides = random.pick([0, 0, 0, Side.cycleLane, 3 * Side.cycleLane, 2 * Side.cycleTrack, Side.noWalking]);
    section.traits = random.pick([0, 0, 0, Trait.unlit, Trait.steep, Trait.indoors]);
    if (section.traits === Trait.unlit) section.roadClass = RoadClass.path;
  }
}

/** Trips of a line differ in pace and in how long they stand at stops, so they overtake. Lines may loop. */
function randomTimetable(random, junctions, { hopMinutes = [1, 8], startStep = 1 }) {
  const stops = several(16, (i) => ({
    id: `S${i}`,
    name: `S${i}`,
    point: near(random, (junctions[i] ?? random.pick(junctions)).point, 0.15),
    stationId: '',
    wheelchair: 0,
  }));
  const trips = several(7, (i) => {
    const factors = random.chance(0.5) ? NO_FACTORS : { ...NO_FACTORS, co2e: random.int(0, 150) };
    const about = { description: '', operator: '', mode: random.int(0, 1), colour: '#007a4d', ...factors };
    const line = { id: `L${i}`, name: `L${i}`, ...about };
    const route = several(random.int(3, 7), () => ({
      stop: random.pick(stops),
      rules: random.chance(0.85) ? Call.board | Call.alight : random.pick([Call.board, Call.alight, 0]),
    })).filter(({ stop }, call, all) => stop !== all[call - 1]?.stop);
    return several(route.length > 1 ? 4 : 0, () => {
      let now = 0;
      const calls = route.map((call, at) => {
        const arrive = (now += at === 0 ? 0 : random.int(...hopMinutes) * MINUTE);
        const stands = at > 0 && at < route.length - 1 && random.chance(0.2);
        return { ...call, arrive, depart: (now += stands ? random.int(1, 6) * MINUTE : 0) };
      });
      const start = 6 * HOUR + random.int(0, 200 / startStep) * startStep * MINUTE;
      const repeat = random.chance(0.5) ? singleRun(start) : runsBetween(start, start + 2 * HOUR, 25 * MINUTE, true);
      return { line, service: EVERY_DAY, calls, headsign: '', wheelchair: 0, repeats: [repeat] };
    });
  }).flat();
  const transfers = several(4, () => {
    const from = random.pick(stops);
    const leastSeconds = random.chance(0.25) ? undefined : random.int(0, 8) * MINUTE;
    return { from, to: random.chance(0.6) ? from : random.pick(stops), leastSeconds };
  });
  return { name: 'Random', timeZone: ZONE, illustrative: true, stops, trips, transfers, credits: [] };
}

/** `queueMetres` is the longest measured queue. Each junction's changes at random from hour to hour. */
export async function randomCity(
  seed,
  { queueMetres = 600, hasRules = false, isHilly = false, mostSites = 4, ...timing } = {},
) {
  const random = seeded(seed);
  const streets = randomStreets(random);
  const timetable = randomTimetable(random, streets.junctions, timing);
  if (isHilly) addGoing(streets, random);
  if (hasRules) {
    addStreetRules(streets, random);
    addTimetableRules(timetable, random);
  }
  const sites = several(mostSites, (i) => ({
    name: `P${i}`,
    point: near(random, random.pick(timetable.stops).point, 0.1),
    capacity: 0,
  }));
  const queues = streets.junctions
    .filter(() => random.chance(0.5))
    .flatMap(({ name }) => several(24, (hour) => ({ junction: name, hour, metres: random.int(0, queueMetres) })));
  const map = { streets, sites, tracks: [], places: [], landscape: [], credits: [], estimated: [] };
  const given = queues.length > 0 ? readable(csvSource('queues.csv', queues)) : undefined;
  return assemble({ map, timetables: [timetable], queues: { given } }, new Report());
}

export const randomCities = (count, options) => Promise.all(several(count, (seed) => randomCity(seed, options)));

/** One in three is on a junction. */
export function randomSpot({ sections }, random) {
  const section = random.int(0, sections.count - 1);
  const share = random.chance(1 / 3) ? random.int(0, 1) : random.next();
  return { section, alongMetres: share * sections.metres[section] };
}

export const randomMorning = (random) => time('07:00') + random.int(0, 2.5 * HOUR);

export function randomQuery({ junctions }, random) {
  const place = (name) => ({
    name,
    point: near(random, junctions.point.at(random.int(0, junctions.count - 1)), 0.4),
    stops: [],
  });
  return {
    from: place('Start'),
    to: place('Finish'),
    at: randomMorning(random),
    arriveBy: random.chance(0.5),
    priority: 'time',
    maxWalkMinutes: random.pick([10, 20, 30]),
    changeSeconds: random.pick([0, 60, 300]),
    allowanceMinutes: random.pick([2, 10, 30]),
  };
}

/** Runs a check many times on each city. A failure names the city and the turn, which together are its seed. */
export function forRandomCases(cities, turns, check) {
  cities.forEach((city, index) => {
    for (let turn = 0; turn < turns; turn++) {
      try {
        check(city, seeded(1000 * index + turn));
      } catch (error) {
        error.message = `City ${index}, turn ${turn}: ${error.message}`;
        throw error;
      }
    }
  });
}
