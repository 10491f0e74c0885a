/* A vehicle journey and its timing links, as written. Whatever is undefined is inherited. */
import { DAY, MINUTE } from '../../calendar/clock.ts';
import { oneLine } from '../../city/text.ts';
import { Call, Wheelchair } from '../../city/timetable.ts';
import { BadRow, lookUp } from '../files/row.ts';
import type { XmlElement } from '../files/xml.ts';
import { type Interchange, interchangeOf } from './interchanges.ts';
import { type Profile, profileIn } from './profile.ts';
import { dayShiftIn, isTrue, needed, secondsIn, timeIn } from './values.ts';

/** What happens at one end of a link. `rules` are `Call` bits. */
export interface Usage {
  rules?: number;
  waitSeconds?: number;
  headsign?: string;
}

export interface Timing {
  runSeconds?: number;
  from: Usage;
  to: Usage;
}

export interface Link extends Timing {
  id: string;
  fromStop: string;
  toStop: string;
  routeLink: string;
}

export interface Frequency {
  /** Counted from the journey's own day, so past 24:00 if need be. */
  endSeconds: number;
  headwaySeconds?: number;
  secondsPastTheHour: number[];
  isExact: boolean;
}

/** What a journey takes from its pattern, and that from its service. */
export interface Particulars {
  profile?: Profile;
  operator?: string;
  headsign?: string;
  block?: string;
  wheelchair?: number;
  /** These add up, where the rest replace each other. */
  notes: string[];
}

export interface Journey extends Particulars {
  line: number;
  code: string;
  serviceRef: string;
  lineRef: string;
  patternRef: string;
  /** In place of a pattern: another journey, whose pattern and timings it shares. */
  journeyRef: string;
  departSeconds: number;
  shiftDays: number;
  frequency?: Frequency;
  /** By link id. */
  timings: Map<string, Timing>;
  /** For a journey that works only part of its pattern. */
  firstLink: string;
  lastLink: string;
  interchanges: Interchange[];
}

const BOTH = Call.board | Call.alight;
const ACTIVITIES = new Map([
  ['pickup', Call.board],
  ['setdown', Call.alight],
  ['pickupandsetdown', BOTH],
  ['hailandridestart', BOTH],
  ['hailandrideend', BOTH],
  ['pass', 0],
]);
const ACCESSIBLE = new Map<string, number>([
  ['true', Wheelchair.yes],
  ['1', Wheelchair.yes],
  ['false', Wheelchair.no],
  ['0', Wheelchair.no],
]);

function usageOf(usage?: XmlElement): Usage {
  const activity = usage?.text('Activity').toLowerCase();
  return {
    rules: activity ? lookUp(ACTIVITIES, activity, 'activity') : undefined,
    waitSeconds: secondsIn(usage, 'WaitTime'),
    headsign: oneLine(usage?.text('DynamicDestinationDisplay') ?? '') || undefined,
  };
}

function timingOf(link: XmlElement): Timing {
  return { runSeconds: secondsIn(link, 'RunTime'), from: usageOf(link.first('From')), to: usageOf(link.first('To')) };
}

export function linkOf(link: XmlElement): Link {
  return {
    id: link.attributes.id ?? '',
    fromStop: link.text('From/StopPointRef').toUpperCase(),
    toStop: link.text('To/StopPointRef').toUpperCase(),
    routeLink: link.text('RouteLinkRef'),
    ...timingOf(link),
  };
}

export function particularsOf(owner: XmlElement): Particulars {
  return {
    profile: profileIn(owner),
    operator: owner.text('OperatorRef') || owner.text('RegisteredOperatorRef') || undefined,
    headsign: oneLine(owner.text('DestinationDisplay')) || undefined,
    block: owner.text('Operational/Block/BlockNumber') || undefined,
    wheelchair: ACCESSIBLE.get(owner.text('Operational/VehicleType/WheelchairAccessible')),
    notes: owner
      .all('Note')
      .filter((note) => !isTrue(note, 'Private'))
      .map((note) => oneLine(note.text('NoteText')))
      .filter(Boolean),
  };
}

/** One with no end only describes journeys that are each written out. */
function frequencyOf(frequency: XmlElement | undefined, departSeconds: number): Frequency | undefined {
  const end = timeIn(frequency, 'EndTime');
  if (!frequency || end === undefined) return undefined;
  const secondsPastTheHour = frequency.all('MinutesPastTheHour/Minutes').map(({ content }) => {
    if (!/^[0-5]?\d$/.test(content.trim())) throw new BadRow('MinutesPastTheHour is not from 0 to 59', content);
    return Number(content) * MINUTE;
  });
  const scheduled = secondsIn(frequency, 'Interval/ScheduledFrequency');
  const headwaySeconds = scheduled ?? secondsIn(frequency, 'Interval/MaximumFrequency');
  if (!headwaySeconds && secondsPastTheHour.length === 0) throw new BadRow('a frequency has no interval');
  return {
    endSeconds: end < departSeconds ? end + DAY : end,
    headwaySeconds,
    secondsPastTheHour,
    isExact: scheduled === headwaySeconds && !isTrue(frequency, 'FrequentService'),
  };
}

export function journeyOf(journey: XmlElement): Journey {
  const departSeconds = needed(timeIn(journey, 'DepartureTime'), "a journey's DepartureTime");
  const timings = journey.all('VehicleJourneyTimingLink');
  return {
    ...particularsOf(journey),
    line: journey.line,
    code: journey.text('VehicleJourneyCode'),
    serviceRef: journey.text('ServiceRef'),
    lineRef: journey.text('LineRef'),
    patternRef: journey.text('JourneyPatternRef'),
    journeyRef: journey.text('VehicleJourneyRef'),
    departSeconds,
    shiftDays: dayShiftIn(journey, 'DepartureDayShift') ?? 0,
    frequency: frequencyOf(journey.first('Frequency'), departSeconds),
    timings: new Map(timings.map((link) => [link.text('JourneyPatternTimingLinkRef'), timingOf(link)])),
    firstLink: journey.text('StartDeadRun/ShortWorking/JourneyPatternTimingLinkRef'),
    lastLink: journey.text('EndDeadRun/ShortWorking/JourneyPatternTimingLinkRef'),
    interchanges: journey.all('VehicleJourneyInterchange').map(interchangeOf),
  };
}
