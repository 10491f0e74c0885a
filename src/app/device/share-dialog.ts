import { html, nothing, type TemplateResult } from 'lit';
import { DEFAULT_PREFERENCES, type Preferences } from '../../routing/advice/query.ts';
import { toggle } from '../parts/controls.ts';
import { timeOf } from '../parts/words.ts';
import { changedSettings } from '../state/address.ts';
import { closeDialog, openDialog } from '../state/notices.ts';
import { planRequest } from '../state/plan.ts';
import { endsSent, share, type Sharing } from '../state/sharing.ts';
import { state } from '../state/store.ts';

const SETTING_WORDS: Record<keyof typeof DEFAULT_PREFERENCES, string> = {
  vehicle: 'vehicle',
  people: 'people in the car',
  bike: 'bike',
  eBike: 'bike',
  cycling: 'roads to cycle on',
  pollutant: 'pollutant',
  maxWalkMinutes: 'longest walk',
  maxCycleMinutes: 'longest ride',
  walkKmh: 'walking pace',
  stepFree: 'step-free travel',
  changeSeconds: 'time to change',
  allowanceMinutes: 'time allowance',
  gramsPerMinute: 'when to go slower',
  noCar: 'no car',
  without: 'ways left out',
  stayHours: 'length of stay',
  fuelPrice: 'prices',
  parkingPrice: 'prices',
  freeParking: 'prices',
  passes: 'passes',
};

const settingsText = (preferences: Preferences): string =>
  [...new Set(changedSettings(preferences).map((key) => SETTING_WORDS[key]))].join(', ');

/** All that a link will say. */
export function shareDialog(sharing: Sharing): TemplateResult {
  const { exact, nearby, isExact, withSettings } = sharing;
  const { arriveBy, preferences } = planRequest();
  const [[from, to], settings] = [endsSent(sharing), settingsText(preferences)];
  const isMoved = exact.some(({ place }, i) => place !== nearby[i].place);
  const set = (changes: Partial<Sharing>): void => openDialog({ ...sharing, ...changes });
  const send = (event: Event): void => {
    event.preventDefault();
    void share(sharing);
    closeDialog();
  };
  return html`<h2 id="dialog-title">Share this journey</h2>
    <form @submit=${send}>
      <p>
        The link says <b>${from.name}</b> to <b>${to.name}</b>, ${arriveBy ? 'arriving by' : 'leaving at'}
        ${timeOf(state.plan!.at, state.now)}.
        ${isMoved ? (isExact ? 'It shows the exact places, to the metre.' : 'It names somewhere nearby, not your exact place.') : ''}
        ${withSettings ? `It has your settings: ${settings}.` : 'It has none of your settings.'}
      </p>
      ${isMoved ? toggle('Send the exact places', isExact, (on) => set({ isExact: on })) : nothing}
      ${settings ? toggle('Send my settings', withSettings, (on) => set({ withSettings: on })) : nothing}
      <div class="buttons">
        <button type="button" class="button plain" @click=${closeDialog}>Cancel</button>
        <button class="button primary">${'share' in navigator ? 'Send' : 'Copy link'}</button>
      </div>
    </form>`;
}
