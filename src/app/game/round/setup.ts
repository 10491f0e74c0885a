import { html, nothing, type TemplateResult } from 'lit';
import { minuteText, weekdayName, WEEKDAYS } from '../../../calendar/clock.ts';
import { NONE } from '../../../city/city.ts';
import { metresBetween } from '../../../city/geometry.ts';
import { VEHICLE_IDS, VEHICLES } from '../../../environment/vehicles.ts';
import type { BriefedRound, Setup } from '../../../game/round.ts';
import { byName } from '../../../language/formats.ts';
import { said, t } from '../../../language/message.ts';
import type { BoardPlan, Thing } from '../../../map/board-things.ts';
import { AIM_WORDS } from '../../../words/wording.ts';
import { button, choice, fault, segmented, stepper, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { landmark } from '../board/pieces.ts';
import { askReferee } from '../referee/referee.ts';
import '../board/board.ts';

const HALF_HOURS = Array.from({ length: 48 }, (_, i) => [30 * i, minuteText(30 * i)] as const);

/** Makes a round: two taps on the map, and an hour, a vehicle and a priority that all have defaults. */
class SetupElement extends StateElement {
  plan!: BoardPlan;
  doneLabel = t('game|Play');
  onDone!: (setup: Setup, round: BriefedRound) => void;
  private setup: Setup = {
    start: NONE,
    goal: NONE,
    weekday: 2,
    startMinute: 8 * 60,
    priority: 'time',
    vehicle: 'petrol',
    people: 1,
    car: NONE,
  };
  private hasCar = true;
  private failure: unknown;
  private names?: (readonly [number, string])[];

  private set(changes: Partial<Setup>): void {
    this.setup = { ...this.setup, ...changes };
    this.failure = undefined;
    this.requestUpdate();
  }

  private pick(thing: Thing | undefined): void {
    if (!thing) return;
    const { junctions, sections } = this.plan;
    const end = thing.kind === 'section' ? sections[thing.index].path[0] : junctions[thing.index].point;
    const junction = junctions.findIndex(({ point }) => metresBetween(point, end) < 1);
    const { start, goal } = this.setup;
    this.set(start === NONE || goal !== NONE ? { start: junction, goal: NONE } : { goal: junction });
  }

  private async finish(): Promise<void> {
    const setup = { ...this.setup, car: this.hasCar ? this.setup.start : NONE };
    try {
      this.onDone(setup, await askReferee((referee) => referee.round(setup)));
    } catch (error) {
      this.failure = error;
      this.requestUpdate();
    }
  }

  override render(): TemplateResult {
    const { start, goal, weekday, startMinute, priority, vehicle, people } = this.setup;
    const { junctions } = this.plan;
    this.names ??= [
      [NONE, t('Tap the map')],
      ...junctions.map(({ name }, i) => [i, name] as const).toSorted((a, b) => byName(a[1], b[1])),
    ];
    const pins = {
      start: start === NONE ? undefined : landmark(this, 'start', junctions[start].point),
      goal: goal === NONE ? undefined : landmark(this, 'goal', junctions[goal].point),
    };
    const isReady = start !== NONE && goal !== NONE;
    const chooseVehicle = (id: Setup['vehicle'] | 'none'): void => {
      this.hasCar = id !== 'none';
      this.set(id === 'none' ? {} : { vehicle: id });
    };
    return html`<div class="arena">
      <div class="panel">
        <div>
          ${titleBar(t('Your own round'), { back: true, end: isReady ? button('play', this.doneLabel, () => this.finish(), 'primary') : nothing })}
          ${this.failure ? fault(this.failure) : nothing}
          ${choice(t('place|Start'), this.names, start, (junction) => this.set({ start: junction }))}
          ${choice(t('destination|Goal'), this.names, goal, (junction) => this.set({ goal: junction }))}
          ${segmented(t('Aim'), said(AIM_WORDS), priority, (chosen) => this.set({ priority: chosen }))}
          ${choice(t('Leave at'), HALF_HOURS, startMinute, (minute) => this.set({ startMinute: minute }))}
          ${choice(
            t('Day'),
            WEEKDAYS.map((_, day) => [day, weekdayName(day)] as const),
            weekday,
            (day) => this.set({ weekday: day }),
          )}
          ${choice(t('Vehicle'), [['none', t('No car')], ...VEHICLE_IDS.map((id) => [id, t(VEHICLES[id].label)] as const)], this.hasCar ? vehicle : 'none', chooseVehicle)}
          ${this.hasCar ? stepper(t('People in the car'), people, [1, 4], (count) => this.set({ people: count })) : nothing}
        </div>
      </div>
      <wl-board .plan=${this.plan} .scene=${{ pins }} .onPick=${(thing?: Thing) => this.pick(thing)}></wl-board>
      <div class="board-foot">
        <p class="tip" role="status">
          ${isReady ? '' : start === NONE ? t('Tap a junction to start from.') : t('Now tap your goal.')}
        </p>
      </div>
    </div>`;
  }
}

customElements.define('wl-setup', SetupElement);
