/* A simulated fleet that reports only where it is, for measuring how well delays are inferred. */
import { localDay } from '../../src/calendar/clock.ts';
import { bearing, eastScale, METRES_PER_DEGREE, pathMetres, pointAlong } from '../../src/city/geometry.ts';
import { lineOf } from '../../src/city/timetable.ts';
import { arrivalOf, departureOf } from '../../src/routing/transit/runs.ts';
import { scheduleFor } from '../../src/routing/transit/schedule.ts';
import { liveAt, position } from './realtime.ts';
import { quantile } from './samples.ts';

const normal = (random) => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());

export function jittered([lon, lat], metres, random) {
  const degrees = metres / METRES_PER_DEGREE;
  return [lon + (normal(random) * degrees) / eastScale(lat), lat + normal(random) * degrees];
}

/** Where the timetable has a run at a time. It stands for a third of each hop, up to 40 s, which the matcher is not told. */
function placeOf(route, run, at) {
  const call = route.stops.findLastIndex((_, i) => departureOf(run, i) <= at);
  if (call < 0 || call === route.stops.length - 1) return undefined;
  const path = route.pathBetween(call, call + 1);
  const seconds = Math.max(1, arrivalOf(run, call + 1) - departureOf(run, call));
  const standing = Math.min(40, seconds / 3);
  const share = (at - departureOf(run, call) - standing) / (seconds - standing);
  const metres = pathMetres(path) * Math.min(1, Math.max(0, share));
  return {
    point: pointAlong(path, metres),
    heading: bearing(pointAlong(path, metres - 5), pointAlong(path, metres + 5)),
  };
}

const DESCRIPTORS = {
  trip: (city, trip) => ({ tripId: city.trips.id.at(trip) }),
  line: (city, trip) => ({
    routeId: city.lines.id.at(lineOf(city, trip)),
    directionId: city.trips.direction[trip] ? city.trips.direction[trip] - 1 : undefined,
  }),
  nothing: () => ({ tripId: '', routeId: '' }),
};

/**
 * Polls a fleet for some minutes up to each of some times. Delays are mostly 1 min early to 5 late, with one in ten up to
 * 20 late. `says` is what each vehicle tells of itself, and one in ten does not report at all.
 */
export function inferred(city, times, random, { says, noiseMetres = 15, polls = 1 }) {
  const errors = [];
  let [vehicles, wrong] = [0, 0];
  for (const at of times) {
    const fleet = scheduleFor(city, localDay(city.header.timeZone, at))
      .routes.flatMap((route) => route.runs.map((run) => ({ route, run })))
      .filter(({ run }) => Math.abs(run.start - at) < 3 * 3600 && random.chance(0.9))
      .map((bus) => ({
        ...bus,
        delay: random.chance(0.1)
          ? random.int(300, 1200)
          : random.int(-60, 120) + random.int(0, 1) * random.int(0, 180),
      }));
    const tracks = new Map();
    let [live, seen] = [];
    for (let now = at - 30 * (polls - 1); now <= at; now += 30) {
      seen = fleet.flatMap((bus, id) => {
        const place = placeOf(bus.route, bus.run, now - bus.delay);
        if (!place) return [];
        const heading = (place.heading + 15 * normal(random) + 360) % 360;
        const point = jittered(place.point, noiseMetres, random);
        return {
          ...bus,
          point,
          entity: position(DESCRIPTORS[says](city, bus.run.trip), point, { id: `v${id}`, bearing: heading }),
        };
      });
      live = liveAt(
        city,
        now,
        seen.map(({ entity }) => entity),
        tracks,
      );
    }
    vehicles += seen.length;
    for (const { trip, start, delays, vehicle } of live.runs) {
      const own = seen.find(({ run }) => run.trip === trip && run.start === start);
      if (own && own.point.every((degrees, i) => Math.abs(degrees - vehicle.point[i]) < 1e-4))
        errors.push(Math.abs(delays[0][1] - own.delay));
      else wrong++;
    }
  }
  const matched = errors.length + wrong;
  return { vehicles, matched, wrong, medianSeconds: quantile(errors, 0.5), p95Seconds: quantile(errors, 0.95) };
}
