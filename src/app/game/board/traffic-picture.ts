/* The other cars, their queues and the lights, as the traffic model has them. */
import type { Point } from '../../../city/geometry.ts';
import { toWorld } from '../../../city/mercator.ts';
import type { Frame, Picture } from '../../../map/board-canvas.ts';
import type { BoardPlan } from '../../../map/board-things.ts';
import { isMotionWanted } from '../../../map/motion.ts';
import { PALETTES } from '../../../map/tiles/palettes.ts';
import { displayInUse } from '../../state/store.ts';
import type { TrafficView } from '../../../game/views/traffic-view.ts';
import { lineOfArc, strokeCased } from './road-line.ts';

/** Cars are far larger than life, so only some are drawn, their queues are stretched to match, and time runs faster. */
const CARS_A_DRAWN_CAR = 5;
const QUEUE_STRETCH = 3;
const SPEED_UP = 7;
const LEAST_GAP_PIXELS = 24;
const CAR_PIXELS = 4;
const CYCLE_SECONDS = 90;
const GREEN_SHARE = 0.45;
/** A queue of this many seconds is a jam. */
export const JAM_SECONDS = 45;
const KEEP_CLEAR_PIXELS = 14;
const LIGHTS_METRES_PER_PIXEL = 12;

function circle({ pen, pixelOf }: Frame, point: Point, radius: number): void {
  const [x, y] = pixelOf(toWorld(point));
  pen.moveTo(x + radius, y);
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Rubs out what has been painted over the map's numbers and letters. */
export function keepClear(frame: Frame, points: readonly Point[]): void {
  const { pen } = frame;
  pen.beginPath();
  for (const point of points) circle(frame, point, KEEP_CLEAR_PIXELS);
  Object.assign(pen, { globalCompositeOperation: 'destination-out', fillStyle: '#000' }).fill();
  pen.globalCompositeOperation = 'source-over';
}

export function trafficPicture(plan: BoardPlan, { arcs, sight }: TrafficView, numbers: readonly Point[] = []): Picture {
  const isMoving = isMotionWanted();
  const paint = (frame: Frame): void => {
    const { pen, width, height, metresPerPixel } = frame;
    const { ink, halo, land, queues, showsColour } = PALETTES[displayInUse()];
    const now = isMoving ? SPEED_UP * frame.seconds : 0;
    const shown = arcs
      .map((each) => ({ ...each, line: lineOfArc(plan, each.arc) }))
      .filter(({ line }) => line.isInView(frame));
    const isClose = metresPerPixel < LIGHTS_METRES_PER_PIXEL;
    const [size, side] = isClose ? [4.5, 3] : [2.5, 1.5];
    const tailOf = ({ line, queueMetres }: (typeof shown)[number]): number =>
      line.metres - Math.min(0.8 * line.metres, QUEUE_STRETCH * queueMetres);
    const isGreen = (arc: number): boolean => (now / CYCLE_SECONDS + 0.37 * arc) % 1 < GREEN_SHARE;

    pen.beginPath();
    for (const each of shown) {
      const { arc, line, metresPerSecond, carsPerKm } = each;
      const gap = Math.max(LEAST_GAP_PIXELS * metresPerPixel, (1000 * CARS_A_DRAWN_CAR) / carsPerKm);
      for (let metres = (now * metresPerSecond + 97 * arc) % gap; metres < tailOf(each); metres += gap) {
        pen.moveTo(...line.pixelAt(frame, metres - (isClose ? CAR_PIXELS : 1) * metresPerPixel, side));
        pen.lineTo(...line.pixelAt(frame, metres, side));
      }
    }
    strokeCased(pen, ink, halo, size - 1);

    for (const isJam of [false, true]) {
      pen.beginPath();
      for (const each of shown) {
        if (each.queueSeconds >= JAM_SECONDS !== isJam || (!isClose && each.queueSeconds < JAM_SECONDS / 2)) continue;
        if (each.line.metres - tailOf(each) > 3 * metresPerPixel)
          each.line.trace(frame, tailOf(each), each.line.metres, side);
      }
      // The dashes are cars, nose to tail, and they creep.
      pen.setLineDash(isClose ? [2, size + 2.5] : []);
      pen.lineDashOffset = -0.6 * now;
      strokeCased(pen, queues[isJam ? 2 : 0], isJam ? halo : ink, size + (isJam ? 1.5 : 0));
    }
    pen.setLineDash([]);

    for (const wanted of isClose ? [true, false] : []) {
      pen.beginPath();
      for (const { line } of shown.filter((each) => each.hasLights && isGreen(each.arc) === wanted)) {
        const [x, y] = line.pixelAt(frame, line.metres - 15 * metresPerPixel, 11);
        pen.moveTo(x, y);
        pen.lineTo(x, y + 0.1);
      }
      strokeCased(pen, showsColour ? (wanted ? '#2fe36b' : '#ff3b30') : wanted ? halo : ink, ink, 5.5);
    }

    if (sight) {
      pen.beginPath();
      pen.rect(0, 0, width, height);
      circle(frame, sight.point, sight.metres / metresPerPixel);
      Object.assign(pen, { globalCompositeOperation: 'destination-out', fillStyle: '#000' }).fill('evenodd');
      Object.assign(pen, { globalCompositeOperation: 'source-over', fillStyle: land, globalAlpha: 0.4 }).fill(
        'evenodd',
      );
      pen.globalAlpha = 1;
    }
    keepClear(frame, numbers);
  };
  return { paint, isMoving };
}
