import { type Bounds, boundsOf, metresBetween, type Path, type Point, widen } from '../../city/geometry.ts';

const quantile = (values: number[], share: number): number =>
  Float64Array.from(values).toSorted()[Math.floor(share * (values.length - 1))];

/** The bounds of a city's points, leaving out strays such as a coach's far terminus. */
export function extentOf(points: Path): Bounds {
  const middle: Point = [
    quantile(
      points.map(([lon]) => lon),
      0.5,
    ),
    quantile(
      points.map(([, lat]) => lat),
      0.5,
    ),
  ];
  const reachMetres =
    3 *
      quantile(
        points.map((point) => metresBetween(point, middle)),
        0.9,
      ) +
    20_000;
  const bounds = widen(boundsOf(points.filter((point) => metresBetween(point, middle) <= reachMetres)), 200);
  const [west, south, east, north] = bounds.map((degrees) => Number(degrees.toFixed(5)));
  return [west, south, east, north];
}
