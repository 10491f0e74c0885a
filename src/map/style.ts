/* The MapLibre style: the raster, then labels, routes and queues over it. */
import type { LayerSpecification, StyleSpecification } from 'maplibre-gl';
import { collection } from '../city/features.ts';
import { type Bounds, widen } from '../city/geometry.ts';
import { backdropLayers, backdropSources } from './backdrop.ts';
import { byZoom, isKind } from './expressions.ts';
import { labelLayers, ROUTE_NAMES } from './label-layers.ts';
import { fadeMs } from './motion.ts';
import { reachLayers } from './reach-layers.ts';
import { queueLayers, routeLayers } from './route-layers.ts';
import type { Palette } from './tiles/palettes.ts';
import { TILE_SIZE } from './tiles/view.ts';

/**
 * Routes are lines with `mode` and `colour`, `faint` if they are only alternatives, and points with
 * `name` and `major`, or with `street` and its `angle`. Pins are only room that labels leave. Queues are lines, and points at their heads, with `seconds`. Reach is areas with `by`.
 */
const OVERLAYS = ['labels', 'roads', 'routes', 'queues', 'reach', 'pins'] as const;
export type Overlay = (typeof OVERLAYS)[number];

export const STOPS_FROM_ZOOM = 13;
export const MAX_ZOOM = 18;

export function mapStyle(palette: Palette, bounds: Bounds, pathOf: (tile: string) => string): StyleSpecification {
  const stops: LayerSpecification = {
    id: 'stops',
    type: 'circle',
    source: 'labels',
    filter: isKind('stop'),
    minzoom: STOPS_FROM_ZOOM,
    paint: {
      'circle-radius': byZoom(STOPS_FROM_ZOOM, ['case', ['get', 'rails'], 3.5, 2.5], 17, 6),
      'circle-color': palette.halo,
      'circle-stroke-color': ['case', ['get', 'rails'], palette.landscape.tramway, palette.softInk],
      'circle-stroke-width': ['case', ['get', 'rails'], 2.5, 1.5],
    },
  };
  return {
    version: 8,
    transition: { duration: fadeMs() },
    state: { [ROUTE_NAMES]: { default: [] } },
    sources: {
      ...backdropSources(bounds, pathOf),
      atlas: {
        type: 'raster',
        tiles: [`atlas://${pathOf('{z}/{x}/{y}')}`],
        tileSize: TILE_SIZE,
        maxzoom: MAX_ZOOM + 1,
        bounds: [...widen(bounds, 6000)],
      },
      ...Object.fromEntries(OVERLAYS.map((overlay) => [overlay, { type: 'geojson', data: collection([]) }])),
    },
    layers: [
      { id: 'land', type: 'background', paint: { 'background-color': palette.land } },
      ...backdropLayers(),
      { id: 'atlas', type: 'raster', source: 'atlas', paint: { 'raster-fade-duration': fadeMs() } },
      ...reachLayers(palette),
      stops,
      ...queueLayers(palette),
      ...routeLayers(palette),
      ...labelLayers(palette),
    ],
  };
}

/** The blue sign, drawn at twice its size. */
export function parkAndRideSign(palette: Palette): ImageData {
  const pen = new OffscreenCanvas(64, 38).getContext('2d')!;
  pen.roundRect(2, 2, 60, 34, 8);
  Object.assign(pen, {
    fillStyle: palette.showsColour ? '#1d5fb0' : palette.ink,
    strokeStyle: palette.halo,
    lineWidth: 3,
  });
  pen.fill();
  pen.stroke();
  Object.assign(pen, {
    fillStyle: palette.showsColour ? '#fff' : palette.halo,
    font: 'bold 23px sans-serif',
    textAlign: 'center',
  });
  pen.fillText('P+R', 32, 27.5);
  return pen.getImageData(0, 0, 64, 38);
}
