import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../language/message.ts';
import { button, fault, titleBar } from '../parts/controls.ts';
import { go } from '../state/navigation.ts';
import { state } from '../state/store.ts';

/** For a screen that is about a journey, before there is one. */
export function noJourneyYet(title: string, promise: string): TemplateResult {
  if (state.planning)
    return html`${titleBar(title)}
      <p>${t('Working out the best ways…')}</p>`;
  return html`${titleBar(title)} ${state.plan?.fault ? fault(state.plan.fault) : nothing}
    <p>${state.plan?.advice ? t('That way has no journey at this time.') : promise}</p>
    <div class="buttons">${button('route', t('Plan a journey'), () => go('advise'), 'primary')}</div>`;
}
