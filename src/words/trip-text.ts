/* Every sentence of a trip, whole, from the facts that it gives. */
import { type Instant, MINUTE } from '../calendar/clock.ts';
import { msg, t } from '../language/message.ts';
import { isRide, isStandIn, type Journey, type RideLeg } from '../routing/advice/journey.ts';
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
  legText,
  lineTitle,
  spanText,
  type Units,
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

export const testAlarmText = (): Text => ({
  headline: t('Get off at the next stop'),
  detail: t('This is only a test.'),
});
export const KEEP_SCREEN_ON = msg('Alerts cannot sound while the phone is locked.');

export const followingText = (step: Step): string => t('Then {turn}', { turn: laterStepText(step) });

/** People say "the 36", but "the tram". A bus that has a name and no number goes by its title. */
const rideBlanks = ({ line }: RideLeg): Record<string, string> => ({
  kind: line.mode !== 'bus' ? line.mode : /\d/.test(line.name) ? 'numbered' : 'named',
  number: line.name,
  line: lineTitle(line),
});
const rideName = (ride: RideLeg): string =>
  t('{kind, select, numbered {the {number}} named {{line}} rail {the train} other {the {kind}}}', rideBlanks(ride));
const nextRideName = (ride: RideLeg): string =>
  t('the next {kind, select, numbered {{number}} named {{line}} rail {train} other {{kind}}}', rideBlanks(ride));

export function runningText(delaySeconds: number, isAloud = false): string {
  if (Math.abs(delaySeconds) < MINUTE) return t('Running on time');
  const duration = durationText(Math.abs(delaySeconds), isAloud);
  return t(delaySeconds > 0 ? 'Running {duration} late' : 'Running {duration} early', { duration });
}

function troubleText({ kind, ride: leg }: Warning, reader: Reader): string {
  const [ride, { mode }, time] = [rideName(leg), leg.line, reader.time(leg.depart)];
  const stop = leg.loss?.why === 'skipped' ? leg[leg.loss.end].name : '';
  return {
    missed: t('Missed the {time} {mode, select, rail {train} other {{mode}}}?', { time, mode }),
    late: t('You will miss the {time} {mode, select, rail {train} other {{mode}}}', { time, mode }),
    change: t('You will miss {ride}', { ride }),
    cancelled: capitalised(t('{ride} is cancelled', { ride })),
    skipped: capitalised(t('{ride} is not stopping at {stop}', { ride, stop })),
    overshot: t('You have passed {stop}', { stop: leg.to.name }),
    astray: t('You are off the route of {ride}', { ride }),
  }[kind];
}

function remedyText({ ride: leg, remedy }: Warning): string {
  const { stop, staysOn, onto } = remedy!;
  if (!onto) return t(staysOn ? 'Stay on to {stop}.' : 'Get off at {stop}.', { stop });
  if (onto === 'walk') return t(staysOn ? 'Stay on to {stop} and walk.' : 'Get off at {stop} and walk.', { stop });
  const ride = rideName(onto) === rideName(leg) ? nextRideName(onto) : rideName(onto);
  return t(staysOn ? 'Stay on to {stop} for {ride}.' : 'Get off at {stop} for {ride}.', { stop, ride });
}

const nextRideText = ({ line, from, depart }: RideLeg, { time }: Reader): string =>
  t('{line} leaves {stop} at {time}.', { line: lineTitle(line), stop: from.name, time: time(depart) });

export function warningText(warning: Warning, reader: Reader): Text {
  const { kind, delaySeconds = 0, remedy, next } = warning;
  const sentences = [
    delaySeconds >= MINUTE && `${runningText(delaySeconds, reader.isAloud)}.`,
    remedy ? remedyText(warning) : kind === 'overshot' && warning.isCarried && t('Get off when you can.'),
    next && nextRideText(next, reader),
  ];
  const detail = sentences.filter(Boolean).join(' ');
  return { headline: troubleText(warning, reader), detail, isQuestion: kind === 'missed' };
}

