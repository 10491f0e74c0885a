import { html, type TemplateResult } from 'lit';
import { Trash2 } from 'lucide';
import { t } from '../../../language/message.ts';
import { button, iconButton } from '../../parts/controls.ts';
import type { Bench } from '../bench.ts';

/** Over the details of whatever is chosen. */
export function chosenHeading(bench: Bench, title: unknown): TemplateResult {
  return html`<div class="chosen-heading">
    <h3>${title}</h3>
    ${iconButton(Trash2, t('Delete'), () => bench.deleteChosen())}
    ${button('done', t('Done'), () => bench.set({ chosen: {} }))}
  </div>`;
}
