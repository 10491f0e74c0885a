/* What to do at a turn. */
import type { Step } from '../routing/street/directions.ts';

/** As it opens a sentence, and as it follows a distance or another turn. */
type Wordings = [opening: string, following: string];

const SIDES = { 'bear-left': 'left', 'bear-right': 'right', left: 'left', right: 'right', back: 'back' };
const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth'];

function atRoundabout({ road, exit, at = 'the roundabout' }: Step): Wordings {
  const nth = exit && ORDINALS[exit - 1];
  if (nth && road)
    return [`At ${at}, take the ${nth} exit onto ${road}`, `at ${at}, take the ${nth} exit onto ${road}`];
  if (nth) return [`At ${at}, take the ${nth} exit`, `at ${at}, take the ${nth} exit`];
  if (road) return [`At ${at}, go round onto ${road}`, `at ${at}, go round onto ${road}`];
  return [`At ${at}, go round`, `at ${at}, go round`];
}

function wheeling({ turn, road }: Step): Wordings {
  const side = turn in SIDES && SIDES[turn as keyof typeof SIDES];
  if (side && road)
    return [`Turn ${side} and wheel your bike along ${road}`, `turn ${side} and wheel your bike along ${road}`];
  if (side) return [`Turn ${side} and wheel your bike`, `turn ${side} and wheel your bike`];
  return road
    ? [`Wheel your bike along ${road}`, `wheel your bike along ${road}`]
    : ['Wheel your bike', 'wheel your bike'];
}

function wordingsOf(step: Step): Wordings {
  const { turn, road } = step;
  if (step.ferry)
    return road ? [`Take the ferry (${road})`, `take the ferry (${road})`] : ['Take the ferry', 'take the ferry'];
  if (step.wheel) return wheeling(step);
  if (turn === 'roundabout') return atRoundabout(step);
  if (turn === 'start') return road ? [`Set off along ${road}`, `set off along ${road}`] : ['Set off', 'set off'];
  // A junction that is only named after its roads adds nothing.
  const at = step.at?.includes('/') ? undefined : step.at;
  if (turn === 'straight') {
    if (road && at) return [`Carry on along ${road} at ${at}`, `carry on along ${road} at ${at}`];
    if (road) return [`Carry on along ${road}`, `carry on along ${road}`];
    return at ? [`Carry on at ${at}`, `carry on at ${at}`] : ['Carry on', 'carry on'];
  }
  const side = SIDES[turn];
  if (turn === 'bear-left' || turn === 'bear-right') {
    if (road && at) return [`Bear ${side} onto ${road} at ${at}`, `bear ${side} onto ${road} at ${at}`];
    if (road) return [`Bear ${side} onto ${road}`, `bear ${side} onto ${road}`];
    return at ? [`Bear ${side} at ${at}`, `bear ${side} at ${at}`] : [`Bear ${side}`, `bear ${side}`];
  }
  if (road && at) return [`Turn ${side} onto ${road} at ${at}`, `turn ${side} onto ${road} at ${at}`];
  if (road) return [`Turn ${side} onto ${road}`, `turn ${side} onto ${road}`];
  return at ? [`Turn ${side} at ${at}`, `turn ${side} at ${at}`] : [`Turn ${side}`, `turn ${side}`];
}

export const stepText = (step: Step): string => wordingsOf(step)[0];

export const laterStepText = (step: Step): string => wordingsOf(step)[1];
