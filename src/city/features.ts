import type { Feature, FeatureCollection } from 'geojson';
import type { Path, Point } from './geometry.ts';

export function pointFeature(point: Point, properties: object): Feature {
  return { type: 'Feature', properties, geometry: { type: 'Point', coordinates: [...point] } };
}

export function lineFeature(path: Path, properties: object): Feature {
  return {
    type: 'Feature',
    properties,
    geometry: { type: 'LineString', coordinates: path.map((point) => [...point]) },
  };
}

export function collection(features: Feature[]): FeatureCollection {
  return { type: 'FeatureCollection', features };
}
