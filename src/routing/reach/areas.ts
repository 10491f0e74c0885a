/* A reach as shapes for a map, and as names for someone who cannot see one. */
import { type City, NONE } from '../../city/city.ts';
import { metresBetween, type Point } from '../../city/geometry.ts';
import { isDistrict } from '../../city/landscape.ts';
import { rowsOf } from '../../city/table.ts';
import type { Metres } from '../../quantities.ts';
import { gridOf } from './grid.ts';
import { outline, type Patch } from './outline.ts';
import { reachFrom, type ReachQuery } from './reach.ts';

export interface Area {
  patches: Patch[];
  squareKm: number;
  /** From the start to the furthest part, as the crow flies. */
  furthestMetres: Metres;
}

export interface Landmark {
  name: string;
  point: Point;
  byCar: boolean;
  byTransit: boolean;
}

export interface Areas {
  car: Area;
  transit: Area;
  /** Those that can be reached either way, furthest first. */
  landmarks: Landmark[];
}

/** Districts, if the city names any; otherwise its stops. */
function namedPoints({ places, stops }: City): [string, Point][] {
  const districts = rowsOf(places).filter((row) => isDistrict(places.kind.at(row)));
  const [table, rows] = districts.length > 0 ? [places, districts] : [stops, rowsOf(stops)];
  return rows.map((row) => [table.name.at(row), table.point.at(row)]);
}

export function areasFrom(city: City, query: ReachQuery): Areas {
  const reach = reachFrom(city, query);
  const { grid, footways, roads } = gridOf(city);
  const { columns, rows, cellMetres } = grid;
  const [byCar, byTransit] = [0, 1].map(() => new Uint8Array(columns * rows));
  for (let cell = 0; cell < byCar.length; cell++) {
    const road = roads.at(cell);
    if (road && reach.byCar({ section: road.section, alongMetres: road.alongMetres, walkMetres: road.gapMetres }))
      byCar[cell] = 1;
    if (reach.byTransit({ point: grid.pointAt(cell % columns, Math.floor(cell / columns)), street: footways.at(cell) }))
      byTransit[cell] = 1;
  }

  const away = (point: Point): number => metresBetween(query.from.point, point);
  const areaOf = (marked: Uint8Array): Area => {
    const patches = outline(marked, columns).map((patch) =>
      patch.map((ring) => ring.map(([x, y]) => grid.pointAt(x, y))),
    );
    return {
      patches,
      squareKm: marked.reduce((sum, mark) => sum + mark, 0) * (cellMetres / 1000) ** 2,
      furthestMetres: patches.flatMap(([ring]) => ring).reduce((most, point) => Math.max(most, away(point)), 0),
    };
  };
  const reached = namedPoints(city).flatMap(([name, point]) => {
    const cell = grid.cellAt(...grid.positionOf(point));
    const isReached = cell !== NONE && (byCar[cell] || byTransit[cell]);
    return isReached ? { name, point, byCar: byCar[cell] === 1, byTransit: byTransit[cell] === 1 } : [];
  });
  // Of places with one name, the nearest stands for them all.
  const landmarks = new Map(reached.toSorted((a, b) => away(b.point) - away(a.point)).map((each) => [each.name, each]));
  return {
    car: areaOf(byCar),
    transit: areaOf(byTransit),
    landmarks: [...landmarks.values()].toSorted((a, b) => away(b.point) - away(a.point)),
  };
}
