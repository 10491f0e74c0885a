/* The user's own prices, in Settings. */
import { html, nothing, type TemplateResult } from 'lit';
import { figure } from '../../language/formats.ts';
import { type Message, msg, t } from '../../language/message.ts';
import { doubtAboutFuelPrice } from '../../routing/money/fuel-price.ts';
import { fuelDoubtText } from '../../words/wording.ts';
import { button, remark } from '../parts/controls.ts';
import { state } from '../state/store.ts';
import { type Priced, priceIn, withPrice } from '../state/user-data.ts';
import { changeUser, whereAbouts } from '../state/user.ts';

const LABELS: Record<Priced, Message> = {
  petrol: msg('Petrol, a litre'),
  diesel: msg('Diesel, a litre'),
  electricity: msg('Electricity, a kWh'),
  parking: msg('Parking, for the whole stay'),
};

/** A price that cannot be meant is kept and questioned, and the usual one is used meanwhile. */
export function priceField(of: Priced): TemplateResult {
  const where = whereAbouts();
  const amount = priceIn(state.user, of, where);
  const set = (price: number | undefined): void => changeUser((user) => withPrice(user, of, where, price));
  const onChange = ({ target }: Event): void => {
    const field = target as HTMLInputElement;
    if (field.reportValidity()) set(field.value === '' ? undefined : field.valueAsNumber);
  };
  const doubt = of !== 'parking' && amount !== undefined && doubtAboutFuelPrice(of, amount, where.currency);
  return html`<label class="field">
      <span>${t(LABELS[of])} (${where.currency})</span>
      <input
        class="price"
        type="number"
        inputmode="decimal"
        min="0"
        max="1000000"
        step="any"
        placeholder=${t('Usual')}
        .value=${String(amount ?? '')}
        @change=${onChange}
      />
    </label>
    ${
      doubt
        ? html`<div class="buttons" role="alert">
            ${remark('warning', `${fuelDoubtText(of, amount, where.currency, doubt)} ${t('The usual price is being used.')}`)}
            ${doubt.meant ? button('done', t('Use {price}', { price: figure(doubt.meant, 4) }), () => set(doubt.meant), 'primary') : nothing}
          </div>`
        : nothing
    }`;
}
