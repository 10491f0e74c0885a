/* The second step of tracing: how big the picture is, and what to call the town. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Bounds, Point } from '../../../city/geometry.ts';
import { type Pixel, pixelsBetween } from '../../../city/mercator.ts';
import { decimal } from '../../../import/files/row.ts';
import type { Size } from '../../../import/trace/raster.ts';
import { boundsByDistance, boundsByPoints } from '../../../import/trace/scale.ts';
import { InputError } from '../../../input-error.ts';
import { msg, t } from '../../../language/message.ts';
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
  const pieces = text.split(/[,;\s]+/).filter(Boolean);
  // More than two pieces may be numbers with decimal commas.
  const [lat, lon, extra] = (pieces.length > 2 ? text.trim().split(/,?[;\s]+/) : pieces).map(decimal);
  if (Math.abs(lat) <= 85 && Math.abs(lon) <= 180 && extra === undefined) return [lon, lat];
  throw new InputError(
    t('{letter} needs a position; type its latitude and longitude, like 52.953, -1.150.', { letter }),
  );
}

/** A town whose position is not given goes at `home`. */
export function boundsIn({ by, ends, metres, positions }: ScaleForm, size: Size, home: Point): Bounds {
  if (by === 'distance')
    return boundsByDistance(
      size,
      ends,
      numberIn(
        metres,
        msg('The metres from A to B must be a number from {least} to {most}; type it again.'),
        1,
        200_000,
      ),
      home,
    );
  return boundsByPoints(
    size,
    ends,
    positions.map((text, i) => positionIn(text, 'AB'[i])),
  );
}

export function scalePanel(form: ScaleForm, size: Size, set: (changes: Partial<ScaleForm>) => void): TemplateResult {
  const across = (typedNumber(form.metres) * size.width) / pixelsBetween(form.ends[0], form.ends[1]);
  const position = (text: string, i: number): TemplateResult =>
    textField(
      t('{letter} is at', { letter: 'AB'[i] }),
      text,
      (value) => set({ positions: form.positions.with(i, value) }),
      {
        hint: t('latitude, longitude'),
      },
    );
  const distance = html`${textField(t('Metres from A to B'), form.metres, (metres) => set({ metres }), { isNumber: true })}
  ${across > 0 && across < Infinity ? remark('info', t('That makes the picture {length} across.', { length: lengthOf(across) })) : nothing}`;
  return html`<p class="verdict">
      ${t('Put A and B on two places that you know, such as the ends of the map’s scale bar.')}
    </p>
    <h3>${t('What do you know about them?')}</h3>
    ${segmented(t('What you know'), { distance: t('How far apart'), points: t('Their positions') }, form.by, (by) => set({ by }))}
    ${form.by === 'distance' ? distance : form.positions.map(position)}
    <h3>${t('The town')}</h3>
    ${textField(t('Town name'), form.name, (name) => set({ name }))}
    ${cleanPictureRow((clean) => set({ clean }), form.clean)}`;
}
