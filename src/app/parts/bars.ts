import './bars.css';
import { html, nothing, type TemplateResult } from 'lit';
import { massText } from '../../words/wording.ts';

export interface Bar {
  label: string;
  grams: number;
  detail?: string;
  kind: 'own' | 'car' | 'other';
  /** What it is made of. */
  parts?: Pick<Bar, 'label' | 'grams' | 'kind'>[];
}

export function bars(label: string, rows: Bar[]): TemplateResult {
  const most = Math.max(...rows.map(({ grams }) => grams)) || 1;
  return html`<ul class="bars" aria-label=${label}>
    ${rows.map(
      ({
        label: name,
        grams,
        kind,
        parts,
        detail = parts?.map((part) => `${part.label} ${massText(part.grams)}`).join(' + '),
      }) =>
        html`<li data-kind=${kind}>
          <span>${name} ${detail ? html`<small>${detail}</small>` : nothing}</span> <b>${massText(grams)}</b>
          <span class="bar" .style=${`--share: ${grams / most}`}
            >${parts?.map((part) => html`<i data-kind=${part.kind} .style=${`flex:${part.grams}`}></i>`)}</span
          >
        </li>`,
    )}
  </ul>`;
}
