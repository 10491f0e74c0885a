/* Money on the screen. */
import './costs.css';
import { html, nothing, type TemplateResult } from 'lit';
import { listText } from '../../language/formats.ts';
import { t } from '../../language/message.ts';
import type { RoundBudget as Budget } from '../../questions/budgets.ts';
import type { Journey } from '../../routing/advice/journey.ts';
import type { Cost, CostPart } from '../../routing/money/cost.ts';
import { costText, moneyText } from '../../words/wording.ts';
import { columnTitles, type View } from './controls.ts';
import { titleAmong } from './words.ts';

function partRow({ kind, name, amount, currency, asOf }: CostPart): TemplateResult {
  const detail = [kind === 'fuel' && t('estimate'), asOf && t('price as of {date}', { date: asOf })]
    .filter(Boolean)
    .join(', ');
  return html`<tr>
    <th scope="row">${name}${detail ? html`<small>${detail}</small>` : nothing}</th>
    <td>${amount === null ? t('unknown') : moneyText(amount, currency)}</td>
  </tr>`;
}

export function costTable(cost: Cost, total = t('One adult, one way')): View {
  if (cost.parts.length === 0) return nothing;
  return html`<h3>${t('What it costs')}</h3>
    <table class="costs">
      <tbody>
        ${cost.parts.map(partRow)}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">${total}</th>
          <td>${costText(cost)}</td>
        </tr>
      </tfoot>
    </table>`;
}

const ticketsOf = ({ parts }: Cost): string =>
  listText([...new Set(parts.filter(({ kind }) => kind === 'fare').map(({ name }) => name))]);

function budgetRow(title: string, { alone, bySingles, family, hasWayBack }: Budget): TemplateResult {
  const isSaving = alone.complete && bySingles.complete && alone.amount! < bySingles.amount!;
  return html`<tr>
    <th scope="row">
      ${title}${isSaving ? html`<small>${t('{tickets}; singles come to {price}', { tickets: ticketsOf(alone), price: costText(bySingles) })}</small>` : nothing}
      ${hasWayBack ? nothing : html`<small>${t('No way back was found, so the way out counts twice')}</small>`}
    </th>
    <td>${costText(alone)}</td>
    <td>${costText(family)}</td>
  </tr>`;
}

export function budgetTable(journeys: Journey[], budgets: readonly Budget[]): View {
  if (!budgets.some(({ alone }) => alone.amount)) return nothing;
  return html`<h3>${t('There and back')}</h3>
    <table class="costs">
      ${columnTitles(t('Journey'), t('You'), t('Family of four'))}
      <tbody>
        ${budgets.map((budget, i) => budgetRow(titleAmong(journeys[i], journeys), budget))}
      </tbody>
    </table>
    <p class="small-print">
      ${t('Tickets, fuel, tolls and parking only. The family shares one car, and pays adult or group fares.')}
    </p>`;
}
