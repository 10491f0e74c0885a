import { type Day, localDay, longDate, weekdayOf, WEEKDAYS } from '../calendar/clock.ts';
import { type Emissions, POLLUTANT_NAMES, POLLUTANTS } from '../environment/emissions.ts';
import { earnsBadge } from '../routing/advice/choosing/badges.ts';
import {
  type Advice,
  hasClockTimes,
  isLive,
  isRide,
  type Journey,
  leadingWithRecommended,
  type Leg,
} from '../routing/advice/journey.ts';
import { kindOf, lastOfDayNotes, notesOnLeg } from '../routing/advice/note.ts';
import { type FullQuery, type Priority } from '../routing/advice/query.ts';
import { busyText, hillsText } from '../words/going-text.ts';
import { noteTexts } from '../words/note-text.ts';
import { savingTexts } from '../words/saving.ts';
import { stepText } from '../words/step-text.ts';
import {
  clockText,
  costText,
  distanceText,
  durationText,
  journeyTitle,
  legText,
  lineTitle,
  massText,
  otherDayText,
  spanText,
  standInText,
  stopsText,
  timesText,
} from '../words/wording.ts';

const MARKS: Record<Priority, string> = {
  balanced: 'best overall',
  time: 'fastest',
  distance: 'shortest',
  pollution: 'greenest',
  cost: 'cheapest',
};

export const emissionsText = (emissions: Emissions): string =>
  POLLUTANTS.map((pollutant) => `${massText(emissions[pollutant])} ${POLLUTANT_NAMES[pollutant]}`).join(', ');

export function costLine({ cost }: Pick<Journey, 'cost'>): string[] {
  const parts = cost.parts.map(
    ({ name, asOf, ...part }) => `${name} ${costText({ ...part, complete: true })}${asOf ? ` as of ${asOf}` : ''}`,
  );
  return parts.length > 0 ? [`Cost: ${costText(cost)} (${parts.join('; ')})`] : [];
}

const timeOn = (timeZone: string, day: Day, at: number): string =>
  `${otherDayText(timeZone, at, day)} ${clockText(timeZone, at)}`.trim();

type LegLines = (leg: Leg, i: number, legs: readonly Leg[]) => string[];

export function legLinesOn(timeZone: string, day: Day, withTurns: boolean): LegLines {
  const time = (at: number): string => timeOn(timeZone, day, at);
  return (leg: Leg, i: number, legs: readonly Leg[]): string[] => {
    const [depart, arrive] = [leg.depart, leg.arrive].map((at) => (hasClockTimes(legs, i) ? time(at) : '     '));
    const likely =
      leg.mode === 'car' && leg.likelySeconds
        ? `, likely ${leg.likelySeconds.map((seconds) => durationText(seconds)).join(' to ')}`
        : '';
    const length = `${spanText(leg)}${likely}, ${distanceText(leg.metres)}`;
    const remarks = noteTexts(notesOnLeg(leg), timeZone).map((text) => `         ${text}`);
    if (isRide(leg)) {
      return [
        `${depart}  ${lineTitle(leg.line)} towards ${leg.headsign}, from ${leg.from.name}${leg.times === 'borrowed' || isLive(leg) || leg.headwaySeconds ? ` (${timesText(leg)})` : ''}`,
        ...remarks,
        `${arrive}  Get off at ${leg.to.name} (${stopsText(leg)}, ${length})`,
      ];
    }
    const steps =
      leg.mode === 'walk' || !withTurns
        ? []
        : leg.steps.map((step) => `         ${stepText(step)}, ${distanceText(step.metres)}`);
    return [
      `${depart}  ${legText(leg)} (${[length, hillsText(leg), busyText([leg])].filter(Boolean).join(', ')})`,
      ...remarks,
      ...steps,
    ];
  };
}

export function adviceText({ from, to, journeys, driving, notes }: Advice, query: FullQuery, timeZone: string): string {
  const day = localDay(timeZone, query.at);
  const time = (at: number, against = day): string => timeOn(timeZone, against, at);

  const versusLine = (journey: Journey): string[] => {
    if (!driving || journey.form === 'car') return [];
    const { gain, time: lost } = savingTexts(journey, driving, query);
    return [[gain, lost].filter(Boolean).join(', ')];
  };

  const journeyLines = (journey: Journey, i: number): string[] => {
    const { depart, arrive, metres, bestFor, withinAllowance, recommended, worthwhile, nextDepartures } = journey;
    const marks = [
      ...(recommended ? ['recommended'] : []),
      ...bestFor
        .filter((priority) => earnsBadge(priority, journey, journeys, query))
        .map((priority) => MARKS[priority]),
      ...(withinAllowance || recommended ? [] : ['over your time allowance']),
      ...(worthwhile ? [] : ['not worth the trouble']),
    ];
    const details = [
      `${standInText(journey) || `${time(depart)} to ${time(arrive)}, ${spanText({ depart, arrive })}`}, ${distanceText(metres)}, about ${emissionsText(journey.emissions)}`,
      ...costLine(journey),
      ...versusLine(journey),
      ...noteTexts(lastOfDayNotes(journey), timeZone),
      ...journey.legs.flatMap(legLinesOn(timeZone, day, true)),
      ...(nextDepartures.length > 0
        ? [`Or leave at ${nextDepartures.map((next) => time(next.depart, localDay(timeZone, depart))).join(', ')}`]
        : []),
      ...(journey.otherStops ?? []).map(
        (other) =>
          `Or get ${other.end === 'from' ? 'on' : 'off'} at ${other.stop}: ${time(other.depart)} to ${time(other.arrive)}`,
      ),
    ];
    return [
      '',
      `${i + 1}. ${journeyTitle(journey)}${marks.length > 0 ? ` (${marks.join(', ')})` : ''}`,
      ...details.map((line) => `   ${line}`),
    ];
  };

  return [
    `${from.name} to ${to.name}, ${query.arriveBy ? 'arriving by' : 'leaving at'} ${time(query.at)} on ${WEEKDAYS[weekdayOf(day)]} ${longDate(day)}`,
    ...(journeys.length > 0 ? leadingWithRecommended(journeys).flatMap(journeyLines) : ['', 'No journey was found.']),
    '',
    ...noteTexts(
      notes.filter((note) => kindOf(note) !== 'leg'),
      timeZone,
    ).map((text) => `- ${text}`),
  ].join('\n');
}
