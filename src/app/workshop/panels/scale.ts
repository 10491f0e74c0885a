/* The second step of tracing: how big the picture is, and what to call the town. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Bounds, Point } from '../../../city/geometry.ts';
import { type Pixel, pixelsBetween } from '../../../city/mercator.ts';
import type { Size } from '../../../import/trace/raster.ts';
import { boundsByDistance, boundsByPoints } from '../../../import/trace/scale.ts';
import { InputError } from '../../../input-error.ts';
import { remark, segmented } from '../../parts/controls.ts';
import { lengthOf } from '../../parts/words.ts';
import { cleanPictureRow, numberIn, textField, typedNumber } from '../fields.ts';

/** As typed. */
export interface ScaleForm {
  by: 'distance' | 'points';
  /** Where A and B are on the picture. */
  ends: Pixel[];
  metres: string;
  positions: string[];
  name: string;
  clean?: File;
}

function positionIn(text: string, letter: string): Point {
  const [lat, lon, extra] = text
    .split(/[,;\s]+/)
    .filter(Boolean)
    .map(Number);
  if (Math.abs(lat) <= 85 && Math.abs(lon) <= 180 && extra === undefined) return [lon, lat];
  throw new InputError(`${letter} needs a position`, 'type its latitude and longitude, like 52.953, -1.150');
}

/** A town whose position is not given goes at `home`. */
export function boundsIn({ by, ends, metres, positions }: ScaleForm, size: Size, home: Point): Bounds {
  if (by === 'distance')
    return boundsByDistance(size, ends, numberIn(metres, 'The metres from A to B', 1, 200_000), home);
  return boundsByPoints(
    size,
    ends,
    positions.map((text, i) => positionIn(text, 'AB'[i])),
  );
}

export function scalePanel(form: ScaleForm, size: Size, set: (changes: Partial<ScaleForm>) => void): TemplateResult {
  const across = (typedNumber(form.metres) * size.width) / pixelsBetween(form.ends[0], form.ends[1]);
  const position = (text: string, i: number): TemplateResult =>
    textField(`${'AB'[i]} is at`, text, (value) => set({ positions: form.positions.with(i, value) }), {
      hint: 'latitude, longitude',
    });
  const distance = html`${textField('Metres from A to B', form.metres, (metres) => set({ metres }), { isNumber: true })}
  ${across > 0 && across < Infinity ? remark('info', `That makes the picture ${lengthOf(across)} across.`) : nothing}`;
  return html`<p class="verdict">Put A and B on two places that you know, such as the ends of the map’s scale bar.</p>
    <h3>What do you know about them?</h3>
    ${segmented('What you know', { distance: 'How far apart', points: 'Their positions' }, form.by, (by) => set({ by }))}
    ${form.by === 'distance' ? distance : form.positions.map(position)}
    <h3>The town</h3>
    ${textField('Town name', form.name, (name) => set({ name }))}
    ${cleanPictureRow((clean) => set({ clean }), form.clean)}`;
}
