/* Every sentence of a trip, whole, from the facts that it gives. */
import { type Instant, MINUTE } from '../calendar/clock.ts';
import { counted } from '../city/text.ts';
import { isRide, isStandIn, type Journey, type Leg, type RideLeg } from '../routing/advice/journey.ts';
import type { Step } from '../routing/street/directions.ts';
import type { CarQuestion } from '../trip/car.ts';
import type { Alarm, Cue } from '../trip/cues.ts';
import { DUE_SECONDS, type Instruction } from '../trip/instruction.ts';
import type { Progress } from '../trip/progress.ts';
import type { Stage } from '../trip/trip.ts';
import type { Warning } from '../trip/warning.ts';
import { laterStepText, stepText } from './step-text.ts';
import {
  capitalised,
  distanceText,
  durationText,
  journeyTitle,
  lineTitle,
  spanText,
  type Units,
  VEHICLE_WORDS,
} from './wording.ts';

/** How this user reads figures. */
export interface Reader {
  now: Instant;
  units: Units;
  time(at: Instant): string;
  /** The words are for a voice. */
  isAloud?: boolean;
}

export interface Text {
  /** Changes only when there is something new to do, so that a screen reader is not forever speaking. */
  headline: string;
  detail: string;
  /** The headline has its own mark at the end. */
  isQuestion?: boolean;
}

export const TEST_ALARM: Text = { headline: 'Get off at the next stop', detail: 'This is only a test.' };
export const KEEP_SCREEN_ON = 'Alerts cannot sound while the phone is locked.';

export const followingText = (step: Step): string => `Then ${laterStepText(step)}`;

/** As people say it: "36", but "tram". Nothing for a bus that has a name and no number. */
const rideNoun = ({ line }: RideLeg): string | undefined =>
  line.mode !== 'bus' ? VEHICLE_WORDS[line.mode] : /\d/.test(line.name) ? line.name : undefined;
const rideName = (ride: RideLeg): string => (rideNoun(ride) ? `the ${rideNoun(ride)}` : lineTitle(ride.line));
const nextRideName = (ride: RideLeg): string => `the next ${rideNoun(ride) ?? lineTitle(ride.line)}`;

export function runningText(delaySeconds: number, isAloud = false): string {
  if (Math.abs(delaySeconds) < MINUTE) return 'Running on time';
  const delay = durationText(Math.abs(delaySeconds), isAloud);
  return delaySeconds > 0 ? `Running ${delay} late` : `Running ${delay} early`;
}

function troubleText({ kind, ride }: Warning, { time }: Reader): string {
  const [name, vehicle] = [rideName(ride), VEHICLE_WORDS[ride.line.mode]];
  const skipped = ride.loss?.why === 'skipped' ? ride[ride.loss.end].name : '';
  return {
    missed: `Missed the ${time(ride.depart)} ${vehicle}?`,
    late: `You will miss the ${time(ride.depart)} ${vehicle}`,
    change: `You will miss ${name}`,
    cancelled: `${capitalised(name)} is cancelled`,
    skipped: `${capitalised(name)} is not stopping at ${skipped}`,
    overshot: `You have passed ${ride.to.name}`,
    astray: `You are off the route of ${name}`,
  }[kind];
}

function remedyText({ ride, remedy }: Warning): string {
  const { stop, staysOn, onto } = remedy!;
  if (!onto) return staysOn ? `Stay on to ${stop}.` : `Get off at ${stop}.`;
  if (onto === 'walk') return staysOn ? `Stay on to ${stop} and walk.` : `Get off at ${stop} and walk.`;
  const name = rideName(onto) === rideName(ride) ? nextRideName(onto) : rideName(onto);
  return staysOn ? `Stay on to ${stop} for ${name}.` : `Get off at ${stop} for ${name}.`;
}

const nextRideText = ({ line, from, depart }: RideLeg, { time }: Reader): string =>
  `${lineTitle(line)} leaves ${from.name} at ${time(depart)}.`;

