import { type Day, localDay, longDate, weekdayName, weekdayOf } from '../calendar/clock.ts';
import { type Emissions, POLLUTANT_NAMES, POLLUTANTS } from '../environment/emissions.ts';
import { type Message, msg, t } from '../language/message.ts';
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

const MARKS: Record<Priority, Message> = {
  balanced: msg('journey|best overall'),
  time: msg('journey|fastest'),
  distance: msg('journey|shortest'),
  pollution: msg('journey|greenest'),
  cost: msg('journey|cheapest'),
};

export const emissionsText = (emissions: Emissions): string =>
  POLLUTANTS.map((pollutant) => `${massText(emissions[pollutant])} ${POLLUTANT_NAMES[pollutant]}`).join(', ');

export function costLine({ cost }: Pick<Journey, 'cost'>): string[] {
  const parts = cost.parts.map(({ name, asOf, ...part }) => {
    const price = `${name} ${costText({ ...part, complete: true })}`;
    return asOf ? t('{price} as of {date}', { price, date: asOf }) : price;
  });
  return parts.length > 0 ? [t('Cost: {cost} ({parts})', { cost: costText(cost), parts: parts.join('; ') })] : [];
}

export const dateBlanks = (day: Day): { weekday: string; date: string } => ({
  weekday: weekdayName(weekdayOf(day)),
  date: longDate(day),
});

const timeOn = (timeZone: string, day: Day, at: number): string =>
  `${otherDayText(timeZone, at, day)} ${clockText(timeZone, at)}`.trim();

type LegLines = (leg: Leg, i: number, legs: readonly Leg[]) => string[];

export function legLinesOn(timeZone: string, day: Day, withTurns: boolean): LegLines {
  const time = (at: number): string => timeOn(timeZone, day, at);
  return (leg: Leg, i: number, legs: readonly Leg[]): string[] => {
    const [depart, arrive] = [leg.depart, leg.arrive].map((at) => (hasClockTimes(legs, i) ? time(at) : '     '));
    const [least, most] = (leg.mode === 'car' && leg.likelySeconds?.map((seconds) => durationText(seconds))) || [];
    const likely = least ? `, ${t('durations|likely {least} to {most}', { least, most })}` : '';
    const length = `${spanText(leg)}${likely}, ${distanceText(leg.metres)}`;
    const remarks = noteTexts(notesOnLeg(leg), timeZone).map((text) => `         ${text}`);
    if (isRide(leg)) {
      const ride = t('{line} towards {headsign}, from {stop}', {
        line: lineTitle(leg.line),
        headsign: leg.headsign,
        stop: leg.from.name,
      });
      return [
        `${depart}  ${ride}${leg.times === 'borrowed' || isLive(leg) || leg.headwaySeconds ? ` (${timesText(leg)})` : ''}`,
        ...remarks,
        `${arrive}  ${t('Get off at {stop}', { stop: leg.to.name })} (${stopsText(leg)}, ${length})`,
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
  const between = ({ depart, arrive }: { depart: number; arrive: number }): string =>
    t('times|{depart} to {arrive}', { depart: time(depart), arrive: time(arrive) });

  const versusLine = (journey: Journey): string[] => {
    if (!driving || journey.form === 'car') return [];
    const { gain, time: lost } = savingTexts(journey, driving, query);
    return [[gain, lost].filter(Boolean).join(', ')];
  };

  const journeyLines = (journey: Journey, i: number): string[] => {
    const { depart, arrive, metres, bestFor, withinAllowance, recommended, worthwhile, nextDepartures } = journey;
    const marks = [
      ...(recommended ? [t('journey|recommended')] : []),
      ...bestFor
        .filter((priority) => earnsBadge(priority, journey, journeys, query))
        .map((priority) => t(MARKS[priority])),
      ...(withinAllowance || recommended ? [] : [t('journey|over your time allowance')]),
      ...(worthwhile ? [] : [t('journey|not worth the trouble')]),
    ];
    const details = [
      t('{times}, {distance}, about {emissions}', {
        times: standInText(journey) || `${between(journey)}, ${spanText({ depart, arrive })}`,
        distance: distanceText(metres),
        emissions: emissionsText(journey.emissions),
      }),
      ...costLine(journey),
      ...versusLine(journey),
      ...noteTexts(lastOfDayNotes(journey), timeZone),
      ...journey.legs.flatMap(legLinesOn(timeZone, day, true)),
      ...(nextDepartures.length > 0
        ? [
            t('Or leave at {times}', {
              times: nextDepartures.map((next) => time(next.depart, localDay(timeZone, depart))).join(', '),
            }),
          ]
        : []),
      ...(journey.otherStops ?? []).map(
        (other) =>
          `${t('Or get {end, select, from {on} other {off}} at {stop}', { end: other.end, stop: other.stop })}: ${between(other)}`,
      ),
    ];
    return [
      '',
      `${i + 1}. ${journeyTitle(journey)}${marks.length > 0 ? ` (${marks.join(', ')})` : ''}`,
      ...details.map((line) => `   ${line}`),
    ];
  };

  return [
    t(
      query.arriveBy
        ? '{from} to {to}, arriving by {time} on {weekday} {date}'
        : '{from} to {to}, leaving at {time} on {weekday} {date}',
      { from: from.name, to: to.name, time: time(query.at), ...dateBlanks(day) },
    ),
    ...(journeys.length > 0
      ? leadingWithRecommended(journeys).flatMap(journeyLines)
      : ['', t('No journey was found.')]),
    '',
    ...noteTexts(
      notes.filter((note) => kindOf(note) !== 'leg'),
      timeZone,
    ).map((text) => `- ${text}`),
  ].join('\n');
}
