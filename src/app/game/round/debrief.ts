import { Task } from '@lit/task';
import { RotateCcw } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { NONE } from '../../../city/city.ts';
import { collection, lineFeature, pointFeature } from '../../../city/features.ts';
import { boundsOf } from '../../../city/geometry.ts';
import { groupedBy, sum } from '../../../city/lists.ts';
import { CLEAN_VEHICLES, VEHICLES } from '../../../environment/vehicles.ts';
import type { RoundChoice } from '../../../game/class/codes.ts';
import { type Activity, JOURNEYS_A_SCHOOL_YEAR, type Slip } from '../../../game/debrief.ts';
import { type Go, NEW_GO } from '../../../game/saved.ts';
import type { Debrief, MoveView } from '../../../game/views/round-views.ts';
import { t } from '../../../language/message.ts';
import type { BoardPlan } from '../../../map/board-things.ts';
import { isMotionWanted } from '../../../map/motion.ts';
import { capitalised, lineTitle, massText } from '../../../words/wording.ts';
import { type Bar, bars } from '../../parts/bars.ts';
import { button, columnTitles, iconButton, remark, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { lengthOf } from '../../parts/words.ts';
import type { Scene } from '../board/board.ts';
import { animate, landmark, momentAlong, routesOf, traveller } from '../board/pieces.ts';
import { askReferee, layingOut } from '../referee/referee.ts';
import { clockOf, gapText, journeyText, moveText, stars } from '../words.ts';
import type { RoundHost } from './host.ts';

const REPLAY_MS = 7000;
const MOST_SLIPS = 3;

function table({ own, advisor }: Debrief): TemplateResult {
  const activities = (Object.keys(own.activities) as Activity[]).filter(
    (each) => own.activities[each].seconds + advisor.activities[each].seconds > 0,
  );
  const cell = ({ seconds, grams }: { seconds: number; grams: number }): TemplateResult =>
    html`<td>
      ${seconds > 0 ? gapText(seconds) : '–'}${grams > 0 ? html` <small>${massText(grams)}</small>` : nothing}
    </td>`;
  return html`<table class="figures">
    ${columnTitles('', html`<i class="you"></i>You`, html`<i class="advisor"></i>Wayleaf`)}
    <tbody>
      ${activities.map(
        (each) =>
          html`<tr>
            <th scope="row">${capitalised(each)}</th>
            ${cell(own.activities[each])}${cell(advisor.activities[each])}
          </tr>`,
      )}
    </tbody>
    <tfoot>
      <tr>
        <th scope="row">In all</th>
        ${cell(own.outcome)}${cell(advisor.outcome)}
      </tr>
      <tr>
        <th scope="row">Distance</th>
        <td>${lengthOf(own.outcome.metres)}</td>
        <td>${lengthOf(advisor.outcome.metres)}</td>
      </tr>
    </tfoot>
  </table>`;
}

function costText({ lost, seconds, grams }: Slip, priority: string): string {
  if (lost === undefined) return 'left no way to keep to the time and walking limits';
  const costs = [
    priority === 'distance' && lengthOf(lost),
    (priority === 'time' || seconds >= 30) && gapText(seconds),
    (priority === 'pollution' || grams >= 10) && `${massText(grams)} CO₂e`,
  ];
  return `cost ${new Intl.ListFormat('en-GB').format(costs.filter((cost) => cost !== false))}`;
}

function schoolYear({ own, advisor }: Debrief): TemplateResult | typeof nothing {
  if (own.outcome.ending === 'gave-up') return nothing;
  const hours = Math.round(((own.outcome.seconds - advisor.outcome.seconds) * JOURNEYS_A_SCHOOL_YEAR) / 3600);
  const grams = (own.outcome.grams - advisor.outcome.grams) * JOURNEYS_A_SCHOOL_YEAR;
  const changes = [
    hours !== 0 &&
      `${hours > 0 ? 'save' : 'take an extra'} ${Math.abs(hours)} ${Math.abs(hours) === 1 ? 'hour' : 'hours'}`,
    Math.abs(grams) >= 500 && `${grams > 0 ? 'save' : 'make an extra'} ${massText(Math.abs(grams))} of CO₂e`,
  ].filter(Boolean);
  return html`<h3>Every day for a school year</h3>
    <p>
      Your way, there and back, makes <b>${massText(own.outcome.grams * JOURNEYS_A_SCHOOL_YEAR)} of CO₂e</b> in
      ${Math.round((own.outcome.seconds * JOURNEYS_A_SCHOOL_YEAR) / 3600)} hours.
      ${changes.length > 0 ? html`Wayleaf’s way would <b>${changes.join(' and ')}</b>.` : 'Wayleaf’s way is no different.'}
    </p>`;
}

/** What each vehicle of a journey gave off. */
function legsOf(trail: readonly MoveView[]): NonNullable<Bar['parts']> {
  const byVehicle = groupedBy(
    trail.filter(({ kind }) => kind === 'drive' || kind === 'ride'),
    ({ ride }) => (ride ? lineTitle(ride.line) : 'Car'),
  );
  return [...byVehicle].map(([label, moves]) => ({
    label,
    grams: sum(moves.map(({ before, next }) => next.milligrams - before.milligrams)) / 1000,
    kind: moves[0].ride ? 'other' : 'own',
  }));
}

/** How a journey went, as something that was done and as something to do. */
function formOf(trail: readonly MoveView[]): [did: string, idea: string] {
  const [drive, ride] = ['drive', 'ride'].map((wanted) => trail.findIndex(({ kind }) => kind === wanted));
  if (ride < 0) return drive < 0 ? ['walked', 'walk'] : ['drove all the way', 'drive'];
  if (drive < 0) return ['went without the car', 'go without the car'];
  return drive < ride ? ['parked and rode', 'park and ride'] : ['rode to the car', 'ride to the car'];
}

/** Figures that would look like a mistake. */
function puzzles({ round, own, advisor, vehicles }: Debrief): string[] {
  const car = vehicles.find(([id]) => id === round.vehicle)?.[1] ?? Infinity;
  const isBusDirtier = [own, advisor].some(
    ({ trail, outcome }) => outcome.grams > car && trail.some(({ ride }) => ride?.line.mode === 'bus'),
  );
  const why =
    round.people > 1
      ? `is shared between ${round.people}`
      : CLEAN_VEHICLES.includes(round.vehicle)
        ? 'is a clean one'
        : 'goes a shorter way';
  const queuedLonger =
    own.outcome.ending !== 'gave-up' &&
    own.activities.driving.seconds > 0 &&
    advisor.activities.queueing.seconds >= own.activities.queueing.seconds + 30;
  return [
    ...(isBusDirtier
      ? [
          `The bus makes more CO₂e each than the car here. It is a big engine with about ten people aboard, and this car ${why}. A fuller bus does better.`,
        ]
      : []),
    ...(queuedLonger
      ? [
          `Wayleaf queued for longer than you. It counts the whole journey, and its way ${round.priority === 'time' ? 'made the time up on the move' : 'was still better for the aim'}.`,
        ]
      : []),
  ];
}

/** With either journey beside them if it was not all by car, since that is the comparison that the missions teach. */
function vehicleBars({ round, vehicles, own, advisor }: Debrief): Bar[] {
  const cars = vehicles.map(([id, grams]): Bar => ({
    label: t(VEHICLES[id].label),
    grams,
    kind: id === round.vehicle && round.car !== NONE ? 'own' : 'car',
  }));
  const others = Object.entries({ 'Your way': own, 'Wayleaf’s way': advisor })
    .filter(([, { outcome, trail }]) => outcome.ending !== 'gave-up' && trail.some(({ ride }) => ride))
    .map(([label, { outcome, trail }]): Bar => ({ label, grams: outcome.grams, kind: 'other', parts: legsOf(trail) }));
  return [...cars, ...others].toSorted((a, b) => a.grams - b.grams);
}

/** The player's own journey, replayed against the advisor's. */
class DebriefElement extends StateElement {
  plan!: BoardPlan;
  choice!: RoundChoice;
  go!: Go;
  host!: RoundHost;
  private scene?: Scene;
  private time = Infinity;
  private replays = 0;

  private readonly debrief = new Task(this, {
    args: () => [],
    task: () =>
      askReferee((referee) => referee.debrief(this.choice, this.go.attempts[0].moves, this.go.attempts[1]?.moves)),
    onComplete: async (debrief) => {
      if (isMotionWanted()) this.replay(debrief);
      await Promise.resolve().then(() => this.updateComplete);
      this.querySelector('h2')?.focus();
    },
  });

  private replay({ own, advisor }: Debrief): void {
    const [start, replay] = [advisor.trail[0].before.time, ++this.replays];
    void animate(REPLAY_MS, (share) => {
      if (replay !== this.replays) return false;
      this.time = start + share * Math.max(own.outcome.seconds, advisor.outcome.seconds);
      this.requestUpdate();
      return this.isConnected;
    });
  }

  private sceneOf({ own, advisor, slips }: Debrief): Scene {
    const points = [...own.trail, ...advisor.trail].flatMap(({ path }) => path);
    const marks = collection([
      ...advisor.trail.map(({ path }) => lineFeature(path, { mark: 'advice' })),
      ...(formOf(own.trail)[0] === formOf(advisor.trail)[0] ? slips : [])
        .slice(0, MOST_SLIPS)
        .map(({ move }, i) => pointFeature(own.trail[move].path[0], { mark: 'slip', label: String(i + 1) })),
    ]);
    return { routes: routesOf(own.trail), marks, focus: { key: 'debrief', bounds: boundsOf(points) } };
  }

  override render(): TemplateResult {
    const { value: debrief, error } = this.debrief;
    if (!debrief) return layingOut(error);
    const { round, own, advisor, withDevice, slips, vehicles } = debrief;
    const [you, wayleaf] = [own, advisor].map(({ trail }) => momentAlong(trail, this.time));
    const pins = {
      goal: landmark(this, 'goal', this.plan.junctions[round.goal].point),
      advisor: traveller(this, 'advisor', wayleaf!),
      you: you && traveller(this, 'you', you),
    };
    const slipRow = (slip: Debrief['slips'][number], i: number): TemplateResult => {
      const move = own.trail[slip.move];
      return html`<li>
        <span class="number slip">${i + 1}</span
        ><span
          >At <b>${this.plan.junctions[move.before.junction].name}</b>, ${moveText(this.plan, move)}
          ${costText(slip, round.priority)}. <small>Better: ${moveText(this.plan, slip.instead)}.</small></span
        >
      </li>`;
    };
    const [[did], [, idea]] = [own, advisor].map(({ trail }) => formOf(trail));
    const isOtherForm = slips.length > 0 && own.outcome.ending !== 'gave-up' && did !== formOf(advisor.trail)[0];
    return html`<div class="arena">
      <div class="panel">
        <div>
          ${titleBar(html`How you did <small>${round.title}</small>`, { end: button('next', this.host.nextLabel, this.host.next, 'primary') })}
          <div class="scores">
            <p><small>On your own</small><b>${own.outcome.score}</b>${stars(own.outcome.stars)}</p>
            ${withDevice ? html`<p><small>With the device</small><b>${withDevice.score}</b>${stars(withDevice.stars)}</p>` : nothing}
          </div>
          ${round.lesson ? html`<p class="lesson">${round.lesson}</p>` : nothing}
          ${
            isOtherForm
              ? html`<h3>Where it was lost</h3>
                  <p>You ${did}. It was better to <b>${idea}</b>: ${journeyText(this.plan, advisor.trail)}.</p>`
              : nothing
          }
          ${
            slips.length > 0 && !isOtherForm
              ? html`<h3>Where it was lost</h3>
                  <ol class="slips">
                    ${slips.slice(0, MOST_SLIPS).map(slipRow)}
                  </ol>`
              : nothing
          }
          ${table(debrief)} ${puzzles(debrief).map((text) => remark('info', text))} ${schoolYear(debrief)}
          ${
            vehicles.length > 0
              ? html`<h3>CO₂e each, against driving all the way</h3>
                  ${bars('CO₂e by vehicle', vehicleBars(debrief))}`
              : nothing
          }
          ${remark('info', `CO₂e figures are estimates. A school year is ${JOURNEYS_A_SCHOOL_YEAR} journeys.`)}
          ${this.host.isClass ? nothing : html`<div class="buttons">${button(RotateCcw, 'Try again', () => this.host.save(NEW_GO))}${button('game', 'All missions', this.host.leave)}</div>`}
        </div>
      </div>
      <wl-board .plan=${this.plan} .scene=${{ ...(this.scene ??= this.sceneOf(debrief)), pins }}></wl-board>
      <div class="gauges replay">
        <p>
          <span class="digits">${clockOf(Math.max(you?.time ?? 0, wayleaf!.time))}</span>
          <small><i class="you"></i>You <i class="advisor"></i>Wayleaf</small>
        </p>
        ${iconButton(RotateCcw, 'Replay', () => this.replay(debrief))}
      </div>
    </div>`;
  }
}

customElements.define('wl-debrief', DebriefElement);
