import './timeline.css';
import { html, nothing, type TemplateResult } from 'lit';
import { MINUTE } from '../../calendar/clock.ts';
import { sum } from '../../city/lists.ts';
import { rich, t } from '../../language/message.ts';
import { collectsVehicle, takesBikeAboard, vehicleOf } from '../../routing/advice/form.ts';
import {
  type ActiveLeg,
  type CarLeg,
  hasClockTimes,
  isRide,
  isStandIn,
  isSteered,
  type Journey,
  type Leg,
  type RideLeg,
  type Waypoint,
} from '../../routing/advice/journey.ts';
import { notesOnLeg } from '../../routing/advice/note.ts';
import { busyText, hillsText } from '../../words/going-text.ts';
import { stepText } from '../../words/step-text.ts';
import { durationText, spanText, stopsText, timesText } from '../../words/wording.ts';
import { hrefOf } from '../state/navigation.ts';
import { atText } from '../state/plan.ts';
import { b } from './bold.ts';
import { remark, type View } from './controls.ts';
import { hillProfile } from './hill-profile.ts';
import { icon } from './icons.ts';
import { lineBadge, lineStyle } from './line-badge.ts';
import { alertBox, wasDue } from './live.ts';
import { lengthOf, pollutionOf, sentencesOf, timeOf, unitsInUse } from './words.ts';

/** The timetable's time for getting to a halt, or for leaving the first. */
function scheduledAt(before: Leg | undefined, leg?: Leg): number | undefined {
  if (before) return isRide(before) ? before.scheduledArrive : undefined;
  return leg && isRide(leg) ? leg.scheduledDepart : undefined;
}

function halt(at: number | undefined, { name, stopId }: Waypoint, advice: string, scheduled?: number): TemplateResult {
  const text = html`<strong>${name}</strong>${advice ? html` <small>${advice}</small>` : nothing}`;
  return html`<li class="halt">
    <time>${at === undefined ? nothing : html`${timeOf(at)} ${wasDue(at, scheduled)}`}</time>
    ${stopId ? html`<a href=${hrefOf('stop', { stop: stopId, after: at === undefined ? undefined : atText(at) })}><span>${text}</span><span class="visually-hidden">${t('Departures')}</span></a>` : html`<div><span>${text}</span></div>`}
  </li>`;
}

function disclosure(summary: TemplateResult, items: TemplateResult[], more: View = nothing): TemplateResult {
  if (items.length === 0 && more === nothing) return html`<div class="leg-summary">${summary}</div>`;
  return html`<details>
    <summary class="leg-summary">${summary}${icon('down')}</summary>
    ${
      items.length > 0
        ? html`<ol>
            ${items}
          </ol>`
        : nothing
    }${more}
  </details>`;
}

function rideBody(leg: RideLeg): TemplateResult {
  const { line, headsign, calls, from, depart, arrive, emissions } = leg;
  const facts = [stopsText(leg), spanText({ depart, arrive }), pollutionOf(emissions), timesText(leg)];
  const after = atText(leg.scheduledDepart ?? depart);
  const wholeRoute = hrefOf('line', { stop: from.stopId, after, line: line.name, towards: headsign });
  return disclosure(
    html`<span
      >${rich('{line} towards <b>{headsign}</b>', { b, line: lineBadge(line), headsign })}<small
        >${facts.filter(Boolean).join(' · ')}</small
      ></span
    >`,
    calls.map(
      (call) =>
        html`<li>
          <time>${leg.headwaySeconds ? `+${durationText(call.arrive - depart)}` : timeOf(call.arrive)}</time
          ><span>${call.name}</span>
        </li>`,
    ),
    html`<a class="button plain" href=${wholeRoute}>${icon('route')}${t('Whole route')}</a>`,
  );
}

function likelyOf({ likelySeconds, isFromOwnDrives }: CarLeg): string {
  const [least, most] = (likelySeconds ?? [0, 0]).map((seconds) => Math.round(seconds / MINUTE));
  return [least < most && t('likely {least}–{most} min', { least, most }), isFromOwnDrives && t('from your own drives')]
    .filter(Boolean)
    .join(', ');
}

