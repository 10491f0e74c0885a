/* Whole journeys in random cities whose streets have hours and whose timetables have rules. */
import { expect, test } from 'vitest';
import { arcEnd, Barrier, Flag, Trait } from '../../src/city/streets.ts';
import { rowsOf } from '../../src/city/table.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { contextFor, finishOf, rulesOf } from '../../src/routing/advice/searching/context.ts';
import { walkSearch } from '../../src/routing/advice/forms/active.ts';
import { transitSearch } from '../../src/routing/advice/forms/transit.ts';
import { walkAndChangeCost } from '../../src/routing/advice/searching/measures.ts';
import { completed } from '../../src/routing/advice/query.ts';
import { PathTree } from '../../src/routing/street/path-search.ts';
import { ON_FOOT } from '../../src/routing/street/walking.ts';
import { nextChance } from '../../src/routing/transit/retiming.ts';
import { forRandomCases, randomCities, randomMorning, randomQuery } from '../support/random-city.ts';
import { everyPath, gatesOn, whenClear } from '../support/reference-closures.ts';
import { pathFront } from '../support/reference-transit.ts';

const cities = await randomCities(40, { hasRules: true });
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Two junctions, each as the end of a section that a walker may use, and the walks between them. */
function randomWalk(city, random) {
  const { sections, junctions } = city;
  const isOpen = (junction) => !(junctions.barrier[junction] & Barrier.foot);
  const ends = rowsOf(sections).filter(
    (section) => sections.flags[section] & Flag.footEnd && isOpen(sections.from[section]),
  );
  const [from, to] = [0, 1].map(() => ({ section: random.pick(ends), alongMetres: 0 }));
  const paths = everyPath(city, sections.from[from.section], sections.from[to.section]);
  return { from, to, paths: paths.filter((arcs) => arcs.every((arc) => isOpen(arcEnd(sections, arc)))) };
}

test.each([1, -1])(
  'a walk is the soonest of all paths, each begun when its gates allow (direction %i)',
  (direction) => {
    let hindered = 0;
    forRandomCases(cities, 24, (city, random) => {
      const { from, to, paths } = randomWalk(city, random);
      const junctionOf = ({ section }) => city.sections.from[section];
      if (paths[0]?.length === 0 || [from, to].some((end) => city.closures.junction.includes(junctionOf(end)))) return;
      const place = (end) => ({ name: '', point: city.junctions.point.at(junctionOf(end)), stops: [] });
      const query = { from: place(from), to: place(to), at: randomMorning(random), arriveBy: direction < 0 };
      const context = contextFor(city, completed({ ...query, maxWalkMinutes: 600 }));
      const { metresPerSecond } = context.walker;
      const finishes = paths.map((arcs) => {
        const seconds = Math.ceil(sum(arcs.map((arc) => city.sections.metres[arc >> 1])) / metresPerSecond);
        const gates = gatesOn(city, arcs).map((gate) => ({
          ...gate,
          metres: direction > 0 ? gate.metres : seconds * metresPerSecond - gate.metres,
        }));
        return {
          free: context.start + seconds,
          real: whenClear(city, gates, metresPerSecond, direction, context.start) + seconds,
        };
      });
      const [walk] = [walkSearch(context).fastest()].flat();
      const soonest = Math.min(...finishes.map(({ real }) => real));
      if (soonest === Infinity) return expect(walk.why).toBe('over-limit');
      expect(Math.abs(finishOf(context, walk) - soonest)).toBeLessThanOrEqual(1);
      if (soonest <= Math.min(...finishes.map(({ free }) => free)) + 1) return;
      hindered++;
      expect(walk.legs[0].draw().diversion).toBeDefined();
    });
    expect(hindered).toBeGreaterThan(15);
  },
);

