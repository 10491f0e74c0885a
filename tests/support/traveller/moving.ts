/*
 * How people and vehicles move, a second at a time. Each generator yields `{ point, speed, heading }`, and more where it says so.
 * Nothing here knows how a trip is followed.
 */
import {
  bearing,
  eastScale,
  METRES_PER_DEGREE,
  metresBetween,
  pathMetres,
  pointAlong,
  project,
  slicePath,
} from '../../../src/city/geometry.ts';

export const within = (random, least, most) => least + (most - least) * random.next();

export const moved = ([lon, lat], east, north) => [
  lon + east / METRES_PER_DEGREE / eastScale(lat),
  lat + north / METRES_PER_DEGREE,
];

export function near(random, point, least, most) {
  const [metres, angle] = [within(random, least, most), within(random, 0, 2 * Math.PI)];
  return moved(point, metres * Math.sin(angle), metres * Math.cos(angle));
}

export function* standing(point, seconds) {
  for (let i = 0; i < seconds; i++) yield { point, speed: 0 };
}

function bodyOn(path, metres, speed) {
  const point = pointAlong(path, metres);
  return { point, speed, heading: bearing(pointAlong(path, metres - 2), pointAlong(path, metres + 2)) };
}

/** With a wait at a crossing every 400 m or so. `pace` is asked each second, so that a walker can break into a run. */
export function* walking(random, path, pace) {
  const length = pathMetres(path);
  for (let metres = 0; metres < length;) {
    const speed = pace(length - metres);
    metres = Math.min(length, metres + speed);
    yield bodyOn(path, metres, speed);
    if (speed < 2 && random.chance(speed / 400)) yield* standing(pointAlong(path, metres), random.int(3, 40));
  }
}

const ACCELERATION = 1.1;

/**
 * Speeds up, cruises and brakes, and is stopped by lights every `lightsMetres` or so. One stretch in 25 has a jam, which is
 * crept through in fits and starts. It ends at rest, unless it `runsOn`.
 */
export function* driving(random, path, { cruise, lightsMetres, speed = 0, runsOn = false }) {
  const length = pathMetres(path);
  const halts = [];
  for (let at = 0; (at -= lightsMetres * Math.log(1 - random.next())) < length - 20;)
    halts.push([at, random.int(5, 70)]);
  if (lightsMetres < Infinity && random.chance(0.04 * Math.max(1, length / 1000))) {
    const start = within(random, 0, length);
    for (let at = start; at < Math.min(length - 20, start + 200); at += within(random, 8, 40))
      halts.push([at, random.int(5, 35)]);
  }
  let metres = 0;
  for (const [at, seconds] of [...halts.toSorted((a, b) => a[0] - b[0]), [length, 0]]) {
    while (metres < at) {
      const braking = runsOn && at === length ? Infinity : Math.sqrt(2 * ACCELERATION * (at - metres));
      speed = Math.max(0.5, Math.min(speed + ACCELERATION, cruise * within(random, 0.9, 1.1), braking));
      metres = Math.min(at, metres + speed);
      yield bodyOn(path, metres, speed);
    }
    if (seconds > 0 || !runsOn) speed = 0;
    yield* standing(pointAlong(path, metres), seconds);
  }
}

/** A ride's path, cut at its stops. */
export function hopsOf({ path, calls, to, depart, arrive }) {
  let [rest, left] = [path, depart];
  return [...calls, { ...to, arrive }].map((call, i) => {
    // Only a little way ahead is looked at, as a line may come past the same stop again.
    const along = project(slicePath(rest, 0, 3 * metresBetween(rest[0], call.point) + 700), call.point).alongMetres;
    const cut = i === calls.length ? pathMetres(rest) : along;
    const hop = { path: slicePath(rest, 0, cut), seconds: call.arrive - left, to: call };
    [rest, left] = [slicePath(rest, cut, pathMetres(rest)), call.arrive];
    return hop;
  });
}

/** Another way between the same stops, as in road works or where the timetable's line is only a guess. */
function diverted(random, path) {
  const length = pathMetres(path);
  const [east, north] = [0, 1].map(() => within(random, -1, 1) * Math.min(200, length / 3));
  return Array.from({ length: 13 }, (_, i) => {
    const share = Math.sin((Math.PI * i) / 12);
    return moved(pointAlong(path, (length * i) / 12), share * east, share * north);
  });
}

/** From one stop to the next. `haste` is against the timetable. */
export function* hopping(random, { path, seconds }, { mode, haste, speed, runsOn }) {
  const way = mode === 'bus' && pathMetres(path) > 300 && random.chance(0.03) ? diverted(random, path) : path;
  const lightsMetres = { bus: 900, tram: 2000 }[mode] ?? Infinity;
  const planned = pathMetres(path) / Math.max(20, seconds);
  const cruise = Math.min(mode === 'bus' ? 22 : 35, Math.max(6, 1.6 * planned)) * haste;
  yield* driving(random, way, { cruise, lightsMetres, speed, runsOn });
}
