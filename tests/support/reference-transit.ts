/* Slow and plainly right answers about timetables, from the paper's links. Backward, the links are mirrored. */
import { derived } from '../../src/city/city.ts';
import { dayOf } from '../../src/city/clock.ts';
import { rowsOf } from '../../src/city/table.ts';
import { metresAlong, NO_CHANGE } from '../../src/city/timetable.ts';
import { paperSearch } from '../../src/routing/transit/paper-search.ts';
import { timetableLinks } from '../../src/routing/transit/timetable-links.ts';
import { frontOf } from './reference-streets.ts';

export const TRAVEL_DAY = dayOf(2025, 3, 12);

const linksByDirection = derived((city) => {
  const along = rowsOf(city.patterns).map((pattern) => metresAlong(city, pattern));
  const links = timetableLinks(city, [TRAVEL_DAY - 1, TRAVEL_DAY, TRAVEL_DAY + 1]);
  const facing = (direction) =>
    links
      .map(({ from, to, depart, arrive, pattern, calls }) => {
        const metres = along[pattern][calls[1]] - along[pattern][calls[0]];
        return direction > 0
          ? { from, to, depart, arrive, pattern, metres }
          : { from: to, to: from, depart: -arrive, arrive: -depart, pattern, metres };
      })
      .toSorted((a, b) => a.depart - b.depart);
  return new Map([1, -1].map((direction) => [direction, facing(direction)]));
});

const linksBetween = (city, direction, start, deadline) =>
  linksByDirection(city)
    .get(direction)
    .filter(({ depart, arrive }) => depart >= start && arrive <= deadline);

const onFoot = (walker, metres) => Math.ceil(metres / walker.metresPerSecond);

function changesByStop({ stops, transfers }, walker, direction) {
  const changes = rowsOf(stops).map((stop) => {
    const seconds = Math.max(walker.changeSeconds, stops.changeSeconds[stop]);
    return stops.changeSeconds[stop] === NO_CHANGE ? [] : [{ stop, metres: 0, seconds }];
  });
  const [here, there] = direction > 0 ? [transfers.from, transfers.to] : [transfers.to, transfers.from];
  for (const row of rowsOf(transfers)) {
    const metres = transfers.metres[row];
    const seconds = Math.max(onFoot(walker, metres) + walker.changeSeconds, transfers.leastSeconds[row]);
    if (walker.limitMetres > 0 && metres <= walker.limitMetres)
      changes[here[row]].push({ stop: there[row], metres, seconds });
  }
  return changes;
}

/** By the paper's algorithm. It has no walks, so each is added to the end of the link that it follows. */
export function earliestByPaper(city, { direction, walker, deadline }, source, exits) {
  const changes = changesByStop(city, walker, direction);
  const links = linksBetween(city, direction, source.time, deadline);
  const walked = (link, to, seconds) => ({ ...link, to, arrive: link.arrive + seconds });
  const linksFrom = (node) => {
    const setOff = { from: 'start', depart: source.time, arrive: source.time };
    if (node === 'start') return source.access.map(({ stop, metres }) => walked(setOff, stop, onFoot(walker, metres)));
    return links
      .filter(({ from }) => from === node)
      .flatMap((link) => [
        ...changes[link.to].map(({ stop, seconds }) => walked(link, stop, seconds)),
        ...exits
          .filter(({ stop }) => stop === link.to)
          .map(({ metres }) => walked(link, 'end', onFoot(walker, metres))),
      ]);
  };
  const path = paperSearch({ nodes: ['start', 'end', ...rowsOf(city.stops)], linksFrom }, 'start', 'end', source.time);
  return path && path.at(-1).arrive <= deadline ? path.at(-1).arrive : Infinity;
}

function withInstantsRepeated(links) {
  const instants = links.filter(({ depart, arrive }) => depart === arrive);
  return links.flatMap((link, i) => {
    const together =
      link.depart === links[i - 1]?.depart ? [] : instants.filter(({ depart }) => depart === link.depart);
    return [...[...new Set(together.map(({ from }) => from))].flatMap(() => together), link];
  });
}

/** Tries every link in turn from every way of being at its stop. Rides that take no time may follow each other in any order, so they are tried over and over. */
export function passageFront(city, { direction, walker, cost: measure, deadline }, sources, exits) {
  const changes = changesByStop(city, walker, direction);
  const ready = rowsOf(city.stops).map(() => []);
  const finished = [];
  const walk = ({ time, cost }, metres) => ({
    time: time + onFoot(walker, metres),
    cost: cost + metres * measure.perWalkedMetre,
  });
  for (const source of sources) for (const { stop, metres } of source.access) ready[stop].push(walk(source, metres));

  const start = Math.min(...sources.map(({ time }) => time));
  for (const link of withInstantsRepeated(linksBetween(city, direction, start, deadline))) {
    const spent = ready[link.from].reduce(
      (least, { time, cost }) => (time <= link.depart ? Math.min(least, cost) : least),
      Infinity,
    );
    if (spent === Infinity) continue;
    const off = { time: link.arrive, cost: spent + link.metres * measure.perRiddenMetre(link.pattern) };
    for (const { stop, metres } of exits) if (stop === link.to) finished.push(walk(off, metres));
    for (const { stop, metres, seconds } of changes[link.to]) {
      ready[stop].push({ time: off.time + seconds, cost: walk(off, metres).cost + measure.perChange });
    }
  }
  return frontOf(finished.filter(({ time }) => time <= deadline));
}
