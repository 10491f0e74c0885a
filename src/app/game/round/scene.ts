/* What is on the board during a round, and how much of it is in view. */
import { NONE } from '../../../city/city.ts';
import { collection, lineFeature, pointFeature } from '../../../city/features.ts';
import { type Bounds, boundsOf, pointAlong } from '../../../city/geometry.ts';
import type { Turn } from '../../../game/views/round-views.ts';
import { t } from '../../../language/message.ts';
import type { Thing } from '../../../map/board-things.ts';
import type { Pin } from '../../../map/map-view.ts';
import { displayInUse } from '../../state/store.ts';
import type { Scene } from '../board/board.ts';
import { numberPlaces } from '../board/number-places.ts';
import { landmark, type Moment, routesOf, traveller } from '../board/pieces.ts';
import { trafficPicture } from '../board/traffic-picture.ts';

import { type Choosing, couldRide, isAdvised, isWarned, moveFor, numbered, pointOf, targetOf } from './choices.ts';

const MOST_METRES_PER_PIXEL = 6.5;
const SHORTEST_MOVE_PIXELS = 44;

export const canPark = ({ options }: Turn): boolean => options.some(({ kind }) => kind === 'park');

export function wholeWay(choosing: Choosing): Bounds {
  const { turn, boarding } = choosing;
  const ends = boarding ? [] : numbered(choosing).map(({ next }) => next.junction);
  return boundsOf(
    [turn.round.start, turn.position.junction, targetOf(turn), turn.round.goal, ...ends].map((junction) =>
      pointOf(choosing, junction),
    ),
  );
}

/** The moves, and as much of the way ahead as fits in `pixels` with the roads still big enough to tap. */
export function wayAhead(choosing: Choosing, pixels: number): Bounds {
  const moves = numbered(choosing);
  const [here, target] = [choosing.turn.position.junction, targetOf(choosing.turn)].map((junction) =>
    pointOf(choosing, junction),
  );
  const shortest = Math.min(...moves.map(({ before, next }) => next.metres - before.metres));
  const ahead = pointAlong([here, target], pixels * Math.min(MOST_METRES_PER_PIXEL, shortest / SHORTEST_MOVE_PIXELS));
  return boundsOf([here, ahead, ...moves.flatMap(({ path }) => path)]);
}

/** With the moves on offer, or only the journey so far. */
export function sceneOf(choosing: Choosing, withMoves: boolean): Scene {
  const { turn } = choosing;
  const { trail, position, round, advice, options, traffic } = turn;
  const journey = {
    routes: routesOf(trail),
    showsStops: !position.inCar || (round.priority === 'pollution' && canPark(turn)),
  };
  if (!withMoves) return journey;
  const moves = numbered(choosing);
  const places = numberPlaces(choosing.plan, moves);
  const marks = collection([
    ...advice.map(({ path }) => lineFeature(path, { mark: 'advice' })),
    ...moves
      .filter(({ path }) => path.length > 1)
      .map((move) =>
        lineFeature(move.path, {
          mark: 'move',
          advised: isAdvised(choosing, move),
          warned: !move.ride && isWarned(choosing, move),
        }),
      ),
    ...moves.map((move, i) =>
      pointFeature(places[i], {
        mark: 'target',
        label: String(i + 1),
        advised: isAdvised(choosing, move),
        warned: isWarned(choosing, move),
      }),
    ),
  ]);
  const live = moves.map(({ next }): Thing => ({ kind: 'junction', index: next.junction }));
  for (const { section } of moves) if (section !== undefined) live.push({ kind: 'section', index: section });
  if (options.some(({ kind }) => kind === 'park' || kind === 'collect'))
    live.push({ kind: 'site', index: position.junction });
  return { ...journey, marks, live, picture: trafficPicture(choosing.plan, traffic, places) };
}

/** The traveller between moves. */
export function standingAt(choosing: Choosing): Moment {
  const { junction, time, metres, milligrams, inCar } = choosing.turn.position;
  return {
    point: pointOf(choosing, junction),
    time,
    metres,
    grams: milligrams / 1000,
    doing: inCar ? 'car' : 'walk',
    isHeldUp: false,
  };
}

export function pinsOf(owner: object, choosing: Choosing, moment: Moment): Scene['pins'] {
  const { position, round } = choosing.turn;
  const pin = (kind: 'goal' | 'parked', index: number): Pin => {
    const move = moveFor(choosing, { kind: 'junction', index });
    return landmark(owner, kind, pointOf(choosing, index), move && (() => choosing.play(move)));
  };
  const isParked = position.car !== NONE && position.car !== position.junction;
  return {
    goal: pin('goal', round.goal),
    car: isParked ? pin('parked', position.car) : undefined,
    you: traveller(owner, 'you', moment),
  };
}

/** The only instruction that there is, shown before the first move. */
export function openingTip(choosing: Choosing): string {
  const { trail, advice, ways, position, round, options } = choosing.turn;
  if (trail.length > 0 || ways.length > 0 || choosing.boarding) return '';
  if (advice.length > 0) return t(displayInUse() === 'lcd' ? 'Follow the white line.' : 'Follow the gold line.');
  if (!position.inCar)
    return options.some(({ ride }) => ride)
      ? t('Choose a departure, or tap a road with arrows to walk.')
      : t('Head for the flag: tap a road with arrows to walk.');
  if (round.priority !== 'pollution' || round.tickets === 0)
    return t('Head for the flag: tap a road with arrows to drive.');
  if (couldRide(choosing)) return t('Tap a road with arrows to drive, or leave the car and ride.');
  return choosing.plan.junctions.some(({ site }) => site)
    ? t('You need not drive all the way. Each P sign is a Park & Ride.')
    : t('Head for the flag: tap a road with arrows to drive.');
}
