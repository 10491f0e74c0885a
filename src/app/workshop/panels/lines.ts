import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { MINUTE } from '../../../calendar/clock.ts';
import { boundsOf, widen } from '../../../city/geometry.ts';
import { type Message, msg, rich, t } from '../../../language/message.ts';
import type { Call, Line } from '../../../town/drawing.ts';
import {
  addLine,
  changeLine,
  deleteCall,
  LINE_COLOURS,
  setHopSeconds,
  setVehicle,
  type Vehicle,
  vehicleOf,
  VEHICLES,
} from '../../../town/edits/lines.ts';
import { requiredName } from '../../../town/edits/names.ts';
import { rename } from '../../../town/edits/streets.ts';
import { pointsOfStops } from '../../../town/network.ts';
import { button, choice, iconButton, remark } from '../../parts/controls.ts';
import { icon } from '../../parts/icons.ts';
import { lineBadge } from '../../parts/line-badge.ts';
import type { Bench } from '../bench.ts';
import { fieldNumber, numberIn, textField } from '../fields.ts';
import { chosenHeading } from './heading.ts';
import { priceField } from './prices.ts';
import { timesPanel } from './times.ts';

const COLOUR_WORDS: Record<keyof typeof LINE_COLOURS, Message> = {
  pink: msg('Pink'),
  orange: msg('Orange'),
  green: msg('Green'),
  blue: msg('Blue'),
  purple: msg('Purple'),
  brown: msg('Brown'),
};
const VEHICLE_WORDS: Record<Vehicle, Message> = {
  'Average bus': msg('Average bus'),
  'Electric bus': msg('Electric bus'),
  Tram: msg('Tram'),
  Metro: msg('Metro'),
  Train: msg('Train'),
  Ferry: msg('Ferry'),
};

const minutesIn = (seconds: number): number => Math.round((10 * seconds) / MINUTE) / 10;

function colourField(chosen: string, onChange: (colour: string) => void): TemplateResult {
  const change = (event: Event): void => onChange((event.target as HTMLInputElement).value);
  return html`<div class="swatches" role="group" aria-label=${t('Colour')}>
    ${Object.entries(LINE_COLOURS).map(
      ([name, colour]) =>
        html`<input
          type="radio"
          name="colour"
          aria-label=${t(COLOUR_WORDS[name as keyof typeof LINE_COLOURS])}
          value=${colour}
          .checked=${live(colour === chosen)}
          .style=${`--swatch: ${colour}`}
          @change=${change}
        />`,
    )}
    <input
      type="color"
      aria-label=${t('Another colour')}
      title=${t('Another colour')}
      .value=${chosen}
      @change=${change}
    />
  </div>`;
}

function callRow(bench: Bench, { id, calls }: Line, { stop, seconds }: Call, call: number): TemplateResult {
  const isChosen = call === bench.chosen.call;
  const setMinutes = (text: string): void =>
    bench.edit((drawing) =>
      setHopSeconds(
        drawing,
        id,
        call,
        numberIn(
          text,
          msg('The minutes between stops must be a number from {least} to {most}; type it again.'),
          0.5,
          240,
        ) * MINUTE,
      ),
    );
  return html`<li>
    <button
      class="row"
      aria-expanded=${isChosen}
      @click=${() => bench.set({ chosen: { line: id, call: isChosen ? undefined : call } })}
    >
      <span class="call-number">${call + 1}</span><span class="row-text"><strong>${stop}</strong></span>
      <small>${t('{minutes, number} min', { minutes: minutesIn(seconds) })}</small>
    </button>
    ${iconButton('close', t('Remove {name}', { name: stop }), () => bench.edit((drawing) => deleteCall(drawing, id, call), { line: id }))}
    ${
      isChosen
        ? html`<div class="field-row">
            ${textField(t('Stop name'), stop, (text) => bench.edit((drawing) => rename(drawing, stop, text)))}
            ${call > 0 ? textField(t('from the stop before|Minutes from last'), fieldNumber(minutesIn(seconds - calls[call - 1].seconds)), setMinutes, { isNumber: true }) : nothing}
          </div>`
        : nothing
    }
  </li>`;
}

function lineDetails(bench: Bench, line: Line): TemplateResult {
  const { id, name, colour, calls } = line;
  const vehicles = (Object.keys(VEHICLES) as Vehicle[]).map((vehicle) => [vehicle, t(VEHICLE_WORDS[vehicle])] as const);
  return html`${chosenHeading(bench, rich('Line {line}', { line: lineBadge(line) }))}
    <div class="field-row">
      ${textField(t('Name or number'), name, (text) => bench.edit((drawing) => changeLine(drawing, id, { name: requiredName(text, 'line') })))}
      ${choice(t('Vehicle'), vehicles, vehicleOf(line), (vehicle) => bench.edit((drawing) => setVehicle(drawing, id, vehicle)))}
    </div>
    ${colourField(colour, (value) => bench.edit((drawing) => changeLine(drawing, id, { colour: value })))}
    ${priceField(bench, t('Its own single fare'), { kind: 'single', line: id })}
    <h3>${t('Stops')}</h3>
    <ol class="rows calls">
      ${calls.map((call, i) => callRow(bench, line, call, i))}
    </ol>
    ${calls.length < 2 ? remark('info', t('Tap the map where it stops, in order. It finds its own way between them.')) : nothing}
    ${timesPanel(bench, line)}`;
}

function lineRow(bench: Bench, line: Line): TemplateResult {
  const { calls } = line;
  const open = (): void => {
    bench.set({ chosen: { line: line.id } });
    const points = calls.map(({ stop }) => pointsOfStops(bench.drawing).get(stop)!);
    if (points.length > 1) bench.screen.show(widen(boundsOf(points), 600));
  };
  return html`<li>
    <button class="row" @click=${open}>
      ${lineBadge(line)}
      <span class="row-text">
        <strong
          >${calls.length > 1 ? t('{from} to {to}', { from: calls[0].stop, to: calls.at(-1)!.stop }) : t('No route yet')}</strong
        >
        <small
          >${t(VEHICLE_WORDS[vehicleOf(line)])},
          ${t('{count, plural, one {# stop} other {# stops}}', { count: calls.length })}</small
        >
      </span>
      ${icon('next')}
    </button>
  </li>`;
}

export function linesPanel(bench: Bench): TemplateResult {
  const { line, drawing } = bench;
  if (line) return html`${keyed(line.id, lineDetails(bench, line))}`;
  const add = (): void => {
    const added = addLine(bench.drawing);
    bench.edit(() => added, { line: added.lines[0].id });
  };
  return html`<div class="buttons">${button('plus', t('New line'), add, 'primary')}</div>
    ${drawing.lines.length === 0 ? remark('info', t('With no bus or tram, everyone here has to drive or walk.')) : nothing}
    <ul class="rows">
      ${drawing.lines.map((each) => lineRow(bench, each))}
    </ul>
    ${drawing.lines.length > 0 ? [priceField(bench, t('Single fare on any line'), { kind: 'single' }), priceField(bench, t('Day ticket'), { kind: 'day' })] : nothing}`;
}
