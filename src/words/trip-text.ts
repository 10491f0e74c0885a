/* Every sentence of a trip, whole, from the facts that it gives. */
import { type Instant, MINUTE } from '../calendar/clock.ts';
import { isRide, isStandIn, type Journey, type RideLeg } from '../routing/advice/journey.ts';
import type { Step } from '../routing/street/directions.ts';
import type { CarQuestion } from '../trip/car.ts';
import type { Alarm, Cue } from '../trip/cues.ts';
import { DUE_SECONDS, type Instruction } from '../trip/instruction.ts';
import type { Progress } from '../trip/progress.ts';
import type { Stage } from '../trip/trip.ts';
import type { Warning } from '../trip/warning.ts';
import {
  capitalised,
  distanceText,
  durationText,
  journeyTitle,
  lineTitle,
  spanText,
  stepText,
  type Units,
  VEHICLE_WORDS,
  VERBS,
} from './wording.ts';

/** How this user reads figures. */
export interface Reader {
  now: Instant;
  units: Units;
  time(at: Instant): string;
}

export interface Text {
  /** Changes only when there is something new to do, so that a screen reader is not forever speaking. */
  headline: string;
  detail: string;
}

export const TEST_ALARM: Text = { headline: 'Get off at the next stop', detail: 'This is only a test.' };
export const KEEP_SCREEN_ON = 'Alerts cannot sound while the phone is locked.';

const midSentence = (step: Step): string => stepText(step).replace(/^./, (first) => first.toLowerCase());
export const followingText = (step: Step): string => `Then ${midSentence(step)}`;

/** As people say it: "the 36", but "the tram". */
const rideName = ({ line }: RideLeg): string =>
  line.mode !== 'bus' ? `the ${VEHICLE_WORDS[line.mode]}` : /\d/.test(line.name) ? `the ${line.name}` : lineTitle(line);

export function runningText(delaySeconds: number): string {
  if (Math.abs(delaySeconds) < MINUTE) return 'Running on time';
  const delay = durationText(Math.abs(delaySeconds));
  return delaySeconds > 0 ? `Running ${delay} late` : `Running ${delay} early`;
}

function troubleText({ kind, ride }: Warning, { time }: Reader): string {
  const [name, vehicle] = [rideName(ride), VEHICLE_WORDS[ride.line.mode]];
  const skipped = ride.loss?.why === 'skipped' ? ride[ride.loss.end].name : '';
  return {
    missed: `Missed the ${time(ride.depart)} ${vehicle}?`,
    late: `You will miss the ${time(ride.depart)} ${vehicle}`,
    change: `You will miss ${name}`,
    cancelled: capitalised(`${name} is cancelled`),
    skipped: capitalised(`${name} is not stopping at ${skipped}`),
    overshot: `You have passed ${ride.to.name}`,
    astray: `You are off the route of ${name}`,
  }[kind];
}

function remedyText({ ride, remedy }: Warning): string {
  const { stop, staysOn, onto } = remedy!;
  if (!onto) return staysOn ? `Stay on to ${stop}.` : `Get off at ${stop}.`;
  if (onto === 'walk') return staysOn ? `Stay on to ${stop} and walk.` : `Get off at ${stop} and walk.`;
  const name = rideName(onto) === rideName(ride) ? `the next ${rideName(onto).replace(/^the /, '')}` : rideName(onto);
  return staysOn ? `Stay on to ${stop} for ${name}.` : `Get off at ${stop} for ${name}.`;
}

const nextRideText = ({ line, from, depart }: RideLeg, { time }: Reader): string =>
  `${lineTitle(line)} leaves ${from.name} at ${time(depart)}.`;

export function warningText(warning: Warning, reader: Reader): Text {
  const { kind, delaySeconds = 0, remedy, next } = warning;
  const sentences = [
    delaySeconds >= MINUTE && `${runningText(delaySeconds)}.`,
    remedy ? remedyText(warning) : kind === 'overshot' && warning.isCarried && 'Get off when you can.',
    next && nextRideText(next, reader),
  ];
  return { headline: troubleText(warning, reader), detail: sentences.filter(Boolean).join(' ') };
}

export function wayOnText(wayOn: Journey, { time }: Reader): string {
  return wayOn.legs.some(isRide)
    ? `You arrive at ${time(wayOn.arrive)}.`
    : `${journeyTitle(wayOn)} from here, and you arrive at ${time(wayOn.arrive)}.`;
}

const getOffText = (stop: string, isGuess: boolean): Text => ({
  headline: 'Get off at the next stop',
  detail: isGuess ? `${stop}. This goes by the clock, so check the signs.` : stop,
});

export function alarmText(alarm: Alarm, reader: Reader): Text {
  if (alarm.code === 'trouble') return warningText(alarm, reader);
  if (alarm.code === 'get-off') return getOffText(alarm.stop, alarm.isGuess);
  return { headline: 'Get ready to get off', detail: `${alarm.stop} comes just after the next stop.` };
}

/** A voice reads "min" as a word. */
export const readAloud = ({ headline, detail }: Text): string =>
  `${headline}${headline.endsWith('?') ? '' : '.'} ${detail}`
    .replace(/\b(\d+) (min|h)\b/g, (_, n, unit) => `${n} ${unit === 'h' ? 'hour' : 'minute'}${n === '1' ? '' : 's'}`)
    .trim();

