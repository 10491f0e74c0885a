/* Pieces of MapLibre's style language that several layers use. */
import type { ExpressionSpecification } from 'maplibre-gl';

// With no glyph server, MapLibre draws text from the page's fonts, and takes the weight from the first name.
const FONT = 'Atkinson Hyperlegible Next Variable';
const REGULAR_FONT = 'Medium';
const BOLD_FONT = 'Bold';
export const REGULAR = [REGULAR_FONT, FONT];
export const BOLD = [BOLD_FONT, FONT];

export const byZoom = (...stops: (number | ExpressionSpecification)[]): ExpressionSpecification =>
  ['interpolate', ['linear'], ['zoom'], ...stops] as ExpressionSpecification;
export const isKind = (...kinds: string[]): ExpressionSpecification => ['in', ['get', 'kind'], ['literal', kinds]];
export const IS_POINT: ExpressionSpecification = ['==', ['geometry-type'], 'Point'];
export const IS_LINE: ExpressionSpecification = ['!', IS_POINT];
