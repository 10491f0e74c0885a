/* A class's game of rush hour, as the teacher's tablet keeps it. */
import { t } from '../../language/message.ts';
import { isSameEdition, type Stamp } from '../class/edition.ts';
import { csvOf } from '../class/session.ts';
import type { Policy } from './choices.ts';
import type { DayCode } from './codes.ts';
import type { Day } from './scores.ts';
import { type Player, scoreOn, totalOf } from './standings.ts';

export interface RushPupil extends Player {
  nickname: string;
  /** That of their codes. Without one, any code with their number is theirs. */
  tag?: number;
  /** Their choice for the day that is being collected. */
  way?: number;
}

export interface RushSession extends Pick<DayCode, 'edition' | 'boardMark' | 'session' | 'town' | 'days'> {
  /** When it was made, in milliseconds. */
  id: number;
  name: string;
  cityName: string;
  /** One player, with simulated classmates. */
  isSolo: boolean;
  corridors: string[];
  pupils: RushPupil[];
  played: Day[];
  /** As many as the days played, once the class has voted. */
  policies: Policy[];
}

/** Whether a day can be run, or watched again, on a board. */
export const canGoOn = ({ boardMark, edition }: RushSession, stamp: Stamp): boolean =>
  stamp.boardMarks.includes(boardMark) && isSameEdition(edition, stamp.edition);

export function stageOf({ played, policies, days }: RushSession): 'choosing' | 'voting' | 'over' {
  if (played.length === days) return 'over';
  return policies.length < played.length ? 'voting' : 'choosing';
}

/** For the day that is being chosen; or once all are over, the code that tells pupils how the last went. */
export function codeOf(game: RushSession): DayCode {
  const { edition, boardMark, session, town, days, played, policies } = game;
  const pupils = game.pupils.filter((pupil) => scoreOn(played, played.length - 1, pupil));
  return {
    edition,
    boardMark,
    session,
    town,
    days,
    policies: played.map((_, day): Policy => policies[day] ?? 'nothing'),
    yesterday: played.at(-1)?.scores.map(({ way }) => way) ?? [],
    seats: pupils.map(({ seat }) => seat),
    totals: stageOf(game) === 'over' ? pupils.map((pupil) => totalOf(played, pupil)) : [],
  };
}

export function nameAt({ pupils, isSolo }: RushSession, seat: number): string {
  if (isSolo && seat === pupils[0].seat) return t('You');
  const { nickname } = pupils.find((pupil) => pupil.seat === seat) ?? {};
  if (!nickname) return t('No. {number}', { number: seat + 1 });
  return pupils.filter((pupil) => pupil.nickname === nickname).length > 1 ? `${nickname} (${seat + 1})` : nickname;
}

const hasPlayed = ({ played }: RushSession, { firstDay = 0 }: RushPupil): boolean => firstDay < played.length;

/** Today's choices are void, and so is the joining of anyone who has made no other. */
const withoutChoices = (game: RushSession): RushSession => ({
  ...game,
  pupils: game.pupils.filter((pupil) => hasPlayed(game, pupil)).map(({ way: _way, ...pupil }) => pupil),
});

export const withDay = (game: RushSession, day: Day): RushSession =>
  withoutChoices({ ...game, played: [...game.played, day] });

export const withVote = (game: RushSession, policy: Policy): RushSession =>
  stageOf(game) === 'voting' ? { ...game, policies: [...game.policies, policy] } : game;

/** Until the day that it was for is run. */
export const withoutVote = (game: RushSession): RushSession =>
  stageOf(game) === 'choosing' && game.played.length > 0
    ? withoutChoices({ ...game, policies: game.policies.slice(0, -1) })
    : game;

/** Ends with the days that have been played, if any have. */
export function finished(game: RushSession): RushSession {
  const days = game.played.length;
  return days > 0 ? withoutChoices({ ...game, days, policies: game.policies.slice(0, days - 1) }) : game;
}

export function rushCsv(game: RushSession, wayName: (way: number) => string): string {
  const rows = game.played.flatMap((_, day) =>
    game.pupils.flatMap((pupil) => {
      const score = scoreOn(game.played, day, pupil);
      if (!score) return [];
      const { way, seconds, grams, coins, points, allowed } = score;
      const [who, policy] = [[nameAt(game, pupil.seat), pupil.seat + 1], game.policies[day - 1] ?? ''];
      const figures = [Math.round(seconds / 6) / 10, grams, coins, points];
      return [[...who, day + 1, policy, wayName(way), ...figures, allowed ? wayName(allowed.way) : '']];
    }),
  );
  return csvOf(
    ['nickname', 'number', 'day', 'new_measure', 'way', 'minutes', 'co2e_grams', 'coins', 'points', 'best_way'],
    rows,
  );
}
