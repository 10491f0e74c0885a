import { html, nothing, type TemplateResult } from 'lit';
import { type Message, msg, rich, t } from '../../language/message.ts';
import { DEFAULT_PREFERENCES, type Preferences } from '../../routing/advice/query.ts';
import { b } from '../parts/bold.ts';
import { toggle } from '../parts/controls.ts';
import { timeOf } from '../parts/words.ts';
import { changedSettings } from '../state/address.ts';
import { closeDialog, openDialog } from '../state/notices.ts';
import { planRequest } from '../state/plan.ts';
import { endsSent, share, type Sharing } from '../state/sharing.ts';
import { state } from '../state/store.ts';

const SETTING_WORDS: Record<keyof typeof DEFAULT_PREFERENCES, Message> = {
  vehicle: msg('in a list of settings|vehicle'),
  people: msg('in a list of settings|people in the car'),
  bike: msg('in a list of settings|bike'),
  eBike: msg('in a list of settings|bike'),
  cycling: msg('in a list of settings|roads to cycle on'),
  pollutant: msg('in a list of settings|pollutant'),
  maxWalkMinutes: msg('in a list of settings|longest walk'),
  maxCycleMinutes: msg('in a list of settings|longest ride'),
  walkKmh: msg('in a list of settings|walking pace'),
  stepFree: msg('in a list of settings|step-free travel'),
  changeSeconds: msg('in a list of settings|time to change'),
  allowanceMinutes: msg('in a list of settings|time allowance'),
  gramsPerMinute: msg('in a list of settings|when to go slower'),
  noCar: msg('in a list of settings|no car'),
  without: msg('in a list of settings|ways left out'),
  stayHours: msg('in a list of settings|length of stay'),
  fuelPrice: msg('in a list of settings|prices'),
  parkingPrice: msg('in a list of settings|prices'),
  freeParking: msg('in a list of settings|prices'),
  passes: msg('in a list of settings|passes'),
};

const settingsText = (preferences: Preferences): string =>
  [...new Set(changedSettings(preferences).map((key) => t(SETTING_WORDS[key])))].join(', ');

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
  return html`<h2 id="dialog-title">${t('Share this journey')}</h2>
    <form @submit=${send}>
      <p>
        ${rich(arriveBy ? 'The link says <b>{from}</b> to <b>{to}</b>, arriving by {time}.' : 'The link says <b>{from}</b> to <b>{to}</b>, leaving at {time}.', { b, from: from.name, to: to.name, time: timeOf(state.plan!.at, state.now) })}
        ${isMoved ? (isExact ? t('It shows the exact places, to the metre.') : t('It names somewhere nearby, not your exact place.')) : ''}
        ${withSettings ? t('It has your settings: {settings}.', { settings }) : t('It has none of your settings.')}
      </p>
      ${isMoved ? toggle(t('Send the exact places'), isExact, (on) => set({ isExact: on })) : nothing}
      ${settings ? toggle(t('Send my settings'), withSettings, (on) => set({ withSettings: on })) : nothing}
      <div class="buttons">
        <button type="button" class="button plain" @click=${closeDialog}>${t('Cancel')}</button>
        <button class="button primary">${'share' in navigator ? t('Send') : t('Copy link')}</button>
      </div>
    </form>`;
}
