/* The MapLibre style: the raster, then labels, routes and queues over it. */
import type {
  ExpressionSpecification,
  FilterSpecification,
  LayerSpecification,
  StyleSpecification,
  SymbolLayerSpecification,
} from 'maplibre-gl';
import { type Bounds, widen } from '../city/geometry.ts';
import { collection } from './features.ts';
import { reachLayers } from './reach-layers.ts';
import type { Palette } from './tiles/palettes.ts';
import { TILE_SIZE } from './tiles/view.ts';

/**
 * Routes are lines with `mode` and `colour`, `faint` if they are only alternatives, and points with
 * `name` and `major`. Queues are lines, and points at their heads, with `seconds`. Reach is areas with `by`.
 */
export const OVERLAYS = ['labels', 'roads', 'routes', 'queues', 'reach'] as const;
export type Overlay = (typeof OVERLAYS)[number];

export const STOPS_FROM_ZOOM = 13;
export const MAX_ZOOM = 18;
/** The style's state: the names that a route has put on the map, which the atlas then leaves out. */
export const ROUTE_NAMES = 'routeNames';

// With no glyph server, MapLibre draws text from the page's fonts, and takes the weight from the first name.
const FONT = 'Atkinson Hyperlegible Next Variable';
const [REGULAR, BOLD] = [['Medium', FONT], ['Bold', FONT]]; // prettier-ignore

const byZoom = (...stops: (number | ExpressionSpecification)[]): ExpressionSpecification =>
  ['interpolate', ['linear'], ['zoom'], ...stops] as ExpressionSpecification;
const isKind = (...kinds: string[]): ExpressionSpecification => ['in', ['get', 'kind'], ['literal', kinds]];
const IS_POINT: ExpressionSpecification = ['==', ['geometry-type'], 'Point'];
const IS_LINE: ExpressionSpecification = ['!', IS_POINT];

function labelLayers(palette: Palette): LayerSpecification[] {
  const text = (
    id: string,
    source: Overlay,
    filter: ExpressionSpecification,
    minzoom: number,
    colour: string,
    layout: SymbolLayerSpecification['layout'],
    maxzoom = 24,
  ): LayerSpecification => ({
    id,
    type: 'symbol',
    source,
    filter:
      source === 'labels' ? ['all', filter, ['!', ['in', ['get', 'name'], ['global-state', ROUTE_NAMES]]]] : filter,
    minzoom,
    maxzoom,
    layout: {
      'text-field': ['get', 'name'],
      'text-font': REGULAR,
      'text-size': 12,
      'text-max-width': 8,
      'symbol-sort-key': ['coalesce', ['get', 'rank'], 0],
      ...layout,
    },
    paint: { 'text-color': colour, 'text-halo-color': palette.halo, 'text-halo-width': 1.5 },
  });
  const { ink, softInk, waterInk } = palette;
  const beside: SymbolLayerSpecification['layout'] = {
    'text-variable-anchor': ['top', 'bottom', 'left', 'right'],
    'text-radial-offset': 0.8,
  };
  const along: SymbolLayerSpecification['layout'] = {
    'symbol-placement': 'line',
    'symbol-spacing': 320,
    'text-max-angle': 35,
  };
  // Later layers win when labels collide.
  return [
    text('road-numbers', 'roads', ['get', 'isNumber'], 10.5, softInk, {
      ...along,
      'text-size': 10,
      'text-font': BOLD,
      'text-rotation-alignment': 'viewport',
      'text-padding': 24,
    }),
    text('road-names', 'roads', ['!', ['get', 'isNumber']], 13, softInk, {
      ...along,
      'text-size': byZoom(13, 10.5, 17, 13.5),
    }),
    text('lakes', 'labels', isKind('lake'), 13.5, waterInk, { 'text-size': 11 }),
    text('waterways', 'labels', isKind('waterway'), 11.5, waterInk, { ...along, 'text-letter-spacing': 0.1 }),
    text('minor-places', 'labels', isKind('school', 'shop', 'sport', 'park'), 13.8, softInk, { 'text-size': 11 }),
    text('stop-names', 'labels', isKind('stop'), 14.8, ink, { ...beside, 'text-size': 11 }),
    text('landmarks', 'labels', isKind('landmark', 'station', 'hospital', 'university'), 12.8, softInk, {
      'text-size': 11.5,
      'text-font': BOLD,
      'text-padding': 6,
    }),
    text(
      'neighbourhoods',
      'labels',
      isKind('neighbourhood'),
      12,
      softInk,
      { 'text-size': 11.5, 'text-padding': 6 },
      16,
    ),
    text(
      'districts',
      'labels',
      isKind('suburb', 'village'),
      10,
      ink,
      { 'text-size': byZoom(10, 10.5, 14, 14), 'text-padding': 5 },
      16,
    ),
    {
      id: 'sites',
      type: 'symbol',
      source: 'labels',
      filter: isKind('site'),
      minzoom: 9,
      layout: { 'icon-image': 'park-and-ride', 'icon-size': byZoom(10, 0.7, 14, 1), 'icon-allow-overlap': true },
    },
    text(
      'towns',
      'labels',
      isKind('town'),
      0,
      ink,
      {
        ...beside,
        'text-variable-anchor': ['center', 'top', 'bottom', 'right', 'left'],
        'text-size': byZoom(9, 11, 14, 16),
        'text-font': BOLD,
      },
      15,
    ),
    text(
      'cities',
      'labels',
      isKind('city'),
      0,
      ink,
      {
        'text-size': byZoom(9, 12, 13, 17),
        'text-font': BOLD,
        'text-transform': 'uppercase',
        'text-letter-spacing': 0.08,
      },
      13,
    ),
    text('route-names', 'routes', ['all', IS_POINT, ['get', 'major']], 0, ink, {
      ...beside,
      // To one side, where it is clear of the pin above and the panel below.
      'text-variable-anchor': ['left', 'right', 'top', 'bottom'],
      'text-justify': 'auto',
      'text-font': BOLD,
      'text-size': 12.5,
    }),
  ];
}