function streetBody(leg: ActiveLeg | CarLeg): TemplateResult {
  const queues =
    leg.mode === 'car' && leg.queueSeconds >= MINUTE
      ? t('about {duration} in queues', { duration: durationText(leg.queueSeconds) })
      : '';
  const facts = [
    spanText(leg),
    ...(leg.mode === 'car'
      ? [likelyOf(leg), pollutionOf(leg.emissions)]
      : [hillsText(leg), busyText([leg], unitsInUse())]),
    queues,
  ];
  const wheeled = sum(leg.steps.map(({ wheel, metres }) => (wheel ? metres : 0)));
  if (wheeled > 0) facts.push(t('wheel it for {distance}', { distance: lengthOf(wheeled) }));
  return disclosure(
    html`<span
      >${icon(leg.mode)}
      <b
        >${t('{mode, select, walk {Walk} cycle {Cycle} other {Drive}} {distance}', { mode: leg.mode, distance: lengthOf(leg.metres) })}</b
      ><small>${facts.filter(Boolean).join(' · ')}</small>${leg.mode === 'car' ? nothing : hillProfile(leg)}</span
    >`,
    leg.steps.map(
      (step) =>
        html`<li>
          ${icon(step.wheel ? 'walk' : step.turn)}<span>${stepText(step)}</span><small>${lengthOf(step.metres)}</small>
        </li>`,
    ),
  );
}

function legNotes(leg: Leg): TemplateResult[] {
  return notesOnLeg(leg).map((note) =>
    note.code === 'alert'
      ? alertBox(note)
      : remark(note.code === 'book-ahead' || note.code === 'footnote' ? 'warning' : 'info', sentencesOf([note])),
  );
}

function remarkBetween(before: Leg | undefined, leg: Leg | undefined, journey: Journey): string {
  const wait = before && leg && !isStandIn(leg) ? leg.depart - before.arrive : 0;
  const isAfterStandIn = before && !hasClockTimes(journey.legs, journey.legs.indexOf(before));
  return [
    before && isRide(before) && t('Get off here'),
    before?.mode === 'car' && t('Park here (allow {duration})', { duration: durationText(before.parkingSeconds) }),
    before?.mode === 'cycle' &&
      leg &&
      (takesBikeAboard(journey) ? t('Take your bike with you') : t('Lock your bike here')),
    leg &&
      isSteered(leg) &&
      collectsVehicle(journey) &&
      t('Collect your {vehicle, select, car {car} other {bike}}', { vehicle: vehicleOf(journey)! }),
    leg &&
      isRide(leg) &&
      (isAfterStandIn && !leg.headwaySeconds
        ? t('Leaves {time}', { time: timeOf(leg.depart) })
        : wait >= MINUTE / 2
          ? t('Wait {duration}, leaves {time}', { duration: durationText(wait), time: timeOf(leg.depart) })
          : t('Get on here')),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** `current` is the leg being travelled, on a trip. */
export function timeline(journey: Journey, current?: number): TemplateResult {
  const { legs } = journey;
  const reached = (i: number): number | undefined =>
    hasClockTimes(legs, Math.max(0, i - 1)) ? (legs[i - 1]?.arrive ?? legs[0].depart) : undefined;
  return html`<ol class="timeline">
    ${legs.map(
      (leg, i) =>
        html`${halt(reached(i), leg.from, remarkBetween(legs[i - 1], leg, journey), scheduledAt(legs[i - 1], leg))}
          <li
            class="leg"
            data-mode=${leg.mode}
            aria-current=${i === current ? 'step' : nothing}
            .style=${isRide(leg) ? lineStyle(leg.line) : ''}
          >
            ${isRide(leg) ? rideBody(leg) : streetBody(leg)} ${legNotes(leg)}
          </li>`,
    )}
    ${halt(reached(legs.length), legs.at(-1)!.to, remarkBetween(legs.at(-1), undefined, journey), scheduledAt(legs.at(-1)))}
  </ol>`;
}
