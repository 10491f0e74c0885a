/* The rows of a list of departures. */
import { html, nothing, type TemplateResult } from 'lit';
import { HOUR, type Instant, MINUTE } from '../../calendar/clock.ts';
import { msg, t } from '../../language/message.ts';
import type { StopDepartures } from '../../questions/departures.ts';
import { isLive } from '../../routing/advice/journey.ts';
import { capitalised, headwayText, roughClockText, timesKindText, timesText } from '../../words/wording.ts';
import { hrefOf } from '../state/navigation.ts';
import { atText } from '../state/plan.ts';
import { state } from '../state/store.ts';
import { icon } from './icons.ts';
import { lineBadge } from './line-badge.ts';
import { LOSS_WORDS, wasDue } from './live.ts';
import { timeOf, timeUntil } from './words.ts';

const BOARDING_WORDS = { book: msg('must be booked'), ask: msg('request stop') };

function departureRow(
  {
    line,
    headsign,
    times,
    at,
    stopId,
    stand,
    boarding,
    footnotes = [],
    scheduledDepart,
    loss,
    headwaySeconds,
  }: StopDepartures['departures'][number],
  all: StopDepartures['departures'],
  from: Instant,
): TemplateResult {
  // When every time is borrowed, the list's title says so.
  const isDoubtful = times === 'approximate' || (times === 'borrowed' && all.some((other) => other.times !== times));
  const status = loss ? t(LOSS_WORDS[loss]) : isLive({ times }) && timesText({ times, depart: at, scheduledDepart });
  const details = [
    status,
    stand,
    boarding && t(BOARDING_WORDS[boarding]),
    isDoubtful && timesKindText(times),
    ...footnotes,
  ].filter(Boolean);
  const wait = at - state.now;
  const countdown =
    !loss && wait > -MINUTE && wait < HOUR && from <= state.now ? (wait < MINUTE ? t('Due') : timeUntil(at)) : '';
  return html`<li>
    <a
      class="row departure"
      ?data-lost=${loss !== undefined}
      href=${hrefOf('line', { stop: stopId, after: atText(scheduledDepart ?? at), line: line.name, towards: headsign })}
    >
      ${lineBadge(line)}
      <span class="row-text"
        ><strong>${headsign}</strong>
        ${details.length > 0 ? html`<small>${capitalised(details.join(' · '))}</small>` : nothing}</span
      >
      ${
        headwaySeconds
          ? html`<small
              >${at - from > 2 * headwaySeconds ? t('From {time}', { time: roughClockText(state.city!.timeZone, at) }) : capitalised(headwayText(headwaySeconds))}</small
            >`
          : html`<small>${!loss && status ? icon('live') : nothing} ${countdown}</small>
              <time>${timeOf(at, from)} ${wasDue(at, scheduledDepart)}</time>`
      }
    </a>
  </li>`;
}

/** `from` is when the list starts. */
export const departureRows = (departures: StopDepartures['departures'], from: Instant): TemplateResult[] =>
  departures.map((departure) => departureRow(departure, departures, from));
