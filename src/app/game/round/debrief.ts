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
import { titleText } from '../../../game/labels.ts';
import { type Go, NEW_GO } from '../../../game/saved.ts';
import type { Debrief, MoveView } from '../../../game/views/round-views.ts';
import { listText } from '../../../language/formats.ts';
import { type Message, msg, rich, t } from '../../../language/message.ts';
import type { BoardPlan } from '../../../map/board-things.ts';
import { isMotionWanted } from '../../../map/motion.ts';
import { lineTitle, massText } from '../../../words/wording.ts';
import { type Bar, bars } from '../../parts/bars.ts';
import { button, columnTitles, iconButton, remark, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { lengthOf } from '../../parts/words.ts';
import type { Scene } from '../board/board.ts';
import { animate, landmark, momentAlong, routesOf, traveller } from '../board/pieces.ts';
import { askReferee, layingOut } from '../referee/referee.ts';
import { bold, clockOf, gapText, journeyText, moveText, stars } from '../words.ts';
import type { RoundHost } from './host.ts';

const REPLAY_MS = 7000;
const MOST_SLIPS = 3;

const ACTIVITIES: Record<Activity, Message> = {
  driving: msg('time spent|Driving'),
  queueing: msg('time spent|Queueing'),
  parking: msg('time spent|Parking'),
  walking: msg('time spent|Walking'),
  waiting: msg('time spent|Waiting'),
  riding: msg('time spent on a bus or tram|Riding'),
};

/** How a journey went, as something that was done and as something to do. */
const FORMS = {
  walk: [msg('You walked.'), msg('It was better to <b>walk</b>: {steps}.')],
  car: [msg('You drove all the way.'), msg('It was better to <b>drive</b>: {steps}.')],
  transit: [msg('You went without the car.'), msg('It was better to <b>go without the car</b>: {steps}.')],
  'car-transit': [msg('You parked and rode.'), msg('It was better to <b>park and ride</b>: {steps}.')],
  'transit-car': [msg('You rode to the car.'), msg('It was better to <b>ride to the car</b>: {steps}.')],
};

function table({ own, advisor }: Debrief): TemplateResult {
  const activities = (Object.keys(own.activities) as Activity[]).filter(
    (each) => own.activities[each].seconds + advisor.activities[each].seconds > 0,
  );
  const cell = ({ seconds, grams }: { seconds: number; grams: number }): TemplateResult =>
    html`<td>
      ${seconds > 0 ? gapText(seconds) : '–'}${grams > 0 ? html` <small>${massText(grams)}</small>` : nothing}
    </td>`;
  return html`<table class="figures">
    ${columnTitles('', html`<i class="you"></i>${t('You')}`, html`<i class="advisor"></i>Wayleaf`)}
    <tbody>
      ${activities.map(
        (each) =>
          html`<tr>
            <th scope="row">${t(ACTIVITIES[each])}</th>
            ${cell(own.activities[each])}${cell(advisor.activities[each])}
          </tr>`,
      )}
    </tbody>
    <tfoot>
      <tr>
        <th scope="row">${t('In all')}</th>
        ${cell(own.outcome)}${cell(advisor.outcome)}
      </tr>
      <tr>
        <th scope="row">${t('Distance')}</th>
        <td>${lengthOf(own.outcome.metres)}</td>
        <td>${lengthOf(advisor.outcome.metres)}</td>
      </tr>
    </tfoot>
  </table>`;
}

function costText({ lost, seconds, grams }: Slip, priority: string): string {
  if (lost === undefined) return t('That left no way to keep to the time and walking limits.');
  const costs = [
    priority === 'distance' && lengthOf(lost),
    (priority === 'time' || seconds >= 30) && gapText(seconds),
    (priority === 'pollution' || grams >= 10) && `${massText(grams)} CO₂e`,
  ];
  return t('That cost {amounts}.', { amounts: listText(costs.filter((cost) => cost !== false)) });
}

function schoolYear({ own, advisor }: Debrief): TemplateResult | typeof nothing {
  if (own.outcome.ending === 'gave-up') return nothing;
  const hours = Math.round(((own.outcome.seconds - advisor.outcome.seconds) * JOURNEYS_A_SCHOOL_YEAR) / 3600);
  const grams = (own.outcome.grams - advisor.outcome.grams) * JOURNEYS_A_SCHOOL_YEAR;
  const mass = massText(Math.abs(grams));
  const changes = [
    hours !== 0 &&
      rich(
        hours > 0
          ? 'Wayleaf’s way would <b>save {hours, plural, one {# hour} other {# hours}}</b>.'
          : 'Wayleaf’s way would <b>take an extra {hours, plural, one {# hour} other {# hours}}</b>.',
        { hours: Math.abs(hours), b: bold },
      ),
    Math.abs(grams) >= 500 &&
      rich(
        grams > 0
          ? 'Wayleaf’s way would <b>save {mass} of CO₂e</b>.'
          : 'Wayleaf’s way would <b>make an extra {mass} of CO₂e</b>.',
        { mass, b: bold },
      ),
  ].filter(Boolean);
  const difference =
    changes.length === 2
      ? rich(
          'Wayleaf’s way would <b>{time, select, less {save} other {take an extra}} {hours, plural, one {# hour} other {# hours}} and {gas, select, less {save} other {make an extra}} {mass} of CO₂e</b>.',
          {
            time: hours > 0 ? 'less' : 'more',
            hours: Math.abs(hours),
            gas: grams > 0 ? 'less' : 'more',
            mass,
            b: bold,
          },
        )
      : (changes[0] ?? t('Wayleaf’s way is no different.'));
  return html`<h3>${t('Every day for a school year')}</h3>
    <p>
      ${rich('Your way, there and back, makes <b>{mass} of CO₂e</b> in {hours, plural, one {# hour} other {# hours}}.', { mass: massText(own.outcome.grams * JOURNEYS_A_SCHOOL_YEAR), hours: Math.round((own.outcome.seconds * JOURNEYS_A_SCHOOL_YEAR) / 3600), b: bold })}
      ${difference}
    </p>`;
}

/** What each vehicle of a journey gave off. */
function legsOf(trail: readonly MoveView[]): NonNullable<Bar['parts']> {
  const byVehicle = groupedBy(
    trail.filter(({ kind }) => kind === 'drive' || kind === 'ride'),
    ({ ride }) => (ride ? lineTitle(ride.line) : t('Car')),
  );
  return [...byVehicle].map(([label, moves]) => ({
    label,
    grams: sum(moves.map(({ before, next }) => next.milligrams - before.milligrams)) / 1000,
    kind: moves[0].ride ? 'other' : 'own',
  }));
}

function formOf(trail: readonly MoveView[]): keyof typeof FORMS {
  const [drive, ride] = ['drive', 'ride'].map((wanted) => trail.findIndex(({ kind }) => kind === wanted));
  if (ride < 0) return drive < 0 ? 'walk' : 'car';
  if (drive < 0) return 'transit';
  return drive < ride ? 'car-transit' : 'transit-car';
}

/** Figures that would look like a mistake. */
function puzzles({ round, own, advisor, vehicles }: Debrief): string[] {
  const car = vehicles.find(([id]) => id === round.vehicle)?.[1] ?? Infinity;
  const isBusDirtier = [own, advisor].some(
    ({ trail, outcome }) => outcome.grams > car && trail.some(({ ride }) => ride?.line.mode === 'bus'),
  );
  const why = round.people > 1 ? 'shared' : CLEAN_VEHICLES.includes(round.vehicle) ? 'clean' : 'shorter';
  const queuedLonger =
    own.outcome.ending !== 'gave-up' &&
    own.activities.driving.seconds > 0 &&
    advisor.activities.queueing.seconds >= own.activities.queueing.seconds + 30;
  return [
    ...(isBusDirtier
      ? [
          t(
            'The bus makes more CO₂e each than the car here. It is a big engine with about ten people aboard, and this car {why, select, shared {is shared between {people}} clean {is a clean one} other {goes a shorter way}}. A fuller bus does better.',
            { why, people: round.people },
          ),
        ]
      : []),
    ...(queuedLonger
      ? [
          t(
            round.priority === 'time'
              ? 'Wayleaf queued for longer than you. It counts the whole journey, and its way made the time up on the move.'
              : 'Wayleaf queued for longer than you. It counts the whole journey, and its way was still better for the aim.',
          ),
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
  const others = (
    [
      [t('Your way'), own],
      [t('Wayleaf’s way'), advisor],
    ] as const
  )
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
      ...(formOf(own.trail) === formOf(advisor.trail) ? slips : [])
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
          >${rich('At <b>{junction}</b>: {move}.', { junction: this.plan.junctions[move.before.junction].name, move: moveText(this.plan, move), b: bold })}
          ${costText(slip, round.priority)}
          <small>${t('Better: {move}.', { move: moveText(this.plan, slip.instead) })}</small></span
        >
      </li>`;
    };
    const [form, better] = [own, advisor].map(({ trail }) => formOf(trail));
    const isOtherForm = slips.length > 0 && own.outcome.ending !== 'gave-up' && form !== better;
    return html`<div class="arena">
      <div class="panel">
        <div>
          ${titleBar(html`${t('How you did')} <small>${titleText(round.title)}</small>`, { end: button('next', this.host.nextLabel, this.host.next, 'primary') })}
          <div class="scores">
            <p><small>${t('On your own')}</small><b>${own.outcome.score}</b>${stars(own.outcome.stars)}</p>
            ${withDevice ? html`<p><small>${t('With the device')}</small><b>${withDevice.score}</b>${stars(withDevice.stars)}</p>` : nothing}
          </div>
          ${round.lesson ? html`<p class="lesson">${round.lesson}</p>` : nothing}
          ${
            isOtherForm
              ? html`<h3>${t('Where it was lost')}</h3>
                  <p>
                    ${t(FORMS[form][0])}
                    ${rich(FORMS[better][1], { steps: journeyText(this.plan, advisor.trail), b: bold })}
                  </p>`
              : nothing
          }
          ${
            slips.length > 0 && !isOtherForm
              ? html`<h3>${t('Where it was lost')}</h3>
                  <ol class="slips">
                    ${slips.slice(0, MOST_SLIPS).map(slipRow)}
                  </ol>`
              : nothing
          }
          ${table(debrief)} ${puzzles(debrief).map((text) => remark('info', text))} ${schoolYear(debrief)}
          ${
            vehicles.length > 0
              ? html`<h3>${t('CO₂e each, against driving all the way')}</h3>
                  ${bars(t('CO₂e by vehicle'), vehicleBars(debrief))}`
              : nothing
          }
          ${remark('info', t('CO₂e figures are estimates. A school year is {count, plural, one {# journey} other {# journeys}}.', { count: JOURNEYS_A_SCHOOL_YEAR }))}
          ${this.host.isClass ? nothing : html`<div class="buttons">${button(RotateCcw, t('Try again'), () => this.host.save(NEW_GO))}${button('game', t('All missions'), this.host.leave)}</div>`}
        </div>
      </div>
      <wl-board .plan=${this.plan} .scene=${{ ...(this.scene ??= this.sceneOf(debrief)), pins }}></wl-board>
      <div class="gauges replay">
        <p>
          <span class="digits">${clockOf(Math.max(you?.time ?? 0, wayleaf!.time))}</span>
          <small><i class="you"></i>${t('You')} <i class="advisor"></i>Wayleaf</small>
        </p>
        ${iconButton(RotateCcw, t('Replay'), () => this.replay(debrief))}
      </div>
    </div>`;
  }
}

customElements.define('wl-debrief', DebriefElement);
