/* Slow and plainly right answers about timetables, from the paper's links. Backward, the links are mirrored. */
import { derived, NONE } from '../../src/city/city.ts';
import { dayOf } from '../../src/calendar/clock.ts';
import { rowsOf } from '../../src/city/table.ts';
import { Call, metresAlong, NO_CHANGE, runsOn, Wheelchair } from '../../src/city/timetable.ts';
import { paperSearch } from '../../src/routing/transit/paper-search.ts';
import { ABOARD_SHARE } from '../../src/routing/transit/transit-query.ts';
import { whenClear } from './reference-closures.ts';
import { frontOf } from './reference-streets.ts';

export const TRAVEL_DAY = dayOf(2025, 3, 12);

/** Every run of three days, with its calls. Random cities are in a zone that keeps UTC in March. */
function runsOf(city) {
  const { trips, patterns, timings } = city;
  return rowsOf(trips).flatMap((trip) =>
    [TRAVEL_DAY - 1, TRAVEL_DAY, TRAVEL_DAY + 1]
      .filter((day) => runsOn(city, trips.service[trip], day))
      .flatMap((day) =>
        rowsOf({ count: trips.runs[trip] }).map((run) => {
          const [pattern, timing] = [trips.pattern[trip], trips.timing[trip]];
          const start = 86_400 * day + trips.startSeconds[trip] + run * trips.headwaySeconds[trip];
          const calls = Array.from(patterns.stops.at(pattern), (stop, i) => ({
            stop,
            rules: patterns.calls.at(pattern)[i],
            arrive: start + timings.arrivals.at(timing)[i],
            depart: start + timings.departures.at(timing)[i],
            metres: metresAlong(city, pattern)[i],
          }));
          return { trip, pattern, start, calls };
        }),
      ),
  );
}

/** The runs that riders may stay aboard for. */
function successorsOf({ continuations }, runs, run) {
  const end = run.calls.at(-1).arrive;
  const choices = rowsOf(continuations)
    .filter((row) => continuations.from[row] === run.trip)
    .flatMap((row) =>
      runs
        .filter((next) => next !== run && next.trip === continuations.to[row])
        .filter(({ start }) => start >= end && start <= end + continuations.withinSeconds[row])
        .slice(0, 1)
        .map((next) => ({ next, isImplied: continuations.implied[row] })),
    );
  const soonest = Math.min(...choices.map(({ next }) => next.start));
  return choices.filter(({ next, isImplied }) => !isImplied || next.start === soonest).map(({ next }) => next);
}

/** A link from each call where a rider may get on to each where they may then get off, in the same trip or one stayed aboard for. */
function linksOf(city, stepFree) {
  const runs = runsOf(city).filter(({ trip }) => !stepFree || city.trips.wheelchair[trip] !== Wheelchair.no);
  const successors = new Map(runs.map((run) => [run, successorsOf(city, runs, run)]));
  const allows = ({ stop, rules }, wanted) =>
    rules & wanted && !(stepFree && city.stops.wheelchair[stop] === Wheelchair.no);
  const alightings = (run, on, before) => {
    const partsTo = (call) => [...before, { run, metres: call.metres - run.calls[on].metres }];
    return [
      ...run.calls.slice(on + 1).flatMap((call) => (allows(call, Call.alight) ? { call, parts: partsTo(call) } : [])),
      ...successors
        .get(run)
        .filter((next) => on < run.calls.length - 1 && !before.some((part) => part.run === next))
        .flatMap((next) => alightings(next, 0, partsTo(run.calls.at(-1)))),
    ];
  };
  return runs.flatMap((run) =>
    run.calls.flatMap((first, on) =>
      (allows(first, Call.board) ? alightings(run, on, []) : []).map(({ call, parts }) => ({
        on: { stop: first.stop, trip: run.trip, time: first.depart },
        off: { stop: call.stop, trip: parts.at(-1).run.trip, time: call.arrive },
        parts,
      })),
    ),
  );
}

/** Where someone is ready to board, and for which trip; or where they have got off, and from which. */
const nodeOf = ({ stop, trip }) => 1000 * stop + trip;

