/* A class's game of rush hour, as the teacher's tablet keeps it. */
import { rowsOf } from '../../city/table.ts';
import { InputError } from '../../input-error.ts';
import { isSameEdition, type Stamp } from '../class/edition.ts';
import { csvOf } from '../class/session.ts';
import { type Policy, waysOpen } from './choices.ts';
import { type DayCode, readChoice } from './codes.ts';
import type { Day } from './days.ts';
import { MOST_SEATS } from './setting.ts';

export interface RushSession extends Pick<DayCode, 'edition' | 'boardMark' | 'session' | 'town' | 'days'> {
  /** When it was made, in milliseconds. */
  id: number;
  name: string;
  cityName: string;
  /** One player, with simulated classmates. */
  isSolo: boolean;
  corridors: string[];
  /** `way` is their choice for the day that is being collected. */
  pupils: { seat: number; nickname: string; way?: number }[];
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
export function codeOf({ edition, boardMark, session, town, days, played, policies }: RushSession): DayCode {
  const all = played.map((_, day): Policy => policies[day] ?? 'nothing');
  return {
    edition,
    boardMark,
    session,
    town,
    days,
    policies: all,
    yesterday: played.at(-1)?.scores.map(({ way }) => way) ?? [],
  };
}

export function nameAt({ pupils }: RushSession, seat: number): string {
  const { nickname } = pupils.find((pupil) => pupil.seat === seat) ?? {};
  if (!nickname) return `No. ${seat + 1}`;
  return pupils.filter((pupil) => pupil.nickname === nickname).length > 1 ? `${nickname} (${seat + 1})` : nickname;
}

export function withWay(game: RushSession, seat: number, way: number, nickname = ''): RushSession {
  const known = game.pupils.find((pupil) => pupil.seat === seat);
  const others = game.pupils.filter((pupil) => pupil !== known);
  return {
    ...game,
    pupils: [...others, { seat, way, nickname: nickname || (known?.nickname ?? '') }].toSorted(
      (a, b) => a.seat - b.seat,
    ),
  };
}

/** A pupil may change their mind until the day is run. */
export function withChoice(game: RushSession, code: string): RushSession {
  const { session, day, seat, way, nickname } = readChoice(code);
  const who = nickname || `No. ${seat + 1}`;
  if (session !== game.session) throw new InputError(`${who}’s code is for another class`, 'have them scan yours');
  if (day !== game.played.length || stageOf(game) !== 'choosing')
    throw new InputError(`${who}’s code is for day ${day + 1}`, 'have them scan today’s');
  if (!waysOpen(game.corridors.length, game.policies).includes(way))
    throw new InputError(`${who}’s choice is impossible: that way is not open today.`);
  const holder = game.pupils.find((pupil) => pupil.seat === seat)?.nickname;
  if (holder && nickname && holder !== nickname) {
    const free = rowsOf({ count: MOST_SEATS }).findLast(
      (each) => game.pupils.every((pupil) => pupil.seat !== each) && each < Math.max(30, game.pupils.length + 1),
    );
    throw new InputError(
      `${holder} has number ${seat + 1} already`,
      `have ${nickname} join again${free === undefined ? ' with another' : ` as number ${free + 1}`}`,
    );
  }
  return withWay(game, seat, way, nickname);
}

export const withDay = (game: RushSession, day: Day): RushSession => ({
  ...game,
  played: [...game.played, day],
  pupils: game.pupils.map(({ seat, nickname }) => ({ seat, nickname })),
});

export function rushCsv(game: RushSession, wayName: (way: number) => string): string {
  const rows = game.played.flatMap(({ scores }, day) =>
    game.pupils.flatMap(({ seat }) => {
      if (!scores[seat]) return [];
      const { way, seconds, grams, coins, points } = scores[seat];
      return [
        [
          nameAt(game, seat),
          seat + 1,
          day + 1,
          game.policies[day - 1] ?? '',
          wayName(way),
          Math.round(seconds / 6) / 10,
          grams,
          coins,
          points,
        ],
      ];
    }),
  );
  return csvOf(['nickname', 'number', 'day', 'new_measure', 'way', 'minutes', 'co2e_grams', 'coins', 'points'], rows);
}
