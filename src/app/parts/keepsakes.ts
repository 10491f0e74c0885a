/* Ways to keep what is on the screen: in a calendar, or on paper. */
import { html, nothing, type TemplateResult } from 'lit';
import { CalendarPlus, Printer } from 'lucide';
import { isoDate, localDay, longDate, weekdayName, weekdayOf } from '../../calendar/clock.ts';
import { t } from '../../language/message.ts';
import type { Journey } from '../../routing/advice/journey.ts';
import { saveFile } from '../offline/transfer.ts';
import { state } from '../state/store.ts';
import { button } from './controls.ts';

const dayOf = ({ depart }: Journey): number => localDay(state.city!.timeZone, depart);

async function addToCalendar(journeys: readonly Journey[]): Promise<void> {
  const { calendarFile } = await import('../../questions/calendar-file.ts');
  const file = calendarFile(journeys, state.city!.timeZone, state.now);
  saveFile(`wayleaf-${isoDate(dayOf(journeys[0]))}.ics`, file, 'text/calendar');
}

/** Paper outlasts "today". */
export const printedDate = (journey: Journey): TemplateResult =>
  html`<p class="on-paper">${weekdayName(weekdayOf(dayOf(journey)))}, ${longDate(dayOf(journey))}</p>`;

export const keepsakes = (journeys: readonly Journey[] = []): TemplateResult =>
  html`<div class="buttons">
    ${journeys.length > 0 ? button(CalendarPlus, t('Add to calendar'), () => addToCalendar(journeys)) : nothing}
    ${button(Printer, t('Print'), () => print())}
  </div>`;
