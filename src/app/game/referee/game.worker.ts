/* Holds the city and its board, and answers for the rules. It keeps no round's state, so it can be restarted at any time. */
import '../../../polyfills/any-thread.ts';
import { expose } from 'comlink';
import type { City } from '../../../city/city.ts';
import { openPack } from '../../../city/pack.ts';
import { type Board, boardOf } from '../../../game/board/board.ts';
import { gameFor, gamesFor, newChallenge } from '../../../game/class/challenges.ts';
import { readChallenge } from '../../../game/class/codes.ts';
import { mark } from '../../../game/class/marking.ts';
import { kitOf } from '../../../game/views/kit.ts';
import { outlookOf, raceOf, runDay, rushMapOf } from '../../../game/views/rush-views.ts';
import { debriefOf, thinkingOf, turnOf } from '../../../game/views/round-views.ts';
import { listenForLanguage } from '../../workers/language.ts';

let city: City;

const onBoard =
  <Args extends unknown[], Result>(job: (board: Board, ...args: Args) => Result) =>
  (...args: Args): Result =>
    job(boardOf(city), ...args);

const referee = {
  ping: (): void => {},
  open(pack: ArrayBuffer): void {
    city = openPack(new Uint8Array(pack));
  },
  kit: onBoard(kitOf),
  newChallenge: onBoard(newChallenge),
  round: onBoard((board, choice: Parameters<typeof gameFor>[1]) => gameFor(board, choice).round),
  challenge: onBoard((board, code: string) => gamesFor(board, readChallenge(code)).map(({ round }) => round)),
  mark: onBoard(mark),
  turn: onBoard(turnOf),
  debrief: onBoard(debriefOf),
  thinking: onBoard(thinkingOf),
  rushMap: onBoard(rushMapOf),
  outlook: onBoard(outlookOf),
  runDay: onBoard(runDay),
  race: onBoard(raceOf),
};

export type Referee = typeof referee;
listenForLanguage();
expose(referee);
