/* What is within reach: hatched inside a fine line by car, tinted inside a bold one by transit. Neither needs colour. */
import type { FilterSpecification, LayerSpecification } from 'maplibre-gl';
import type { Palette } from './tiles/palettes.ts';

export const HATCHING = 'hatching';

export function reachLayers({ reach: { car, transit }, halo, showsColour }: Palette): LayerSpecification[] {
  const by = (way: string): { source: string; filter: FilterSpecification } => ({
    source: 'reach',
    filter: ['==', ['get', 'by'], way],
  });
  const edge = (id: string, way: string, paint: object): LayerSpecification => ({
    id,
    type: 'line',
    ...by(way),
    layout: { 'line-join': 'round' },
    paint,
  });
  return [
    {
      id: 'reach-transit',
      type: 'fill',
      ...by('transit'),
      paint: { 'fill-color': transit, 'fill-opacity': showsColour ? 0.34 : 0.25 },
    },
    { id: 'reach-car', type: 'fill', ...by('car'), paint: { 'fill-pattern': HATCHING } },
    edge('reach-car-edge', 'car', { 'line-color': car, 'line-width': 1.1 }),
    edge('reach-transit-halo', 'transit', { 'line-color': halo, 'line-width': 4.5, 'line-opacity': 0.7 }),
    edge('reach-transit-edge', 'transit', { 'line-color': transit, 'line-width': 2 }),
  ];
}

/** One repeat of the pattern, drawn at twice its size. */
export function hatching({ reach }: Palette): ImageData {
  const side = 16;
  const pen = new OffscreenCanvas(side, side).getContext('2d')!;
  Object.assign(pen, { fillStyle: reach.car, globalAlpha: 0.07 });
  pen.fillRect(0, 0, side, side);
  for (const shift of [-side, 0, side]) {
    pen.moveTo(shift - side, 2 * side);
    pen.lineTo(shift + 2 * side, -side);
  }
  Object.assign(pen, { strokeStyle: reach.car, lineWidth: 2, globalAlpha: 0.45 });
  pen.stroke();
  return pen.getImageData(0, 0, side, side);
}
