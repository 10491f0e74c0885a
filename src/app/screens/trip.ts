import './trip.css';
import { html, nothing, type TemplateResult } from 'lit';
import { rich, t } from '../../language/message.ts';
import { isLive, isRide, type RideLeg } from '../../routing/advice/journey.ts';
import { carQuestionOf } from '../../trip/car.ts';
import { type Instruction, instructionOf, stagesOf } from '../../trip/instruction.ts';
import { arrivalOf, delayOf, expected } from '../../trip/outlook.ts';
import { progressOf } from '../../trip/progress.ts';
import type { Stage, Trip } from '../../trip/trip.ts';
import { warningOf } from '../../trip/warning.ts';
import {
  carQuestionText,
  followingText,
  instructionText,
  missedText,
  runningText,
  sourceText,
  stageText,
  warningText,
  wayOnText,
} from '../../words/trip-text.ts';
import { timesKindText } from '../../words/wording.ts';
import { b } from '../parts/bold.ts';
import { button, fault, remark, titleBar, type View } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon, type IconName } from '../parts/icons.ts';
import { lineBadge } from '../parts/line-badge.ts';
import { timeline } from '../parts/timeline.ts';
import { lengthOf, liveCaveat, reader, timeOf, timeUntil } from '../parts/words.ts';
import { go } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import { tell } from '../trip/trip.ts';
import { noJourneyYet } from './no-journey.ts';
import { alertSettings, awakeSwitch, pocketOffer } from './trip-alerts.ts';

const correct = (stage: Stage) => (): void => tell({ type: 'correct', ...stage });

function trackingLine(trip: Trip): TemplateResult {
  const progress = progressOf(trip);
  const rides = trip.journey.legs.slice(progress.leg).filter(isRide);
  const times = rides.map((ride) => !isLive(ride) && timesKindText(ride.times)).find(Boolean);
  const parts = [sourceText(progress), times, rides.length > 0 && liveCaveat(rides)];
  return html`<p class="honesty">${parts.filter(Boolean).join(' · ')}</p>`;
}

function troubleBox(trip: Trip): TemplateResult {
  const { kind, leg, wayOn, isHopeless } = trip.trouble!;
  const { headline, detail } = warningText(warningOf(trip), reader());
  const isReported = kind === 'missed' && trip.reportedMiss !== undefined;
  const isDenied = !isReported && ['missed', 'overshot', 'astray'].includes(kind);
  const isAtStop = progressOf(trip).leg === leg && instructionOf(trip).code === 'wait';
  return html`<section class="instruction" data-urgent role="alert">
      ${icon('warning')}
      <div>
        <strong>${headline}</strong>
        <p>${detail} ${wayOn ? wayOnText(wayOn, reader()) : nothing}</p>
      </div>
    </section>
    ${isHopeless ? fault(t('There is no other way on from here today.')) : nothing}
    <div class="buttons">
      ${wayOn ? button('follow', t('Follow new advice'), () => tell({ type: 'follow-advice' }), 'primary') : nothing}
      ${isReported ? button('close', t('Not missed'), () => tell({ type: 'not-missed' })) : nothing}
      ${isDenied ? button('done', kind === 'overshot' ? t('Not passed yet') : t('I am on it'), correct({ leg, phase: 'moving' })) : nothing}
    </div>
    ${kind === 'missed' && !isReported && isAtStop ? remark('info', t('If it is only late, keep waiting: this clears once you are on your way.')) : nothing}`;
}

function iconOf(instruction: Instruction): IconName {
  if (instruction.code === 'go') return instruction.step?.turn ?? instruction.leg.mode;
  if ('ride' in instruction) return instruction.ride.mode;
  return ({ looking: 'locate', leave: 'clock', 'off-route': 'route', 'get-off': 'bell', there: 'flag' } as const)[
    instruction.code
  ];
}

function instructionBox(instruction: Instruction): TemplateResult {
  const { headline, detail } = instructionText(instruction, reader());
  const isUrgent = instruction.code === 'get-off';
  return html`<section class="instruction" ?data-urgent=${isUrgent}>
    ${'ride' in instruction ? lineBadge(instruction.ride.line) : icon(iconOf(instruction))}
    <div>
      <strong aria-live=${isUrgent ? 'assertive' : 'polite'}>${headline}</strong>
      <p>${detail}</p>
    </div>
  </section>`;
}

/** To be read at a glance, with nothing to touch. */
function drivingBox(instruction: Instruction): TemplateResult {
  const ahead = instruction.code === 'go' ? instruction : undefined;
  return html`<section class="instruction driving">
    ${icon(ahead && !ahead.step ? 'parking' : iconOf(instruction))}
    ${ahead ? html`<b>${lengthOf(ahead.metres)}</b>` : nothing}
    <strong aria-live="polite">${instructionText(instruction, reader()).headline}</strong>
    ${ahead?.following ? html`<p>${icon(ahead.following.turn)} ${followingText(ahead.following)}</p>` : nothing}
  </section>`;
}

