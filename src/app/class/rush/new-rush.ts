import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { townMark } from '../../../game/class/envelope.ts';
import { LEAST_SEATS } from '../../../game/rush/choices.ts';
import { canGoOn, type RushSession, stageOf } from '../../../game/rush/session.ts';
import { t } from '../../../language/message.ts';
import { askReferee, layingOut } from '../../game/referee/referee.ts';
import type { RushMap } from '../../../game/views/rush-views.ts';
import type { GameKit } from '../../../game/views/kit.ts';
import { button, segmented, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { go } from '../../state/navigation.ts';
import { state } from '../../state/store.ts';
import { nameField, newSession, teacherData } from '../sessions.ts';
import { rulesText } from './words.ts';

const open = ({ id }: RushSession): void => go('class', { rush: String(id) }, { replace: true });

/** Starts a game of rush hour: for a class, or with `view=solo` for one player. Only the latest of those is kept. */
class NewRush extends StateElement {
  kit!: GameKit;
  private name = '';
  private days = '4';
  private readonly session = newSession();

  private readonly map = new Task(this, {
    args: () => [],
    task: () => askReferee((referee) => referee.rushMap(this.session.number)),
  });

  private start({ corridors }: RushMap, isSolo: boolean): void {
    const { id, number: session } = this.session;
    const cityName = state.city!.name;
    const game: RushSession = {
      id,
      name: this.name.trim(),
      cityName,
      isSolo,
      edition: this.kit.edition,
      boardMark: this.kit.boardMarks[0],
      session,
      town: townMark(cityName),
      days: Number(this.days),
      corridors: corridors.map(({ name }) => name),
      pupils: isSolo ? [{ seat: session % LEAST_SEATS, nickname: '' }] : [],
      played: [],
      policies: [],
    };
    teacherData.change((value) => ({
      ...value,
      rushes: [game, ...(value.rushes ?? []).filter((other) => !(isSolo && other.isSolo))],
    }));
    open(game);
  }

  override render(): TemplateResult {
    const { value: map, error } = this.map;
    if (!map) return layingOut(error);
    const isSolo = state.address.params.view === 'solo';
    const begun =
      isSolo &&
      teacherData.value.rushes?.find((game) => game.isSolo && canGoOn(game, this.kit) && stageOf(game) !== 'over');
    const setDays = (days: string): void => {
      this.days = days;
      this.requestUpdate();
    };
    return html`<div class="sheet">
      <div class="narrow">
        ${titleBar(html`${t('Rush hour')} <small>${t('What happens when everyone follows the same advice?')}</small>`, { back: true })}
        <p class="lesson">${rulesText()}</p>
        <p>
          ${t('Everyone chooses a way to {place}, and the choices are run together, so a popular road jams.', { place: this.kit.plan.junctions[map.work].name })}
          ${isSolo ? t('Between days you pick a change to the town. The device plays your {count, plural, one {# classmate} other {# classmates}}.', { count: LEAST_SEATS - 1 }) : t('Between days the class votes on a change to the town. The device fills a smaller class up to {count}.', { count: LEAST_SEATS })}
          ${t('The roads are this town’s; the buses and car parks are made up.')}
        </p>
        ${isSolo ? nothing : html`${nameField(this.name, (name) => (this.name = name))}${segmented(t('Days'), { 3: t('3 days, about 30 minutes'), 4: t('4 days, about 40') }, this.days, setDays)}`}
        <div class="buttons">
          ${begun ? button('play', t('Carry on'), () => open(begun), 'primary') : nothing}
          ${button('play', begun ? t('Start again') : t('Start'), () => this.start(map, isSolo), begun ? 'plain' : 'primary')}
        </div>
      </div>
    </div>`;
  }
}

customElements.define('wl-new-rush', NewRush);
