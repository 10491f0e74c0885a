import { html, nothing, type TemplateResult } from 'lit';
import { isRide, type Journey } from '../../routing/advice/journey.ts';
import { lastOfDayNotes } from '../../routing/advice/note.ts';
import { spanText, journeyTitle } from '../../routing/advice/wording.ts';
import { button, iconButton, remark, titleBar, type View } from '../parts/controls.ts';
import { costTable } from '../parts/costs.ts';
import { drawingWarning } from '../parts/drawing.ts';
import { StateElement } from '../parts/element.ts';
import { timeline } from '../parts/timeline.ts';
import { lengthOf, liveCaveat, pollutionOf, ridesIn, savingText, sentencesOf, timeOf } from '../parts/words.ts';
import { rememberCar, shareAdvice } from '../state/actions.ts';
import { go } from '../state/navigation.ts';
import { mention } from '../state/notices.ts';
import { atText, chosenJourney } from '../state/plan.ts';
import { state } from '../state/store.ts';
import { follow } from '../trip/trip.ts';
import { noJourneyYet } from './no-journey.ts';

function start(journey: Journey): void {
  const { from, to } = state.address.params;
  if (journey.arrive > state.now) return follow(journey, from!, to!);
  go('advise', { at: undefined, arriveBy: undefined });
  mention('That journey is in the past, so here is advice for now.');
}

function laterChances({ nextDepartures, legs }: Journey): View {
  if (nextDepartures.length === 0) return nothing;
  return html`<h3>Next departures from ${legs.find(isRide)!.from.name}</h3>
    <div class="buttons">
      ${nextDepartures.map(
        ({ depart, board, arrive }) =>
          html`<button
            class="button plain stacked"
            @click=${() => go('steps', { at: atText(depart), arriveBy: undefined })}
          >
            <b>${timeOf(board)}</b> <small>arrive ${timeOf(arrive)}</small>
          </button>`,
      )}
    </div>`;
}

function parkHere(journey: Journey): void {
  const { from, to } = state.address.params;
  rememberCar(journey, from!, to!);
  go('advise', { from: journey.site!.name, journey: undefined, at: undefined, arriveBy: undefined });
  mention(`Wayleaf will remember that your car is at ${journey.site!.name}.`);
}

/** The chosen journey, step by step. */
class StepsScreen extends StateElement {
  override render(): TemplateResult {
    const journey = chosenJourney();
    if (!journey) return noJourneyYet('Steps', 'its steps');
    const { depart, arrive, metres, emissions, site } = journey;
    const title = html`${journeyTitle(journey)}
      <small>${spanText({ depart, arrive })}, arrive ${timeOf(arrive)}</small>`;
    const end = html`${iconButton('share', 'Share', shareAdvice)}${button('follow', 'Go', () => start(journey), 'primary')}`;
    return html`${titleBar(title, { back: true, end })}
    ${site?.assumed ? remark('warning', `This only works if your car is at ${site.name}.`) : nothing}
    ${sentencesOf(lastOfDayNotes(journey)).map((text) => remark('warning', text))}
    ${journey.legs.some(isRide) ? drawingWarning() : nothing}
    ${state.live && journey.legs.some(isRide) ? html`<p class="honesty">${liveCaveat(ridesIn([journey]))}</p>` : nothing}
    ${timeline(journey)}
    ${remark('info', [`${lengthOf(metres)}, about ${pollutionOf(emissions)}`, savingText(journey)].filter(Boolean).join('. '))}
    ${button('compare', 'Compare', () => go('compare'))} ${laterChances(journey)} ${costTable(journey.cost)}
    ${journey.form === 'car-transit' ? html`<div class="buttons">${button('parking', `I have parked at ${site!.name}`, () => parkHere(journey))}</div>` : nothing}`;
  }
}

customElements.define('wl-steps', StepsScreen);
