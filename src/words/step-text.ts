/* What to do at a turn. Each is written to follow a distance or another turn, and is given a capital to stand alone. */
import { t } from '../language/message.ts';
import type { Step } from '../routing/street/directions.ts';
import { capitalised } from './wording.ts';

const SIDES = { 'bear-left': 'left', 'bear-right': 'right', left: 'left', right: 'right', back: 'back' };
const MOST_EXITS = 8;

function atRoundabout({ road, exit: nth = 0, at: junction }: Step): string {
  const exit =
    nth > 0 &&
    nth <= MOST_EXITS &&
    t(
      'the {nth, select, 1 {first} 2 {second} 3 {third} 4 {fourth} 5 {fifth} 6 {sixth} 7 {seventh} other {eighth}} exit',
      { nth },
    );
  if (junction && exit)
    return t(road ? 'at {junction}, take {exit} onto {road}' : 'at {junction}, take {exit}', { junction, exit, road });
  if (exit)
    return t(road ? 'at the roundabout, take {exit} onto {road}' : 'at the roundabout, take {exit}', { exit, road });
  if (junction) return t(road ? 'at {junction}, go round onto {road}' : 'at {junction}, go round', { junction, road });
  return t(road ? 'at the roundabout, go round onto {road}' : 'at the roundabout, go round', { road });
}

function wheeling({ turn, road }: Step): string {
  if (!(turn in SIDES)) return t(road ? 'wheel your bike along {road}' : 'wheel your bike', { road });
  return t(
    road
      ? 'turn {side, select, left {left} right {right} other {back}} and wheel your bike along {road}'
      : 'turn {side, select, left {left} right {right} other {back}} and wheel your bike',
    { side: SIDES[turn as keyof typeof SIDES], road },
  );
}

export function laterStepText(step: Step): string {
  const { turn, road } = step;
  if (step.ferry) return t(road ? 'take the ferry ({road})' : 'take the ferry', { road });
  if (step.wheel) return wheeling(step);
  if (turn === 'roundabout') return atRoundabout(step);
  if (turn === 'start') return t(road ? 'set off along {road}' : 'set off', { road });
  // A junction that is only named after its roads adds nothing.
  const junction = step.at?.includes('/') ? '' : (step.at ?? '');
  if (turn === 'straight')
    return road
      ? t(junction ? 'carry on along {road} at {junction}' : 'carry on along {road}', { road, junction })
      : t(junction ? 'carry on at {junction}' : 'carry on', { junction });
  const blanks = { side: SIDES[turn], road, junction };
  if (turn === 'bear-left' || turn === 'bear-right') {
    if (road && junction) return t('bear {side, select, left {left} other {right}} onto {road} at {junction}', blanks);
    if (road) return t('bear {side, select, left {left} other {right}} onto {road}', blanks);
    if (junction) return t('bear {side, select, left {left} other {right}} at {junction}', blanks);
    return t('bear {side, select, left {left} other {right}}', blanks);
  }
  if (road && junction)
    return t('turn {side, select, left {left} right {right} other {back}} onto {road} at {junction}', blanks);
  if (road) return t('turn {side, select, left {left} right {right} other {back}} onto {road}', blanks);
  if (junction) return t('turn {side, select, left {left} right {right} other {back}} at {junction}', blanks);
  return t('turn {side, select, left {left} right {right} other {back}}', blanks);
}

export const stepText = (step: Step): string => capitalised(laterStepText(step));
