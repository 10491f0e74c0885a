/* Ordnance Survey eastings and northings as longitude and latitude, to within a few metres. */
import proj4 from 'proj4';
import { type Bounds, boundsOf, centreOf, type Point, widen } from '../city/geometry.ts';
import { once } from '../once.ts';

/** EPSG:27700, with the Helmert transformation from OSGB36. */
const NATIONAL_GRID =
  '+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy +units=m ' +
  '+towgs84=446.448,-125.157,542.06,0.1502,0.247,0.8421,-20.4894';

const toDegrees = once(() => proj4(NATIONAL_GRID, 'WGS84'));

export function fromNationalGrid(east: number, north: number): Point {
  const [lon, lat] = toDegrees().forward([east, north]);
  return [lon, lat];
}

/** Eastings and northings that hold a box of degrees, with room for the curve of its edges. */
export function nationalGridBox(bounds: Bounds): Bounds {
  const [[west, south, east, north], [middle]] = [widen(bounds, 2000), centreOf(bounds)];
  const edges = [west, middle, east].flatMap((lon) => [south, north].map((lat) => toDegrees().inverse([lon, lat])));
  return boundsOf(edges.map(([x, y]): Point => [x, y]));
}
