/* Showing and asking for the ends of a journey. */
import './ends.css';
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../language/message.ts';
import { type EndName, myPlace, nextEnd, setEnd } from '../state/actions.ts';
import { hrefOf } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import { iconButton } from './controls.ts';

export function endField(end: EndName): TemplateResult {
  const text = state.address.params[end];
  const name = text && (state.plan?.[end]?.name ?? text);
  const label = t(end === 'from' ? 'From' : 'To');
  return html`<a
    class="end-field"
    href=${hrefOf('search', { end, for: state.address.screen === 'reach' ? 'reach' : undefined })}
    ?data-next=${nextEnd() === end}
    ?data-empty=${!name}
  >
    <span class="end-mark ${end}" aria-hidden="true">${end === 'from' ? 'A' : 'B'}</span>
    <span class="end-name">${name ? html`<span class="visually-hidden">${label} </span>${name}` : `${label}…`}</span>
  </a>`;
}

async function startHere(): Promise<void> {
  const place = await myPlace();
  if (place) setEnd('from', place);
}

export function endPrompt(
  end: EndName,
  { title, hint } = {
    title: end === 'from' ? t('Where are you starting from?') : t('Where are you going?'),
    hint: t('Tap the map, or search above.'),
  },
): TemplateResult {
  const isStart = end === 'from';
  return html`<div class="prompt">
    <p><strong>${title}</strong> ${hint}</p>
    ${isStart ? iconButton('locate', t('Start from my location'), startHere) : nothing}
  </div>`;
}
