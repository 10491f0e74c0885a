/* The way between two stops when the timetable does not draw it: along the rails, or else the streets. */
import { tablesOf } from '../../city/city.ts';
import { bothWays, sectionRow } from '../../city/drafting/sections.ts';
import type { StreetsDraft, Track } from '../../city/drafting/streets-draft.ts';
import { metresBetween, type Point } from '../../city/geometry.ts';
import { snapsNear } from '../../city/snap.ts';
import { arcAllows, Barrier, Flag, RoadClass, sectionOf, type Streets } from '../../city/streets.ts';
import type { RideMode } from '../../city/timetable.ts';
import type { SectionIndex } from '../../quantities.ts';
import { PathTree, type StreetProfile } from './path-search.ts';
import { stretchesPath } from './stretch.ts';

const REACH_METRES = 120;
/** A stop may belong to either carriageway or track, so a few near ones are tried. */
const CHOICES = 3;
const CHOICE_METRES = 25;

const BY_BUS: StreetProfile = {
  effort({ sections }, arc) {
    if (!arcAllows(sections, arc, Flag.bus)) return Infinity;
    const roadClass = sections.roadClass[sectionOf(arc)];
    return roadClass <= RoadClass.tertiary ? 1 : roadClass === RoadClass.street ? 1.2 : 1.5;
  },
  barriers: Barrier.bus,
};

/** For trams on a map with no rails: they ignore one-way signs, and run through pedestrian streets. */
const ALONG_ANY_STREET: StreetProfile = {
  effort: ({ sections }, arc) => (sections.roadClass[sectionOf(arc)] === RoadClass.motorway ? Infinity : 1),
  barriers: 0,
};

function trackNetwork(tracks: readonly Track[]): Streets {
  const uses = new Map<string, number>();
  for (const point of tracks.flatMap(({ path }) => path)) uses.set(String(point), (uses.get(String(point)) ?? 0) + 1);
  const { junctions, sections }: StreetsDraft = { junctions: [], sections: [], bannedTurns: [] };
  const numbers = new Map<string, number>();
  const junctionAt = (point: Point): number => {
    if (!numbers.has(String(point))) numbers.set(String(point), junctions.push({ point, name: '', barrier: 0 }) - 1);
    return numbers.get(String(point))!;
  };
  const rails = { name: '', ref: '', roadClass: RoadClass.primary, limitKmh: 0, flags: bothWays(Flag.bus) };
  for (const { path } of tracks) {
    for (let start = 0, end = 1; end < path.length; end++) {
      if (end < path.length - 1 && uses.get(String(path[end])) === 1) continue;
      sections.push(sectionRow(junctionAt(path[start]), junctionAt(path[end]), path.slice(start, end + 1), rails));
      start = end;
    }
  }
  return tablesOf({ junctions, sections });
}

function follow(network: Streets, profile: StreetProfile, from: Point, to: Point): Point[] | undefined {
  const usable = (section: SectionIndex): boolean =>
    Math.min(profile.effort(network, 2 * section), profile.effort(network, 2 * section + 1)) < Infinity;
  const [starts, ends] = [from, to].map((point) =>
    snapsNear(network, point, REACH_METRES, usable).filter(
      (snap, i, all) => i < CHOICES && snap.gapMetres < all[0].gapMetres + CHOICE_METRES,
    ),
  );
  // Anything longer is a sign of a gap in the map, not the way that the vehicle goes.
  let least = 2.5 * metresBetween(from, to) + 500;
  let best: Point[] | undefined;
  for (const start of starts) {
    for (const end of ends) {
      const gaps = 3 * (start.gapMetres + end.gapMetres);
      const tree = new PathTree(network, profile, start, least - gaps, end);
      if (tree.costTo(end) + gaps >= least) continue;
      least = tree.costTo(end) + gaps;
      best = stretchesPath(network, tree.stretchesTo(end));
    }
  }
  return best && best.length > 1 ? best : undefined;
}

export type HopFinder = (mode: RideMode, from: Point, to: Point) => Point[] | undefined;

export function hopFinder(streets: Streets, tracks: readonly Track[]): HopFinder {
  const tramways = trackNetwork(tracks.filter(({ forTrams }) => forTrams));
  const allRails = trackNetwork(tracks);
  const attempts: Record<RideMode, [Streets, StreetProfile][]> = {
    bus: [
      [streets, BY_BUS],
      [streets, ALONG_ANY_STREET],
    ],
    tram: [
      [tramways, BY_BUS],
      [allRails, BY_BUS],
      [streets, ALONG_ANY_STREET],
    ],
    metro: [[allRails, BY_BUS]],
    rail: [[allRails, BY_BUS]],
    ferry: [],
  };
  return (mode, from, to) => {
    for (const [network, profile] of attempts[mode]) {
      const path = follow(network, profile, from, to);
      if (path) return path;
    }
    return undefined;
  };
}
