import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { MINUTE, minuteText } from '../../../calendar/clock.ts';
import { collection, lineFeature } from '../../../city/features.ts';
import { boundsOf } from '../../../city/geometry.ts';
import { groupedBy } from '../../../city/lists.ts';
import { changeOf } from '../../../game/rush/findings.ts';
import { SETS_OFF } from '../../../game/rush/morning.ts';
import type { Means } from '../../../game/rush/scores.ts';
import { scoreOn } from '../../../game/rush/standings.ts';
import { nameAt, type RushSession } from '../../../game/rush/session.ts';
import type { Race } from '../../../game/views/rush-views.ts';
import { rich, t } from '../../../language/message.ts';
import type { BoardPlan } from '../../../map/board-things.ts';
import { isMotionWanted } from '../../../map/motion.ts';
import { massText } from '../../../words/wording.ts';
import type { Scene } from '../../game/board/board.ts';
import { animate, landmark } from '../../game/board/pieces.ts';
import { askReferee, layingOut } from '../../game/referee/referee.ts';
import { bold, WAY_COLOURS } from '../../game/words.ts';
import { iconButton, titleBar, type View } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { dayText } from '../sessions.ts';
import { linesOf, paintRace } from './race-picture.ts';
import { changeText, minutesText, MISHAPS, selectable, wayBadge, wayName } from './words.ts';
import '../../game/board/board.ts';

const RACE_MS = 24_000;
const STARTS = SETS_OFF - 2 * MINUTE;
const EIGHT_O_CLOCK = 8 * 60;

const change = (now: number, base: number | undefined): unknown =>
  base === undefined ? nothing : html`<strong>${changeText(changeOf(now, base))}</strong>`;

/** One day of rush hour, played back: the race on the map, and the pupils as they arrive. */
class RaceElement extends StateElement {
  plan!: BoardPlan;
  game!: RushSession;
  day!: number;
  next: View = nothing;
  private time = STARTS;
  /** Tells a playing that has been stopped from the one that is on. */
  private playing?: object;
  private shown?: { isMoving: boolean; scene: Scene };

  private readonly race = new Task(this, {
    args: () => [],
    task: () => {
      const { game, day } = this;
      const ways = game.played[day].scores.map(({ way }) => way);
      return askReferee((referee) => referee.race(game, ways, game.policies.slice(0, day)));
    },
    onComplete: () => (isMotionWanted() ? void this.play() : this.show(SETS_OFF + 10 * MINUTE)),
  });

  private get pupils(): RushSession['pupils'] {
    return this.game.pupils.filter((pupil) => scoreOn(this.game.played, this.day, pupil));
  }

  private get ends(): number {
    return SETS_OFF + Math.max(...this.game.played[this.day].scores.map(({ seconds }) => seconds));
  }

  private show(time: number): void {
    [this.time, this.playing, this.shown] = [time, undefined, undefined];
    this.requestUpdate();
  }

  private async play(): Promise<void> {
    const [token, { ends }] = [{}, this];
    const from = this.time >= ends ? STARTS : this.time;
    this.playing = token;
    await animate((RACE_MS * (ends - from)) / (ends - STARTS), (share) => {
      if (this.playing !== token) return false;
      const time = from + share * (ends - from);
      if (share === 0 || Math.floor(time / 20) !== Math.floor(this.time / 20)) this.requestUpdate();
      this.time = time;
      return this.isConnected;
    });
    if (this.playing === token) this.show(this.time);
  }

  private sceneOf(race: Race): Scene {
    const isMoving = Boolean(this.playing);
    if (this.shown?.isMoving === isMoving) return this.shown.scene;
    const { plan, game } = this;
    const lineOf = linesOf(plan, race);
    const names = new Map(this.pupils.map(({ seat }) => [seat, nameAt(game, seat)]));
    const ways = new Map(
      race.pupils
        .toSorted((a, b) => b.way - a.way)
        .flatMap(({ way, stages }) => stages.flatMap(({ roads }) => roads.map((road) => [road, way] as const))),
    );
    const scene = {
      marks: collection(
        [...ways].map(([road, way]) =>
          lineFeature(lineOf(road).path, { mark: 'route', colour: WAY_COLOURS[way], offset: 0, width: 2 }),
        ),
      ),
      picture: { isMoving, paint: (frame) => paintRace(frame, race, lineOf, this.time, names) },
      pins: { goal: landmark(this, 'goal', plan.junctions[race.map.work].point) },
      focus: {
        key: 'race',
        bounds: boundsOf([
          ...race.map.homes.map(({ point }) => point),
          ...[...ways.keys()].flatMap((road) => lineOf(road).path),
        ]),
      },
    } satisfies Scene;
    return (this.shown = { isMoving, scene }).scene;
  }

