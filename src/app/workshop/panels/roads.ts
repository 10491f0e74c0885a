import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { MousePointer2, PenLine, Spline } from 'lucide';
import { around, pathMetres } from '../../../city/geometry.ts';
import { counted } from '../../../city/text.ts';
import { HIGHEST_METRES, type Junction, LOWEST_METRES, type Section } from '../../../town/drawing.ts';
import { button, choice, rowContent, segmented, toggle } from '../../parts/controls.ts';
import { icon } from '../../parts/icons.ts';
import { lengthOf } from '../../parts/words.ts';
import type { Bench } from '../bench.ts';
import { numberIn, textField } from '../fields.ts';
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

const CLASSES: [Section['roadClass'], string][] = [
  ['motorway', 'Motorway'],
  ['trunk', 'Trunk road'],
  ['primary', 'Main road'],
  ['secondary', 'Secondary road'],
  ['tertiary', 'Local road'],
  ['street', 'Side street'],
  ['service', 'Lane'],
  ['pedestrian', 'Pedestrian street'],
  ['path', 'Path'],
];
const CONTROLS: [Junction['control'], string][] = [
  ['', 'Automatic'],
  ['signals', 'Traffic lights'],
  ['roundabout', 'Roundabout'],
  ['give-way', 'Give way'],
  ['none', 'Nothing'],
];
const ACCESSES: [Section['access'], string][] = [
  ['all', 'All traffic'],
  ['bus', 'Buses only'],
  ['destination', 'Access only'],
];
const LIMITS = [
  ...[20, 30, 40, 50, 60, 70].map((mph) => `${mph} mph`),
  ...[30, 50, 70, 100].map((kmh) => `${kmh} km/h`),
];

function junctionDetails(bench: Bench, { name, control, heightMetres }: Junction): TemplateResult {
  const setHeight = (text: string): void =>
    bench.edit((drawing) =>
      changeJunction(drawing, name, {
        heightMetres: text.trim() ? numberIn(text, 'The height', LOWEST_METRES, HIGHEST_METRES) : undefined,
      }),
    );
  const roads = [...bench.drawing.sections.entries()].filter(([, section]) => touches(section, name));
  return html`${chosenHeading(bench, 'Junction')}
    ${textField('Name', name, (text) => bench.edit((drawing) => rename(drawing, name, text), { junction: tidied(text) }))}
    ${choice('Control', CONTROLS, control, (value) => bench.edit((drawing) => changeJunction(drawing, name, { control: value })))}
    ${textField('Height in metres', String(heightMetres ?? ''), setHeight, { hint: 'Automatic', isNumber: true })}
    <div class="buttons">
      ${button(PenLine, 'Draw a road from here', () => bench.set({ isDrawing: true }))}
      ${ENDS.filter((end) => end !== name).map((end) => button(end === 'Home' ? 'home' : 'school', `${end} is here`, () => bench.edit((drawing) => placeEnd(drawing, name, end), { junction: end })))}
    </div>
    <ul class="rows">
      ${roads.map(
        ([section, { road, from, to }]) =>
          html`<li>
            <button class="row" @click=${() => bench.set({ chosen: { section } })}>
              ${rowContent('street', `To ${from === name ? to : from}`, road)}${icon('next')}
            </button>
          </li>`,
      )}
    </ul>`;
}

function sectionDetails(bench: Bench, section: Section, index: number): TemplateResult {
  const { road, from, to, roadClass, limit, access, oneway, bridge, bends } = section;
  const change = (changes: Partial<Section>): void => bench.edit((drawing) => changeSection(drawing, index, changes));
  const hasCars = access !== 'bus' && roadClass !== 'pedestrian' && roadClass !== 'path';
  const length = lengthOf(pathMetres(pathOf(bench.drawing, section)));
  return html`${chosenHeading(bench, html`Road <small>${from} ${oneway ? 'to' : 'and'} ${to}, ${length}</small>`)}
    ${textField('Name', road, (text) => change({ road: tidied(text) }), { hint: 'High Street' })}
    ${choice('Kind', CLASSES, roadClass, (value) => change({ roadClass: value }))}
    ${choice('Speed limit', [['', 'Automatic'], ...LIMITS.map((each) => [each, each] as const)], limit, (value) => change({ limit: value }))}
    ${choice('Open to', ACCESSES, access, (value) => change({ access: value }))}
    ${toggle('One-way', oneway, (value) => change({ oneway: value }))}
    ${toggle('Bridge', bridge, (value) => change({ bridge: value }))}
    <div class="buttons">
      ${oneway ? button('swap', 'Turn it round', () => bench.edit((drawing) => reverseSection(drawing, index))) : nothing}
      ${bends.length > 0 && from !== to ? button(Spline, 'Straighten', () => change({ bends: [] })) : nothing}
    </div>
    ${hasCars ? html`<wl-queue-editor .bench=${bench} .section=${section}></wl-queue-editor>` : nothing}`;
}

function overview(bench: Bench): TemplateResult {
  const { junctions, sections } = bench.drawing;
  const names = junctions.map(({ name }) => name).toSorted(new Intl.Collator('en', { numeric: true }).compare);
  const find = (junction: string): void => {
    bench.set({ chosen: { junction } });
    bench.screen.show(around(junctionNamed(bench.drawing, junction)!.point, 700));
  };
  return html`<ul class="tips">
      <li>${icon(MousePointer2)}<span>Tap a junction or a road to name it, change it or delete it.</span></li>
      <li>
        ${icon('locate')}<span
          >Drag the chosen junction to move it. Drop it on another, or on a road, to join them.</span
        >
      </li>
      <li>${icon('traffic')}<span>Tap a road to make it one-way, or to set its queues hour by hour.</span></li>
      <li>${icon('school')}<span>Put Home and School at junctions, and the game will go between them.</span></li>
    </ul>
    ${choice('Find', [['', 'A junction…'], ...names.map((name) => [name, name] as const)], '', find)}
    <p class="small-print">
      ${counted(junctions.length, 'junction')} and ${counted(sections.length, 'section')} of road.
    </p>`;
}

function drawingHelp(bench: Bench): TemplateResult {
  return html`<ul class="tips">
      <li>${icon('point')}<span>Each tap adds a junction, with a road from the one before.</span></li>
      <li>${icon('route')}<span>Tap a junction or a road that is already there to join up with it.</span></li>
      <li>${icon(Spline)}<span>For a curve, drag from the last junction instead of tapping.</span></li>
    </ul>
    ${choice('Draw a', CLASSES, bench.newRoads, (newRoads) => bench.set({ newRoads }))}`;
}

export function roadsPanel(bench: Bench): TemplateResult {
  const { junction, section, chosen, isDrawing } = bench;
  const tools = { change: html`${icon(MousePointer2)} Change`, draw: html`${icon(PenLine)} Draw` };
  const details = (): TemplateResult =>
    junction
      ? junctionDetails(bench, junction)
      : section
        ? sectionDetails(bench, section, chosen.section!)
        : overview(bench);
  return html`${segmented('Tool', tools, isDrawing ? 'draw' : 'change', (tool) => bench.set({ isDrawing: tool === 'draw', chosen: {} }))}
  ${isDrawing ? drawingHelp(bench) : keyed(junction?.point ?? chosen.section, details())}`;
}
