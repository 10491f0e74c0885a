/* When a line runs: every so often, or at listed times. */
import { html, type TemplateResult } from 'lit';
import { HOUR, MINUTE, timeText } from '../../../calendar/clock.ts';
import { append } from '../../../city/lists.ts';
import { daysText } from '../../../import/town/write-town.ts';
import { type Direction, EVERY_DAY, type Line, type Period } from '../../../town/drawing.ts';
import { DAYTIME, parseClock, parseClocks, setPeriods } from '../../../town/edits/lines.ts';
import { button, choice, iconButton } from '../../parts/controls.ts';
import type { Bench } from '../bench.ts';
import { numberIn, textField } from '../fields.ts';

const DAYS = [EVERY_DAY, 0b0011111, 0b0111111, 0b1100000, 0b0100000, 0b1000000];
const WAYS: [Direction, string][] = [
  ['both', 'Both ways'],
  ['out', 'Out only'],
  ['back', 'Back only'],
];

export function daysChoice(chosen: number, onChange: (weekdays: number) => void): TemplateResult {
  const options = [...new Set([...DAYS, chosen])].map((days) => [days, daysText(days) || 'Every day'] as const);
  return choice('Days', options, chosen, onChange);
}

/** Each headway by itself, and listed times together where they share their days and direction. */
function grouped(periods: readonly Period[]): Period[][] {
  const groups = new Map<unknown, Period[]>();
  periods.forEach((period, i) => {
    const key = period.repeat ? i : `${period.weekdays} ${period.direction}`;
    append(groups, key, period);
  });
  return [...groups.values()];
}

function groupCard(group: Period[], replace: (periods: () => Period[]) => void): TemplateResult {
  const [first] = group;
  const { repeat, fromSeconds, weekdays, direction } = first;
  const change = (changes: () => Partial<Period>): void =>
    replace(() => group.map((period) => ({ ...period, ...changes() })));
  const everyOf = (text: string): number =>
    Math.round(numberIn(text, 'The minutes between departures', 1, 720) * MINUTE);
  const times = repeat
    ? html`${textField('Every (min)', String(repeat.everySeconds / MINUTE), (text) => change(() => ({ repeat: { ...repeat, everySeconds: everyOf(text) } })), { isNumber: true })}
      ${textField('From', timeText(fromSeconds), (text) => change(() => ({ fromSeconds: parseClock(text) })))}
      ${textField('Until', timeText(repeat.untilSeconds), (text) => change(() => ({ repeat: { ...repeat, untilSeconds: parseClock(text) } })))}`
    : textField('Leaves the first stop at', group.map((period) => timeText(period.fromSeconds)).join(', '), (text) =>
        replace(() => parseClocks(text).map((seconds) => ({ ...first, fromSeconds: seconds }))),
      );
  return html`<li class="period">
    <div class="field-row">${times}</div>
    <div class="field-row">
      ${daysChoice(weekdays, (value) => change(() => ({ weekdays: value })))}
      ${choice('Direction', WAYS, direction, (value) => change(() => ({ direction: value })))}
      ${iconButton('close', 'Remove these times', () => replace(() => []))}
    </div>
  </li>`;
}

export function timesPanel(bench: Bench, { id, periods }: Line): TemplateResult {
  const groups = grouped(periods);
  const replacing = (index: number) => (group: () => Period[]) =>
    bench.edit((drawing) => setPeriods(drawing, id, groups.toSpliced(index, 1, group()).flat()));
  const add = replacing(groups.length);
  const rushHour = {
    ...DAYTIME,
    weekdays: DAYS[1],
    fromSeconds: 7 * HOUR + 5 * MINUTE,
    repeat: { untilSeconds: 9 * HOUR, everySeconds: 10 * MINUTE },
  };
  const listed = groups.find(([{ repeat }]) => !repeat)?.at(-1);
  const single: Period = {
    weekdays: EVERY_DAY,
    direction: 'both',
    ...listed,
    fromSeconds: (listed?.fromSeconds ?? 7 * HOUR) + HOUR,
  };
  return html`<h3>Times</h3>
    <ul class="periods">
      ${groups.map((group, i) => groupCard(group, replacing(i)))}
    </ul>
    <div class="buttons">
      ${button('plus', 'Every so often', () => add(() => [periods.length > 0 ? rushHour : DAYTIME]))}
      ${button('plus', 'Listed times', () => add(() => [single]))}
    </div>`;
}
