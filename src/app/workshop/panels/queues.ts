/* Sets the queue at either end of a section, hour by hour. */
import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { HOUR, timeText } from '../../../calendar/clock.ts';
import { NONE } from '../../../city/city.ts';
import { rowsOf } from '../../../city/table.ts';
import { unitText } from '../../../language/formats.ts';
import { t } from '../../../language/message.ts';
import type { Section } from '../../../town/drawing.ts';
import { type QueueEnd, type QueueSpell, setQueue } from '../../../town/edits/streets.ts';
import { button, choice } from '../../parts/controls.ts';
import type { Bench } from '../bench.ts';
import { daysChoice } from './times.ts';

const lengths = (): [number, string][] => [
  [NONE, t('Automatic')],
  [0, t('No queue')],
  ...[50, 100, 200, 400, 800].map((metres): [number, string] => [metres, unitText(metres, 'meter')]),
];
const HOURS = rowsOf({ count: 25 }).map((hour) => [hour, timeText(hour * HOUR)] as const);

class QueueEditor extends LitElement {
  static override properties = { bench: {}, section: {}, end: { state: true }, spell: { state: true } };
  declare bench: Bench;
  declare section: Section;
  private end: QueueEnd = 'queueAtTo';
  private spell: QueueSpell = { weekdays: 0b11111, fromHour: 7, untilHour: 10, metres: 200 };

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** For the first of the chosen days. */
  private chart(byHour: readonly number[] = []): TemplateResult {
    const { weekdays, fromHour, untilHour } = this.spell;
    const day = Math.log2(weekdays & -weekdays);
    const hours = rowsOf({ count: 24 }).map((hour) => byHour[24 * day + hour] ?? NONE);
    const set = hours.flatMap((metres, hour) =>
      metres === NONE ? [] : [t('{length} at {time}', { length: unitText(metres, 'meter'), time: HOURS[hour][1] })],
    );
    const longest = Math.max(400, ...hours);
    const label = set.length > 0 ? t('Queues set: {queues}', { queues: set.join(', ') }) : t('Queues set: none');
    return html`<div class="queue-chart" role="img" aria-label=${label}>
      ${hours.map(
        (metres, hour) =>
          html`<span ?data-chosen=${hour >= fromHour && hour < untilHour} data-hour=${hour % 6 === 0 ? hour : nothing}>
            ${metres === NONE ? nothing : html`<i .style=${`height: ${4 + (96 * metres) / longest}%`}></i>`}
          </span>`,
      )}
    </div>`;
  }

  override render(): TemplateResult {
    const { bench, section, spell } = this;
    const ends: [QueueEnd, string][] = [['queueAtTo', section.to], ['queueAtFrom', section.from]]; // prettier-ignore
    const end = section.oneway ? 'queueAtTo' : this.end;
    const change = (changes: Partial<QueueSpell>): void => void (this.spell = { ...spell, ...changes });
    return html`<h3>${t('Queues')}</h3>
      ${choice(t('which junction|Waiting at'), ends.slice(0, section.oneway ? 1 : 2), end, (value) => (this.end = value))}
      ${this.chart(section[end])}
      <div class="field-grid">
        ${daysChoice(spell.weekdays, (weekdays) => change({ weekdays }))}
        ${choice(t('Length'), lengths(), spell.metres, (metres) => change({ metres }))}
        ${choice(t('time|From'), HOURS.slice(0, -1), spell.fromHour, (fromHour) => change({ fromHour }))}
        ${choice(t('Until'), HOURS.slice(1), spell.untilHour, (untilHour) => change({ untilHour }))}
      </div>
      <div class="buttons">
        ${button('traffic', t('Set this queue'), () => bench.edit((drawing) => setQueue(drawing, bench.chosen.section!, end, spell)))}
      </div>`;
  }
}

customElements.define('wl-queue-editor', QueueEditor);