function routeLayers(palette: Palette): LayerSpecification[] {
  const colour: ExpressionSpecification | string = palette.showsColour
    ? ['coalesce', ['get', 'colour'], palette.route]
    : palette.route;
  const isFaint: ExpressionSpecification = ['==', ['get', 'faint'], true];
  const isWalk: ExpressionSpecification = ['==', ['get', 'mode'], 'walk'];
  const chosen = (...conditions: ExpressionSpecification[]): FilterSpecification => [
    'all',
    IS_LINE,
    ['!', isFaint],
    ...conditions,
  ];
  const line = (id: string, filter: FilterSpecification, paint: object): LayerSpecification => ({
    id,
    type: 'line',
    source: 'routes',
    filter,
    layout: { 'line-cap': 'round', 'line-join': 'round' },
    paint,
  });
  return [
    line('other-routes', isFaint, { 'line-color': palette.otherRoute, 'line-width': byZoom(10, 2.5, 16, 5) }),
    line('route-halo', chosen(), {
      'line-color': palette.halo,
      'line-width': byZoom(10, 10, 16, 15),
      'line-opacity': 0.9,
    }),
    line('route-edge', chosen(['!', isWalk]), { 'line-color': palette.ink, 'line-width': byZoom(10, 6.5, 16, 10.5) }),
    line('route', chosen(['!', isWalk]), { 'line-color': colour, 'line-width': byZoom(10, 5, 16, 8.5) }),
    // A centre line tells a drive from a ride where there is no colour to.
    line('route-lane', chosen(['==', ['get', 'mode'], 'car']), {
      'line-color': palette.halo,
      'line-width': byZoom(10, 1, 16, 1.6),
      'line-dasharray': [3, 5],
    }),
    line('route-walk', chosen(isWalk), {
      'line-color': palette.ink,
      'line-width': byZoom(10, 4, 16, 6),
      'line-dasharray': [0, 1.7],
    }),
    {
      id: 'route-stops',
      type: 'circle',
      source: 'routes',
      filter: IS_POINT,
      paint: {
        'circle-radius': byZoom(10, ['case', ['get', 'major'], 4, 1.2], 16, ['case', ['get', 'major'], 7, 3]),
        'circle-color': palette.halo,
        'circle-stroke-color': palette.ink,
        'circle-stroke-width': ['case', ['get', 'major'], 2.5, 0],
      },
    },
  ];
}

function queueLayers({ queues: [short, long, longest], halo }: Palette): LayerSpecification[] {
  const seconds: ExpressionSpecification = ['get', 'seconds'];
  const colour: ExpressionSpecification = ['interpolate', ['linear'], seconds, 20, short, 35, long, 50, longest];
  const radius = (scale: number): ExpressionSpecification => [
    'interpolate',
    ['linear'],
    seconds,
    14,
    0,
    20,
    2 * scale,
    50,
    6 * scale,
    300,
    11 * scale,
  ];
  return [
    {
      id: 'queue-lines',
      type: 'line',
      source: 'queues',
      filter: IS_LINE,
      minzoom: 12.5,
      layout: { 'line-cap': 'round' },
      paint: { 'line-color': colour, 'line-width': byZoom(12.5, 3, 17, 8), 'line-dasharray': [0.6, 1.3] },
    },
    {
      id: 'queue-heads',
      type: 'circle',
      source: 'queues',
      filter: ['all', IS_POINT, ['>', seconds, 14]],
      paint: {
        'circle-color': colour,
        'circle-opacity': 0.85,
        'circle-radius': byZoom(9, radius(0.6), 13, radius(1.5)),
        'circle-stroke-color': halo,
        'circle-stroke-width': 0.6,
      },
    },
  ];
}

export function mapStyle(palette: Palette, bounds: Bounds, tileUrl: string): StyleSpecification {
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
    state: { [ROUTE_NAMES]: { default: [] } },
    sources: {
      atlas: {
        type: 'raster',
        tiles: [tileUrl],
        tileSize: TILE_SIZE,
        maxzoom: MAX_ZOOM + 1,
        bounds: [...widen(bounds, 6000)],
      },
      ...Object.fromEntries(OVERLAYS.map((overlay) => [overlay, { type: 'geojson', data: collection([]) }])),
    },
    layers: [
      { id: 'land', type: 'background', paint: { 'background-color': palette.land } },
      { id: 'atlas', type: 'raster', source: 'atlas', paint: { 'raster-fade-duration': 120 } },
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
