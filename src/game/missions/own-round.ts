import { MINUTE } from '../../calendar/clock.ts';
import { NONE } from '../../city/city.ts';
import { ANY_CAR, Flag } from '../../city/streets.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { bestFrom } from '../advisor.ts';
import type { Board } from '../board/board.ts';
import { junctionText } from '../labels.ts';
import type { Round, Setup } from '../round.ts';
import { gameOf, hasRoad, openingOf } from '../rules.ts';

export const WALK_LIMIT_METRES = 2000;
const LONGEST_MINUTES = 180;
/** Over the fastest way, so that a slower and greener one has a chance. */
const SPARE_MINUTES = 25;

/** Gives a setup its limits, which follow from it, so that a challenge code need not carry them. */
export function roundFor(board: Board, setup: Setup): Round {
  const { start, goal, car } = setup;

  if (Math.max(start, goal) >= board.roads.junctions.count)
    throw new InputError(t('That round is not on this map; ask for the code again.'));
  if (start === goal) throw new InputError(t('The start and the goal are the same place; move one of them.'));
  const unwalkable = [start, goal].find((junction) => !hasRoad(board, junction, Flag.foot));
  if (unwalkable !== undefined)
    throw new InputError(
      t('Nobody can stop at {junction}; choose a junction off the motorway.', {
        junction: junctionText(board, unwalkable),
      }),
    );
  if (car !== NONE && !hasRoad(board, car, ANY_CAR)) {
    throw new InputError(
      t('Cars cannot get to {junction}; start somewhere else, or go without the car.', {
        junction: junctionText(board, car),
      }),
    );
  }
  const open = {
    ...setup,
    allowedMinutes: LONGEST_MINUTES,
    walkLimitMetres: WALK_LIMIT_METRES,
    tickets: setup.priority === 'time' ? 3 : 2,
  };
  const game = gameOf(board, open);
  const fastest = bestFrom(game, openingOf(game), 'time');
  if (!fastest)
    throw new InputError(t('There is no way to get there at that time; choose other places, another hour, or a car.'));
  const minutes = (fastest.end.time - game.startsAt) / MINUTE;
  return { ...open, allowedMinutes: 5 * Math.ceil((minutes + Math.max(SPARE_MINUTES, minutes / 2)) / 5) };
}
