import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { around, metresBetween } from '../../../city/geometry.ts';
import { msg, t } from '../../../language/message.ts';
import type { Drawing } from '../../../town/drawing.ts';
import { SITE_WALK_METRES } from '../../../routing/advice/forms/sites.ts';
import { remark, rowContent } from '../../parts/controls.ts';
import { icon } from '../../parts/icons.ts';
import { lengthOf } from '../../parts/words.ts';
import type { Bench } from '../bench.ts';
import { numberIn, textField } from '../fields.ts';
import { requiredName } from '../../../town/edits/names.ts';
import { nearest } from '../../../town/network.ts';
import { changeSite, servedStops } from '../../../town/edits/sites.ts';
import { chosenHeading } from './heading.ts';
import { priceField } from './prices.ts';

type Site = Drawing['sites'][number];

function siteDetails(bench: Bench, { name, point, capacity }: Site, index: number): TemplateResult {
  const change = (changes: () => Partial<Site>): void => bench.edit((drawing) => changeSite(drawing, index, changes()));
  const stop = nearest(servedStops(bench.drawing), point, SITE_WALK_METRES);
  return html`${chosenHeading(bench, t('Park & Ride'))}
  ${textField(t('Name'), name, (text) => change(() => ({ name: requiredName(text, 'site') })))}
  ${textField(t('in a car park|Spaces'), String(capacity), (text) => change(() => ({ capacity: Math.round(numberIn(text, msg('Spaces must be a number from {least} to {most}; type it again.'), 0, 50_000)) })), { isNumber: true })}
  ${priceField(bench, t('Charge to park'), { kind: 'site', site: name })}
  ${
    stop
      ? remark(
          'info',
          t('The stop at {stop} is {distance} away.', {
            stop: stop.name,
            distance: lengthOf(metresBetween(stop.point, point)),
          }),
        )
      : remark('warning', t('No line stops near here. Drag it to a stop, or run a line to it.'))
  }`;
}

export function sitesPanel(bench: Bench): TemplateResult {
  const { site, chosen, drawing } = bench;
  if (site) return html`${keyed(chosen.site, siteDetails(bench, site, chosen.site!))}`;
  const open = (index: number): void => {
    bench.set({ chosen: { site: index } });
    bench.screen.show(around(drawing.sites[index].point, 1500));
  };
  return html`<ul class="tips">
      <li>
        ${icon('parking')}<span
          >${t('Tap the map to add a car park where drivers can change to a bus or a tram.')}</span
        >
      </li>
      <li>
        ${icon('bus')}<span
          >${t('Put it beside a stop on a quick line to the centre, where drivers from further out pass by.')}</span
        >
      </li>
    </ul>
    <ul class="rows">
      ${drawing.sites.map(
        ({ name, capacity }, index) =>
          html`<li>
            <button class="row" @click=${() => open(index)}>
              ${rowContent('parking', name, capacity > 0 ? t('{count, plural, one {# space} other {# spaces}}', { count: capacity }) : '')}${icon('next')}
            </button>
          </li>`,
      )}
    </ul>
    ${priceField(bench, t('Charge to park anywhere else'), { kind: 'parking' })}`;
}
