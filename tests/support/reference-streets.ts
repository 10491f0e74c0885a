/* Slow and plainly right answers about streets. All but the last share nothing with the searches but the traffic model. */
import FlatQueue from 'flatqueue';
import { junctionAt } from '../../src/city/snap.ts';
import { arcAllows, arcEnd, arcsLeaving, arcStart, Barrier, Flag, Trait } from '../../src/city/streets.ts';
import { rowsOf } from '../../src/city/table.ts';
import { derived } from '../../src/city/city.ts';
import { turnGraphOf } from '../../src/routing/street/turn-graph.ts';
import { closuresOnEntering, whenOpen } from './reference-closures.ts';

/** No sensible drive in a random city has more. */
const MOST_ARCS = 14;

/** Keeps what nothing else beats on both time and cost, cheapest first. */
export function frontOf(labels, tolerance = 1e-6) {
  const front = [];
  for (const label of labels.toSorted((a, b) => a.time - b.time)) {
    if (front.length > 0 && label.cost >= front[0].cost - tolerance) continue;
    if (front.length > 0 && label.time <= front[0].time + tolerance) front.shift();
    front.unshift(label);
  }
  return front;
}

/** Every legal drive between two spots under a length, going round in circles included, as lists of `{ arc, metres }`. */
export function everyDrive(city, from, to, underMetres = Infinity) {
  const { junctions, sections, bannedTurns } = city;
  const bans = rowsOf(bannedTurns).map((row) => [...bannedTurns.arcs.at(row)]);
  const length = (arc) => sections.metres[arc >> 1];
  const privacies = rowsOf(sections).map((section) =>
    sections.traits[section] & Trait.privateToCars ? 2 : Number((sections.flags[section] & Flag.destinationOnly) !== 0),
  );
  const privacy = (arc) => privacies[arc >> 1];
  const arcRows = rowsOf({ count: 2 * sections.count });
  const drivable = arcRows.map((arc) => arcAllows(sections, arc, Flag.car));
  const isDrivable = (arc) => drivable[arc];
  const ends = arcRows.map((arc) => arcEnd(sections, arc));
  const isOpen = (junction) => junction !== undefined && !(junctions.barrier[junction] & Barrier.car);
  const along = (spot, arc) => (arc & 1 ? length(arc) - spot.alongMetres : spot.alongMetres);
  const exits = rowsOf(junctions).map((junction) => [...arcsLeaving(city).at(junction)]);
  const leaving = (junction) => exits[junction];

  const mayTake = (arcs, onto) => {
    const cutsThrough = privacy(onto) < privacy(arcs.at(-1)) && arcs.some((arc) => privacy(arc) < privacy(arcs.at(-1)));
    const isBanned = bans.some(
      (ban) =>
        ban.at(-1) === onto &&
        ban.every((arc, i) => i === ban.length - 1 || arc === arcs[arcs.length + 1 - ban.length + i]),
    );
    return isDrivable(onto) && !cutsThrough && !isBanned;
  };
  const turnsAfter = (arcs) => {
    const last = arcs.at(-1);
    const junction = ends[last];
    const turns = isOpen(junction) ? leaving(junction).filter((arc) => arc !== (last ^ 1) && mayTake(arcs, arc)) : [];
    const isDeadEnd = turns.every((arc) => privacy(arc) > privacy(last));
    return isDeadEnd && mayTake(arcs, last ^ 1) ? [...turns, last ^ 1] : turns;
  };

  const [origin, goal] = [from, to].map((spot) =>
    isOpen(junctionAt(city, spot)) ? junctionAt(city, spot) : undefined,
  );
  const drives = [];
  const go = (arcs, joined) => {
    const last = arcs.at(-1);
    const arrives = goal === undefined ? last >> 1 === to.section : ends[last] === goal;
    const left = goal === undefined ? along(to, last) : length(last);
    if (arrives && (arcs.length > 1 || left >= joined)) {
      drives.push(
        arcs.map((arc, i) => ({ arc, metres: (i === arcs.length - 1 ? left : length(arc)) - (i === 0 ? joined : 0) })),
      );
    }
    const metres = arcs.reduce((sum, arc) => sum + length(arc), -joined);
    if (arcs.length < MOST_ARCS && metres < underMetres) for (const arc of turnsAfter(arcs)) go([...arcs, arc], joined);
  };
  const firstArcs = origin === undefined ? [2 * from.section, 2 * from.section + 1] : leaving(origin);
  for (const arc of firstArcs.filter(isDrivable)) go([arc], origin === undefined ? along(from, arc) : 0);
  const isOnRoad = (junction) => leaving(junction).some((arc) => isDrivable(arc) || isDrivable(arc ^ 1));
  if (origin !== undefined && origin === goal && isOnRoad(origin)) drives.push([]);
  return drives.filter((drive) => metresOf(drive) < underMetres);
}

export const metresOf = (drive) => drive.reduce((sum, { metres }) => sum + metres, 0);

