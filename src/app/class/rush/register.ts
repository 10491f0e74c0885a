/* The class by number. Choices are not shown, since this may be on the projector. A tap on a pupil renames or removes them. */
import { TabletSmartphone } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { rowsOf } from '../../../city/table.ts';
import { LONGEST_NICKNAME } from '../../../game/class/envelope.ts';
import { LEAST_SEATS } from '../../../game/rush/choices.ts';
import { pupilAt, withName, withNewTablet, withoutPupil, withPupil } from '../../../game/rush/register.ts';
import { nameAt, type RushPupil, type RushSession, stageOf } from '../../../game/rush/session.ts';
import { t } from '../../../language/message.ts';
import { button, iconButton } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { icon } from '../../parts/icons.ts';
import { mention, notify } from '../../state/notices.ts';
import { changeRush } from '../sessions.ts';

class RegisterElement extends StateElement {
  static override properties = { game: { attribute: false } };
  game!: RushSession;
  private seat?: number;

  private async open(seat?: number): Promise<void> {
    const closed = this.seat;
    this.seat = seat;
    this.requestUpdate();
    await this.updateComplete;
    this.querySelector<HTMLElement>(seat === undefined ? `[data-seat="${closed}"]` : 'input')?.focus();
  }

  private change(change: (game: RushSession) => RushSession): void {
    changeRush(this.game.id, change);
    void this.open();
  }

  private editor(pupil: RushPupil): TemplateResult {
    const { game } = this;
    const { seat, nickname } = pupil;
    const rename = (event: Event): void => {
      event.preventDefault();
      const name = String(new FormData(event.target as HTMLFormElement).get('nickname'));
      this.change((now) => withName(now, seat, name));
    };
    const remove = (): void => {
      const undo = (): void => changeRush(game.id, (now) => (pupilAt(now, seat) ? now : withPupil(now, pupil)));
      notify({
        id: 'rush',
        text: t('{nickname} has been removed.', { nickname: nameAt(game, seat) }),
        action: { label: t('Undo'), run: undo },
      });
      this.change((now) => withoutPupil(now, seat));
    };
    const move = (): void => {
      mention(
        t('Have {nickname} join on the other tablet as number {number}.', {
          nickname: nameAt(game, seat),
          number: seat + 1,
        }),
      );
      this.change((now) => withNewTablet(now, seat));
    };
    return html`<div class="pupil-editor">
      <form class="entry" @submit=${rename}>
        <label
          >${t('Number {number}’s nickname', { number: seat + 1 })}<input
            name="nickname"
            required
            maxlength=${LONGEST_NICKNAME}
            autocomplete="off"
            .value=${nickname}
        /></label>
        <button class="button primary">${icon('done')}${t('Rename')}</button>
        ${iconButton('close', t('Close'), () => this.open())}
      </form>
      <div class="buttons">
        ${button('remove', t('Remove'), remove)}${stageOf(game) === 'over' ? nothing : button(TabletSmartphone, t('Move to another tablet'), move)}
      </div>
    </div>`;
  }

  override render(): TemplateResult {
    const { game } = this;
    const tick = (seat: number): TemplateResult => {
      const pupil = pupilAt(game, seat);
      if (!pupil) return html`<li><small>${seat + 1}</small></li>`;
      const isIn = pupil.way !== undefined;
      return html`<li ?data-in=${isIn}>
        <button
          data-seat=${seat}
          aria-expanded=${seat === this.seat}
          @click=${() => this.open(seat === this.seat ? undefined : seat)}
        >
          ${isIn ? icon('done') : html`<small>${seat + 1}</small>`}<bdi>${nameAt(game, seat)}</bdi>
        </button>
      </li>`;
    };
    const seats = game.pupils.map(({ seat }) => seat);
    const all = rowsOf({ count: Math.max(LEAST_SEATS, ...seats.map((seat) => seat + 1)) });
    const chosen = this.seat === undefined ? undefined : pupilAt(game, this.seat);
    return html`${chosen ? keyed(chosen.seat, this.editor(chosen)) : nothing}
      <ul class="ticks">
        ${(stageOf(game) === 'over' ? seats : all).map(tick)}
      </ul>
      ${seats.length > 0 ? html`<p class="small-print">${t('Tap a pupil to rename or remove them.')}</p>` : nothing}`;
  }
}

customElements.define('wl-rush-register', RegisterElement);