export function wayOnText(wayOn: Journey, { time }: Reader): string {
  return wayOn.legs.some(isRide)
    ? t('You arrive at {time}.', { time: time(wayOn.arrive) })
    : t('{way} from here, and you arrive at {time}.', { way: journeyTitle(wayOn), time: time(wayOn.arrive) });
}

const getOffText = (stop: string, isGuess: boolean): Text => ({
  headline: t('Get off at the next stop'),
  detail: isGuess ? t('{stop}. This goes by the clock, so check the signs.', { stop }) : stop,
});

export function alarmText(alarm: Alarm, reader: Reader): Text {
  if (alarm.code === 'trouble') return warningText(alarm, reader);
  if (alarm.code === 'get-off') return getOffText(alarm.stop, alarm.isGuess);
  return {
    headline: t('Get ready to get off'),
    detail: t('{stop} comes just after the next stop.', { stop: alarm.stop }),
  };
}

export const inOneBreath = ({ headline, detail, isQuestion }: Text): string =>
  (isQuestion ? `${headline} ${detail}` : `${headline}. ${detail}`).trim();

const rounded = (value: number): number => (value < 275 ? 50 * Math.round(value / 50) : 100 * Math.round(value / 100));

function spokenLength(metres: number, units: Units): string {
  if (units === 'km')
    return metres < 950
      ? t('spoken ahead|{metres} metres', { metres: rounded(metres) })
      : t('spoken ahead|1 kilometre');
  if (metres < 650) return t('spoken ahead|{yards} yards', { yards: rounded(metres / 0.9144) });
  return metres < 1000 ? t('spoken ahead|half a mile') : t('spoken ahead|three quarters of a mile');
}

export function spokenText(cue: Cue, reader: Reader): string {
  switch (cue.code) {
    case 'set-off': {
      const blanks = { mode: cue.mode, place: cue.to, line: cue.line ? lineTitle(cue.line) : '' };
      return cue.line
        ? t('{mode, select, walk {Walk} cycle {Cycle} other {Drive}} to {place}, for {line}.', blanks)
        : t('{mode, select, walk {Walk} cycle {Cycle} other {Drive}} to {place}.', blanks);
    }
    case 'turn-ahead':
      return t('In {distance}, {turn}.', {
        distance: spokenLength(cue.metres, reader.units),
        turn: laterStepText(cue.step),
      });
    case 'turn':
      return cue.following
        ? t('{turn}, then {nextTurn}.', { turn: stepText(cue.step), nextTurn: laterStepText(cue.following) })
        : `${stepText(cue.step)}.`;
    case 'rerouted':
      return t('Going another way.');
    case 'wait': {
      const { from, line, headsign } = cue.ride;
      const blanks = { stop: from.name, line: lineTitle(line), headsign, minutes: cue.minutes };
      if (isStandIn(cue.ride)) return t('Wait at {stop} for {line} towards {headsign}.', blanks);
      if (cue.minutes < 1) return t('Wait at {stop} for {line} towards {headsign}, due now.', blanks);
      return t(
        'Wait at {stop} for {line} towards {headsign}, due in {minutes, plural, one {# minute} other {# minutes}}.',
        blanks,
      );
    }
    case 'keep-screen-on':
      return t(KEEP_SCREEN_ON);
    case 'get-ready':
      return t('Get ready. {stop} is the stop after next.', { stop: cue.stop });
    case 'nearly-there':
      return t('Nearly at {stop}. Get off here.', { stop: cue.stop });
    case 'arrived':
      return t('You have arrived at {place}.', { place: cue.place });
    case 'get-off':
    case 'get-off-soon':
    case 'trouble':
      return inOneBreath(alarmText(cue, { ...reader, isAloud: true }));
  }
}

