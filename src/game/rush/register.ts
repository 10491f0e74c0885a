/* Who is in a class's game of rush hour, and what each has handed in today. */
import { rowsOf } from '../../city/table.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { tidyNickname } from '../class/envelope.ts';
import { waysOpen } from './choices.ts';
import { type Choice, readChoice } from './codes.ts';
import { nameAt, type RushPupil, type RushSession, stageOf } from './session.ts';
import { MOST_SEATS } from './setting.ts';
import { scoresOf } from './standings.ts';

export const pupilAt = ({ pupils }: RushSession, seat: number): RushPupil | undefined =>
  pupils.find((pupil) => pupil.seat === seat);

export const withoutPupil = (game: RushSession, seat: number): RushSession => ({
  ...game,
  pupils: game.pupils.filter((pupil) => pupil.seat !== seat),
});

export const withPupil = (game: RushSession, pupil: RushPupil): RushSession => ({
  ...game,
  pupils: [...withoutPupil(game, pupil.seat).pupils, pupil].toSorted((a, b) => a.seat - b.seat),
});

function changed(game: RushSession, seat: number, changes: Partial<RushPupil>): RushSession {
  const pupil = pupilAt(game, seat);
  return pupil ? withPupil(game, { ...pupil, ...changes }) : game;
}

export const withWay = (game: RushSession, seat: number, way: number): RushSession => changed(game, seat, { way });

export const withName = (game: RushSession, seat: number, nickname: string): RushSession =>
  tidyNickname(nickname) ? changed(game, seat, { nickname: tidyNickname(nickname) }) : game;

/** The next code with this number is taken as theirs, whichever tablet it comes from. */
export const withNewTablet = (game: RushSession, seat: number): RushSession => changed(game, seat, { tag: undefined });

function checkDay(game: RushSession, { session, day, way, policy }: Choice, who: string): void {
  if (session !== game.session)
    throw new InputError(t('{nickname}’s code is for another class; have them scan yours.', { nickname: who }));
  if (!policy)
    throw new InputError(
      t('{nickname}’s code is from earlier rules; update Wayleaf on that tablet.', { nickname: who }),
    );
  if (day !== game.played.length || stageOf(game) !== 'choosing')
    throw new InputError(
      t('{nickname}’s code is for day {day}; have them scan today’s.', { nickname: who, day: day + 1 }),
    );
  if (policy !== (game.policies.at(-1) ?? 'nothing'))
    throw new InputError(
      t('{nickname} chose before the vote was changed; have them scan today’s code again.', { nickname: who }),
    );
  if (!waysOpen(game.corridors.length, game.policies).includes(way))
    throw new InputError(t('{nickname}’s choice is impossible: that way is not open today.', { nickname: who }));
}

function numberTaken(game: RushSession, { seat, nickname, tag = 0 }: Choice): InputError {
  // From the end, where those who are still to hand in are least likely to be; and by the tag, so that two are not sent to one.
  const free = rowsOf({ count: MOST_SEATS }).filter((each) => !pupilAt(game, each));
  const spare = free.at(-1 - (tag % Math.min(free.length, 5)));
  const taken = { holder: nameAt(game, seat), number: seat + 1 };
  if (spare === undefined)
    return new InputError(
      t(
        '{holder} has number {number} already, on another tablet or turn; the class is full, so have them play together.',
        taken,
      ),
    );
  return new InputError(
    t(
      nickname && nickname !== pupilAt(game, seat)!.nickname
        ? '{holder} has number {number} already, on another tablet or turn; have {nickname} tap Change number and take {spare}.'
        : '{holder} has number {number} already, on another tablet or turn; have the other pupil tap Change number and take {spare}.',
      { ...taken, nickname, spare: spare + 1 },
    ),
  );
}

/** A pupil may change their mind until the day is run, and their number until they have played a day. */
export function withChoice(game: RushSession, code: string): RushSession {
  const choice = readChoice(code);
  const { seat, way, tag, nickname } = choice;
  const holder = pupilAt(game, seat);
  const isHolder = holder !== undefined && (holder.tag ?? tag) === tag;
  checkDay(game, choice, nickname || (isHolder ? nameAt(game, seat) : t('No. {number}', { number: seat + 1 })));
  if (isHolder) return changed(game, seat, { way, tag });
  if (holder) throw numberTaken(game, choice);
  if (!nickname)
    throw new InputError(
      t('Number {number} is not in the class; scan their code, or have them enter today’s again.', {
        number: seat + 1,
      }),
    );
  const former = game.pupils.find((pupil) => pupil.tag === tag && pupil.nickname === nickname);
  if (former && scoresOf(game.played, former).length > 0)
    throw new InputError(
      t('{nickname} has played as number {number}; have them change back to it.', {
        nickname,
        number: former.seat + 1,
      }),
    );
  const pupil = { seat, nickname, tag, firstDay: game.played.length, way };
  return withPupil(former ? withoutPupil(game, former.seat) : game, pupil);
}
