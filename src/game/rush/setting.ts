/* Where a class lives and works on a board, and the ways between. It follows from the board and the session's number alone. */
import { MINUTE } from '../../calendar/clock.ts';
import { derived, NONE } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { sum } from '../../city/lists.ts';
import { arcEnd, sectionOf } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { type Board, namedEnds } from '../board/board.ts';
import { corridorLabel } from '../labels.ts';
import { POLICIES, Way, waysOpen } from './choices.ts';
import { type Road, roadsInto, roadsOf, treeTo } from './roads.ts';

export const MOST_SEATS = 40;
const MOST_CORRIDORS = 3;

export interface Home {
  /** It is on this road, so far back from its end. */
  road: number;
  backMetres: number;
  /** To the end of the road. */
  seconds: number;
  /** By each corridor, and by the new road. */
  routes: number[][];
  byNewRoad: number[];
  toSite: number[];
  /** The shortest way, for a walker or a cyclist. */
  direct: number[];
  metres: number;
  /** Those that make sense from here, once the town has them. */
  ways: number[];
}

export interface Setting {
  /** The board's arcs, and then the new road. */
  roads: Road[];
  work: number;
  /** From the middle of the suburb. The first is the quickest when the class is not on it. */
  corridors: { name: string; roads: number[] }[];
  homes: Home[];
  /** Where a Park & Ride would go, and the way that its buses would take. */
  site: { junction: number; onward: number[] };
}

const USUAL_SECONDS = 15 * MINUTE;
/** Another way may take this many times as long as the quickest. */
const MOST_DETOUR = 1.45;
const SUBURB_JUNCTIONS = 6;
const GOOD_SUBURBS = 4;
export const MOST_METRES = { walk: 2000, cycle: 5000 };
/** Every fifth seat lives on the way in, about so far from town. */
const INNER = { every: 5, metres: [1800, 3500, 1900, 4200, 1700, 2800, 3800, 1850] };

const secondsOf = (roads: readonly Road[], route: readonly number[]): number =>
  sum(route.map((road) => roads[road].freeSeconds));

/** The school; or else, of the junctions with most ways in, the nearest to where the buses go. */
function workOn(board: Board, roads: Road[]): number {
  const waysIn = (junction: number): number => roadsInto(roads).get(junction)?.length ?? 0;
  const { school } = namedEnds(board);
  if (school !== NONE && waysIn(school) > 0) return school;
  const all = rowsOf(board.roads.junctions).filter((junction) => waysIn(junction) > 0);
  const most = Math.min(MOST_CORRIDORS + 1, Math.max(...all.map(waysIn)));
  const calls = new Uint32Array(board.roads.junctions.count);
  for (const stop of board.city.patterns.stops.values)
    if (board.junctionOf[stop] !== NONE) calls[board.junctionOf[stop]]++;
  const pull = (seconds: number, junction: number): number =>
    Number.isFinite(seconds) ? seconds * (1 + calls[junction] ** 2) : 0;
  const ranked = all
    .filter((junction) => waysIn(junction) >= most)
    .map((junction) => ({ junction, seconds: sum(treeTo(roads, junction).costs.map(pull)) }));
  return ranked.toSorted((a, b) => a.seconds - b.seconds)[0]?.junction ?? NONE;
}

/** Ways that share next to nothing, found by making each one's roads dear for the next. */
function corridorsFrom(roads: Road[], start: number, work: number): number[][] {
  const found: number[][] = [];
  while (found.length < MOST_CORRIDORS) {
    const taken = new Set(found.flat());
    const route = treeTo(
      roads,
      work,
      (road) => roads[road].freeSeconds + (taken.has(road) ? 10 * MINUTE : 0),
    ).routeFrom(start);
    const shared = secondsOf(
      roads,
      route.filter((road) => taken.has(road)),
    );
    const isPoor =
      found.length > 0 &&
      (2 * shared > secondsOf(roads, route) || secondsOf(roads, route) > 2 * secondsOf(roads, found[0]));
    if (isPoor) break;
    found.push(route);
  }
  return found;
}

/** The few places from which the choice of road is the most open. */
const suburbsOn = derived((board: Board) => {
  const roads = roadsOf(board);
  const work = workOn(board, roads);
  if (work === NONE)
    throw new InputError(t('{city} has no roads for cars; choose another city.', { city: board.city.header.name }));
  const { costs } = treeTo(roads, work);
  const others = [...costs.keys()].filter((junction) => junction !== work && Number.isFinite(costs[junction]));
  const wanted = Math.min(USUAL_SECONDS, Math.floor(0.8 * Math.max(...others.map((junction) => costs[junction]))));
  const { home } = namedEnds(board);
  const starts = others.includes(home)
    ? [home]
    : others.toSorted((a, b) => Math.abs(costs[a] - wanted) - Math.abs(costs[b] - wanted)).slice(0, 60);
  const suburbs = starts.map((start) => {
    const corridors = corridorsFrom(roads, start, work);
    const all = corridors.flat();
    const detour = secondsOf(roads, corridors.at(-1)!) / costs[start];
    const faults =
      10 * (MOST_CORRIDORS - corridors.length) + 3 * (all.length - new Set(all).size) + Number(detour > MOST_DETOUR);
    return { start, corridors, faults, detour };
  });
  const ranked = suburbs.toSorted((a, b) => a.faults - b.faults || a.detour - b.detour);
  return { work, costs, suburbs: ranked.filter(({ faults }) => faults === ranked[0].faults).slice(0, GOOD_SUBURBS) };
});

