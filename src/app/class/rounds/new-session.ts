import { MapPinPlus } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { challengeCode, MOST_ROUNDS, type RoundChoice } from '../../../game/class/codes.ts';
import { titleText } from '../../../game/labels.ts';
import type { BriefedRound, Setup } from '../../../game/round.ts';
import type { GameKit } from '../../../game/views/kit.ts';
import { t } from '../../../language/message.ts';
import { askReferee } from '../../game/referee/referee.ts';
import '../../game/round/setup.ts';
import { AIMS } from '../../game/words.ts';
import { button, remark, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { go, goBack } from '../../state/navigation.ts';
import { state } from '../../state/store.ts';
import { nameField, newSession, teacherData } from '../sessions.ts';

interface Offer {
  choice: RoundChoice;
  mission: BriefedRound;
}

/** Chooses the rounds of a challenge, in the order that they are tapped. */
class NewSession extends StateElement {
  kit!: GameKit;
  private offers?: Offer[];
  private chosen: Offer[] = [];
  private name = '';
  private isMaking = false;

  private toggle(offer: Offer): void {
    this.chosen = this.chosen.includes(offer)
      ? this.chosen.filter((other) => other !== offer)
      : [...this.chosen, offer].slice(0, MOST_ROUNDS);
    this.requestUpdate();
  }

  private async create(): Promise<void> {
    if (this.isMaking) return;
    this.isMaking = true;
    const { id, number } = newSession();
    const choices = this.chosen.map(({ choice }) => choice);
    const code = challengeCode(
      await askReferee((referee) => referee.newChallenge(choices, number)).finally(() => (this.isMaking = false)),
    );
    const session = {
      id,
      name: this.name.trim(),
      cityName: state.city!.name,
      code,
      roundTitles: this.chosen.map(({ mission }) => mission.title),
      results: [],
    };
    teacherData.change((value) => ({ ...value, sessions: [session, ...value.sessions] }));
    go('class', { session: String(id) }, { replace: true });
  }

  override render(): TemplateResult {
    const offers = (this.offers ??= this.kit.missions.map((mission) => ({ choice: mission.number, mission })));
    if (state.address.params.own) {
      const add = (choice: Setup, mission: BriefedRound): void => {
        offers.push({ choice, mission });
        this.toggle(offers.at(-1)!);
        goBack();
      };
      return html`<wl-setup .plan=${this.kit.plan} .doneLabel=${t('Add')} .onDone=${add}></wl-setup>`;
    }
    const card = (offer: Offer): TemplateResult => {
      const place = this.chosen.indexOf(offer) + 1;
      return html`<li>
        <button class="mission" aria-pressed=${place > 0} ?data-next=${place > 0} @click=${() => this.toggle(offer)}>
          <span class="number" ?data-blank=${place === 0}>${place || nothing}</span>
          <strong>${titleText(offer.mission.title)}</strong>
          <small class="mission-brief">${offer.mission.lesson || offer.mission.brief}</small>
          <small class="mission-aim">${t(AIMS[offer.mission.priority])}</small>
        </button>
      </li>`;
    };
    const create =
      this.chosen.length > 0 ? button('done', t('Make the code'), () => this.create(), 'primary') : nothing;
    return html`<div class="sheet">
      <div>
        ${titleBar(html`${t('Choose the rounds')} <small>${t('Three fill a 45-minute lesson')}</small>`, { back: true, end: create })}
        ${this.chosen.length === MOST_ROUNDS ? remark('info', t('A challenge has at most {count, plural, one {# round} other {# rounds}}.', { count: MOST_ROUNDS })) : nothing}
        ${nameField(this.name, (name) => (this.name = name))}
        <ul class="missions">
          ${offers.map(card)}
        </ul>
        <div class="buttons">
          ${button(MapPinPlus, t('Add a round of your own'), () => go('class', { view: 'new', own: '1' }))}
        </div>
      </div>
    </div>`;
  }
}

customElements.define('wl-new-session', NewSession);
