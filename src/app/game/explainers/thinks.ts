import { Task } from '@lit/task';
import { html, type TemplateResult } from 'lit';
import { NONE } from '../../../city/city.ts';
import { collection, lineFeature, pointFeature } from '../../../city/features.ts';
import { boundsOf, widen } from '../../../city/geometry.ts';
import type { GameKit } from '../../../game/views/kit.ts';
import type { Thinking } from '../../../game/views/round-views.ts';
import { t } from '../../../language/message.ts';
import { button, iconButton, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { onSlide } from '../../parts/range.ts';
import { go } from '../../state/navigation.ts';
import type { Scene } from '../board/board.ts';
import { landmark } from '../board/pieces.ts';
import { askReferee, layingOut } from '../referee/referee.ts';
import { clockOf } from '../words.ts';
import '../board/board.ts';

const PLAY_STEP_MS = 350;

/** The paper's algorithm, a step at a time, with its three sets of nodes. */
class ThinksElement extends StateElement {
  kit!: GameKit;
  private step = 0;
  private player?: ReturnType<typeof setInterval>;
  private shown?: { step: number; scene: Scene; counts: [permanent: number, scanned: number] };

  private readonly thinking = new Task(this, {
    args: () => [],
    // The algorithm is for buses, so a mission with no car shows it best.
    task: () =>
      askReferee((referee) =>
        referee.thinking((this.kit.missions.find(({ car }) => car === NONE) ?? this.kit.missions[0]).number),
      ),
  });

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.player);
  }

  private show(step: number, keepPlaying = false): void {
    const last = this.thinking.value!.steps.length;
    this.step = Math.max(0, Math.min(last, step));
    if (!keepPlaying || this.step === last) this.player = void clearInterval(this.player);
    this.requestUpdate();
  }

  private play(): void {
    this.show(this.step === this.thinking.value!.steps.length ? 0 : this.step);
    this.player = setInterval(() => this.show(this.step + 1, true), PLAY_STEP_MS);
  }

  private frameOf({ round, steps }: Thinking): NonNullable<typeof this.shown> {
    const { junctions } = this.kit.plan;
    const done = steps.slice(0, this.step);
    const permanent = new Set(done.map(({ settled }) => settled));
    const cameBy = new Map(
      done.flatMap(({ settled, reached }) => reached.map((link) => [link.to, { ...link, from: settled }] as const)),
    );
    const scanned = [round.start, ...cameBy.keys()].filter((junction) => !permanent.has(junction));
    const way = [];
    for (let link = permanent.has(round.goal) ? cameBy.get(round.goal) : undefined; link; link = cameBy.get(link.from))
      way.push(link.path);
    const marks = collection([
      ...(way.length > 0
        ? way.map((path) => lineFeature(path, { mark: 'advice' }))
        : (done.at(-1)?.reached ?? []).map(({ path }) => lineFeature(path, { mark: 'link' }))),
      ...[...permanent].map((junction) => pointFeature(junctions[junction].point, { mark: 'permanent' })),
      ...scanned.map((junction) => pointFeature(junctions[junction].point, { mark: 'scanned' })),
    ]);
    const pins = {
      start: landmark(this, 'start', junctions[round.start].point),
      goal: landmark(this, 'goal', junctions[round.goal].point),
    };
    const focus = { key: 'thinking', bounds: widen(boundsOf([pins.start.point, pins.goal.point]), 1200) };
    return { step: this.step, scene: { marks, pins, focus }, counts: [permanent.size, scanned.length] };
  }

  private commentary({ round, steps }: Thinking): string {
    const nameOf = (junction: number): string => this.kit.plan.junctions[junction].name;
    if (this.step === 0)
      return t('We want to get from {start} to {goal} with no car. At first only the start has been reached.', {
        start: nameOf(round.start),
        goal: nameOf(round.goal),
      });
    const { settled, at, reached } = steps[this.step - 1];
    if (settled === round.goal)
      return t(
        'The goal is now the earliest of those scanned, so nothing can get there before {time}. Following the links back gives the gold route.',
        { time: clockOf(at) },
      );
    const news =
      reached.length === 0
        ? t('Nothing from there is an improvement.')
        : t('From there, {count, plural, one {# junction is} other {# junctions are}} reached sooner than before.', {
            count: reached.length,
          });
    return `${t('The earliest of those scanned is {junction}, at {time}, so that time is permanent.', { junction: nameOf(settled), time: clockOf(at) })} ${news}`;
  }

  override render(): TemplateResult {
    const { value: thinking, error } = this.thinking;
    if (!thinking) return layingOut(error);
    if (this.shown?.step !== this.step) this.shown = this.frameOf(thinking);
    const {
      scene,
      counts: [permanent, scanned],
    } = this.shown;
    const set = (kind: string, count: number, name: string, meaning: string): TemplateResult =>
      html`<li data-set=${kind}>
        <i></i><span><b>${name}</b> <small>${meaning}</small></span
        ><b>${count}</b>
      </li>`;
    return html`<div class="arena">
      <div class="panel">
        <div>
          ${titleBar(html`${t('How it thinks')} <small>${t('Step {step} of {steps}', { step: this.step, steps: thinking.steps.length })}</small>`, { back: true, end: this.player ? button('pause', t('Pause'), () => this.show(this.step)) : button('play', t('animation|Play'), () => this.play(), 'primary') })}
          <div class="stepping">
            ${iconButton('previous', t('Step back'), () => this.show(this.step - 1))}
            <ion-range
              aria-label=${t('of the algorithm|Step')}
              min="0"
              .max=${thinking.steps.length}
              .value=${this.step}
              @ionInput=${onSlide(
                () => this.step,
                (step) => this.show(step),
              )}
            ></ion-range>
            ${iconButton('next', t('Step forward'), () => this.show(this.step + 1))}
          </div>
          <p class="lesson" aria-live=${this.player ? 'off' : 'polite'}>${this.commentary(thinking)}</p>
          <ul class="sets">
            ${set('permanent', permanent, t('Permanent'), t('The earliest arrival is certain'))}
            ${set('scanned', scanned, t('of the algorithm|Scanned'), t('Reached, but there may be a quicker way'))}
            ${set('not-reached', this.kit.plan.junctions.length - permanent - scanned, t('Not reached'), t('No way there is known yet'))}
          </ul>
          <p class="small-print">
            ${t('This is the bus algorithm of the paper that Wayleaf follows: Dijkstra’s algorithm, with links that leave at set times and waiting allowed.')}
          </p>
          <div class="buttons">${button('map', t('How a tap finds a road'), () => go('game', { view: 'layers' }))}</div>
        </div>
      </div>
      <wl-board .plan=${this.kit.plan} .scene=${scene}></wl-board>
    </div>`;
  }
}

customElements.define('wl-thinks', ThinksElement);
