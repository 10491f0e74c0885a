import './round.css';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import type { RoundChoice } from '../../../game/class/codes.ts';
import { titleText } from '../../../game/labels.ts';
import type { Attempt } from '../../../game/round.ts';
import { MOST_MOVES } from '../../../game/rules.ts';
import { t } from '../../../language/message.ts';
import type { BoardPlan, Thing } from '../../../map/board-things.ts';
import { isMotionWanted } from '../../../map/motion.ts';
import { button, fault, iconButton, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { play } from '../../sound.ts';
import '../board/board.ts';
import { notePlaying } from '../../state/under-way.ts';
import type { Scene } from '../board/board.ts';
import { choiceList, type Choosing, moveFor, numbered, targetOf } from './choices.ts';
import './debrief.ts';
import { DoubleTapGuard } from './double-tap.ts';
import { type Go, NEW_GO } from '../../../game/saved.ts';
import { compass, gauges } from './gauges.ts';
import { animate, type Moment, momentOf } from '../board/pieces.ts';
import { paused } from './dialogs.ts';
import type { RoundHost } from './host.ts';
import { briefingOf, scoreOf } from './stages.ts';
import { canPark, openingTip, pinsOf, sceneOf, standingAt, wayAhead, wholeWay } from './scene.ts';
import { waysList, waysScene } from './ways.ts';
import { Stopwatch } from './stopwatch.ts';
import { type TurnQuestion, Turns } from '../referee/turns.ts';
import type { MoveView, Turn } from '../../../game/views/round-views.ts';
import { clockOf } from '../words.ts';

/** How much of the map's shorter side is under its controls. */
const COVERED_PIXELS = 160;
const TUNES = {
  drive: [110, 139, 165],
  walk: [330, 262],
  ride: [988, 988],
  park: [392, 262],
  collect: [131, 196],
  wrong: [147],
};
const FANFARES = [[262, 220, 175], [392, 523], [392, 523, 659], [392, 523, 659, 784, 1047]]; // prettier-ignore

/** One round: the briefing, the play without and then with the device, and the debrief. */
class RoundElement extends StateElement {
  static override properties = { go: { attribute: false }, choice: { attribute: false }, host: { attribute: false } };
  plan!: BoardPlan;
  choice!: RoundChoice;
  go!: Go;
  host!: RoundHost;

  private turn?: Turn;
  /** Which turn was last asked for, which is here, and which list last took the focus. */
  private asked = '';
  private turnKey = '';
  private shownList = '';
  private scene?: Scene;
  private failure: unknown;
  private boarding?: string;
  /** While a move is being shown. */
  private moving?: Moment;
  private isPaused = false;
  private showsWhole = false;
  private isBest = false;
  private hint = '';
  private readonly thinking = new Stopwatch();
  private readonly turns = new Turns();
  private readonly doubleTaps = new DoubleTapGuard();

  private readonly onVisibility = (): void => {
    if (document.hidden && this.go.stage === 'playing') this.saveAttempt({});
    this.thinking.run(this.isThinking);
  };

  private readonly onKey = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): void => {
    const move =
      this.isThinking &&
      !(ctrlKey || metaKey || altKey) &&
      /^[1-9]$/.test(key) &&
      numbered(this.choosing)[Number(key) - 1];
    if (move) this.make(move);
  };

  override connectedCallback(): void {
    super.connectedCallback();
    document.addEventListener('visibilitychange', this.onVisibility);
    document.addEventListener('keydown', this.onKey);
    notePlaying(true);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.removeEventListener('visibilitychange', this.onVisibility);
    document.removeEventListener('keydown', this.onKey);
    if (this.isThinking) this.saveAttempt({});
    queueMicrotask(() => notePlaying(document.querySelector('wl-round') !== null));
  }

  private get attempt(): Attempt {
    return this.go.attempts.at(-1)!;
  }

  private get question(): TurnQuestion {
    return [this.choice, this.attempt.moves, this.go.attempts.length > 1 && (this.go.way ?? true)];
  }

  private get wantedKey(): string {
    return JSON.stringify(this.question);
  }

  private get isThinking(): boolean {
    return this.go.stage === 'playing' && this.turnKey === this.wantedKey && !this.isPaused && !document.hidden;
  }

  private get choosing(): Choosing {
    const board = (key: string | undefined): void => this.boardAt(key);
    return { plan: this.plan, turn: this.turn!, boarding: this.boarding, play: (move) => this.make(move), board };
  }

  /** After a change to what is on the board. */
  private redraw(): void {
    [this.scene, this.hint] = [undefined, ''];
    this.requestUpdate();
  }

  private look(boarding: string | undefined, showsWhole: boolean): void {
    [this.boarding, this.showsWhole] = [boarding, showsWhole];
    this.redraw();
  }

  private boardAt(key: string | undefined): void {
    if (!this.isThinking) return;
    this.doubleTaps.guard();
    this.look(key, false);
  }

  private fail(failure: unknown): void {
    this.failure = failure;
    if (!failure) this.host.save(NEW_GO);
    this.redraw();
  }

  private saveAttempt(changes: Partial<Attempt>, more: Partial<Go> = {}): void {
    const attempt = {
      ...this.attempt,
      ...changes,
      thinkingSeconds: this.attempt.thinkingSeconds + this.thinking.take(),
    };
    this.go = { ...this.go, ...more, attempts: [...this.go.attempts.slice(0, -1), attempt] };
    this.host.save(this.go);
  }

  private make(move: MoveView): void {
    if (!this.isThinking || this.turn!.ways.length > 0) return;
    this.doubleTaps.guard();
    play(TUNES[move.kind], 0.09, 0.12);
    this.saveAttempt({ moves: [...this.attempt.moves, move.choice] });
  }

  private finish(): void {
    const { score, stars } = this.turn!.outcome;
    play(FANFARES[stars], 0.14);
    this.isPaused = false;
    this.isBest = this.go.attempts.length === 1 && (this.host.record?.(score) ?? false);
    this.saveAttempt(
      {},
      { stage: 'scored', scores: [...(this.go.scores ?? []).slice(0, this.go.attempts.length - 1), score] },
    );
  }

  private async fetchTurn(key: string): Promise<void> {
    const { moves } = this.attempt;
    const turn = await this.turns.take(this.question);
    const last = turn.trail.at(-1);
    if (last && this.turn?.trail.length === moves.length - 1 && isMotionWanted()) {
      const seconds = last.next.time - last.before.time;
      await animate(Math.min(2200, 250 + 45 * Math.sqrt(seconds)), (share) => {
        this.moving = momentOf(last, last.before.time + share * seconds);
        this.requestUpdate();
        return this.isConnected;
      });
    }
    if (key !== this.wantedKey) return;
    [this.turn, this.turnKey, this.moving] = [turn, key, undefined];
    this.look(undefined, false);
    if (this.go.stage === 'playing' && (turn.isFinished || moves.length === MOST_MOVES)) this.finish();
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has('go') && changed.get('go')?.stage !== this.go.stage) this.scene = undefined;
    if (this.asked === this.wantedKey) return;
    this.asked = this.wantedKey;
    this.fetchTurn(this.asked).catch((error) => this.fail(error));
  }

  override updated(): void {
    this.thinking.run(this.isThinking);
    const dialog = this.querySelector('dialog');
    const isWanted = Boolean(dialog?.querySelector('h2'));
    if (isWanted && !dialog!.open) {
      dialog!.showModal();
      dialog!.querySelector<HTMLElement>('.primary')?.focus();
    }
    if (!isWanted) dialog?.close();

    const list = `${this.turnKey} ${this.boarding}`;
    if (list === this.shownList || !this.isThinking) return;
    this.shownList = list;
    void this.turns.foresee(this.question, numbered(this.choosing));
    this.querySelector('.panel')!.scrollTop = 0;
    this.querySelector<HTMLElement>('.panel h2')!.focus({ preventScroll: true });
    (this.querySelector('[data-advised]') ?? this.querySelector('.boarding ~ * [data-target]'))?.scrollIntoView({
      block: 'nearest',
    });
  }

  private pick(thing: Thing | undefined): void {
    if (!this.isThinking || this.turn!.ways.length > 0) return;
    const move = thing && moveFor(this.choosing, thing);
    if (move) return this.make(move);
    const { position } = this.turn!;
    const isOwnStop = thing?.kind === 'stop' && thing.index === position.junction;
    if (isOwnStop && !position.inCar) return this.querySelector<HTMLElement>('#departures')?.focus();

    this.hint = isOwnStop
      ? t(
          canPark(this.turn!)
            ? 'To catch a ride, leave the car here first.'
            : 'To catch a ride, first park at a P sign.',
        )
      : this.boarding
        ? t('Tap a stop with a number.')
        : t('Tap a road with arrows, or its number.');
    play(TUNES.wrong, 0.1, 0.1);
    this.requestUpdate();
  }

  private sceneNow(turn: Turn): Scene {
    const isPlaying = this.go.stage === 'playing';
    if (isPlaying && turn.ways.length > 0) return waysScene(this.plan, turn);
    const isWhole = this.showsWhole || !isPlaying || turn.isFinished;
    const { clientWidth, clientHeight } = this.querySelector('wl-board') ?? this;
    const pixels = Math.max(0, Math.min(clientWidth, clientHeight) - COVERED_PIXELS);
    const bounds = isWhole ? wholeWay(this.choosing) : wayAhead(this.choosing, pixels);
    return {
      ...sceneOf(this.choosing, isPlaying),
      focus: { key: `${this.turnKey} ${isWhole} ${this.boarding}`, bounds },
    };
  }

  private dialog(turn: Turn): unknown {
    const { go, host } = this;
    if (go.stage === 'briefing') return briefingOf(turn, go, host);
    if (this.turnKey !== this.wantedKey) return nothing;
    if (go.stage === 'scored') return scoreOf(turn, go, host, this.isBest);
    return this.isPaused
      ? paused(turn, { resume: () => this.pause(false), giveUp: () => this.finish(), leave: host.leave })
      : nothing;
  }

  private pause(isPaused: boolean): void {
    this.isPaused = isPaused;
    if (isPaused) this.saveAttempt({});
    this.requestUpdate();
  }

  override render(): TemplateResult {
    const { turn, plan, go, host } = this;
    if (this.failure) {
      const restart = (): void => this.fail(undefined);
      return html`<div class="sheet">
        <div>
          ${fault(this.failure)}
          <div class="buttons">
            ${button('previous', t('Back'), host.leave)}${button('play', t('Start again'), restart, 'primary')}
          </div>
        </div>
      </div>`;
    }
    if (go.stage === 'debrief')
      return html`<wl-debrief .plan=${plan} .choice=${this.choice} .go=${go} .host=${host}></wl-debrief>`;
    if (!turn)
      return html`<div class="sheet">
        <div><p role="status">${t('Setting up the round…')}</p></div>
      </div>`;

    const { round, position } = turn;
    const here = plan.junctions[position.junction];
    const moment = this.moving ?? standingAt(this.choosing);
    const scene = (this.scene ??= this.sceneNow(turn));
    const pins = pinsOf(this, this.choosing, moment);
    const target = targetOf(turn);
    const tip = this.hint || openingTip(this.choosing);
    const title = html`${here.name}
      <small
        >${go.attempts.length > 1 ? t('With the device') : t('On your own')}
        <span class="visually-hidden">${t('at {time}', { time: clockOf(position.time) })}</span> ·
        ${titleText(round.title)}</small
      >`;
    return html`<div
      class="arena"
      aria-busy=${go.stage === 'playing' && this.turnKey !== this.wantedKey}
      @click=${this.doubleTaps}
    >
      <div class="panel">
        <div>
          ${titleBar(title, { end: iconButton('pause', t('Pause'), () => this.pause(true)) })}
          <p class="tip" role="status">${go.stage === 'playing' ? tip : ''}</p>
          ${turn.ways.length > 0 ? waysList(plan, turn, (way) => this.isThinking && this.saveAttempt({}, { way })) : choiceList(this.choosing)}
        </div>
      </div>
      <wl-board
        .plan=${plan}
        .scene=${{ ...scene, ...(this.moving && { marks: undefined }), pins }}
        .onPick=${(thing?: Thing) => this.pick(thing)}
      ></wl-board>
      ${gauges(turn, moment)}
      <div class="board-foot">
        ${turn.isFinished ? nothing : compass(target === round.goal ? t('destination|Goal') : t('Car'), moment.point, plan.junctions[target].point, this.showsWhole, () => this.look(this.boarding, !this.showsWhole))}
      </div>
      <dialog
        aria-labelledby="round-dialog-title"
        @cancel=${(event: Event) => (this.isPaused ? this.pause(false) : event.preventDefault())}
        @close=${() => this.requestUpdate()}
      >
        ${this.dialog(turn)}
      </dialog>
    </div>`;
  }
}

customElements.define('wl-round', RoundElement);
