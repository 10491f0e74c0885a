/* What shows through while tiles are being painted: the nearest coarser tile that is stored, and under that the whole city. */
import { addProtocol, type LayerSpecification, type MapLibreMap, type SourceSpecification } from 'maplibre-gl';
import type { Bounds } from '../city/geometry.ts';
import { storedTile } from '../storage/tiles.ts';
import { overviewOf, pointAt, TILE_SIZE } from './tiles/view.ts';

export const BACKDROPS = ['overview', 'coarser'] as const;

// Nothing is painted for this. Told that a tile is not there, MapLibre asks for the one above it.
addProtocol('stored', async ({ url }) => {
  const data = await storedTile(url.slice('stored://'.length)).catch(() => undefined);
  if (!data) throw Object.assign(new Error('The tile is not stored.'), { status: 404 });
  return { data };
});

export function backdropSources(
  bounds: Bounds,
  pathOf: (tile: string) => string,
): Record<(typeof BACKDROPS)[number], SourceSpecification> {
  const view = overviewOf(bounds);
  const corner = (x: number, y: number): [number, number] => [...pointAt(view, x * TILE_SIZE, y * TILE_SIZE)];
  return {
    overview: {
      type: 'image',
      url: `atlas://${pathOf('overview')}`,
      coordinates: [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)],
    },
    // Twice the size, so that it starts one zoom out.
    coarser: {
      type: 'raster',
      tiles: [`stored://${pathOf('{z}/{x}/{y}')}`],
      tileSize: 2 * TILE_SIZE,
      minzoom: Math.ceil(view.zoom),
    },
  };
}

export const backdropLayers = (): LayerSpecification[] =>
  BACKDROPS.map((id) => ({ id, type: 'raster', source: id, paint: { 'raster-fade-duration': 0 } }));

/** Once the atlas is whole the backdrop is not drawn, which spares each frame two layers. */
export function showBackdropWhileLoading(map: MapLibreMap): void {
  for (const event of ['sourcedataloading', 'sourcedata'] as const) {
    map.on(event, ({ sourceId, tile }) => {
      if (sourceId !== 'atlas' || !tile) return;
      const opacity = map.isSourceLoaded('atlas') ? 0 : 1;
      for (const id of BACKDROPS) map.setPaintProperty(id, 'raster-opacity', opacity, { validate: false });
    });
  }
}
