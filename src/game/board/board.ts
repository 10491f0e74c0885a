import crc32 from 'crc-32';
import { centresOf, EASY_PARKING_SECONDS, parkingSecondsAt } from '../../city/centres.ts';
import { type City, derived, NONE, tablesOf } from '../../city/city.ts';
import { ListColumn, storedPoint } from '../../city/columns.ts';
import { metresBetween, pathMetres } from '../../city/geometry.ts';
import { nameKey } from '../../city/names.ts';
import { ANY_CAR, Flag } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import { startSecondsOf } from '../../environment/traffic-profiles.ts';
import { InputError } from '../../input-error.ts';
import { ENGLISH, inLanguage } from '../../language/language.ts';
import { t } from '../../language/message.ts';
import { districtAt } from '../../places/nearby.ts';
import { junctionLabel } from '../labels.ts';
import { placeHalts } from './halts.ts';
import { mainRoadsOf } from './main-roads.ts';
import { type Dot, largestNetwork, type Sketch, sketchOf, type Stroke, strokesAt } from './sketch.ts';

/** What the game is played on. Every junction can be left, by whatever means it was reached. */
export interface Board {
  city: City;
  /** The board's own junctions, sections and queues, as a small city that the traffic model can work on. */
  roads: City;
  /** By junction: the name of its Park & Ride site, or "". */
  siteAt: string[];
  /** By junction: what a drive that ends there takes besides its roads, as in advice. */
  parkingSeconds: number[];
  stopsAt: ListColumn;
  /** By stop of the city; NONE for one that is not on the board. */
  junctionOf: Int32Array;
  /** By stop: how far it is from its junction. */
  gapMetres: number[];
  /** Of the streets and the timetable. Codes of every version name their board by it, so what goes into it is fixed. */
  fingerprint: number;
}

/** Takes each means of travel off the roads from which it could not get back. */
function closeDeadEnds(sketch: Sketch): void {
  const walkable = largestNetwork(sketch, ({ flags }) => (flags & Flag.foot) !== 0);
  const drivable = largestNetwork(
    sketch,
    ({ flags, from }, dot) => (flags & (from === dot ? Flag.car : Flag.carBackward)) !== 0,
  );
  for (const stroke of sketch) {
    const isWithin = (dots: Set<Dot>): boolean =>
      dots.has(stroke.from) && dots.has(stroke.to) && stroke.from !== stroke.to;
    stroke.flags &= (isWithin(walkable) ? Flag.foot : 0) | (isWithin(drivable) ? ANY_CAR : 0);
    if (stroke.flags === 0) sketch.delete(stroke);
  }
}

function namesOf(city: City, meeting: Map<Dot, Stroke[]>): string[] {
  return [...meeting].map(([{ name, point }, strokes], i) => {
    const roads = strokes.toSorted((a, b) => a.roadClass - b.roadClass).map((stroke) => stroke.name || stroke.ref);
    return (
      name ||
      [...new Set(roads.filter(Boolean))].slice(0, 2).join(' / ') ||
      districtAt(city, point) ||
      junctionLabel(i + 1)
    );
  });
}

export const boardOf = derived((city: City): Board => {
  const isDrawn = city.header.estimated.includes('streets');
  const sketch = isDrawn ? sketchOf(city, () => true) : mainRoadsOf(city);
  closeDeadEnds(sketch);
  if (![...sketch].some(({ flags }) => flags & Flag.foot)) {
    throw new InputError(
      t('{city} has no streets to play on; choose a city that has a map.', { city: city.header.name }),
    );
  }
  const { stopDots, siteDots } = inLanguage(ENGLISH, () => placeHalts(city, sketch));

  const meeting = strokesAt(sketch);
  const dots = [...meeting.keys()];
  const numberOf = new Map(dots.map((dot, junction) => [dot, junction]));
  const names = namesOf(city, meeting);
  const strokes = [...sketch];
  const measured = new Map(
    rowsOf(city.queues).map((row) => [city.queues.arc[row], Array.from(city.queues.metresByHour.at(row))]),
  );
  const rows = {
    junctions: dots.map(({ point }, i) => ({ point, name: names[i], barrier: 0 })),
    sections: strokes.map(({ from, to, path, atFrom, atTo, speedsForward = 0, speedsBackward = 0, ...road }) => ({
      ...road,
      speedsForward,
      speedsBackward,
      from: numberOf.get(from)!,
      to: numberOf.get(to)!,
      bends: path.slice(1, -1),
      // Whole metres, so that the last digits of a cosine, which differ between browsers, play no part.
      metres: Math.max(1, Math.round(pathMetres(path.map(storedPoint)))),
      controlForward: atTo.control,
      controlBackward: atFrom.control,
    })),
    queues: strokes.flatMap(({ atTo, atFrom }, section) =>
      [atTo, atFrom].flatMap(({ arc }, backward) =>
        measured.has(arc) ? { arc: 2 * section + backward, metresByHour: measured.get(arc)! } : [],
      ),
    ),
  };

  const junctionOf = Int32Array.from(rowsOf(city.stops), (stop) => numberOf.get(stopDots.get(stop)!) ?? NONE);
  const { trips, timings, lines } = city;
  const essentials = [
    rows.sections.map(({ from, to, metres, flags, limitKmh, roadClass, controlForward, controlBackward }) => [
      from,
      to,
      metres,
      flags,
      limitKmh,
      roadClass,
      controlForward,
      controlBackward,
    ]),
    rows.queues.map(({ metresByHour }) => metresByHour),
    [...siteDots.keys()].map((dot) => numberOf.get(dot)),
    ...[junctionOf, trips.startSeconds, trips.runs, trips.headwaySeconds, timings.arrivals.values, lines.co2e].map(
      String,
    ),
  ];
  const roads = { ...tablesOf(rows), speeds: city.speeds, header: city.header };
  // The peaks run to the city's centre, which the board's few junctions would not show.
  centresOf.adopt(roads, centresOf(city));
  return {
    city,
    roads,
    parkingSeconds: dots.map((dot) =>
      Math.round(startSecondsOf(city) + (siteDots.has(dot) ? EASY_PARKING_SECONDS : parkingSecondsAt(city, dot.point))),
    ),
    siteAt: dots.map((dot) => siteDots.get(dot) ?? ''),
    stopsAt: ListColumn.grouping(dots.length, junctionOf.length, (stop) => junctionOf[stop]),
    junctionOf,
    gapMetres: rowsOf(city.stops).map((stop) =>
      stopDots.has(stop) ? Math.round(metresBetween(stopDots.get(stop)!.point, city.stops.point.at(stop))) : 0,
    ),
    fingerprint: crc32.str(String(essentials)) >>> 0,
  };
});

/** The junctions that a town's makers have called Home and School; NONE for one that they have not. */
export const namedEnds = derived(({ city, roads: { junctions } }: Board) => {
  const isDrawn = city.header.estimated.includes('streets');
  const named = (name: string): number =>
    isDrawn ? rowsOf(junctions).findIndex((junction) => nameKey(junctions.name.at(junction)) === name) : NONE;
  return { home: named('home'), school: named('school') };
});