const networksOf = derived((city) => {
  const known = new Map();
  const facing = (direction, stepFree) =>
    linksOf(city, stepFree)
      .map(({ on, off, parts }) => {
        const [first, last] = direction > 0 ? [on, off] : [off, on];
        const times = { depart: direction * first.time, arrive: direction * last.time };
        return { from: nodeOf(first), to: nodeOf(last), first, last, parts, ...times };
      })
      .toSorted((a, b) => a.depart - b.depart);
  return (direction, stepFree = false) => {
    if (!known.has(`${direction} ${stepFree}`)) known.set(`${direction} ${stepFree}`, facing(direction, stepFree));
    return known.get(`${direction} ${stepFree}`);
  };
});

const onFoot = (walker, { metres, effortMetres = metres }) => Math.ceil(effortMetres / walker.metresPerSecond);

const pairsOf = derived(({ stops, transfers, transferRules }) =>
  [transfers, transferRules].map((table) =>
    rowsOf(stops).map((from) =>
      rowsOf(stops).map((to) => rowsOf(table).filter((row) => table.from[row] === from && table.to[row] === to)),
    ),
  ),
);

/** The ways from one trip at one stop to another at another, in the order of travel. */
function changesBetween(city, walker, off, on) {
  const { stops, transfers, transferRules: rules, patterns, trips } = city;
  const pairs = pairsOf(city);
  const walkRows = pairs[0][off.stop][on.stop];
  const ruleRows = pairs[1][off.stop][on.stop];
  if (off.stop !== on.stop && walkRows.length + ruleRows.length === 0) return [];
  const length = (table, row) => (walker.stepFree ? table.stepFreeMetres : table.metres)[row];
  const mayWalk = ({ metres, effortMetres = metres }) =>
    off.stop === on.stop || (walker.limitMetres > 0 && effortMetres <= walker.limitMetres);
  const onTheSpot = { metres: 0, walk: 0, least: stops.changeSeconds[on.stop], gates: [] };
  const walks = walkRows.map((row) => ({
    metres: length(transfers, row),
    effortMetres:
      (length(transfers, row) * ((walker.stepFree ? transfers.stepFreeEffort : transfers.effort)[row] || 100)) / 100,
    walk: (walker.stepFree ? transfers.stepFreeWalkSeconds : transfers.walkSeconds)[row],
    least: transfers.leastSeconds[row],
    gates: Array.from(transfers.gates.at(row)).flatMap((closure, i, all) =>
      i % 2 ? [] : { closure, metres: all[i + 1] },
    ),
  }));
  const usual = (off.stop === on.stop ? [onTheSpot] : walks).filter((way) => mayWalk(way) && way.least !== NO_CHANGE);

  const fits = (line, trip, end) =>
    [NONE, patterns.line[trips.pattern[end.trip]]].includes(line) && [NONE, end.trip].includes(trip);
  const rule = ruleRows.findLast(
    (row) => fits(rules.fromLine[row], rules.fromTrip[row], off) && fits(rules.toLine[row], rules.toTrip[row], on),
  );
  const own = rule !== undefined && { metres: length(rules, rule), walk: 0, gates: [] };
  if (own && (rules.leastSeconds[rule] === NO_CHANGE || !mayWalk(own))) return [];
  return (own && !usual.some(({ metres }) => metres === own.metres) ? [own] : usual).map((way) => {
    const [walk, least] = [Math.max(way.walk, onFoot(walker, way)), own ? rules.leastSeconds[rule] : way.least];
    if (own && rules.isTimed[rule]) return { metres: way.metres, walk: 0, seconds: least, gates: [] };
    return { ...way, walk, seconds: Math.max(least, walk + walker.changeSeconds) };
  });
}

