/* Journeys, and the queues that they meet. */
import type { ExpressionSpecification, FilterSpecification, LayerSpecification } from 'maplibre-gl';
import { byZoom, IS_LINE, IS_POINT } from './expressions.ts';
import type { Palette } from './tiles/palettes.ts';

export function routeLayers(palette: Palette): LayerSpecification[] {
  const colour: ExpressionSpecification | string = palette.showsColour
    ? ['coalesce', ['get', 'colour'], palette.route]
    : palette.route;
  const isFaint: ExpressionSpecification = ['==', ['get', 'faint'], true];
  const isWalk: ExpressionSpecification = ['==', ['get', 'mode'], 'walk'];
  const isBusy: ExpressionSpecification = ['==', ['get', 'mode'], 'busy'];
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
    line('route-busy', chosen(isBusy), { 'line-color': palette.queues[1], 'line-width': byZoom(10, 5, 16, 8.5) }),
    // Dots tell a busy road from a calm one where there is no colour to.
    line('route-busy-dots', chosen(isBusy), {
      'line-color': palette.halo,
      'line-width': byZoom(10, 2, 16, 3.5),
      'line-dasharray': [0, 2.5],
    }),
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
      filter: ['all', IS_POINT, ['has', 'major']],
      paint: {
        'circle-radius': byZoom(10, ['case', ['get', 'major'], 4, 1.2], 16, ['case', ['get', 'major'], 7, 3]),
        'circle-color': palette.halo,
        'circle-stroke-color': palette.ink,
        'circle-stroke-width': ['case', ['get', 'major'], 2.5, 0],
      },
    },
  ];
}

export function queueLayers({ queues: [short, long, longest], halo }: Palette): LayerSpecification[] {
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
