/* Where a round's briefing and its score lead, alone and in a class. */
import type { TemplateResult } from 'lit';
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
  return briefing(turn, host.place, start, host.leave);
}

export function scoreOf(turn: Turn, go: Go, host: RoundHost, isBest: boolean): TemplateResult {
  const isFirst = go.attempts.length === 1;
  const outcome = { ...go.attempts.at(-1)!, isBest };
  if (isFirst && host.holdsBack) return scored(turn, { ...outcome, next: { label: host.nextLabel, run: host.next } });
  const debrief = (): void => host.save({ ...go, stage: 'debrief' });
  return scored(turn, {
    ...outcome,
    withDevice: isFirst ? () => host.save(secondGo(go)) : undefined,
    debrief,
  });
}
