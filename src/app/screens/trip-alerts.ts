/* What decides whether a trip's alerts are heard. */
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../language/message.ts';
import type { Trip } from '../../trip/trip.ts';
import { KEEP_SCREEN_ON, testAlarmText } from '../../words/trip-text.ts';
import { button, remark, toggle } from '../parts/controls.ts';
import { state } from '../state/store.ts';
import { dimScreen } from '../state/under-way.ts';
import { setUser } from '../state/user.ts';
import { canKeepAwake } from '../state/wake-lock.ts';
import { raiseAlarm } from '../trip/alarm.ts';
import { tell } from '../trip/trip.ts';
import { offlineVoice } from '../trip/voice.ts';
import '../parts/dimmed.ts';

function dim(): void {
  tell({ type: 'keep-awake', isOn: true });
  dimScreen(true);
}

export function pocketOffer(): TemplateResult {
  return html`<section class="offer">
    <p>${t(KEEP_SCREEN_ON)}</p>
    ${canKeepAwake ? button('display', t('Keep awake, dimmed'), dim, 'primary') : nothing}
  </section>`;
}

export function awakeSwitch({ keepAwake }: Trip): TemplateResult {
  if (!canKeepAwake)
    return remark(
      'warning',
      t(
        'This device cannot be kept awake from here. Turn off its automatic screen lock, or alerts will stop when it locks.',
      ),
    );
  const isRefused = keepAwake && state.awake === 'refused';
  return html`${toggle(t('Keep the screen awake'), keepAwake && !isRefused, (isOn) => tell({ type: 'keep-awake', isOn }))}
  ${isRefused ? remark('warning', t('The device has refused to stay awake. Tap anywhere to ask again; low power mode may have to be off.')) : nothing}`;
}

export function alertSettings(trip: Trip): TemplateResult {
  const { sound, speech } = state.user;
  const voice = offlineVoice()
    ? toggle(t('Speak directions'), speech, (on) => setUser({ speech: on }))
    : remark('info', t('name your own language|This device has no offline English voice, so nothing is spoken.'));
  return html`<h3>${t('Alerts')}</h3>
    ${awakeSwitch(trip)} ${sound ? voice : toggle(t('Sound'), sound, (on) => setUser({ sound: on }))}
    <div class="buttons">${button('bell', t('Test the alert'), () => raiseAlarm(testAlarmText()))}</div>
    <p class="small-print">${t('Alerts only sound while Wayleaf is on the screen.')}</p>`;
}
