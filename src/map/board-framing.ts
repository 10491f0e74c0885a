/* Where on a board something can be shown without going under the controls in its corners. */

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Room for a move's number, and above for the head of a pin where the map is tall enough to spare it. */
const MARGIN = 18;
const PIN_HEAD = 44;
const TALL = 380;

/**
 * The padding that shows a `shape` largest while clear of every control, each of which is passed either to its side
 * or above or below. Boxes are in the map's own pixels; only the proportions of `shape` matter.
 */
export function clearPadding(
  [width, height]: readonly [number, number],
  shape: readonly [width: number, height: number],
  controls: readonly Box[],
): Box {
  const head = height > TALL ? PIN_HEAD : MARGIN;
  const bare = { left: MARGIN, top: head, right: MARGIN, bottom: MARGIN };
  const wider = (padding: Box, side: keyof Box, least: number): Box => ({
    ...padding,
    [side]: Math.max(padding[side], least + bare[side]),
  });
  let paddings = [bare];
  for (const { left, top, right, bottom } of controls) {
    paddings = paddings.flatMap((padding) => [
      left < width - right ? wider(padding, 'left', right) : wider(padding, 'right', width - left),
      top < height - bottom ? wider(padding, 'top', bottom) : wider(padding, 'bottom', height - top),
    ]);
  }
  const scale = ({ left, top, right, bottom }: Box): number =>
    Math.min((width - left - right) / shape[0], (height - top - bottom) / shape[1]);
  const [best] = paddings.filter((padding) => scale(padding) > 0).toSorted((a, b) => scale(b) - scale(a));
  return best ?? bare;
}
