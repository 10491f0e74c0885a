/* The junction queues of one moment, for the map and as a list. */
import type { Feature, FeatureCollection } from 'geojson';
import type { Instant } from '../calendar/clock.ts';
import { type City, derived } from '../city/city.ts';
import { collection, lineFeature, pointFeature } from '../city/features.ts';
import { type Bounds, contains, joinPaths, type Point, slicePath } from '../city/geometry.ts';
import {
  arcAllows,
  arcControl,
  arcEnd,
  arcPath,
  arcsLeaving,
  arcStart,
  Control,
  Flag,
  opposite,
  RoadClass,
  sectionOf,
} from '../city/streets.ts';
import { rowsOf } from '../city/table.ts';
import { Traffic } from '../environment/traffic.ts';

export interface Queues {
  features: FeatureCollection;
  longest: { name: string; point: Point; seconds: number; metres: number; measured: boolean }[];
}

const LINES_FROM_ZOOM = 12.5;
const LISTED = 5;

const approachesOf = derived(({ sections, queues }: City) => {
  const measured = new Set(queues.arc);
  const isMajor = (arc: number): boolean =>
    sections.roadClass[sectionOf(arc)] <= RoadClass.tertiary &&
    [Control.signals, Control.roundabout].some((control) => control === arcControl(sections, arc));
  const arcs = rowsOf({ count: 2 * sections.count }).filter(
    (arc) => arcAllows(sections, arc, Flag.car) && (measured.has(arc) || isMajor(arc)),
  );
  return { arcs, measured };
});

/** Back from the head of a queue, along the same road, for its length. */
function tailOf(city: City, head: number, metres: number): Point[] {
  const { sections } = city;
  const paths: Point[][] = [];
  const name = sections.name.at(sectionOf(head));
  for (let arc: number | undefined = head, left = metres; arc !== undefined && left > 0 && paths.length < 40;) {
    paths.push(arcPath(city, opposite(arc)));
    left -= sections.metres[sectionOf(arc)];
    const ahead: number = arc;
    const behind: number[] = Array.from(arcsLeaving(city).at(arcStart(sections, arc)), opposite);
    arc = behind.find(
      (other) =>
        other !== opposite(ahead) &&
        arcAllows(sections, other, Flag.car) &&
        sections.name.at(sectionOf(other)) === name,
    );
  }
  return slicePath(joinPaths(paths), 0, metres);
}

function junctionName(city: City, junction: number): string {
  const roads = Array.from(arcsLeaving(city).at(junction), (arc) => city.sections.name.at(sectionOf(arc)));
  return city.junctions.name.at(junction) || [...new Set(roads.filter(Boolean))].slice(0, 2).join(' / ');
}

export function queuesAt(city: City, at: Instant, box: Bounds, zoom: number): Queues {
  const traffic = new Traffic(city, at);
  const { arcs, measured } = approachesOf(city);
  const features: Feature[] = [];
  const worst = new Map<number, { arc: number; point: Point; seconds: number; approaches: number }>();
  for (const arc of arcs) {
    const junction = arcEnd(city.sections, arc);
    const point = city.junctions.point.at(junction);
    if (!contains(box, point)) continue;
    const seconds = traffic.queueSeconds(arc, at);
    const known = worst.get(junction);
    worst.set(junction, {
      ...(known && known.seconds >= seconds ? known : { arc, point, seconds }),
      approaches: (known?.approaches ?? 0) + 1,
    });
    if (zoom >= LINES_FROM_ZOOM)
      features.push(lineFeature(tailOf(city, arc, traffic.queueMetres(arc, at)), { seconds }));
  }
  for (const { point, seconds } of worst.values()) features.push(pointFeature(point, { seconds }));

  // Modelled queues are alike at like junctions, so among equals the biggest junction is the one to name.
  const importance = (arc: number): number => -city.sections.roadClass[sectionOf(arc)];
  const ranked = [...worst].toSorted(
    ([, a], [, b]) => b.seconds - a.seconds || b.approaches - a.approaches || importance(b.arc) - importance(a.arc),
  );
  const named = ranked.slice(0, 8 * LISTED).map(([junction, { arc, point, seconds }]) => ({
    name: junctionName(city, junction),
    point,
    seconds,
    metres: traffic.queueMetres(arc, at),
    measured: measured.has(arc),
  }));
  const longest = named
    .filter(({ name }, i) => name && named.findIndex((other) => other.name === name) === i)
    .slice(0, LISTED);
  return { features: collection(features), longest };
}
