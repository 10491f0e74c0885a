import { html, nothing } from 'lit';
import { t } from '../../language/message.ts';
import { hasOthersSettings } from '../state/address.ts';
import { state } from '../state/store.ts';
import { answerAboutBike } from '../state/user.ts';
import { button, type View } from './controls.ts';
import { icon } from './icons.ts';

/** It is asked once, under the cards, where cycling would be. */
export function bikeQuestion(): View {
  const { bikeAsked, preferences } = state.user;
  if (bikeAsked || preferences.bike || hasOthersSettings(state.address)) return nothing;
  return html`<section class="card bike-question" aria-labelledby="bike-question">
    <b id="bike-question">${icon('cycle')}${t('Do you have a bike?')}</b>
    <span>
      ${button('done', t('Yes'), () => answerAboutBike(true), 'primary')}
      ${button('close', t('No'), () => answerAboutBike(false))}
    </span>
  </section>`;
}
