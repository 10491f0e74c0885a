import './departures.css';
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { CalendarDays } from 'lucide';
import { collection, pointFeature } from '../../city/features.ts';
import { around } from '../../city/geometry.ts';
import { t } from '../../language/message.ts';
import type { StopDepartures } from '../../questions/departures.ts';
import { isLeftOutNote } from '../../routing/advice/note.ts';
import { button, fault, remark, titleBar, type View } from '../parts/controls.ts';
import { departureRows } from '../parts/departures.ts';
import { drawingWarning } from '../parts/drawing.ts';
import { StateElement } from '../parts/element.ts';
import { icon } from '../parts/icons.ts';
import { alertBox } from '../parts/live.ts';
import { oldTimetables } from '../parts/old-timetables.ts';
import { sentencesOf, timeOf, timesCaveat } from '../parts/words.ts';
import { setEnd } from '../state/actions.ts';
import { go, hrefOf, settle } from '../state/navigation.ts';
import { askAdvisor } from '../state/open-city.ts';
import { atText, borrowingInUse, instantIn } from '../state/plan.ts';
import { liveKey, state } from '../state/store.ts';
import { withStar } from '../state/user-data.ts';
import { changeUser, starredStops } from '../state/user.ts';

/** The time that a list starts from, as text: its own, or the plan's, or this minute. */
export function departuresTime(): string {
  const { after, at } = state.address.params;
  return after ?? at ?? atText(state.now);
}

/** A list that does not start now says when it does. */
function otherTime(): View {
  const from = instantIn(departuresTime());
  if (atText(from) === atText(state.now)) return nothing;
  return html`<div class="buttons">
    ${remark('info', t('Departures from {time}, not from now.', { time: timeOf(from, state.now) }))}
    ${button('clock', t('Show now'), () => settle({ after: undefined, at: undefined, arriveBy: undefined }))}
  </div>`;
}

function standChips({ stands, stop }: StopDepartures): View {
  if (stands.length === 0) return nothing;
  const { after, stands: all } = state.address.params;
  const chip = (label: string, params: Record<string, string | undefined>, isChosen: boolean): TemplateResult =>
    html`<a
      class="button ${isChosen ? 'primary' : 'plain'}"
      aria-current=${isChosen ? 'true' : nothing}
      href=${hrefOf('stop', { after, ...params })}
      >${label}</a
    >`;
  return html`<nav class="stands" aria-label=${t('Stands')}>
    ${chip(t('All'), { stop: stop.stopId, stands: 'all' }, Boolean(all))}
    ${stands.map(({ code, stopId }) => chip(code, { stop: stopId }, !all && stopId === stop.stopId))}
  </nav>`;
}

function starButton({ stop }: StopDepartures): TemplateResult {
  const own = { city: state.city!.entry.slug, stopId: stop.stopId!, allStands: state.address.params.stands === 'all' };
  const isStarred = starredStops().some(({ stopId }) => stopId === own.stopId);
  const label = t('Show this stop on the first screen');
  return html`<button
    class="icon-button star"
    aria-pressed=${isStarred}
    aria-label=${label}
    title=${label}
    @click=${() => changeUser((user) => withStar(user, own, !isStarred))}
  >
    ${icon('places')}
  </button>`;
}

/** A stop's next departures. */
class StopScreen extends StateElement {
  private readonly listed = new Task(this, {
    args: () =>
      [
        state.address.params.stop ?? '',
        departuresTime(),
        state.address.params.stands === 'all',
        borrowingInUse(),
        state.city,
        liveKey(),
      ] as const,
    task: async ([stopId, time, allStands, borrowing]) =>
      askAdvisor((advisor) => advisor.departures(stopId, instantIn(time), allStands, borrowing)),
    onComplete: ({ stop }) =>
      this.highlight({
        routes: collection([pointFeature(stop.point, { name: stop.name, major: true })]),
        focus: { key: stop.stopId!, bounds: around(stop.point, 400) },
      }),
  });

  override render(): TemplateResult {
    const { value: listed, error } = this.listed;
    if (error || !listed) return html`${titleBar(t('noun|Stop'), { back: true })}${error ? fault(error) : nothing}`;
    const { stop, departures, alerts, notes, isOutOfDate } = listed;
    const place = `stop:${stop.stopId}`;
    const { stands, after } = state.address.params;
    const subtitle = timesCaveat(isOutOfDate, departures);
    return html`${titleBar(html`${stop.name} <small>${subtitle}</small>`, { back: true, end: starButton(listed) })}
      <div class="buttons">
        ${button('start', t('From here'), () => setEnd('from', place))}
        ${button('flag', t('To here'), () => setEnd('to', place))}
      </div>
      ${drawingWarning()} ${alerts.map(alertBox)} ${oldTimetables(notes)} ${standChips(listed)} ${otherTime()}
      ${
        departures.length > 0
          ? html`<ul class="rows" aria-label=${t('Departures')}>
              ${departureRows(departures, instantIn(departuresTime()))}
            </ul>`
          : remark('info', t('Nothing leaves from here in the next 24 hours.'))
      }
      <div class="buttons">
        ${button(CalendarDays, t('The week’s timetable'), () => go('week', { stop: stop.stopId, stands, after }))}
      </div>
      ${sentencesOf(notes.filter((note) => !isLeftOutNote(note))).map((text) => remark('warning', text))}`;
  }
}

customElements.define('wl-stop', StopScreen);
