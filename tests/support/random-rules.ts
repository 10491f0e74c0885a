/* What makes a random city as awkward as a real one: streets with hours, private roads, blocks and rules for changing. */
import { NONE } from '../../src/city/city.ts';
import { MINUTE } from '../../src/calendar/clock.ts';
import { between } from '../../src/city/geometry.ts';
import { Barrier, Flag, Trait } from '../../src/city/streets.ts';
import { Wheelchair } from '../../src/city/timetable.ts';
import { singleRun } from '../../src/import/draft.ts';
import { carArcsOf } from '../../src/city/drafting/draft-arcs.ts';

const clock = (minutes) =>
  [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');

export function addStreetRules(streets, random) {
  const { junctions, sections } = streets;
  for (const section of sections) {
    if (random.chance(0.3)) section.backwardLimitKmh = random.pick([20, 50, 100]);
    if (random.chance(0.12))
      Object.assign(section, { traits: Trait.privateToCars, flags: section.flags | Flag.destinationOnly });
  }
  const { leaving, endOf } = carArcsOf(streets);
  const closure = (who, where) => {
    const from = random.int(420, 570);
    return {
      junction: NONE,
      arcs: [],
      who,
      hours: `shut ${clock(from)}-${clock(from + random.int(3, 45))}`,
      exceptForAccess: 0,
      ...where,
    };
  };
  const anyArc = () => random.int(0, 2 * sections.length - 1);
  const onward = (arcs) => [...arcs, random.pick(leaving[endOf(arcs.at(-1))]) ?? arcs.at(-1) ^ 1];
  const bothWays = (one) => [one, { ...one, arcs: [one.arcs[0] ^ 1] }];
  streets.closures = [0, 1, 2, 3].flatMap(() => [
    closure(Barrier.car, { arcs: [anyArc()] }),
    closure(Barrier.car, { arcs: onward([anyArc()]) }),
    closure(Barrier.car, { arcs: onward(onward([anyArc()])) }),
    ...(random.chance(0.5)
      ? [closure(Barrier.car | Barrier.foot, { junction: random.int(0, junctions.length - 1) })]
      : []),
    ...(random.chance(0.5) ? bothWays(closure(Barrier.foot, { arcs: [anyArc()] })) : []),
  ]);
}

export function addTimetableRules(timetable, random) {
  const { stops, trips, transfers } = timetable;
  for (const each of [...stops, ...trips]) each.wheelchair = random.chance(0.12) ? Wheelchair.no : Wheelchair.unknown;
  // Pairs of stops are drawn together, so that there are more walks between them.
  for (let i = 12; i < stops.length; i++)
    stops[i].point = between(random.pick(stops.slice(0, 12)).point, stops[i].point, 0.05);

  // Some vehicles go on to other trips, which are made to start where and when they end.
  for (let block = 0; block < 6; block++) {
    let first = random.pick(trips.filter((trip) => !trip.block && !trip.continuesAs));
    for (let more = random.int(1, 3); more > 0; more--) {
      const like = random.pick(trips);
      const ends = first.repeats[0].startSeconds + first.calls.at(-1).arrive;
      const calls = like.calls.with(0, { ...like.calls[0], stop: first.calls.at(-1).stop });
      const next = {
        ...like,
        calls,
        block: undefined,
        continuesAs: undefined,
        repeats: [singleRun(ends + random.int(0, 3) * MINUTE)],
      };
      if (random.chance(0.5)) first.continuesAs = [next];
      else first.block = next.block = first.block ?? `${block} ${more}`;
      trips.push((first = next));
    }
  }

  for (let i = 0; i < 25; i++) {
    const fromTrip = random.pick(trips);
    const from = random.pick(fromTrip.calls.slice(1)).stop;
    const to = random.chance(0.75) ? from : random.pick(stops);
    const toTrip = random.pick(trips.filter(({ calls }) => calls.some(({ stop }) => stop === to))) ?? fromTrip;
    const only = {
      ...random.pick([{}, { fromLine: fromTrip.line }, { fromLine: fromTrip.line }, { fromTrip }]),
      ...random.pick([{}, { toLine: toTrip.line }, { toLine: toTrip.line }, { toTrip }]),
    };
    const how = random.pick([{}, {}, { leastSeconds: 0, isTimed: true }, { leastSeconds: random.int(0, 20) * MINUTE }]);
    transfers.push({ from, to, ...how, only: Object.keys(only).length > 0 ? only : undefined });
  }
  timetable.pathways = [0, 1, 2].map(() => {
    const from = random.pick(stops);
    const stepFree = random.chance(0.3) ? Infinity : random.int(100, 400);
    const to = random.pick(stops.filter((stop) => stop !== from));
    return {
      from,
      to,
      metres: 80,
      seconds: random.int(30, 400),
      stepFreeMetres: stepFree,
      stepFreeSeconds: 2 * stepFree,
    };
  });
}