/** The search time and the cost at the end of a drive. It queues at the end of each arc but its last, and waits for any that is shut. */
export function followDrive(city, traffic, drive, direction, start, measure) {
  const { sections } = city;
  let [time, cost] = [start, 0];
  const waitToEnter = (part) => {
    if (city.closures.count === 0 || (part.metres === 0 && part === drive[0])) return;
    const arcs = drive.slice(0, drive.indexOf(part) + 1).map(({ arc }) => arc);
    const open = whenOpen(city, closuresOnEntering(city, arcs), direction, time);
    [time, cost] = [open, cost + (measure.name === 'seconds' ? open - time : 0)];
  };
  for (const part of direction > 0 ? drive : drive.toReversed()) {
    if (direction > 0) waitToEnter(part);
    const share = part.metres / sections.metres[part.arc >> 1];
    const queues = part !== drive.at(-1);
    const entered = direction > 0 ? time : traffic.entryTime(part.arc, -time, share, queues);
    const running = share * traffic.runningSeconds(part.arc, entered);
    const queueing = queues ? traffic.queueSeconds(part.arc, entered) : 0;
    time += running + queueing;
    cost += measure.of(part.metres, running, queueing);
    if (direction < 0) waitToEnter(part);
  }
  return { time, cost };
}

/** Dijkstra's algorithm with no queue, goal or limit. */
export function cheapestPath(city, way, from, to) {
  const { junctions, sections } = city;
  const cost = (arc, metres) => (metres === 0 ? 0 : metres * way.effort(city, arc));
  const length = (arc) => sections.metres[arc >> 1];
  const along = (spot, arc) => (arc & 1 ? length(arc) - spot.alongMetres : spot.alongMetres);
  const arcsOf = ({ section }) => [2 * section, 2 * section + 1];

  const costs = rowsOf(junctions).map(() => Infinity);
  const reach = (arc, total) => {
    const junction = arcEnd(sections, arc);
    if (!(junctions.barrier[junction] & way.barriers)) costs[junction] = Math.min(costs[junction], total);
  };
  for (const arc of arcsOf(from)) reach(arc, cost(arc, length(arc) - along(from, arc)));
  for (let left = rowsOf(junctions); left.length > 0;) {
    const [nearest, ...rest] = left.toSorted((a, b) => costs[a] - costs[b] || 0);
    for (const arc of arcsLeaving(city).at(nearest)) reach(arc, costs[nearest] + cost(arc, length(arc)));
    left = rest;
  }
  const direct = arcsOf(to).filter((arc) => from.section === to.section && along(to, arc) >= along(from, arc));
  return Math.min(
    ...arcsOf(to).map((arc) => costs[arcStart(sections, arc)] + cost(arc, along(to, arc))),
    ...direct.map((arc) => cost(arc, along(to, arc) - along(from, arc))),
  );
}

/** Each arc's states, and the turns into each state. */
const reverseTurnsOf = derived(({ startOf, arcOf, next }) => {
  const [statesOf, previous] = [startOf, arcOf].map((all) => Array.from(all, () => []));
  arcOf.forEach((arc, state) => {
    statesOf[arc].push(state);
    for (const onward of next.at(state)) previous[onward].push(state);
  });
  return { statesOf, previous };
});

/** Dijkstra's algorithm on the turn graph, for cities too big to try every drive in. Neither end may be on a junction. */
export function unsteeredDrive(city, traffic, { direction, cost: measure, sources: [source], targets: [target] }) {
  const { arcOf, startOf, next } = turnGraphOf(city);
  const { statesOf, previous } = reverseTurnsOf(turnGraphOf(city));
  const forward = direction > 0;
  const length = (arc) => city.sections.metres[arc >> 1];
  const ahead = (spot, arc) => ((arc & 1) === Number(forward) ? spot.alongMetres : length(arc) - spot.alongMetres);
  const queue = new FlatQueue();
  const drive = (label, state, arc, metres, queues) => {
    const share = metres / length(arc);
    const entered = forward ? label.time : traffic.entryTime(arc, -label.time, share, queues);
    const running = share * traffic.runningSeconds(arc, entered);
    const queueing = queues ? traffic.queueSeconds(arc, entered) : 0;
    const cost = label.cost + measure.of(metres, running, queueing);
    queue.push({ state, time: label.time + running + queueing, cost }, cost);
  };

  for (const arc of [2 * source.spot.section, 2 * source.spot.section + 1].filter((each) => startOf[each] >= 0)) {
    const metres = ahead(source.spot, arc);
    for (const state of forward ? [startOf[arc]] : statesOf.at(arc)) drive(source, state, arc, metres, forward);
    if (arc >> 1 === target.section && ahead(target, arc) <= metres)
      drive(source, 'end', arc, metres - ahead(target, arc), false);
  }
  const settled = new Set();
  while (queue.length > 0) {
    const label = queue.pop();
    if (label.state === 'end') return label;
    if (settled.has(label.state)) continue;
    settled.add(label.state);
    for (const state of (forward ? next : previous).at(label.state)) {
      const arc = arcOf[state];
      drive(label, state, arc, length(arc), true);
      if (arc >> 1 === target.section && (forward || state === startOf[arc]))
        drive(label, 'end', arc, length(arc) - ahead(target, arc), !forward);
    }
  }
  return undefined;
}