function dueText({ from: { name: stop }, depart, headwaySeconds }: RideLeg, { now, time, isAloud }: Reader): string {
  if (headwaySeconds)
    return t('At {stop}, about every {duration}', { stop, duration: durationText(headwaySeconds, isAloud) });
  if (depart - now < DUE_SECONDS) return t('At {stop}, {time}, due now', { stop, time: time(depart) });
  return t('At {stop}, {time}, in {duration}', {
    stop,
    time: time(depart),
    duration: spanText({ depart: now, arrive: depart }, isAloud),
  });
}

export function instructionText(instruction: Instruction, reader: Reader): Text {
  const { now, units, time, isAloud } = reader;
  const until = (at: Instant): string => spanText({ depart: now, arrive: at }, isAloud);
  const goal = 'leg' in instruction ? legText(instruction.leg) : '';
  switch (instruction.code) {
    case 'looking':
      return { headline: t('Finding where you are…'), detail: t('This takes a few seconds.') };
    case 'leave':
      return {
        headline: t('Leave at {time}', { time: time(instruction.at) }),
        detail: `${t('In {duration}.', { duration: until(instruction.at) })} ${goal}.`,
      };
    case 'go': {
      const distance = distanceText(instruction.metres, units);
      return instruction.step
        ? { headline: stepText(instruction.step), detail: `${t('In {distance}.', { distance })} ${goal}.` }
        : { headline: goal, detail: t('{distance} to go', { distance }) };
    }
    case 'off-route':
      return { headline: t('Finding another way…'), detail: `${goal}.` };
    case 'wait': {
      const { ride, awayMetres } = instruction;
      const due = dueText(ride, reader);
      return {
        headline: t('Wait for {line} towards {headsign}', { line: lineTitle(ride.line), headsign: ride.headsign }),
        detail:
          awayMetres > 0
            ? `${due}. ${t('The stop is {distance} away.', { distance: distanceText(awayMetres, units) })}`
            : due,
      };
    }
    case 'stay-on': {
      const { ride, stops, next, becomes } = instruction;
      return {
        headline: t('Stay on to {stop}', { stop: ride.to.name }),
        detail: becomes
          ? t('{stops, plural, one {# stop} other {# stops}} to go. Next: {next}, where it carries on as {line}', {
              stops,
              next,
              line: lineTitle(becomes),
            })
          : t('{stops, plural, one {# stop} other {# stops}} to go. Next: {next}', { stops, next }),
      };
    }
    case 'get-off':
      return getOffText(instruction.stop, instruction.isGuess);
    case 'there':
      return {
        headline: instruction.isGuess ? t('You should be there by now') : t('You have arrived'),
        detail: instruction.place,
      };
  }
}

export function sourceText({ source, isOffRoute }: Progress): string {
  if (source === 'looking') return t('Waiting for your position');
  if (source !== 'clock') return isOffRoute ? t('You are off the route') : t('Following your position');
  return isOffRoute
    ? t('You are off the route, so this goes by the clock')
    : t('No position, so this goes by the clock');
}

/** It follows "I am". */
export function stageText({ legs }: Journey, { leg: index, phase }: Stage): string {
  const leg = legs[index];
  if (phase === 'arrived') return t('arrived|There');
  if (isRide(leg)) return t(phase === 'waiting' ? 'Waiting for {ride}' : 'On {ride}', { ride: rideName(leg) });
  return t('{mode, select, walk {Walking} cycle {Cycling} other {Driving}} to {place}', {
    mode: leg.mode,
    place: leg.to.name,
  });
}

export const missedText = ({ line: { mode } }: RideLeg): string =>
  t('I missed the {mode, select, rail {train} other {{mode}}}', { mode });

export const carQuestionText = ({ code, vehicle, site }: CarQuestion): Text =>
  code === 'left'
    ? {
        headline: t('Did you leave your {vehicle, select, car {car} other {bike}} at {site}?', { vehicle, site }),
        detail: t('Yes, remember it'),
      }
    : {
        headline: t('Have you collected your {vehicle, select, car {car} other {bike}} from {site}?', {
          vehicle,
          site,
        }),
        detail: t('Yes, I have it'),
      };
