/* When a line runs: every so often, or at listed times. */
import { html, type TemplateResult } from 'lit';
import { HOUR, MINUTE, timeText, weekdayName } from '../../../calendar/clock.ts';
import { append } from '../../../city/lists.ts';
import { daysText } from '../../../import/town/write-town.ts';
import { msg, t } from '../../../language/message.ts';
import { type Direction, EVERY_DAY, type Line, type Period } from '../../../town/drawing.ts';
import { DAYTIME, parseClock, parseClocks, setPeriods } from '../../../town/edits/lines.ts';
import { button, choice, iconButton } from '../../parts/controls.ts';
import type { Bench } from '../bench.ts';
import { fieldNumber, numberIn, textField } from '../fields.ts';

const DAYS = [EVERY_DAY, 0b0011111, 0b0111111, 0b1100000, 0b0100000, 0b1000000];
const directions = (): [Direction, string][] => [
  ['both', t('Both ways')],
  ['out', t('Out only')],
  ['back', t('Back only')],
];

export function daysChoice(chosen: number, onChange: (weekdays: number) => void): TemplateResult {
  const options = [...new Set([...DAYS, chosen])].map(
    (days) => [days, daysText(days, (day) => weekdayName(day, 'short')) || t('Every day')] as const,
  );
  return choice(t('Days'), options, chosen, onChange);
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
    Math.round(
      numberIn(
        text,
        msg('The minutes between departures must be a number from {least} to {most}; type it again.'),
        1,
        720,
      ) * MINUTE,
    );
  const times = repeat
    ? html`${textField(t('Every (min)'), fieldNumber(repeat.everySeconds / MINUTE), (text) => change(() => ({ repeat: { ...repeat, everySeconds: everyOf(text) } })), { isNumber: true })}
      ${textField(t('time|From'), timeText(fromSeconds), (text) => change(() => ({ fromSeconds: parseClock(text) })))}
      ${textField(t('Until'), timeText(repeat.untilSeconds), (text) => change(() => ({ repeat: { ...repeat, untilSeconds: parseClock(text) } })))}`
    : textField(t('Leaves the first stop at'), group.map((period) => timeText(period.fromSeconds)).join(', '), (text) =>
        replace(() => parseClocks(text).map((seconds) => ({ ...first, fromSeconds: seconds }))),
      );
  return html`<li class="period">
    <div class="field-row">${times}</div>
    <div class="field-row">
      ${daysChoice(weekdays, (value) => change(() => ({ weekdays: value })))}
      ${choice(t('Direction'), directions(), direction, (value) => change(() => ({ direction: value })))}
      ${iconButton('close', t('Remove these times'), () => replace(() => []))}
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
  return html`<h3>${t('timetable|Times')}</h3>
    <ul class="periods">
      ${groups.map((group, i) => groupCard(group, replacing(i)))}
    </ul>
    <div class="buttons">
      ${button('plus', t('at a fixed interval|Every so often'), () => add(() => [periods.length > 0 ? rushHour : DAYTIME]))}
      ${button('plus', t('Listed times'), () => add(() => [single]))}
    </div>`;
}
