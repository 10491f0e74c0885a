/* Saying that the city is a drawing, and how to get the real one. */
import builtIn from 'virtual:built-in-city';
import { html, nothing, type TemplateResult } from 'lit';
import type { CatalogueEntry } from '../../city/catalogue.ts';
import { rich, t } from '../../language/message.ts';
import { isOwn } from '../../storage/packs.ts';
import { switchCity } from '../offline/city-changes.ts';
import { hrefOf } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import { b } from './bold.ts';
import { button, type View } from './controls.ts';
import { icon } from './icons.ts';
import { sizeText } from './words.ts';

/** All of its times are made up. */
export const isDrawing = (): boolean =>
  state.city!.estimated.includes('streets') &&
  state.city!.feeds.length > 0 &&
  state.city!.feeds.every(({ illustrative }) => illustrative);

/** What the site offers instead of the built-in drawing: for choice, the city that it is a drawing of. */
function realCity(): CatalogueEntry | undefined {
  const { entry } = state.city!;
  if (entry.packId !== builtIn.packId || state.trip) return undefined;
  const offered = state.catalogue.filter((each) => !isOwn(each) && each.packId !== builtIn.packId);
  return offered.find(({ name }) => name.includes(entry.name)) ?? offered.at(0);
}

const openText = ({ name }: CatalogueEntry): string =>
  t(name === state.city!.name ? 'Open the real {city}' : 'Open {city}', { city: name });

export function drawingWarning(): View {
  if (!isDrawing()) return nothing;
  const real = realCity();
  const offer =
    real && state.download
      ? `${t('Fetching {city}', { city: real.name })}…`
      : real
        ? openText(real)
        : t('Get the real city');
  const content = html`${icon('warning')}<span
      >${rich('A drawing: <b>not real buses</b>.', { b })} <u>${offer}</u></span
    >`;
  return real
    ? html`<button class="remark warning drawing" @click=${() => state.download ?? switchCity(real)}>
        ${content}
      </button>`
    : html`<a class="remark warning drawing" href=${hrefOf('cities')}>${content}</a>`;
}

export function realCityButton(): View {
  const real = realCity();
  return real ? button('download', `${openText(real)} (${sizeText(real.bytes)})`, () => switchCity(real)) : nothing;
}

const buildingSteps = (): TemplateResult =>
  html`<p>${t('For today’s streets and buses, in any town:')}</p>
    <ol>
      <li>
        ${rich('On a computer with Wayleaf’s code, run <code>npm run city -- Nottingham</code>, or name your own town.', { code: (inside) => html`<code>${inside}</code>` })}
      </li>
      <li>${rich('Send the <b>.city</b> file that it makes to this device.', { b })}</li>
      <li>${rich('Choose that file under <b>Add a city</b>, below.', { b })}</li>
    </ol>
    <p>
      ${t('Or fork Wayleaf on GitHub and turn on Pages. That gives you a site like this one, with real timetables that renew themselves every week.')}
    </p>`;

export function realCitySteps(): View {
  if (!isDrawing()) return nothing;
  return html`<section class="card prose" aria-label=${t('Getting the real city')}>
    <h3>${t('Get the real city')}</h3>
    <p>
      ${t('{city} here is a drawing of main roads, with made-up times. Do not catch a bus by it.', { city: state.city!.name })}
    </p>
    ${realCity() ? realCityButton() : buildingSteps()}
  </section>`;
}