/** By the clock alone there is nothing to say, until the traveller's position or the live times have shown something. */
function runningLine(trip: Trip): View {
  const [delay, { source }] = [delayOf(trip), progressOf(trip)];
  if (delay === undefined || !(source === 'position' || (source === 'clock' && delay !== 0))) return nothing;
  return html`<p class="running" ?data-late=${delay >= 60}>${icon('clock')}${runningText(delay)}</p>`;
}

function carQuestion(trip: Trip): View {
  const question = carQuestionOf(trip);
  if (!question) return nothing;
  const { headline, detail } = carQuestionText(question);
  return html`<section class="offer">
    <p>${headline}</p>
    ${button('parking', detail, () => tell({ type: 'confirm-car' }), 'primary')}
  </section>`;
}

/** What is likeliest to be wrong about a ride. */
function rideButtons(trip: Trip): View {
  const [{ legs }, { leg, phase, source }] = [trip.journey, progressOf(trip)];
  const next = legs.findIndex((each, i) => i >= leg && isRide(each));
  if (next < 0 || phase === 'arrived' || legs[leg].mode === 'car') return nothing;
  const isAboard = next === leg && phase === 'moving';
  return html`<div class="buttons">
    ${next === leg && !isAboard ? button('done', t('I am on it'), correct({ leg, phase: 'moving' })) : nothing}
    ${isAboard && source !== 'position' ? button('close', t('I am not on it'), correct({ leg, phase: 'waiting' })) : nothing}
    ${isAboard && source === 'position' ? nothing : button('warning', missedText(legs[next] as RideLeg), () => tell({ type: 'missed', leg: next }))}
  </div>`;
}

function corrections(trip: Trip): TemplateResult {
  const { journey } = trip;
  const progress = progressOf(trip);
  const key = (stage: Stage): TemplateResult => {
    const leg = journey.legs[stage.leg];
    const phase = progress.phase === 'waiting' && !isRide(leg) ? 'moving' : progress.phase;
    const name = stage.phase === 'arrived' ? 'flag' : stage.phase === 'waiting' ? 'clock' : leg.mode;
    return html`<button
      class="button plain"
      aria-pressed=${stage.leg === progress.leg && stage.phase === phase}
      @click=${correct(stage)}
    >
      ${icon(name)}<span>${stageText(journey, stage)}</span>
    </button>`;
  };
  return html`<h3 id="stages-title">${t('Not right? I am…')}</h3>
    <div class="stages" role="group" aria-labelledby="stages-title">
      ${stagesOf(trip).map(key)}
      ${journey.legs.some(isRide) ? button('search', t('On another line'), () => go('aboard', { to: trip.to })) : nothing}
    </div>`;
}

function heading(trip: Trip): TemplateResult {
  const [arrival, isThere] = [arrivalOf(trip), progressOf(trip).phase === 'arrived'];
  const title = html`${trip.journey.legs.at(-1)!.to.name}
    <small
      >${arrival && !trip.trouble ? t('Arrive {time}, in {duration}', { time: timeOf(arrival, state.now), duration: timeUntil(arrival) }) : ''}</small
    >`;
  const end = (): void => tell({ type: 'end' });
  return titleBar(title, {
    end: isThere ? button('done', t('Done'), end, 'primary') : button('close', t('verb|End'), end),
  });
}

/** The journey being followed: what to do now, and what comes after. */
class TripScreen extends StateElement {
  override render(): TemplateResult {
    const { trip } = state;
    if (!trip) return noJourneyYet(t('Trip'), t('Plan a journey, and what to do next will be here.'));
    const [{ legs }, { leg, phase, source }, instruction] = [trip.journey, progressOf(trip), instructionOf(trip)];
    const trouble = source === 'looking' ? undefined : trip.trouble;
    const isDriving =
      legs[leg].mode === 'car' && phase === 'moving' && trip.seen?.leg === leg && trip.seen.phase === phase;
    if (isDriving)
      return html`${heading(trip)} ${drivingBox(instruction)} ${trackingLine(trip)}
      ${trouble?.isHopeless ? troubleBox(trip) : nothing} ${state.awake === 'held' ? nothing : awakeSwitch(trip)}
      ${corrections(trip)}`;

    const willDrive = phase !== 'arrived' && legs.slice(leg, leg + 2).some(({ mode }) => mode === 'car');
    const mayGoOn = !trouble || (trouble.kind !== 'missed' && trouble.leg > leg);
    const isCurrent = phase !== 'arrived' && source !== 'looking';
    return html`${heading(trip)} ${trouble ? troubleBox(trip) : nothing}
    ${mayGoOn ? instructionBox(instruction) : nothing} ${trouble ? nothing : runningLine(trip)} ${carQuestion(trip)}
    ${willDrive ? remark('warning', rich('<b>Do not handle your phone while driving.</b> Put it in a holder before you set off, or give it to a passenger.', { b })) : nothing}
    ${trackingLine(trip)} ${'ride' in instruction && !trouble ? pocketOffer() : nothing}
    ${trouble ? nothing : rideButtons(trip)} ${timeline(expected(trip), isCurrent ? leg : undefined)}
    ${corrections(trip)} ${alertSettings(trip)}`;
  }
}

customElements.define('wl-trip', TripScreen);
