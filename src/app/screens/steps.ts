import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../language/message.ts';
import { pointText } from '../../places/nearby.ts';
import { leavesVehicle, vehicleOf } from '../../routing/advice/form.ts';
import { hasClockTimes, isRide, type Journey } from '../../routing/advice/journey.ts';
import { lastOfDayNotes } from '../../routing/advice/note.ts';
import { journeyTitle, spanText } from '../../words/wording.ts';
import { button, iconButton, remark, titleBar, type View } from '../parts/controls.ts';
import { costTable } from '../parts/costs.ts';
import { drawingWarning } from '../parts/drawing.ts';
import { StateElement } from '../parts/element.ts';
import { keepsakes, printedDate } from '../parts/keepsakes.ts';
import { timeline } from '../parts/timeline.ts';
import {
  arrivalText,
  lengthOf,
  liveCaveat,
  ridesIn,
  roughPollutionOf,
  savingText,
  sentencesOf,
  timeOf,
} from '../parts/words.ts';
import { rememberParked } from '../state/actions.ts';
import { go } from '../state/navigation.ts';
import { mention } from '../state/notices.ts';
import { atText, chosenJourney, namedPlace, planRequest, renewSteps } from '../state/plan.ts';
import { offerToShare } from '../state/sharing.ts';
import { state } from '../state/store.ts';
import { follow } from '../trip/trip.ts';
import { noJourneyYet } from './no-journey.ts';

const STALE_SECONDS = 120;

function start(journey: Journey): void {
  const { from, to } = state.address.params;
  if (journey.arrive > state.now) return follow(journey, from!, to!);
  go('advise', { at: undefined, arriveBy: undefined });
  mention(t('That journey is in the past, so here is advice for now.'));
}

function laterChances({ nextDepartures, legs }: Journey): View {
  if (nextDepartures.length === 0) return nothing;
  return html`<h3 class="off-paper">${t('Next departures from {stop}', { stop: legs.find(isRide)!.from.name })}</h3>
    <div class="buttons">
      ${nextDepartures.map(
        ({ depart, board, arrive }) =>
          html`<button
            class="button plain stacked"
            @click=${() => go('steps', { at: atText(depart), arriveBy: undefined })}
          >
            <b>${timeOf(board)}</b> <small>${t('arrive {time}', { time: timeOf(arrive) })}</small>
          </button>`,
      )}
    </div>`;
}

function parkHere(journey: Journey): void {
  const { from, to } = state.address.params;
  rememberParked(vehicleOf(journey)!, journey.site!, namedPlace(journey.legs[0].from, from!), to!);
  go('advise', {
    from: vehicleOf(journey) === 'car' ? journey.site!.name : pointText(journey.site!.point),
    journey: undefined,
    at: undefined,
    arriveBy: undefined,
  });
}

/** The steps keep still while they are read, so in the end they are of a journey that has left. */
function staleness({ depart, legs }: Journey): View {
  const { stepsOpenedAt = state.now, now } = state;
  if (planRequest().at || !hasClockTimes(legs, 0) || now - Math.max(depart, stepsOpenedAt) < STALE_SECONDS)
    return nothing;
  return html`<div class="buttons">
    ${remark('warning', t('These steps are for leaving at {time}.', { time: timeOf(depart) }))}
    ${button('update', t('Leave now'), renewSteps)}
  </div>`;
}

/** The chosen journey, step by step. */
class StepsScreen extends StateElement {
  override render(): TemplateResult {
    const journey = chosenJourney();
    if (!journey) return noJourneyYet(t('directions|Steps'), t('Plan a journey, and its steps will be here.'));
    const { depart, arrive, metres, emissions, site } = journey;
    const title = html`${journeyTitle(journey)}
      <small>${spanText({ depart, arrive })}, ${arrivalText(journey)}</small>`;
    const end = html`${iconButton('share', t('Share'), offerToShare)}${button('follow', t('set off|Go'), () => start(journey), 'primary')}`;
    return html`${titleBar(title, { back: true, end })} ${printedDate(journey)} ${staleness(journey)}
    ${site?.assumed ? remark('warning', t('This only works if your {vehicle, select, car {car} other {bike}} is at {site}.', { vehicle: vehicleOf(journey)!, site: site.name })) : nothing}
    ${sentencesOf(lastOfDayNotes(journey)).map((text) => remark('warning', text))}
    ${journey.legs.some(isRide) ? drawingWarning() : nothing}
    ${state.live && journey.legs.some(isRide) ? html`<p class="honesty">${liveCaveat(ridesIn([journey]))}</p>` : nothing}
    ${timeline(journey)}
    ${remark('info', [`${lengthOf(metres)}, ${roughPollutionOf(emissions)}`, savingText(journey)].filter(Boolean).join('. '))}
    ${button('compare', t('Compare'), () => go('compare'))} ${keepsakes([journey])} ${laterChances(journey)}
    ${costTable(journey.cost)}
    ${site && leavesVehicle(journey) ? html`<div class="buttons">${button('parking', t(vehicleOf(journey) === 'car' ? 'I have parked at {site}' : 'I have left my bike at {site}', { site: site.name }), () => parkHere(journey))}</div>` : nothing}`;
  }
}

customElements.define('wl-steps', StepsScreen);