const rounded = (value: number): number => (value < 275 ? 50 * Math.round(value / 50) : 100 * Math.round(value / 100));

function spokenLength(metres: number, units: Units): string {
  if (units === 'km') return metres < 950 ? `${rounded(metres)} metres` : '1 kilometre';
  if (metres < 650) return `${rounded(metres / 0.9144)} yards`;
  return metres < 1000 ? 'half a mile' : 'three quarters of a mile';
}

export function spokenText(cue: Cue, reader: Reader): string {
  switch (cue.code) {
    case 'set-off':
      return cue.line
        ? `${VERBS[cue.mode]} to ${cue.to}, for ${lineTitle(cue.line)}.`
        : `${VERBS[cue.mode]} to ${cue.to}.`;
    case 'turn-ahead':
      return `In ${spokenLength(cue.metres, reader.units)}, ${midSentence(cue.step)}.`;
    case 'turn':
      return cue.following ? `${stepText(cue.step)}, then ${midSentence(cue.following)}.` : `${stepText(cue.step)}.`;
    case 'rerouted':
      return 'Going another way.';
    case 'wait': {
      const { from, line, headsign } = cue.ride;
      if (isStandIn(cue.ride)) return `Wait at ${from.name} for ${lineTitle(line)} towards ${headsign}.`;
      const due = cue.minutes < 1 ? 'due now' : cue.minutes === 1 ? 'due in 1 minute' : `due in ${cue.minutes} minutes`;
      return `Wait at ${from.name} for ${lineTitle(line)} towards ${headsign}, ${due}.`;
    }
    case 'keep-screen-on':
      return KEEP_SCREEN_ON;
    case 'get-ready':
      return `Get ready. ${cue.stop} is the stop after next.`;
    case 'nearly-there':
      return `Nearly at ${cue.stop}. Get off here.`;
    case 'arrived':
      return `You have arrived at ${cue.place}.`;
    case 'get-off':
    case 'get-off-soon':
    case 'trouble':
      return readAloud(alarmText(cue, reader));
  }
}

export function instructionText(instruction: Instruction, { now, units, time }: Reader): Text {
  const until = (at: Instant): string => spanText({ depart: now, arrive: at });
  const goal =
    'leg' in instruction &&
    (instruction.leg.mode === 'car'
      ? `Drive to ${instruction.leg.to.name} and park`
      : `${VERBS[instruction.leg.mode]} to ${instruction.leg.to.name}`);
  switch (instruction.code) {
    case 'looking':
      return { headline: 'Finding where you are…', detail: 'This takes a few seconds.' };
    case 'leave':
      return { headline: `Leave at ${time(instruction.at)}`, detail: `In ${until(instruction.at)}. ${goal}.` };
    case 'go': {
      const length = distanceText(instruction.metres, units);
      return instruction.step
        ? { headline: stepText(instruction.step), detail: `In ${length}. ${goal}.` }
        : { headline: `${goal}`, detail: `${length} to go` };
    }
    case 'off-route':
      return { headline: 'Finding another way…', detail: `${goal}.` };
    case 'wait': {
      const { line, headsign, from, depart, headwaySeconds } = instruction.ride;
      const wait = depart - now < DUE_SECONDS ? 'due now' : `in ${until(depart)}`;
      const when = headwaySeconds ? `about every ${durationText(headwaySeconds)}` : `${time(depart)}, ${wait}`;
      const away =
        instruction.awayMetres > 0 ? `. The stop is ${distanceText(instruction.awayMetres, units)} away.` : '';
      return {
        headline: `Wait for ${lineTitle(line)} towards ${headsign}`,
        detail: `At ${from.name}, ${when}${away}`,
      };
    }
    case 'stay-on': {
      const { ride, stops, next, becomes } = instruction;
      return {
        headline: `Stay on to ${ride.to.name}`,
        detail: becomes
          ? `${stops} stops to go. Next: ${next}, where it carries on as ${lineTitle(becomes)}`
          : `${stops} stops to go. Next: ${next}`,
      };
    }
    case 'get-off':
      return getOffText(instruction.stop, instruction.isGuess);
    case 'there':
      return {
        headline: instruction.isGuess ? 'You should be there by now' : 'You have arrived',
        detail: instruction.place,
      };
  }
}

export function sourceText({ source, isOffRoute }: Progress): string {
  if (source === 'looking') return 'Waiting for your position';
  if (source !== 'clock') return isOffRoute ? 'You are off the route' : 'Following your position';
  return isOffRoute ? 'You are off the route, so this goes by the clock' : 'No position, so this goes by the clock';
}

/** It follows "I am". */
export function stageText({ legs }: Journey, { leg: index, phase }: Stage): string {
  const leg = legs[index];
  if (phase === 'arrived') return 'There';
  if (isRide(leg)) return phase === 'waiting' ? `Waiting for ${rideName(leg)}` : `On ${rideName(leg)}`;
  return `${{ walk: 'Walking', cycle: 'Cycling', car: 'Driving' }[leg.mode]} to ${leg.to.name}`;
}

export const missedText = ({ line }: RideLeg): string => `I missed the ${VEHICLE_WORDS[line.mode]}`;

export const carQuestionText = ({ code, site }: CarQuestion): Text =>
  code === 'left'
    ? { headline: `Did you leave your car at ${site}?`, detail: 'Yes, remember it' }
    : { headline: `Have you collected your car from ${site}?`, detail: 'Yes, I have it' };