test('a walk is the least disliked of the paths that do not cut through private land', () => {
  const seen = { roundRoad: 0, roundEstate: 0 };
  forRandomCases(cities, 12, (plain, random) => {
    const { from, to, paths } = randomWalk(plain, random);
    const traits = plain.sections.traits.map((_, section) =>
      [from.section, to.section].includes(section) ? 0 : random.pick([0, 0, 0, Trait.noPavement, Trait.privateOnFoot]),
    );
    const city = { ...plain, sections: { ...plain.sections, traits } };
    const rank = (arc) => city.sections.metres[arc >> 1] * (traits[arc >> 1] === Trait.noPavement ? 5 : 1);
    const least = (some, measure) => Math.min(...some.map((arcs) => sum(arcs.map(measure))));
    const lawful = paths.filter((arcs) => arcs.every((arc) => traits[arc >> 1] !== Trait.privateOnFoot));
    const tree = new PathTree(city, ON_FOOT, from, Infinity, to);
    const found = tree.costTo(to) < Infinity && tree.stretchesTo(to).filter((each) => each.toMetres > each.fromMetres);
    const expected = least(lawful, rank);
    expect(found ? sum(found.map(({ arc }) => rank(arc))) : Infinity).toEqual(
      expected < Infinity ? expect.closeTo(expected, 2) : expected,
    );
    seen.roundRoad +=
      found && sum(found.map(({ toMetres }) => toMetres)) > least(lawful, (arc) => city.sections.metres[arc >> 1]) + 1
        ? 1
        : 0;
    seen.roundEstate += least(paths, rank) < expected ? 1 : 0;
  });
  expect(Math.min(seen.roundRoad, seen.roundEstate)).toBeGreaterThan(30);
});

test('a journey with its waits moved, and each next departure, is one that the rules allow', () => {
  const seen = { journeys: 0, aboard: 0, timed: 0 };
  forRandomCases(cities, 15, (city, random) => {
    const context = contextFor(city, completed({ ...randomQuery(city, random), stepFree: random.chance(0.2) }));
    const found = transitSearch(context).fastest();
    if (!Array.isArray(found)) return;
    for (const itinerary of [found[0].itinerary, nextChance(rulesOf(context), found[0].itinerary) ?? []].flat()) {
      const [first, last] = [itinerary.rides[0], itinerary.rides.at(-1)];
      const query = { direction: 1, walker: context.walker, cost: walkAndChangeCost(context), deadline: last.arrive };
      const source = { time: first.depart, cost: 0, access: [{ stop: first.route.stops[first.fromCall], metres: 0 }] };
      expect(pathFront(city, query, [source], [{ stop: last.route.stops[last.toCall], metres: 0 }])).not.toEqual([]);
      seen.journeys++;
      for (const kind of ['aboard', 'timed'])
        seen[kind] += itinerary.changes.some((change) => change.kind === kind) ? 1 : 0;
    }
  });
  expect(seen.journeys).toBeGreaterThan(400);
  expect(Math.min(seen.aboard, seen.timed)).toBeGreaterThan(15);
});

test.each(['car', 'transit', 'car-transit', 'transit-car', 'walk', 'cycle'])(
  'arrive-by agrees with leave-at for %s, and legs follow on',
  (form) => {
    let journeys = 0;
    forRandomCases(cities, 4, (city, random) => {
      const query = { ...randomQuery(city, random), forms: [form], ...(form === 'walk' && { maxWalkMinutes: 90 }) };
      const fastest = (at, arriveBy) => advise(city, { ...query, at, arriveBy }).journeys[0];
      const out = fastest(query.at, false);
      if (!out) return;
      journeys++;
      const back = fastest(out.arrive, true);
      for (const { legs } of [out, back])
        legs.forEach((leg, i) => expect(leg.depart).toBeGreaterThanOrEqual(legs[i - 1]?.arrive ?? 0));
      expect(out.depart).toBeGreaterThanOrEqual(query.at);
      expect(back.arrive).toBeLessThanOrEqual(out.arrive);
      // Where the car is left depends on what is shut at the time asked about.
      const kerbOf = ({ legs }) => String(legs.findLast(({ mode }) => mode === 'car')?.to.point);
      if (form.endsWith('car') && kerbOf(back) !== kerbOf(out)) return;
      expect(back.depart).toBeGreaterThanOrEqual(out.depart - 1);
    });
    expect(journeys).toBeGreaterThan(40);
  },
);
