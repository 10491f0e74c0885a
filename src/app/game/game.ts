import './game.css';
import { Brain, MapPinPlus, Volume2, VolumeX } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { titleText } from '../../game/labels.ts';
import type { Setup } from '../../game/round.ts';
import { t } from '../../language/message.ts';
import { iconButton, linkRow, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon } from '../parts/icons.ts';
import { go, hrefOf } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import { setUser } from '../state/user.ts';
import { NEW_GO } from '../../game/saved.ts';
import { bestScoreOf, keyOf, runOn, type SoloChoice, withRun, withScore } from '../../game/solo.ts';
import { StoredGameData } from '../../game/upgrades.ts';
import type { GameKit } from '../../game/views/kit.ts';
import { keptForGame } from './kept.ts';
import './explainers/layers.ts';
import { layingOut, kitTask } from './referee/referee.ts';
import './round/round.ts';
import type { RoundHost } from './round/host.ts';
import './round/setup.ts';
import './explainers/thinks.ts';
import { progressMap } from './progress-map.ts';

// Each tab plays its own round.
const data = keptForGame('game', StoredGameData, { version: 2, bests: [] }, false);

const placeOf = ({ missions }: GameKit, choice: SoloChoice): number =>
  missions.findIndex(({ number }) => number === choice);

/** `mission` in the address is a place in the menu from 1, or "own" for any other round that was last played. */
const missionParam = (kit: GameKit, choice: SoloChoice): string => String(placeOf(kit, choice) + 1 || 'own');

function begin(kit: GameKit, choice: SoloChoice, options?: { replace: boolean }): void {
  data.change((value) => withRun(value, kit, choice, NEW_GO));
  go('game', { mission: missionParam(kit, choice) }, options);
}

function hostOf(kit: GameKit, choice: SoloChoice): RoundHost {
  const following = placeOf(kit, choice) < 0 ? undefined : kit.missions.at(placeOf(kit, choice) + 1);
  return {
    isClass: false,
    nextLabel: following ? t('Next mission') : t('Done'),
    save: (progress) => data.change((value) => withRun(value, kit, choice, progress)),
    record(score) {
      const best = bestScoreOf(data.value, kit, choice);
      data.change((value) => withScore(value, kit, choice, score));
      return best !== undefined && score > best;
    },
    leave: () => go('game'),
    next: () => (following ? begin(kit, following.number) : go('game')),
  };
}

function menu(kit: GameKit): TemplateResult {
  const run = runOn(data.value, kit);
  const { sound } = state.user;
  const title = run && kit.missions[placeOf(kit, run.choice)]?.title;
  const resume = title
    ? t(run.startsAgain ? 'Start {mission} again: the rules have changed' : 'Carry on with {mission}', {
        mission: titleText(title),
      })
    : t(run?.startsAgain ? 'Start your round again: the rules have changed' : 'Carry on with your round');
  return html`<div class="sheet">
    <div>
      ${titleBar(html`${t('The traffic game')} <small>${t('Find your own way across {city}. Can you match the device?', { city: state.city!.name })}</small>`, { end: iconButton(sound ? Volume2 : VolumeX, sound ? t('Mute') : t('Unmute'), () => setUser({ sound: !sound })) })}
      ${run?.isUnfinished ? html`<a class="button primary" href=${hrefOf('game', { mission: missionParam(kit, run.choice) })}>${icon('play')}${resume}</a>` : nothing}
      ${progressMap(kit.missions.map((mission) => ({ ...mission, best: bestScoreOf(data.value, kit, mission.number), play: () => begin(kit, mission.number) })))}
      <ul class="links">
        ${linkRow(hrefOf('class', { view: 'solo' }), 'traffic', t('Rush hour together'), t('Four days against 29 classmates'))}
        ${linkRow(hrefOf('game', { view: 'own' }), MapPinPlus, t('Your own round'), t('Pick any start and goal'))}
        ${linkRow(hrefOf('class', state.classParams), 'class', t('Play as a class'), t('Join with a code, or set one'))}
        ${kit.missions.length > 0 ? linkRow(hrefOf('game', { view: 'thinks' }), Brain, t('How it thinks'), t('Watch the device find a way')) : nothing}
        ${linkRow(hrefOf('workshop'), 'workshop', t('Workshop'), t('Make your own town'))}
      </ul>
    </div>
  </div>`;
}

/** `#/game`: the missions, and whichever round or lesson the address names. */
class GameScreen extends StateElement {
  private readonly kit = kitTask(this);

  override render(): unknown {
    const { value: kit, error } = this.kit;
    if (!kit || error || !data.isLoaded) return layingOut(error);
    // Another kit is another city or another language.
    return keyed(kit, this.page(kit));
  }

  private page(kit: GameKit): unknown {
    const { mission, view } = state.address.params;
    if (view === 'own')
      return html`<wl-setup
        .plan=${kit.plan}
        .onDone=${(setup: Setup) => begin(kit, setup, { replace: true })}
      ></wl-setup>`;
    if (view === 'thinks') return html`<wl-thinks .kit=${kit}></wl-thinks>`;
    if (view === 'layers') return html`<wl-layers .kit=${kit}></wl-layers>`;

    const stored = runOn(data.value, kit);
    const run = stored && missionParam(kit, stored.choice) === mission ? stored : undefined;
    const choice = run?.choice ?? kit.missions[Number(mission) - 1]?.number;
    if (choice === undefined) return menu(kit);
    return keyed(
      keyOf(choice),
      html`<wl-round
        .plan=${kit.plan}
        .choice=${choice}
        .go=${run?.go ?? NEW_GO}
        .host=${hostOf(kit, choice)}
      ></wl-round>`,
    );
  }
}

customElements.define('wl-game', GameScreen);