export function warningText(warning: Warning, reader: Reader): Text {
  const { kind, delaySeconds = 0, remedy, next } = warning;
  const sentences = [
    delaySeconds >= MINUTE && `${runningText(delaySeconds, reader.isAloud)}.`,
    remedy ? remedyText(warning) : kind === 'overshot' && warning.isCarried && 'Get off when you can.',
    next && nextRideText(next, reader),
  ];
  const detail = sentences.filter(Boolean).join(' ');
  return { headline: troubleText(warning, reader), detail, isQuestion: kind === 'missed' };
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

export const inOneBreath = ({ headline, detail, isQuestion }: Text): string =>
  (isQuestion ? `${headline} ${detail}` : `${headline}. ${detail}`).trim();

const rounded = (value: number): number => (value < 275 ? 50 * Math.round(value / 50) : 100 * Math.round(value / 100));

function spokenLength(metres: number, units: Units): string {
  if (units === 'km') return metres < 950 ? `${rounded(metres)} metres` : '1 kilometre';
  if (metres < 650) return `${rounded(metres / 0.9144)} yards`;
  return metres < 1000 ? 'half a mile' : 'three quarters of a mile';
}

export function spokenText(cue: Cue, reader: Reader): string {
  switch (cue.code) {
    case 'set-off': {
      const line = cue.line && lineTitle(cue.line);
      return {
        walk: line ? `Walk to ${cue.to}, for ${line}.` : `Walk to ${cue.to}.`,
        cycle: line ? `Cycle to ${cue.to}, for ${line}.` : `Cycle to ${cue.to}.`,
        car: line ? `Drive to ${cue.to}, for ${line}.` : `Drive to ${cue.to}.`,
      }[cue.mode];
    }
    case 'turn-ahead':
      return `In ${spokenLength(cue.metres, reader.units)}, ${laterStepText(cue.step)}.`;
    case 'turn':
      return cue.following ? `${stepText(cue.step)}, then ${laterStepText(cue.following)}.` : `${stepText(cue.step)}.`;
    case 'rerouted':
      return 'Going another way.';
    case 'wait': {
      const { from, line, headsign } = cue.ride;
      if (isStandIn(cue.ride)) return `Wait at ${from.name} for ${lineTitle(line)} towards ${headsign}.`;
      if (cue.minutes < 1) return `Wait at ${from.name} for ${lineTitle(line)} towards ${headsign}, due now.`;
      return `Wait at ${from.name} for ${lineTitle(line)} towards ${headsign}, due in ${counted(cue.minutes, 'minute')}.`;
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
      return inOneBreath(alarmText(cue, { ...reader, isAloud: true }));
  }
}

const goalText = ({ mode, to: { name } }: Exclude<Leg, RideLeg>): string =>
  ({ walk: `Walk to ${name}`, cycle: `Cycle to ${name}`, car: `Drive to ${name} and park` })[mode];

function dueText({ from, depart, headwaySeconds }: RideLeg, { now, time, isAloud }: Reader): string {
  if (headwaySeconds) return `At ${from.name}, about every ${durationText(headwaySeconds, isAloud)}`;
  if (depart - now < DUE_SECONDS) return `At ${from.name}, ${time(depart)}, due now`;
  return `At ${from.name}, ${time(depart)}, in ${spanText({ depart: now, arrive: depart }, isAloud)}`;
}

export function instructionText(instruction: Instruction, reader: Reader): Text {
  const { now, units, time, isAloud } = reader;
  const until = (at: Instant): string => spanText({ depart: now, arrive: at }, isAloud);
  const goal = 'leg' in instruction ? goalText(instruction.leg) : '';
  switch (instruction.code) {
    case 'looking':
      return { headline: 'Finding where you are…', detail: 'This takes a few seconds.' };
    case 'leave':
      return { headline: `Leave at ${time(instruction.at)}`, detail: `In ${until(instruction.at)}. ${goal}.` };
    case 'go': {
      const length = distanceText(instruction.metres, units);
      return instruction.step
        ? { headline: stepText(instruction.step), detail: `In ${length}. ${goal}.` }
        : { headline: goal, detail: `${length} to go` };
    }
    case 'off-route':
      return { headline: 'Finding another way…', detail: `${goal}.` };
    case 'wait': {
      const { ride, awayMetres } = instruction;
      const due = dueText(ride, reader);
      return {
        headline: `Wait for ${lineTitle(ride.line)} towards ${ride.headsign}`,
        detail: awayMetres > 0 ? `${due}. The stop is ${distanceText(awayMetres, units)} away.` : due,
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
  const { name } = leg.to;
  return { walk: `Walking to ${name}`, cycle: `Cycling to ${name}`, car: `Driving to ${name}` }[leg.mode];
}

export const missedText = ({ line }: RideLeg): string => `I missed the ${VEHICLE_WORDS[line.mode]}`;

export function carQuestionText({ code, vehicle, site }: CarQuestion): Text {
  const questions =
    vehicle === 'car'
      ? { left: `Did you leave your car at ${site}?`, collected: `Have you collected your car from ${site}?` }
      : { left: `Did you leave your bike at ${site}?`, collected: `Have you collected your bike from ${site}?` };
  return { headline: questions[code], detail: code === 'left' ? 'Yes, remember it' : 'Yes, I have it' };
}
