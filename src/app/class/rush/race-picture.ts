/* A morning of rush hour on the map: every commuter as a dot, the jams that they make, and the pupils by name. */
import { groupedBy } from '../../../city/lists.ts';
import { type Pixel, toWorld } from '../../../city/mercator.ts';
import { type Commute, PLATOON_SIZE } from '../../../game/rush/morning.ts';
import type { Frame } from '../../../map/board-canvas.ts';
import type { BoardPlan } from '../../../map/board-things.ts';
import { PALETTES } from '../../../map/tiles/palettes.ts';
import { lineOfArc, RoadLine, strokeCased } from '../../game/board/road-line.ts';
import { JAM_SECONDS } from '../../game/board/traffic-picture.ts';
import type { Race } from '../../../game/views/rush-views.ts';
import { WAY_COLOURS } from '../../game/words.ts';
import { displayInUse } from '../../state/store.ts';

/** What a platoon takes up of a jam. */
const PLATOON_METRES = 8 * PLATOON_SIZE;
const LABEL_PIXELS = 20;

export const linesOf = (plan: BoardPlan, { map }: Race): ((road: number) => RoadLine) => {
  const newRoad = new RoadLine(map.newRoad);
  return (road) => (road === 2 * plan.sections.length ? newRoad : lineOfArc(plan, road));
};

interface Spot {
  commute: Commute;
  road: number;
  metres: number;
  /** When it will leave this road. */
  leaves: number;
  isHeld: boolean;
}

/** Where everyone who is on a road is. Cars run freely up to the back of the queue, and then take their turn. */
function spotsAt({ everyone, freeSeconds }: Race, lineOf: (road: number) => RoadLine, time: number): Spot[] {
  const spots = everyone.flatMap((commute): Spot[] => {
    const stage = commute.stages.findLast(({ times }) => times[0] <= time);
    if (!stage?.roads.length || time >= commute.departs + commute.seconds) return [];
    const step = Math.min(
      stage.roads.length - 1,
      stage.times.findLastIndex((entered) => entered <= time),
    );
    const [road, entered, leaves] = [stage.roads[step], stage.times[step], stage.times[step + 1]];
    const isHeld = stage.by === 'car' && time < leaves && leaves - entered > freeSeconds[road] + JAM_SECONDS;
    const share = Math.min(1, (time - entered) / (isHeld ? freeSeconds[road] : leaves - entered));
    return [{ commute, road, metres: share * lineOf(road).metres, leaves, isHeld }];
  });
  for (const [road, queue] of groupedBy(
    spots.filter(({ isHeld }) => isHeld),
    (spot) => spot.road,
  )) {
    const { metres } = lineOf(road);
    for (const [place, spot] of queue.toSorted((a, b) => a.leaves - b.leaves).entries()) {
      const back = metres - place * Math.min(PLATOON_METRES, metres / queue.length);
      [spot.metres, spot.isHeld] = [Math.min(spot.metres, back), spot.metres >= back];
    }
  }
  return spots;
}

/** Each name goes as near its token as the others leave room for. */
function paintNames({ pen }: Frame, tokens: { name: string; at: Pixel; colour: string }[], rim: string): void {
  const taken: [x: number, y: number, width: number][] = [];
  Object.assign(pen, { font: `700 14px ${getComputedStyle(document.body).fontFamily}`, textBaseline: 'middle' });
  const labels = tokens.map(({ name, at, colour }) => {
    const width = pen.measureText(name).width + 10;
    const isFree = ([x, y]: Pixel): boolean =>
      taken.every(
        ([left, top, wide]) => Math.abs(top - y) >= LABEL_PIXELS || x >= left + wide + 2 || x + width + 2 <= left,
      );
    const places = [0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6, 6].flatMap((row): Pixel[] =>
      [12, -12 - width].map((aside) => [at[0] + aside, at[1] + row * LABEL_PIXELS]),
    );
    const place = places.find(isFree);
    if (place) taken.push([...place, width]);
    return { name, at, colour, width, place };
  });
  for (const { at, colour, width, place } of labels) {
    pen.beginPath();
    pen.moveTo(...at);
    if (place) pen.lineTo(place[0] + (place[0] < at[0] ? width : 0), place[1]);
    Object.assign(pen, { strokeStyle: colour, lineWidth: 1 }).stroke();
    pen.beginPath();
    pen.moveTo(...at);
    pen.lineTo(at[0], at[1] + 0.1);
    strokeCased(pen, colour, rim, 12);
  }
  for (const { name, colour, width, place } of labels) {
    if (!place) continue;
    Object.assign(pen, { fillStyle: colour }).fillRect(place[0], place[1] - 9, width, 18);
    Object.assign(pen, { fillStyle: '#fff' }).fillText(name, place[0] + 5, place[1] + 1);
  }
}

/** `names` is by seat. Without it only the jams are painted. */
export function paintRace(
  frame: Frame,
  race: Race,
  lineOf: (road: number) => RoadLine,
  time: number,
  names?: ReadonlyMap<number, string>,
): void {
  const { pen, pixelOf } = frame;
  const { halo, ink, queues, showsColour } = PALETTES[displayInUse()];
  const colourOf = (way: number): string => (showsColour ? WAY_COLOURS[way] : ink);
  const spots = spotsAt(race, lineOf, time);

  pen.beginPath();
  for (const [road, jam] of groupedBy(
    spots.filter(({ isHeld }) => isHeld),
    (spot) => spot.road,
  ))
    lineOf(road).trace(frame, Math.min(...jam.map(({ metres }) => metres)) - PLATOON_METRES, lineOf(road).metres);
  strokeCased(pen, queues[2], halo, names ? 15 : 8);
  if (!names) return;

  for (const [way, riders] of groupedBy(spots, ({ commute }) => commute.way)) {
    pen.beginPath();
    for (const { road, metres } of riders) {
      const [x, y] = lineOf(road).pixelAt(frame, metres);
      pen.moveTo(x, y);
      pen.lineTo(x, y + 0.1);
    }
    strokeCased(pen, colourOf(way), halo, 4.5);
  }
  const tokens = [...names].flatMap(([seat, name]) => {
    const commute = race.pupils[seat];
    if (!commute || time >= commute.departs + commute.seconds) return [];
    const spot = spots.find((each) => each.commute === commute);
    const at = spot ? lineOf(spot.road).pixelAt(frame, spot.metres) : pixelOf(toWorld(race.map.homes[seat].point));
    return { name, at, colour: colourOf(commute.way) };
  });
  paintNames(frame, tokens, halo);
}
