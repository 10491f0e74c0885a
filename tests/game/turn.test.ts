import { expect, test } from 'vitest';
import { afterRound } from '../../src/game/class/turn.ts';
import { NEW_GO } from '../../src/game/saved.ts';

const scored = { stage: 'scored', attempts: [{ moves: [1, 2], thinkingSeconds: 5 }], scores: [640] };

test('the next round keeps the one that was just scored, and a second tap skips none', () => {
  const pupil = { goes: [scored], hasFinished: false };
  const next = { ...pupil, ...afterRound(pupil, 0, 3) };
  expect([next.goes, afterRound(next, 0, 3), afterRound(pupil, 0, 1)]).toEqual([
    [scored, NEW_GO],
    {},
    { hasFinished: true },
  ]);
});
