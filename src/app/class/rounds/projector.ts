import { html, nothing, type TemplateResult } from 'lit';
import { collection, lineFeature } from '../../../city/features.ts';
import { boundsOf } from '../../../city/geometry.ts';

import { titleText } from '../../../game/labels.ts';
import { figure, percentText } from '../../../language/formats.ts';
import {
  attemptsOf,
  classTotals,
  isUnderEarlierRules,
  leaderboard,
  type Session,
} from '../../../game/class/session.ts';
import { JOURNEYS_A_SCHOOL_YEAR } from '../../../game/debrief.ts';
import type { GameKit } from '../../../game/views/kit.ts';
import { rich, t } from '../../../language/message.ts';
import { massText } from '../../../words/wording.ts';
import type { Scene } from '../../game/board/board.ts';
import { landmark } from '../../game/board/pieces.ts';
import { bold } from '../../game/words.ts';
import { choice, columnTitles, remark, segmented } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { displayInUse, state } from '../../state/store.ts';
import '../../game/board/board.ts';

/** The golden angle keeps neighbours in the list far apart in hue. */
const colourAt = (place: number): string =>
  `hsl(${(place * 137.5 + 10) % 360}, 75%, ${displayInUse() === 'backlight' ? 62 : 40}%)`;

function totals(session: Session): TemplateResult | typeof nothing {
  const { journeys, alone, withDevice } = classTotals(session);
  if (journeys === 0) return nothing;
  const minutes = (seconds: number): string => t('{minutes} min', { minutes: figure(Math.round(seconds / 60)) });
  const row = (label: string, text: (value: number) => string, i: number): TemplateResult => {
    const change = alone[i] > 0 ? Math.round((100 * (withDevice[i] - alone[i])) / alone[i]) : 0;
    return html`<tr>
      <th scope="row">${label}</th>
      <td>${text(alone[i])}</td>
      <td>${text(withDevice[i])}</td>
      <td><b>${change > 0 ? '+' : change < 0 ? '−' : ''}${percentText(Math.abs(change) / 100)}</b></td>
    </tr>`;
  };
  const yearly = (alone[1] - withDevice[1]) * JOURNEYS_A_SCHOOL_YEAR;
  return html`<table class="figures totals">
      <caption>
        ${t('The whole class, over {journeys, plural, one {# journey} other {# journeys}}', { journeys })}
      </caption>
      ${columnTitles('', t('Alone'), t('Device'), t('difference|Change'))}
      <tbody>
        ${row(t('duration|Time'), minutes, 0)} ${row('CO₂e', massText, 1)}
      </tbody>
    </table>
    ${yearly >= 1000 ? html`<p class="lesson">${rich('If these journeys were made there and back every school day, the advice would save about <b>{mass} of CO₂e</b> a year.', { mass: massText(yearly), b: bold })}</p>` : nothing}`;
}

/** For the front of the room: the leaderboard, what the device was worth, and everyone's routes on one map. */
class ProjectorElement extends StateElement {
  static override properties = { session: { attribute: false } };
  session!: Session;
  kit?: GameKit;
  private round = 0;
  private withDevice = false;
  private shown?: { key: unknown[]; scene: Scene };

  private sceneNow(): Scene {
    const key = [this.session, this.round, this.withDevice, displayInUse()];
    if (this.shown?.key.every((part, i) => part === key[i])) return this.shown.scene;
    const attempts = leaderboard(this.session).map(({ result }) => attemptsOf(result, this.withDevice).at(this.round));
    const routes = attempts.flatMap((attempt, i) => (attempt && attempt.route.length > 1 ? { ...attempt, i } : []));
    // Side by side, so that a road that many took looks wide.
    const spacing = Math.min(3, 18 / routes.length);
    const marks = collection(
      routes.map(({ route, i }, lane) =>
        lineFeature(route, { mark: 'route', colour: colourAt(i), offset: spacing * (lane - (routes.length - 1) / 2) }),
      ),
    );
    const whole = routes.find(({ ending }) => ending !== 'gave-up')?.route;
    const pins = whole && { start: landmark(this, 'start', whole[0]), goal: landmark(this, 'goal', whole.at(-1)!) };
    const focus =
      routes.length > 0
        ? { key: `${this.round} ${routes.length}`, bounds: boundsOf(routes.flatMap(({ route }) => route)) }
        : undefined;
    return (this.shown = { key, scene: { marks, pins, focus } }).scene;
  }

  private show(round: number, withDevice: boolean): void {
    Object.assign(this, { round, withDevice });
    this.requestUpdate();
  }

  override render(): TemplateResult {
    const { session, kit } = this;
    const standings = leaderboard(session);
    const isHere = kit && session.cityName === state.city!.name;
    return html`<div class="arena projector">
      <div class="panel" tabindex="0" role="group" aria-label=${t('Results')}>
        <div>
          ${standings.length === 0 ? remark('info', t('There are no results yet. Collect some, and they will be here.')) : nothing}
          ${totals(session)}
          ${
            standings.length > 0
              ? html`<table class="figures leaderboard">
                  <caption>
                    ${t('Leaderboard')}
                  </caption>
                  <thead>
                    <tr>
                      <th scope="col" class="name">${t('Nickname')}</th>
                      <th scope="col">${t('Alone')}</th>
                      <th scope="col">${t('Device')}</th>
                    </tr>
                  </thead>
                  <tbody>
                    ${standings.map(
                      ({ place, name, alone, withDevice, deviceRounds, result }, i) =>
                        html`<tr>
                          <th scope="row">
                            <span class="place">${place}</span><i .style=${`background-color: ${colourAt(i)}`}></i
                            ><bdi>${name}</bdi>
                            ${result.sawAnswer ? html`<small>${t('played after the answers')}</small>` : nothing}
                            ${isUnderEarlierRules(result) ? html`<small>${t('played under earlier rules')}</small>` : nothing}
                          </th>
                          <td><b>${alone}</b></td>
                          <td>
                            ${withDevice ?? '–'}
                            ${deviceRounds > 0 && deviceRounds < attemptsOf(result, false).length ? html`<small>${t('under a score|in {count, plural, one {# round} other {# rounds}}', { count: deviceRounds })}</small>` : nothing}
                          </td>
                        </tr>`,
                    )}
                  </tbody>
                </table>`
              : nothing
          }
        </div>
      </div>
      ${
        isHere
          ? html`<wl-board .plan=${kit.plan} .scene=${this.sceneNow()}></wl-board>
              <div class="board-foot route-choice">
                ${session.roundTitles.length > 1 ? choice(t('of a game|Round'), [...session.roundTitles.map(titleText).entries()], this.round, (round) => this.show(round, this.withDevice)) : nothing}
                ${segmented(t('Routes'), { alone: t('Alone'), device: t('With the device') }, this.withDevice ? 'device' : 'alone', (side) => this.show(this.round, side === 'device'))}
              </div>`
          : remark('info', t('Open {city} to see the routes on its map.', { city: session.cityName }))
      }
    </div>`;
  }
}

customElements.define('wl-projector', ProjectorElement);
