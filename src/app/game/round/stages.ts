/* Where a round's briefing and its score lead, alone and in a class. */
import type { TemplateResult } from 'lit';
import { TOP_SCORE } from '../../../game/score.ts';
import { prepareSound } from '../../sound.ts';
import { state } from '../../state/store.ts';
import type { Turn } from '../../../game/views/round-views.ts';
import { type Go, secondGo } from '../../../game/saved.ts';
import { briefing, scored } from './dialogs.ts';
import type { RoundHost } from './host.ts';

export function briefingOf(turn: Turn, go: Go, host: RoundHost): TemplateResult {
  const start = (): void => {
    if (state.user.sound) prepareSound();
    host.save({ ...go, stage: 'playing' });
  };
  return briefing(turn, host.heading, start, host.leave);
}

export function scoreOf(turn: Turn, go: Go, host: RoundHost, isBest: boolean): TemplateResult {
  const isFirst = go.attempts.length === 1;
  const outcome = { ...go.attempts.at(-1)!, isBest };
  if (isFirst && host.holdsBack) return scored(turn, { ...outcome, next: { label: host.nextLabel, run: host.next } });
  // In a class, a perfect go stands for the second as well.
  const attempts = isFirst && host.isClass ? [go.attempts[0], go.attempts[0]] : go.attempts;
  const debrief = (): void => host.save({ ...go, stage: 'debrief', attempts });
  return scored(turn, {
    ...outcome,
    withDevice: isFirst ? () => host.save(secondGo(go)) : undefined,
    debrief: isFirst && host.isClass && turn.outcome.score < TOP_SCORE ? undefined : debrief,
  });
}
