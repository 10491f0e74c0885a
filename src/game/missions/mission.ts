import { minuteText } from '../../calendar/clock.ts';
import { type Message, t } from '../../language/message.ts';
import { bestOf } from '../advisor.ts';
import type { BriefedRound, Round } from '../round.ts';
import { type Game, type Play, replay } from '../rules.ts';

/** A round with a point to make. */
export interface Mission extends Round {
  /** What codes and scores know it by. */
  number: number;
  title: BriefedRound['title'];
  /** Is given the time to be there by, which a session moves. */
  brief(deadline: string): string;
  lesson: Message;
  showsLesson: LessonCheck;
}

/** Whether a round's best play really shows what its debrief will say. */
export type LessonCheck = (game: Game, best: Play) => boolean;

export const bestPlayOf = (game: Game): Play => replay(game, bestOf(game).choices)!;

export const teaches = (mission: Mission, game: Game): boolean => mission.showsLesson(game, bestPlayOf(game));

export const shiftedBy = (mission: Mission, lateMinutes: number): Mission => ({
  ...mission,
  startMinute: mission.startMinute + lateMinutes,
});

/** As plain data, which can leave a worker. */
export function briefed(mission: Mission): BriefedRound & Pick<Mission, 'number'> {
  const { showsLesson: _check, ...plain } = mission;
  const deadline = minuteText(mission.startMinute + mission.allowedMinutes);
  return { ...plain, brief: mission.brief(deadline), lesson: t(mission.lesson) };
}
