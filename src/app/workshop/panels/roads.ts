import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { MousePointer2, PenLine, Spline } from 'lucide';
import { around, pathMetres } from '../../../city/geometry.ts';
import { byName, listText } from '../../../language/formats.ts';
import { msg, t } from '../../../language/message.ts';
import { HIGHEST_METRES, type Junction, LOWEST_METRES, type Section } from '../../../town/drawing.ts';
import { button, choice, rowContent, segmented, toggle } from '../../parts/controls.ts';
import { icon } from '../../parts/icons.ts';
import { lengthOf } from '../../parts/words.ts';
import type { Bench } from '../bench.ts';
import { fieldNumber, numberIn, textField } from '../fields.ts';
import { tidied } from '../../../town/edits/names.ts';
import {
  changeJunction,
  changeSection,
  ENDS,
  placeEnd,
  junctionNamed,
  pathOf,
  rename,
  reverseSection,
  touches,
} from '../../../town/edits/streets.ts';
import { chosenHeading } from './heading.ts';
import './queues.ts';

const classes = (): [Section['roadClass'], string][] => [
  ['motorway', t('Motorway')],
  ['trunk', t('Trunk road')],
  ['primary', t('Main road')],
  ['secondary', t('Secondary road')],
  ['tertiary', t('Local road')],
  ['street', t('Side street')],
  ['service', t('narrow road|Lane')],
  ['pedestrian', t('Pedestrian street')],
  ['path', t('Path')],
];
const controls = (): [Junction['control'], string][] => [
  ['', t('Automatic')],
  ['signals', t('Traffic lights')],
  ['roundabout', t('Roundabout')],
  ['give-way', t('Give way')],
  ['none', t('at a junction|Nothing')],
];
const accesses = (): [Section['access'], string][] => [
  ['all', t('All traffic')],
  ['bus', t('Buses only')],
  ['destination', t('Access only')],
];
/** As a town's tables write them, and as road signs do. */
const LIMITS = Object.entries({ mph: [20, 30, 40, 50, 60, 70], 'km/h': [30, 50, 70, 100] }).flatMap(([unit, speeds]) =>
  speeds.map((speed) => `${speed} ${unit}`),
);

function junctionDetails(bench: Bench, { name, control, heightMetres }: Junction): TemplateResult {
  const setHeight = (text: string): void =>
    bench.edit((drawing) =>
      changeJunction(drawing, name, {
        heightMetres: text.trim()
          ? numberIn(
              text,
              msg('The height must be a number from {least} to {most}; type it again.'),
              LOWEST_METRES,
              HIGHEST_METRES,
            )
          : undefined,
      }),
    );
  const roads = [...bench.drawing.sections.entries()].filter(([, section]) => touches(section, name));
  return html`${chosenHeading(bench, t('Junction'))}
    ${textField(t('Name'), name, (text) => bench.edit((drawing) => rename(drawing, name, text), { junction: tidied(text) }))}
    ${choice(t('at a junction|Control'), controls(), control, (value) => bench.edit((drawing) => changeJunction(drawing, name, { control: value })))}
    ${textField(t('Height in metres'), fieldNumber(heightMetres ?? ''), setHeight, { hint: t('Automatic'), isNumber: true })}
    <div class="buttons">
      ${button(PenLine, t('Draw a road from here'), () => bench.set({ isDrawing: true }))}
      ${ENDS.filter((end) => end !== name).map((end) => button(end === 'Home' ? 'home' : 'school', t(end === 'Home' ? 'Home is here' : 'School is here'), () => bench.edit((drawing) => placeEnd(drawing, name, end), { junction: end })))}
    </div>
    <ul class="rows">
      ${roads.map(
        ([section, { road, from, to }]) =>
          html`<li>
            <button class="row" @click=${() => bench.set({ chosen: { section } })}>
              ${rowContent('street', t('To {place}', { place: from === name ? to : from }), road)}${icon('next')}
            </button>
          </li>`,
      )}
    </ul>`;
}

