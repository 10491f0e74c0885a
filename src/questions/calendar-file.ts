/* Journeys as an iCalendar file. A web app cannot ring a locked phone, but its calendar can. */
import { str as crc32 } from 'crc-32';
import { ICalAlarmType, ICalCalendar } from 'ical-generator';
import { type Instant, MINUTE } from '../calendar/clock.ts';
import { oneLine } from '../city/text.ts';
import { t } from '../language/message.ts';
import { hasClockTimes, isRide, type Journey, type Leg } from '../routing/advice/journey.ts';
import { lastOfDayNotes, notesOnLeg } from '../routing/advice/note.ts';
import { noteTexts } from '../words/note-text.ts';
import {
  clockText,
  journeyTitle,
  legText,
  lineTitle,
  secondsToAllow,
  standInText,
  timesText,
} from '../words/wording.ts';

/** Time to find one's keys. */
const WARNING_SECONDS = 5 * MINUTE;

function rideOrWayText(leg: Leg): string {
  if (!isRide(leg)) return legText(leg);
  const { line, headsign, from, to } = leg;
  const ride = t('{line} towards {headsign}, from {from} to {to}', {
    line: lineTitle(line),
    headsign,
    from: from.name,
    to: to.name,
  });
  return timesText(leg) ? `${ride} (${timesText(leg)})` : ride;
}

function stepsOf(journey: Journey, timeZone: string): string[] {
  const { legs } = journey;
  const steps = legs.flatMap((leg, i) => [
    `${hasClockTimes(legs, i) ? clockText(timeZone, leg.depart) : ''} ${rideOrWayText(leg)}`.trim(),
    ...noteTexts(notesOnLeg(leg), timeZone),
  ]);
  return [standInText(journey), ...steps, ...noteTexts(lastOfDayNotes(journey), timeZone)].filter(Boolean);
}

const dateOf = (at: Instant): Date => new Date(1000 * at);

/** An event for each journey, with an alarm for when to leave. The same journey added twice is one event. */
export function calendarFile(journeys: readonly Journey[], timeZone: string, now: Instant): string {
  const calendar = new ICalCalendar({ prodId: '//Wayleaf//Wayleaf//EN' });
  for (const journey of journeys) {
    const { legs, depart } = journey;
    const [from, to] = [legs[0].from, legs.at(-1)!.to];
    const summary = oneLine(t('{way} to {place}', { way: journeyTitle(journey), place: to.name }));
    const start = MINUTE * Math.floor(depart / MINUTE);
    calendar.createEvent({
      id: `${start}-${(crc32(String([from.point, to.point])) >>> 0).toString(16)}@wayleaf`,
      stamp: dateOf(now),
      start: dateOf(start),
      end: dateOf(MINUTE * Math.ceil((depart + secondsToAllow(journey)) / MINUTE)),
      summary,
      location: oneLine(from.name),
      description: stepsOf(journey, timeZone).map(oneLine).join('\n'),
      alarms: [
        {
          type: ICalAlarmType.display,
          trigger: WARNING_SECONDS,
          description: `${t('Leave at {time}', { time: clockText(timeZone, depart) })}: ${summary}`,
        },
      ],
    });
  }
  return `${calendar.toString()}\r\n`;
}