/** After the road that it spends longest on and that no earlier one is named after; or else after somewhere on it. */
function namesOf({ roads: { sections, junctions } }: Board, corridors: readonly number[][]): string[] {
  const names: string[] = [];
  for (const route of corridors) {
    const nameOf = (arc: number): string => sections.name.at(sectionOf(arc)) || sections.ref.at(sectionOf(arc));
    const metresOn = (name: string): number =>
      sum(route.filter((arc) => nameOf(arc) === name).map((arc) => sections.metres[sectionOf(arc)]));
    const [road] = route
      .map(nameOf)
      .filter((name) => name && !names.includes(name))
      .toSorted((a, b) => metresOn(b) - metresOn(a));
    names.push(road ?? corridorLabel(junctions.name.at(arcEnd(sections, route[(route.length - 1) >> 1]))));
  }
  return names;
}

function makeSetting(board: Board, session: number): Setting {
  const { work, costs, suburbs } = suburbsOn(board);
  const { start, corridors } = suburbs[session % suburbs.length];
  const old = roadsOf(board);
  const [main] = corridors;

  // It cuts across from the start of the last corridor to the end of the first.
  const [from, to] = [
    old[corridors.at(-1)![corridors.at(-1)!.length >> 2]].from,
    old[main[Math.floor(0.8 * main.length)]],
  ];
  const end = to.from === from ? to.to : to.from;
  const { point } = board.roads.junctions;
  const metres = 100 * Math.max(1, Math.round((1.15 * metresBetween(point.at(from), point.at(end))) / 100));
  const roads = [
    ...old,
    { from, to: end, metres, freeSeconds: Math.ceil(metres / 16), carsAnHour: 1800, room: Math.ceil(metres / 7) },
  ];
  const toStart = treeTo(old, start).costs;
  const near = [...costs.keys()]
    .filter((junction) => Number.isFinite(toStart[junction]) && costs[junction] >= costs[start])
    .toSorted((a, b) => toStart[a] - toStart[b])
    .slice(0, SUBURB_JUNCTIONS);
  const streets = near.flatMap((junction) => roadsInto(old).get(junction) ?? []);

  const by = corridors.map((route) =>
    treeTo(old, work, (road) => old[road].freeSeconds * (route.includes(road) ? 1 : 4)),
  );
  const siteStep = Math.floor(main.length / 8);
  const site = { junction: old[main[siteStep]].from, onward: main.slice(siteStep) };
  const [toSite, toNewRoad, fromNewRoad] = [
    treeTo(old, site.junction),
    treeTo(old, from),
    treeTo(old, work).routeFrom(end),
  ];
  const perStreet = Math.ceil(MOST_SEATS / streets.length);
  const shortest = treeTo(old, work, (road) => old[road].metres);
  const suburban = (seat: number): [road: number, backMetres: number] => {
    const road = streets[seat % streets.length];
    const share = (perStreet - Math.floor(seat / streets.length)) / perStreet;
    return [road, Math.round(Math.min(700, old[road].metres / 2) * share)];
  };
  const inner = (nth: number): [road: number, backMetres: number] => {
    const wanted = INNER.metres[nth];
    const onTheWay = main.map((road) => old[road].from);
    const junction = onTheWay.find((each) => shortest.costs[each] < wanted) ?? onTheWay.at(-1)!;
    const into = roadsInto(old).get(junction) ?? streets;
    const road = into.toSorted((a, b) => old[b].metres - old[a].metres)[nth % Math.min(2, into.length)];
    const most = old[road].metres * (0.9 - 0.02 * nth);
    return [road, Math.round(Math.max(0, Math.min(most, wanted - shortest.costs[junction])))];
  };
  const homes = rowsOf({ count: MOST_SEATS }).map((seat): Home => {
    const isInner = seat % INNER.every === INNER.every - 1;
    const [road, backMetres] = isInner ? inner(Math.floor(seat / INNER.every)) : suburban(seat);
    const junction = old[road].to;
    const routes = by.map((tree) => tree.routeFrom(junction));
    const toTown = shortest.costs[junction] + backMetres;
    const makesSense = (way: number): boolean => {
      if (way === Way.walk) return toTown <= MOST_METRES.walk;
      if (way === Way.cycle) return toTown <= MOST_METRES.cycle;
      if (way === Way.parkAndRide) return costs[junction] >= costs[site.junction];
      if (way === Way.newRoad) return !isInner || costs[junction] >= costs[from];
      return !isInner || way === Way.road1 || way === Way.bus;
    };
    return {
      road,
      backMetres,
      seconds: Math.ceil(backMetres / 8),
      routes,
      byNewRoad: [...toNewRoad.routeFrom(junction), old.length, ...fromNewRoad],
      toSite: toSite.routeFrom(junction),
      direct: shortest.routeFrom(junction),
      metres: toTown,
      ways: waysOpen(corridors.length, POLICIES).filter(makesSense),
    };
  });
  const names = namesOf(board, corridors);
  return { roads, work, homes, site, corridors: corridors.map((route, i) => ({ name: names[i], roads: route })) };
}

const settingsOn = derived<Board, Map<number, Setting>>(() => new Map());

export function settingOf(board: Board, session: number): Setting {
  const known = settingsOn(board);
  return known.get(session) ?? known.set(session, makeSetting(board, session)).get(session)!;
}