function sectionDetails(bench: Bench, section: Section, index: number): TemplateResult {
  const { road, from, to, roadClass, limit, access, oneway, bridge, bends } = section;
  const change = (changes: Partial<Section>): void => bench.edit((drawing) => changeSection(drawing, index, changes));
  const hasCars = access !== 'bus' && roadClass !== 'pedestrian' && roadClass !== 'path';
  const ends = oneway ? t('{from} to {to}', { from, to }) : listText([from, to]);
  const length = lengthOf(pathMetres(pathOf(bench.drawing, section)));
  return html`${chosenHeading(bench, html`${t('Road')} <small>${ends}, ${length}</small>`)}
    ${textField(t('Name'), road, (text) => change({ road: tidied(text) }), { hint: t('example of a name|High Street') })}
    ${choice(t('of road|Kind'), classes(), roadClass, (value) => change({ roadClass: value }))}
    ${choice(t('Speed limit'), [['', t('Automatic')], ...LIMITS.map((each) => [each, each] as const)], limit, (value) => change({ limit: value }))}
    ${choice(t('which traffic|Open to'), accesses(), access, (value) => change({ access: value }))}
    ${toggle(t('street|One-way'), oneway, (value) => change({ oneway: value }))}
    ${toggle(t('Bridge'), bridge, (value) => change({ bridge: value }))}
    <div class="buttons">
      ${oneway ? button('swap', t('Turn it round'), () => bench.edit((drawing) => reverseSection(drawing, index))) : nothing}
      ${bends.length > 0 && from !== to ? button(Spline, t('Straighten'), () => change({ bends: [] })) : nothing}
    </div>
    ${hasCars ? html`<wl-queue-editor .bench=${bench} .section=${section}></wl-queue-editor>` : nothing}`;
}

function overview(bench: Bench): TemplateResult {
  const { junctions, sections } = bench.drawing;
  const names = junctions.map(({ name }) => name).toSorted(byName);
  const find = (junction: string): void => {
    bench.set({ chosen: { junction } });
    bench.screen.show(around(junctionNamed(bench.drawing, junction)!.point, 700));
  };
  return html`<ul class="tips">
      <li>${icon(MousePointer2)}<span>${t('Tap a junction or a road to name it, change it or delete it.')}</span></li>
      <li>
        ${icon('locate')}<span
          >${t('Drag the chosen junction to move it. Drop it on another, or on a road, to join them.')}</span
        >
      </li>
      <li>${icon('traffic')}<span>${t('Tap a road to make it one-way, or to set its queues hour by hour.')}</span></li>
      <li>
        ${icon('school')}<span>${t('Put Home and School at junctions, and the game will go between them.')}</span>
      </li>
    </ul>
    ${choice(t('Find'), [['', t('A junction…')], ...names.map((name) => [name, name] as const)], '', find)}
    <p class="small-print">
      ${t('{junctions, plural, one {# junction} other {# junctions}} and {sections, plural, one {# section} other {# sections}} of road.', { junctions: junctions.length, sections: sections.length })}
    </p>`;
}

function drawingHelp(bench: Bench): TemplateResult {
  return html`<ul class="tips">
      <li>${icon('point')}<span>${t('Each tap adds a junction, with a road from the one before.')}</span></li>
      <li>${icon('route')}<span>${t('Tap a junction or a road that is already there to join up with it.')}</span></li>
      <li>${icon(Spline)}<span>${t('For a curve, drag from the last junction instead of tapping.')}</span></li>
    </ul>
    ${choice(t('kind of road to draw|Draw a'), classes(), bench.newRoads, (newRoads) => bench.set({ newRoads }))}`;
}

export function roadsPanel(bench: Bench): TemplateResult {
  const { junction, section, chosen, isDrawing } = bench;
  const tools = { change: html`${icon(MousePointer2)} ${t('verb|Change')}`, draw: html`${icon(PenLine)} ${t('Draw')}` };
  const details = (): TemplateResult =>
    junction
      ? junctionDetails(bench, junction)
      : section
        ? sectionDetails(bench, section, chosen.section!)
        : overview(bench);
  return html`${segmented(t('Tool'), tools, isDrawing ? 'draw' : 'change', (tool) => bench.set({ isDrawing: tool === 'draw', chosen: {} }))}
  ${isDrawing ? drawingHelp(bench) : keyed(junction?.point ?? chosen.section, details())}`;
}
