import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { collection, lineFeature, pointFeature } from '../../city/features.ts';
import { boundsOf } from '../../city/geometry.ts';
import { t } from '../../language/message.ts';
import type { Route } from '../../questions/departures.ts';
import { isLive } from '../../routing/advice/journey.ts';
import { capitalised, durationText, timesText } from '../../words/wording.ts';
import { fault, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { lineBadge, lineStyle } from '../parts/line-badge.ts';
import { LOSS_WORDS } from '../parts/live.ts';
import { liveCaveat, timeOf } from '../parts/words.ts';
import { hrefOf } from '../state/navigation.ts';
import { askAdvisor } from '../state/open-city.ts';
import { atText, borrowingInUse, instantIn } from '../state/plan.ts';
import { liveKey, state } from '../state/store.ts';
import { departuresTime } from './stop.ts';

/** One trip of a line, from end to end. */
class LineScreen extends StateElement {
  private readonly route = new Task(this, {
    args: () => {
      const { stop = '', line = '', towards = '' } = state.address.params;
      return [stop, departuresTime(), line, towards, borrowingInUse(), state.city, liveKey()] as const;
    },
    task: async ([stop, time, line, towards, borrowing]) =>
      askAdvisor((advisor) => advisor.route(stop, instantIn(time), line, towards, borrowing)),
    onComplete: (route) => route && this.draw(route),
  });

  private async draw({ line, headsign, path, calls, here, vehicle }: Route): Promise<void> {
    const stops = calls.map(({ point, name }, i) =>
      pointFeature(point, { name, major: [0, here, calls.length - 1].includes(i) }),
    );
    const routes = collection([lineFeature(path, { mode: line.mode, colour: line.colour }), ...stops]);
    const key = `${line.name} ${headsign}`;
    const isNew = key !== state.highlight?.focus?.key;
    this.highlight({ routes, ride: { line, vehicle }, focus: { key, bounds: boundsOf(path) } });
    if (!isNew) return;
    await this.updateComplete;
    this.querySelector('[aria-current]')?.scrollIntoView({ block: 'center' });
  }

  override render(): TemplateResult {
    const { value: route, error, status } = this.route;
    if (error || !route) {
      const problem =
        error ?? (status === TaskStatus.COMPLETE && t('That line does not leave from that stop at that time.'));
      return html`${titleBar(t('Line'), { back: true })}${problem ? fault(problem) : nothing}`;
    }
    const { line, headsign, times, calls, here } = route;
    const subtitle = [
      capitalised(timesText({ ...route, depart: calls[here].at })),
      isLive({ times }) && liveCaveat([route]),
      line.operator,
    ]
      .filter(Boolean)
      .join(' · ');
    return html`${titleBar(html`${lineBadge(line)} ${headsign} <small>${subtitle}</small>`, { back: true })}
      <ol class="line-calls" .style=${lineStyle(line)}>
        ${calls.map(
          ({ name, stopId, at, loss }, i) =>
            html`<li aria-current=${i === here ? 'location' : nothing}>
              <a href=${hrefOf('stop', { stop: stopId, after: atText(at) })}
                ><time
                  >${route.headwaySeconds ? (i > here ? `+${durationText(at - calls[here].at)}` : '') : timeOf(at, calls[here].at)}</time
                >
                <span>${name}${loss ? html` <small>(${t(LOSS_WORDS[loss])})</small>` : nothing}</span></a
              >
            </li>`,
        )}
      </ol>`;
  }
}

customElements.define('wl-line', LineScreen);
