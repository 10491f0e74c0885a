/* What must be known of a journey before choosing it, wherever it is offered. Its steps say more. */
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../language/message.ts';
import type { Plan } from '../../questions/plan.ts';
import { isLive, isRide, type Journey } from '../../routing/advice/journey.ts';
import { notesOnLeg } from '../../routing/advice/note.ts';
import { durationText, lineTitle, spanText, timesText } from '../../words/wording.ts';
import { shownJourneys } from '../state/plan.ts';
import { remark, type View } from './controls.ts';
import { icon, type IconName } from './icons.ts';
import { ridesIn, sentencesOf, timeOf } from './words.ts';

const LONG_WAIT_SECONDS = 45 * 60;

export interface CardLine {
  icon: IconName;
  text: string;
  tone?: 'good' | 'warning';
}

/** A card's duration leaves out the wait for it, which after the last bus is most of the night. */
function longWaitOf({ depart, arrive }: Journey, { at }: Plan): string {
  const isBefore = arrive <= at;
  const wait = isBefore ? { depart: arrive, arrive: at } : { depart: at, arrive: depart };
  if (wait.arrive - wait.depart < LONG_WAIT_SECONDS) return '';
  return t(isBefore ? 'Arrives {duration} early' : 'Starts after a wait of {duration}', { duration: spanText(wait) });
}

function warningOf({ legs, lastOfDay }: Journey, plan: Plan): string {
  const notes = legs.flatMap(notesOnLeg);
  if (notes.some(({ code }) => code === 'book-ahead')) return t('Must be booked');
  const connections = notes.filter((note) => note.code === 'connection');
  const long = connections.find(({ kind }) => kind !== 'tight');
  if (long) return t('Wait of {duration} at {stop}', { duration: durationText(long.waitSeconds), stop: long.stop });
  if (lastOfDay) return connections.length > 0 ? t('Last of the day, with a tight change') : t('Last of the day');
  const footnote = notes.find((note) => note.code === 'footnote');
  if (footnote) return footnote.text;
  const rides = legs.filter(isRide);
  const isMixed = shownJourneys(plan).some((other) =>
    other.legs.some((leg) => isRide(leg) && leg.times !== 'borrowed'),
  );
  const borrowed = isMixed && rides.find(({ times }) => times === 'borrowed');
  if (borrowed) return t('{line}: out-of-date timetable', { line: lineTitle(borrowed.line) });
  const [tight] = connections;
  if (tight)
    return tight.ifMissed
      ? t('Tight change: if missed, arrive {time}', { time: timeOf(tight.ifMissed.arrive, plan.at) })
      : t('Tight change: no other today');
  return notes.some(({ code }) => code === 'closure') ? t('Avoids a timed closure') : '';
}

/** The first of its rides that has live times. */
function liveOf({ legs }: Journey, { at }: Plan): CardLine[] {
  const ride = legs.filter(isRide).find(isLive);
  if (!ride) return [];
  const isLate = Math.floor(ride.depart / 60) > Math.floor(ride.scheduledDepart! / 60);
  const text = `${t('{line} at {time}', { line: lineTitle(ride.line), time: timeOf(ride.depart, at) })} · ${timesText(ride)}`;
  return [{ icon: 'live', text, tone: isLate ? 'warning' : 'good' }];
}

export function warningsOf(journey: Journey, plan: Plan): CardLine[] {
  const [alert] = ridesIn([journey]).flatMap(({ alerts = [] }) => alerts);
  const lines: CardLine[] = [
    ...liveOf(journey, plan),
    { icon: 'warning', text: alert ? alert.header || alert.description : '', tone: 'warning' },
    { icon: 'clock', text: longWaitOf(journey, plan), tone: 'warning' },
    { icon: 'warning', text: warningOf(journey, plan), tone: 'warning' },
  ];
  return lines.filter(({ text }) => text);
}

export const cardLine = ({ icon: name, text, tone }: CardLine): TemplateResult =>
  html`<span class="card-caveat" data-tone=${tone ?? nothing}>${icon(name)}<span>${text}</span></span>`;

/** Names the rides that have been cancelled, or will not stop. */
export function lossesIn({ advice }: Plan): View {
  const text = sentencesOf(advice?.notes.filter(({ code }) => code === 'lost') ?? []).join(' ');
  return text ? remark('warning', text) : nothing;
}
