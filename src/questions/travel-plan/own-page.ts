/* One person's plan, to be given to them alone. */
import { encode } from 'uqr';
import { t } from '../../language/message.ts';
import type { Planned, TravelPlan } from '../../routing/commute/plan.ts';
import { goingBy, WAYS } from '../../routing/commute/ways.ts';
import { noteTexts } from '../../words/note-text.ts';
import {
  goingText,
  NO_RIDE_WORDS,
  ownHeadlines,
  ownLeadText,
  ownSmallPrint,
  whenText,
} from '../../words/travel-plan-text.ts';
import { kgText, lengthText } from '../../words/way-text.ts';
import { clockText, moneyText } from '../../words/wording.ts';
import { type Markup, markup } from './markup.ts';
import { figuresOf, wayLabel } from './report.ts';

function qrCode(link: string): Markup {
  // Trying all eight masks would take longer than planning the journey.
  const { data, size } = encode(link, { border: 4, maskPattern: 2 });
  let path = '';
  data.forEach((row, y) => {
    path += `M0 ${y}.5`;
    for (let [end, x] = [0, row.indexOf(true)]; x >= 0; x = row.indexOf(true, end)) {
      path += `m${x - end} 0h${(end = row.indexOf(false, x)) - x}`;
    }
  });
  return markup`<svg viewBox="0 0 ${size} ${size}" role="img" aria-label="${t('A QR code that opens this journey')}" shape-rendering="crispEdges"><rect width="${size}" height="${size}" fill="#fff"/><path stroke="#000" d="${path}"/></svg>`;
}

/** For someone who has a suggestion. `number` is their place in the list, from 1. */
export function ownArticle(plan: TravelPlan, person: Planned, number: number): Markup {
  const { site, days, currency = null, city } = plan;
  const { timeZone } = city.header;
  const [{ commute }, suggested] = [person.found!, person.suggested!];
  const rows = WAYS.filter((way) => way !== 'car-share' || person.canShare || way === suggested).map((way) => {
    const going = goingBy(commute, way);
    if (!going)
      return (
        way === 'transit' &&
        markup`<tr><th scope="row">${wayLabel(way)}</th><td colspan="4" class="soft">${t(NO_RIDE_WORDS[commute.whyNoRide!])}</td></tr>`
      );
    const price =
      going.price === undefined
        ? t('not known')
        : going.price === 0
          ? t('of charge|free')
          : moneyText(days * going.price, currency);
    return markup`<tr class="${way === suggested ? 'chosen' : ''}"><th scope="row">${wayLabel(way)} <small>${goingText(going, timeZone)}</small></th><td class="n">${clockText(timeZone, going.depart)}</td><td class="n">${lengthText(going)}</td><td class="n">${kgText((days * going.grams) / 1000)}</td><td class="n">${price}</td></tr>`;
  });
  const link = plan.linkFor(person.found!, suggested);
  return markup`<article><header><small>${t('Your travel plan')}</small><h1>${person.name || t('Number {number} on the list', { number })}</h1><p class="soft">${t('To {place}.', { place: site.name })} ${whenText(plan)}</p></header>
<p class="lead">${ownLeadText(person)}</p>${figuresOf(ownHeadlines(plan, person))}
<h2>${t('Your choices')}</h2><table class="own"><thead><tr><th>${t('of travelling|Way')}</th><th class="n">${t('time to set off|Leave')}</th><th class="n">${t('how long|Takes')}</th><th class="n">${t('CO₂e a year')}</th><th class="n">${t('Cost a year')}</th></tr></thead><tbody>${rows}</tbody></table>
<div class="scan">${qrCode(link)}<div><h2><a href="${link}">${t('Open your journey')}</a></h2><p>${t('Scan this for the map and every step. The code holds where you live, so keep this page to yourself.')}</p></div></div>
<footer>${[ownSmallPrint(plan), ...noteTexts(plan.notes, timeZone)].join(' ')}</footer></article>`;
}
