/* From the rounds that a teacher chooses to a challenge, and from a challenge to its games. */
import { derived } from '../../city/city.ts';
import { rowsOf } from '../../city/table.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import type { Board } from '../board/board.ts';
import { junctionText, ownRoundLabel } from '../labels.ts';
import { type Ends, FIRST_GENERATED } from '../missions/generated.ts';
import { briefed, type Mission, shiftedBy, teaches } from '../missions/mission.ts';
import { missionNumbered } from '../missions/missions.ts';
import { roundFor } from '../missions/own-round.ts';
import { shiftThatTeaches } from '../missions/shifts.ts';
import type { BriefedRound } from '../round.ts';
import { type Game, gameOf } from '../rules.ts';
import { type Challenge, MOST_SHIFT_MINUTES, type RoundChoice } from './codes.ts';
import { checkBoard, stampOf } from './edition.ts';
import { townMark } from './envelope.ts';

type BriefedGame = Game & { round: BriefedRound };

function missionFor(board: Board, number: number, ends?: Ends): Mission {
  const mission = missionNumbered(board, number, ends);
  if (!mission) throw new InputError(t('That mission is not in this city; ask for the code again.'));
  return mission;
}

const gameWith = (board: Board, round: BriefedRound): BriefedGame => ({ ...gameOf(board, round), round });

function newGame(board: Board, choice: RoundChoice): BriefedGame {
  if (typeof choice === 'number') return newGame(board, { mission: choice, lateMinutes: 0 });
  if ('mission' in choice) {
    const mission = shiftedBy(missionFor(board, choice.mission, choice.ends), choice.lateMinutes);
    const game = gameWith(board, briefed(mission));
    // The places and the time may have been chosen under other rules.
    if (!teaches(mission, game)) game.round.lesson = '';
    return game;
  }
  const round = roundFor(board, choice);
  const [start, goal] = [round.start, round.goal].map((junction) => junctionText(board, junction));
  const title = ownRoundLabel(board.roads.junctions.name.at(round.goal));
  return gameWith(board, { ...round, title, brief: t('Get from {start} to {goal}.', { start, goal }), lesson: '' });
}

const gamesOn = derived<Board, Map<string, BriefedGame>>(() => new Map());

/** One game for each round, so that its best play is searched for only once. */
export function gameFor(board: Board, choice: RoundChoice): BriefedGame {
  const [games, key] = [gamesOn(board), JSON.stringify(choice)];
  if (!games.has(key)) games.set(key, newGame(board, choice));
  return games.get(key)!;
}

export function gamesFor(board: Board, challenge: Challenge): BriefedGame[] {
  checkBoard(board, challenge);
  return challenge.rounds.map((round) => gameFor(board, round));
}

/** Each session sets off at times of its own, so that no answer from another, or from playing alone, need hold. */
export function newChallenge(board: Board, choices: readonly RoundChoice[], number: number): Required<Challenge> {
  const count = 2 * MOST_SHIFT_MINUTES + 1;
  const rounds = choices.map((choice, round): Challenge['rounds'][number] => {
    if (typeof choice !== 'number') return choice;
    const mission = missionFor(board, choice);
    const shifts = rowsOf({ count }).map((i) => ((number + 5 * round + 11 * i) % count) - MOST_SHIFT_MINUTES);
    return {
      mission: mission.number,
      lateMinutes: shiftThatTeaches(board, mission, shifts.filter(Boolean)),
      ...(mission.number >= FIRST_GENERATED && { ends: [mission.start, mission.goal] }),
    };
  });
  const { edition, boardMarks } = stampOf(board);
  return { edition, boardMark: boardMarks[0], rounds, session: { number, town: townMark(board.city.header.name) } };
}
