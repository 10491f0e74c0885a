/* The report that is handed round. It is made from totals and groups, and never sees a name. */
import { tallied } from '../../city/lists.ts';
import { figure, percentText } from '../../language/formats.ts';
import { t } from '../../language/message.ts';
import type { Totals, TravelPlan } from '../../routing/commute/plan.ts';
import { type Way, WAYS } from '../../routing/commute/ways.ts';
import { noteTexts } from '../../words/note-text.ts';
import {
  assumptionTexts,
  gapPlaceText,
  gapsText,
  headlines,
  leadText,
  mapText,
  NO_RIDE_WORDS,
  PROBLEM_WORDS,
  wayLimitText,
  whenText,
} from '../../words/travel-plan-text.ts';
import { kgText, WAY_WORDS } from '../../words/way-text.ts';
import { WAY_COLOURS } from './colours.ts';
import { frameRound, marksOn } from './marks.ts';
import { Markup, markup } from './markup.ts';
import { paper } from './paper.ts';
import { sketchOf } from './sketch-map.ts';
import { groupedAbout } from './squares.ts';

export const wayLabel = (way: Way): Markup =>
  markup`<i class="dot" style="background:${WAY_COLOURS[way]}"></i>${t(WAY_WORDS[way])}`;

export const figuresOf = (figures: string[][]): Markup =>
  markup`<div class="figures">${figures.map(([value, what]) => markup`<p><b>${value}</b> ${what}</p>`)}</div>`;

function waysTable({ ways, said, planned }: Totals): Markup {
  const most = Math.max(1, ...WAYS.map((way) => ways[way].suggested));
  const rows = WAYS.map((way) => {
    const { now, could, suggested, kgSaved } = ways[way];
    return markup`<tr><th scope="row">${wayLabel(way)} <small>${wayLimitText(way)}</small></th>
${said > 0 && markup`<td class="n">${figure(now)}</td>`}<td class="n">${figure(could)}</td><td class="n"><b>${figure(suggested)}</b> <small>${percentText(suggested / (planned || 1))}</small></td>
<td class="bar"><i style="width:${Math.round((100 * suggested) / most)}%;background:${WAY_COLOURS[way]}"></i></td><td class="n">${kgSaved > 0 ? kgText(kgSaved) : '–'}</td></tr>`;
  });
  return markup`<table><thead><tr><th>${t('of travelling|Way')}</th>${said > 0 && markup`<th class="n">${t('Now')}</th>`}<th class="n">${t('how many people|Could')}</th><th class="n">${t('Suggested')}</th><td class="bar"></td><th class="n">${t('CO₂e saved')}</th></tr></thead><tbody>${rows}</tbody></table>`;
}

/** The map, and what it shows and leaves out. */
export function mapOf(
  { city, site, people }: TravelPlan,
  textShare?: number,
  widthToHeight = 1.75,
): { svg: string; caption: string; ways: Way[] } {
  const planned = people.filter(({ suggested }) => suggested);
  const { sideMetres, groups, shown } = groupedAbout(site.point, planned);
  const marks = groups.map(({ square, people: own }) => ({
    square,
    count: own.length,
    way: tallied(own.map(({ suggested }) => suggested!))[0][0],
  }));
  const frame = frameRound(
    marks.map(({ square }) => square),
    marks.length > 0 ? sideMetres : 1000,
    widthToHeight,
  );
  const [{ ground, names }, { under, over }] = [
    sketchOf(city, site.point, frame, textShare, marks.length > 0 ? sideMetres : 1),
    marksOn(frame, sideMetres, marks, textShare),
  ];
  const svg = markup`<svg class="map" viewBox="${frame.join(' ')}" role="img" aria-label="${t('Where people live, around {place}', { place: site.name })}">${new Markup(ground + under + names + over)}</svg>`;
  return {
    svg: svg.text,
    caption: mapText(sideMetres, shown, planned.length),
    ways: WAYS.filter((way) => marks.some((mark) => mark.way === way)),
  };
}

export function reportOf(plan: TravelPlan, totals: Totals): string {
  const { site, city, notes } = plan;
  const { gaps, problems } = totals;
  const map = mapOf(plan);
  const gapRows = gaps.map(
    (gap) =>
      markup`<tr><th scope="row">${gapPlaceText(gap)}</th><td class="n">${figure(gap.people)}</td><td>${t(NO_RIDE_WORDS[gap.why])}</td></tr>`,
  );
  return paper(
    t('Travel plan: {place}', { place: site.name }),
    markup`<article><header><small>${t('Travel plan')}</small><h1>${site.name}</h1><p class="soft">${whenText(plan)}</p></header>
<p class="lead">${leadText(totals)}</p>
${figuresOf(headlines(plan, totals))}
${noteTexts(notes, city.header.timeZone).map((text) => markup`<p class="warning">${text}</p>`)}
<section><h2>${t('Who could travel how')}</h2>${waysTable(totals)}</section>
<section><h2>${t('Where people live')}</h2>${new Markup(map.svg)}<p class="key"><span>★ ${site.name}</span>${map.ways.map((way) => markup`<span>${wayLabel(way)}</span>`)}</p><p><small>${map.caption}</small></p></section>
<section><h2>${t('Where a bus is missing')}</h2><p>${gapsText(totals)}</p>
${gaps.length > 0 && markup`<table><thead><tr><th>${t('Area')}</th><th class="n">${t('Only the car')}</th><th>${t('Commonest reason')}</th></tr></thead><tbody>${gapRows}</tbody></table>`}</section>
${problems.length > 0 && markup`<section><h2>${t('Left out')}</h2><table><tbody>${problems.map(([problem, count]) => markup`<tr><td class="n">${figure(count)}</td><td>${t(PROBLEM_WORDS[problem])}</td></tr>`)}</tbody></table></section>`}
<section><h2>${t('Assumptions')}</h2><ul>${assumptionTexts(plan, totals).map((text) => markup`<li>${text}</li>`)}</ul></section>
<footer>${t('Worked out by Wayleaf, on the device that held the list.')} ${city.header.credits.join('. ')}</footer></article>`,
  );
}
