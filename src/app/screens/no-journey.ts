import { html, nothing, type TemplateResult } from 'lit';
import { button, fault, titleBar } from '../parts/controls.ts';
import { go } from '../state/navigation.ts';
import { state } from '../state/store.ts';

/** For a screen that is about a journey, before there is one. */
export function noJourneyYet(title: string, promise: string): TemplateResult {
  if (state.planning)
    return html`${titleBar(title)}
      <p>Working out the best ways…</p>`;
  return html`${titleBar(title)} ${state.plan?.fault ? fault(state.plan.fault) : nothing}
    <p>
      ${state.plan?.advice ? 'That way has no journey at this time.' : `Plan a journey, and ${promise} will be here.`}
    </p>
    <div class="buttons">${button('route', 'Plan a journey', () => go('advise'), 'primary')}</div>`;
}
