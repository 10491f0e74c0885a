import './week.css';
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { localDay, longDate, weekdayName } from '../../calendar/clock.ts';
import { byName } from '../../language/formats.ts';
import { t } from '../../language/message.ts';
import type { Week } from '../../questions/week.ts';
import { isLeftOutNote } from '../../routing/advice/note.ts';
import { headwayText } from '../../words/wording.ts';
import { columnTitles, fault, remark, titleBar, type View } from '../parts/controls.ts';
import { drawingWarning } from '../parts/drawing.ts';
import { StateElement } from '../parts/element.ts';
import { keepsakes } from '../parts/keepsakes.ts';
import { lineBadge } from '../parts/line-badge.ts';
import { oldTimetables } from '../parts/old-timetables.ts';
import { sentencesOf } from '../parts/words.ts';
import { askAdvisor } from '../state/open-city.ts';
import { borrowingInUse, instantIn } from '../state/plan.ts';
import { state } from '../state/store.ts';
import { departuresTime } from './stop.ts';

/** What a page holds at the largest type, in letters. More are set smaller, down to the least that can be read. */
const PAGE_LETTERS = 3000;
const [LARGEST_POINTS, LEAST_POINTS] = [10, 5];

/** "Mon–Fri", or "Mon, Thu". */
function daysText(weekdays: readonly number[]): string {
  const names = weekdays.map((day) => weekdayName(day, 'short'));
  const isRun = weekdays.length > 2 && weekdays.at(-1)! - weekdays[0] === weekdays.length - 1;
  return isRun ? `${names[0]}–${names.at(-1)}` : names.join(', ');
}

const twoDigits = (value: number): string => String(value).padStart(2, '0');

function timesTable({ columns, directions }: Week): View {
  const hours = [...new Set(columns.flatMap(({ departures }) => departures.map(({ hour }) => hour)))].toSorted(
    (a, b) => a - b,
  );
  if (hours.length === 0) return nothing;
  const cell = ({ departures }: Week['columns'][number], hour: number): TemplateResult =>
    html`<td>
      ${departures.filter((each) => each.hour === hour).map(({ minute, direction }) => html`<span>${twoDigits(minute)}<sup>${directions[direction].mark}</sup></span> `)}
    </td>`;
  return html`<table>
    ${columnTitles('', ...columns.map(({ weekdays }) => daysText(weekdays)))}
    <tbody>
      ${hours.map(
        (hour) =>
          html`<tr>
            <th scope="row">${twoDigits(hour % 24)}</th>
            ${columns.map((column) => cell(column, hour))}
          </tr>`,
      )}
    </tbody>
  </table>`;
}

function pointsFor({ columns, directions }: Week): number {
  const lettersIn = ({ departures }: Week['columns'][number]): number =>
    departures.reduce((sum, { direction }) => sum + 3 + 0.7 * directions[direction].mark.length, 0);
  const letters = columns.length * Math.max(...columns.map(lettersIn)) + 50 * directions.length;
  return Math.max(LEAST_POINTS, LARGEST_POINTS * Math.min(1, Math.sqrt(PAGE_LETTERS / letters)));
}

const directionRow = ({ line, headsign, mark, headwaySeconds }: Week['directions'][number]): TemplateResult =>
  html`<li>
    ${mark && mark !== line.name ? html`<sup>${mark}</sup>` : nothing} ${lineBadge(line)} ${headsign}
    ${headwaySeconds ? html`<small>${headwayText(headwaySeconds)}</small>` : nothing}
  </li>`;

/** A stop's timetable for the next seven days. */
class WeekScreen extends StateElement {
  private readonly week = new Task(this, {
    args: () => {
      const [{ stop = '', stands }, { timeZone }] = [state.address.params, state.city!];
      return [stop, departuresTime().slice(0, 10), stands === 'all', borrowingInUse(), timeZone, state.city] as const;
    },
    task: async ([stop, , allStands, borrowing, timeZone]) =>
      askAdvisor((advisor) =>
        advisor.week(stop, localDay(timeZone, instantIn(departuresTime())), allStands, borrowing),
      ),
  });

  override render(): TemplateResult {
    const { value: week, error } = this.week;
    if (error || !week) return html`${titleBar(t('Timetable'), { back: true })}${error ? fault(error) : nothing}`;
    const { name, firstDay, directions, notes } = week;
    const dates = t('Timetable for the week from {date}', { date: longDate(firstDay) });
    return html`${titleBar(html`${name} <small>${dates}</small>`, { back: true })} ${drawingWarning()}
      ${oldTimetables(notes)}
      ${sentencesOf(notes.filter((note) => !isLeftOutNote(note))).map((text) => remark('warning', text))}
      ${directions.length > 0 ? keepsakes() : remark('info', t('Nothing leaves from here in this week.'))}
      <div class="week" .style=${`--points: ${pointsFor(week)}`}>
        <ul>
          ${directions.toSorted((a, b) => byName(a.line.name, b.line.name)).map(directionRow)}
        </ul>
        ${timesTable(week)}
      </div>`;
  }
}

customElements.define('wl-week', WeekScreen);
