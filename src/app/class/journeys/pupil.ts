import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Point } from '../../../city/geometry.ts';
import { answerCode } from '../../../game/journeys/codes.ts';
import {
  type Answer,
  type Choice,
  choicesOf,
  DAYS_A_WEEK,
  type Lesson,
  pledgeOf,
  SQUARE_METRES,
  TAG_BITS,
} from '../../../game/journeys/lesson.ts';
import { t } from '../../../language/message.ts';
import { gridAbout, type Square } from '../../../questions/travel-plan/squares.ts';
import { type Commute, type Way, WAYS } from '../../../routing/commute/ways.ts';
import { CAME_WORDS, kgText, pledgeText, WAY_WORDS } from '../../../words/way-text.ts';
import { durationText } from '../../../words/wording.ts';
import { button, fault, remark, segmented, stepper, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { icon, type IconName } from '../../parts/icons.ts';
import '../../parts/place-picker.ts';
import { bigFigures, wayBars } from '../../parts/ways.ts';
import { askAdvisor } from '../../state/open-city.ts';
import { handIn } from '../codes/code-card.ts';
import { schoolMap, sketchTask } from './school-map.ts';

const VIEW_METRES = { near: 5000, town: 12_000, far: 30_000 };
const WAY_ICONS: Record<Way, IconName> = {
  walk: 'walk',
  cycle: 'cycle',
  transit: 'bus',
  'park-and-ride': 'parking',
  'car-share': 'class',
  car: 'car',
};

interface Turn {
  tag: number;
  step: 'home' | 'came' | 'choices' | 'code';
  view: keyof typeof VIEW_METRES;
  square?: Square;
  /** Worked out from the middle of the square, so that the figures say no more than it does. */
  commute?: Commute | Error;
  came?: Way;
  pledged?: Way;
  daysAWeek: number;
}

const newTurn = (): Turn => ({
  tag: Math.floor(Math.random() * 2 ** TAG_BITS),
  step: 'home',
  view: 'near',
  daysAWeek: 2,
});

const wayButton = (way: Way, label: unknown, isChosen: boolean, onClick: () => void): TemplateResult =>
  html`<button class="button ${isChosen ? 'primary' : 'plain'}" aria-pressed=${isChosen} @click=${onClick}>
    ${icon(WAY_ICONS[way])}<span>${label}</span>
  </button>`;

/** Nothing of a pupil's turn is stored. */
class JourneysPupil extends StateElement {
  static override properties = { lesson: { attribute: false }, turn: { state: true } };
  lesson!: Lesson;
  private turn = newTurn();
  private readonly sketch = sketchTask(this, () => {
    const width = VIEW_METRES[this.turn.view];
    const height = innerWidth < 640 ? width : 0.8 * width;
    return [this.lesson.school, [-width / 2, -height / 2, width, height], 1];
  });

  private change(changes: Partial<Turn>): void {
    this.turn = { ...this.turn, ...changes };
    if (changes.step) void this.updateComplete.then(() => this.querySelector('h2')?.focus());
  }

  private async liveAt(east: number, north: number): Promise<void> {
    const { lesson } = this;
    const square = [east, north].map((metres) => Math.floor(metres / SQUARE_METRES)) as Square;
    const middle = gridAbout(lesson.school, SQUARE_METRES).pointAt(
      (square[0] + 0.5) * SQUARE_METRES,
      (square[1] + 0.5) * SQUARE_METRES,
    );
    this.change({ square, commute: undefined, pledged: undefined });
    const commute = await askAdvisor((advisor) => advisor.schoolWays(lesson, middle)).catch((error: Error) => error);
    if (this.turn.square !== square) return;
    const isLost = !(commute instanceof Error) && !commute.car && !commute.walk;
    this.change({
      commute: isLost ? new Error(t('No way to school was found from there. Tap nearer to a road.')) : commute,
    });
  }

  private home(): TemplateResult {
    const {
      lesson,
      turn: { view, square, commute },
    } = this;
    const find = (place?: { point: Point }): void => {
      if (!place) return;
      const [east, north] = gridAbout(lesson.school, SQUARE_METRES).metresOf(place.point);
      const out = Math.max(Math.abs(east), Math.abs(north));
      this.change({ view: (['near', 'town'] as const).find((each) => out < 0.35 * VIEW_METRES[each]) ?? 'far' });
      void this.liveAt(east, north);
    };
    return html`<div class="beside-map map-first">
      <div>
        ${schoolMap(this.sketch.value, t('A map round the school'), SQUARE_METRES, square ? [{ square, way: 'car', isOutlined: true }] : [], (east, north) => this.liveAt(east, north))}
      </div>
      <div>
        ${segmented(t('How much of the map'), { near: t('Near'), town: t('Further'), far: t('Far away') }, view, (chosen) => this.change({ view: chosen }))}
        <wl-place-picker
          .label=${t('Or find a street near you')}
          .near=${lesson.school}
          .onPick=${find}
        ></wl-place-picker>
        <div role="status">
          ${commute instanceof Error ? fault(commute) : square && !commute ? t('Finding your ways…') : nothing}
        </div>
        <div class="buttons">
          <button
            class="button primary"
            ?disabled=${!commute || commute instanceof Error}
            @click=${() => this.change({ step: 'came' })}
          >
            ${icon('next')}${t('I live about here')}
          </button>
        </div>
        ${remark('info', t('Your teacher gets only a square {metres} m across, and no name.', { metres: SQUARE_METRES }))}
      </div>
    </div>`;
  }

  private choices(choices: Choice[], now: Choice, { pledge }: Answer): TemplateResult {
    const bars = choices.map(({ way, kg, seconds }) => ({
      way,
      amount: kg,
      text: kgText(kg),
      detail: [seconds !== undefined && durationText(seconds), way === now.way && t('how you came')]
        .filter(Boolean)
        .join(' · '),
    }));
    const offered = choices.filter(({ mayPledge }) => mayPledge);
    const offer = ({ way }: Choice): TemplateResult =>
      wayButton(way, t(WAY_WORDS[way]), way === pledge?.way, () =>
        this.change({ pledged: way === pledge?.way ? undefined : way }),
      );
    return html`<div class="beside-map">
      <div>
        <h3>${t('CO₂e in a school year')}</h3>
        ${wayBars(t('Your ways'), bars)}
        <p class="small-print">
          ${t('Estimates from the middle of your square, there and back. Cycling keeps to quiet ways where it can, and a drive includes queues and parking.')}
        </p>
      </div>
      <div>
        <h3>${t('Your pledge')}</h3>
        <p>
          ${offered.length > 0 ? t('Could you try a cleaner way on some days? Ask at home first.') : t('You come the cleanest way that you can already.')}
        </p>
        <div class="way-buttons">${offered.map(offer)}</div>
        ${pledge ? [stepper(t('Days a week'), pledge.daysAWeek, [1, DAYS_A_WEEK], (daysAWeek) => this.change({ daysAWeek })), bigFigures([[kgText(pledge.kgSaved), t('less CO₂e a year')]])] : nothing}
        <div class="buttons">
          ${button('done', pledge || offered.length === 0 ? t('Show my code') : t('Show my code, with no pledge'), () => this.change({ step: 'code' }), pledge || offered.length === 0 ? 'primary' : 'plain')}
        </div>
      </div>
    </div>`;
  }

  private page(): [title: string, detail: string, body: unknown, before?: Turn['step']] {
    const { tag, step, square, commute, came, pledged, daysAWeek } = this.turn;
    if (step === 'home') return [t('Tap roughly where you live'), t('The star is your school'), this.home()];
    if (step === 'came') {
      const buttons = WAYS.map((way) =>
        wayButton(way, t(CAME_WORDS[way]), way === came, () =>
          this.change({ came: way, pledged: undefined, step: 'choices' }),
        ),
      );
      return [
        t('How did you come today?'),
        t('Choose the way that took you furthest'),
        html`<div class="way-buttons large">${buttons}</div>`,
        'home',
      ];
    }
    const choices = choicesOf(commute as Commute, came!);
    const [now, instead] = [came, pledged].map((wanted) => choices.find(({ way }) => way === wanted));
    const answer = {
      session: this.lesson.session,
      tag,
      square: square!,
      came: came!,
      kg: now!.kg,
      pledge: instead && pledgeOf(now!, instead, daysAWeek),
    };
    if (step === 'choices')
      return [
        t('Your choices'),
        t('Your way makes {mass} of CO₂e a year', { mass: kgText(answer.kg) }),
        this.choices(choices, now!, answer),
        'came',
      ];
    const card = html`${handIn(answerCode(answer), html`<p><strong>${pledgeText(answer.pledge)}</strong></p>`)}
      <div class="buttons">${button('class', t('My teacher has it: next pupil'), () => (this.turn = newTurn()))}</div>`;
    return [t('Show your teacher'), t('It holds your square and your figures, and no name'), card, 'choices'];
  }

  override render(): TemplateResult {
    const [title, detail, body, before] = this.page();
    const end = before ? button('previous', t('Go back'), () => this.change({ step: before })) : nothing;
    return html`<div class="sheet">
      <div class="journeys">
        ${titleBar(html`${title} <small>${detail}</small>`, { back: !before, end })} ${keyed(this.turn.tag, body)}
      </div>
    </div>`;
  }
}
customElements.define('wl-journeys-pupil', JourneysPupil);