/** What both references need to know of one query. */
function rulesOf(city, { direction, walker, deadline }, start) {
  const links = networksOf(city)(direction, walker.stepFree).filter(
    ({ depart, arrive }) => depart >= start && arrive <= deadline,
  );
  const boardings = [...new Map(links.map(({ first }) => [nodeOf(first), first])).values()];
  const clear = (gates, time) =>
    gates.length === 0 ? time : whenClear(city, gates, walker.metresPerSecond, direction, time);
  const reversed = (gates, seconds) =>
    gates.map((gate) => ({ ...gate, metres: Math.max(0, seconds * walker.metresPerSecond - gate.metres) }));
  const secondsOf = (access) => onFoot(walker, access) + (access.insideSeconds ?? 0);
  const known = new Map();
  const changesAfter = ({ to, last }) => {
    const ways = (next) =>
      direction > 0 ? changesBetween(city, walker, last, next) : changesBetween(city, walker, next, last);
    if (!known.has(to))
      known.set(
        to,
        boardings.flatMap((next) => ways(next).map((way) => ({ ...way, node: nodeOf(next) }))),
      );
    return known.get(to);
  };
  return {
    links,
    nodes: boardings.map(nodeOf),
    /** Each of these gives nodes, with the time at each and the metres walked to it. */
    setOff: (access, time) =>
      access.flatMap((walk) =>
        boardings
          .filter(({ stop }) => stop === walk.stop)
          .map((next) => ({
            node: nodeOf(next),
            time: clear(walk.gates ?? [], time) + secondsOf(walk),
            metres: walk.metres,
          })),
      ),
    changes: (link) =>
      changesAfter(link).map(({ node, metres, walk, seconds, gates }) => ({
        node,
        metres,
        time:
          direction > 0
            ? clear(gates, link.arrive) + seconds
            : clear(reversed(gates, walk), link.arrive + seconds - walk) + walk,
      })),
    finishes: (link, exits) =>
      exits
        .filter(({ stop }) => stop === link.last.stop)
        .map((walk) => ({
          node: 'end',
          time: clear(reversed(walk.gates ?? [], secondsOf(walk)), link.arrive) + secondsOf(walk),
          metres: walk.metres,
        })),
  };
}

/** By the paper's algorithm. It has no walks, so each is added to the end of the link that it follows. */
export function earliestByPaper(city, query, source, exits) {
  const { links, nodes, setOff, changes, finishes } = rulesOf(city, query, source.time);
  const walked =
    (from, depart) =>
    ({ node, time }) => ({ from, to: node, depart, arrive: time });
  const linksFrom = (node) =>
    node === 'start'
      ? setOff(source.access, source.time).map(walked(node, source.time))
      : links
          .filter(({ from }) => from === node)
          .flatMap((link) => [...changes(link), ...finishes(link, exits)].map(walked(node, link.depart)));
  const path = paperSearch({ nodes: ['start', 'end', ...nodes], linksFrom }, 'start', 'end', source.time);
  return path && path.at(-1).arrive <= query.deadline ? path.at(-1).arrive : Infinity;
}

function withInstantsRepeated(links) {
  const instants = links.filter(({ depart, arrive }) => depart === arrive);
  return links.flatMap((link, i) => {
    const together =
      link.depart === links[i - 1]?.depart ? [] : instants.filter(({ depart }) => depart === link.depart);
    return [...[...new Set(together.map(({ first }) => first.stop))].flatMap(() => together), link];
  });
}

/** Tries every link in turn from every way of being at its stop. Rides that take no time may follow each other in any order, so they are tried over and over. */
export function pathFront(city, query, sources, exits) {
  const { cost: measure, deadline } = query;
  const { links, nodes, setOff, changes, finishes } = rulesOf(
    city,
    query,
    Math.min(...sources.map(({ time }) => time)),
  );
  const ready = new Map(['end', ...nodes].map((node) => [node, []]));
  const alighted = new Map();
  const arrive = (places, spent) => {
    for (const { node, time, metres } of places) {
      const cost = spent + metres * measure.perWalkedMetre;
      if (!ready.get(node).some((other) => other.time <= time && other.cost <= cost))
        ready.get(node).push({ time, cost });
    }
  };
  for (const { access, time, cost } of sources) arrive(setOff(access, time), cost);

  for (const link of withInstantsRepeated(links)) {
    const spent = ready
      .get(link.from)
      .reduce((least, { time, cost }) => (time <= link.depart ? Math.min(least, cost) : least), Infinity);
    if (spent === Infinity) continue;
    const ridden = link.parts.reduce(
      (sum, { run, metres }) => sum + metres * measure.perRiddenMetre(run.pattern),
      spent,
    );
    const cost = ridden + (link.parts.length - 1) * ABOARD_SHARE * measure.perChange;
    if (!alighted.has(link.to)) alighted.set(link.to, []);
    if (alighted.get(link.to).some((other) => other.time <= link.arrive && other.cost <= cost)) continue;
    alighted.get(link.to).push({ time: link.arrive, cost });
    arrive(finishes(link, exits), cost);
    arrive(changes(link), cost + measure.perChange);
  }
  return frontOf(ready.get('end').filter(({ time }) => time <= deadline));
}
