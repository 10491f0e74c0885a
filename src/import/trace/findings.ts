import { t } from '../../language/message.ts';
import type { Trace } from './trace.ts';

/** What tracing decided for itself, in sentences. */
export function findingsOf({ junctions, gapsBridged, strays }: Trace): string[] {
  const added = junctions.filter(({ radius }) => radius === 0).length;
  return [
    gapsBridged > 0 && t('Closed {count, plural, one {# small gap} other {# small gaps}}.', { count: gapsBridged }),
    added > 0 &&
      t('Added {count, plural, one {# junction} other {# junctions}} where a road forks or ends with no dot.', {
        count: added,
      }),
    strays > 0 &&
      t('Left out {count, plural, one {# stroke} other {# strokes}} that reached no junction.', { count: strays }),
  ].filter((finding) => finding !== false);
}