  private summary(): TemplateResult {
    const { game, day } = this;
    const [today, policy] = [game.played[day], game.policies[day - 1]];
    const base: Means | undefined = today.without ?? game.played[day - 1];
    const against =
      today.without && policy !== 'nothing'
        ? t(
            'Against the same day without {policy, select, bus_lane {a bus lane} charge {a charge} park_and_ride {a Park & Ride} other {a new road}}',
            { policy: selectable(policy) },
          )
        : t('Against yesterday');
    return html`<div class="day-figures" role="status">
      <p>
        ${rich('<b>{duration}</b> each', { duration: minutesText(today.seconds), b: bold })}
        ${change(today.seconds, base?.seconds)}
      </p>
      <p>
        ${rich('<b>{mass}</b> CO₂e each', { mass: massText(today.grams), b: bold })} ${change(today.grams, base?.grams)}
      </p>
      ${base ? html`<small>${against}</small>` : nothing}
    </div>`;
  }

  override render(): TemplateResult {
    const { value: race, error } = this.race;
    if (!race) return layingOut(error);
    const { game, day, time, ends } = this;
    const { scores } = game.played[day];
    const until = isMotionWanted() ? time : ends;
    const arrived = this.pupils
      .filter(({ seat }) => SETS_OFF + scores[seat].seconds <= until)
      .toSorted((a, b) => scores[a.seat].seconds - scores[b.seat].seconds);
    const split = [...groupedBy(scores, ({ way }) => way)].toSorted(([a], [b]) => a - b);
    const row = ({ seat }: { seat: number }): TemplateResult => {
      const { way, seconds, points, mishap } = scores[seat];
      return html`<tr>
        <th scope="row">
          ${wayBadge(way)}<bdi>${nameAt(game, seat)}</bdi>
          ${mishap ? html`<small>${t(MISHAPS[mishap])}</small>` : nothing}
        </th>
        <td>${minutesText(seconds)}</td>
        <td><b>${points}</b></td>
      </tr>`;
    };
    const clock = minuteText(EIGHT_O_CLOCK + Math.floor(time / MINUTE));
    return html`<div class="arena projector">
      <div class="panel" tabindex="0" role="group" aria-label=${t('The race')}>
        <div>
          ${titleBar(dayText(day), { end: this.next })}
          <ul class="split" aria-label=${t('How many chose each way')}>
            ${split.map(([way, { length }]) => html`<li>${wayBadge(way)}${wayName(game.corridors, way)} <b>${length}</b></li>`)}
          </ul>
          ${until >= ends ? this.summary() : nothing}
          <table class="figures arrivals">
            <thead>
              <tr>
                <th scope="col" class="name">${t('Arrived')}</th>
                <th scope="col">${t('duration|Time')}</th>
                <th scope="col">${t('Points')}</th>
              </tr>
            </thead>
            <tbody>
              ${arrived.map(row)}
            </tbody>
          </table>
        </div>
      </div>
      <wl-board .plan=${this.plan} .scene=${this.sceneOf(race)}></wl-board>
      <div class="board-foot race-clock">
        ${this.playing ? iconButton('pause', t('Pause'), () => this.show(time)) : iconButton('play', t('animation|Play'), () => this.play())}
        <b>${clock}</b>
        <input
          type="range"
          aria-label=${t('of day|Time')}
          aria-valuetext=${clock}
          min=${STARTS}
          max=${ends}
          .value=${String(Math.round(time))}
          @input=${(event: Event) => this.show((event.target as HTMLInputElement).valueAsNumber)}
        />
      </div>
    </div>`;
  }
}

customElements.define('wl-race', RaceElement);
