/*
 * One pupil's way through a challenge. They play every round alone, and only then with the device, so that its answers are
 * held back from whoever has the tablet next.
 */
import { challengeMark, resultCode } from './codes.ts';
import { TOP_SCORE } from '../score.ts';
import { type Go, NEW_GO, type Pupil, secondGo } from '../saved.ts';

const isPerfect = ({ scores }: Go): boolean => scores?.[0] === TOP_SCORE;

/**
 * Every attempt that is over. One that is still being played is left out, so a later code can carry on from this one. A turn
 * that does not say which rules it was played under has no code.
 */
export function codeOf({ challenge, edition, nickname, goes, sawAnswer = false }: Pupil): string | undefined {
  const over = goes.map(({ stage, attempts }) =>
    stage === 'scored' || stage === 'debrief' ? attempts : attempts.slice(0, -1),
  );
  const attempts = [
    ...over.flatMap((own) => own.slice(0, 1)),
    ...over.flatMap((own, round) => (isPerfect(goes[round]) ? [] : own.slice(1))),
  ];
  if (!edition || attempts.length === 0) return undefined;
  return resultCode({ edition, challengeMark: challengeMark(challenge), nickname, attempts, sawAnswer });
}

/** On to a round with the device, or past the last to the result. A perfect go is not repeated. */
export function withDeviceAt({ goes }: Pupil, round: number): Partial<Pupil> {
  const go = goes.at(round);
  if (!go) return { deviceRound: undefined };
  const [first] = go.attempts;
  const again: Go = isPerfect(go) ? { ...go, stage: 'debrief', attempts: [first, first] } : secondGo(go);
  return { deviceRound: round, goes: goes.with(round, go.attempts.length > 1 ? go : again) };
}

/** On from one of `count` rounds. A second tap does nothing more. */
export function afterRound(pupil: Pupil, round: number, count: number): Partial<Pupil> {
  if (pupil.deviceRound !== undefined) return withDeviceAt(pupil, round + 1);
  if (round === count - 1) return { hasFinished: true };
  return pupil.goes.length === round + 1 ? { goes: [...pupil.goes, NEW_GO] } : {};
}
