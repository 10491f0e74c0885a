import './game.css';
import { Brain, MapPinPlus, Volume2, VolumeX } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { challengeCode } from '../../game/class/codes.ts';
import { FIRST_CHECKED } from '../../game/missions/missions.ts';
import type { Setup } from '../../game/round.ts';
import { iconButton, rowContent, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon } from '../parts/icons.ts';
import { go, hrefOf } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import { setUser } from '../state/user.ts';
import { GameData, NEW_GO } from '../../game/saved.ts';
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
const data = keptForGame('game', 'Your scores', GameData, { version: 1, bests: {} }, false);

type Choice = number | Setup;

/** A mission of the first release keeps the key that its scores were stored under. */
function bestKey({ mark, sessionMark }: GameKit, choice: Choice): string {
  const isFirst = typeof choice !== 'number' || choice < FIRST_CHECKED;
  return challengeCode(
    isFirst
      ? { boardMark: mark, rounds: [choice] }
      : { boardMark: sessionMark, rounds: [choice], session: { number: 0, town: 0 } },
  );
}

const runOn = ({ mark }: GameKit): typeof data.value.run =>
  data.value.run?.boardMark === mark ? data.value.run : undefined;

const placeOf = ({ missions }: GameKit, choice: Choice): number =>
  missions.findIndex(({ number }) => number === choice);

/** `mission` in the address is a place in the menu from 1, or "own" for any other round that was last played. */
const missionParam = (kit: GameKit, choice: Choice): string => String(placeOf(kit, choice) + 1 || 'own');

function begin(kit: GameKit, choice: Choice, options?: { replace: boolean }): void {
  data.change((value) => ({ ...value, run: { boardMark: kit.mark, choice, go: NEW_GO } }));
  go('game', { mission: missionParam(kit, choice) }, options);
}

function hostOf(kit: GameKit, choice: Choice): RoundHost {
  const following = placeOf(kit, choice) < 0 ? undefined : kit.missions.at(placeOf(kit, choice) + 1);
  const key = bestKey(kit, choice);
  return {
    heading: '',
    isClass: false,
    nextLabel: following ? 'Next mission' : 'Done',
    save: (progress) => data.change((value) => ({ ...value, run: { boardMark: kit.mark, choice, go: progress } })),
    record(score) {
      const best = data.value.bests[key];
      data.change((value) => ({ ...value, bests: { ...value.bests, [key]: Math.max(score, value.bests[key] ?? 0) } }));
      return best !== undefined && score > best;
    },
    leave: () => go('game'),
    next: () => (following ? begin(kit, following.number) : go('game')),
  };
}

function menu(kit: GameKit): TemplateResult {
  const run = runOn(kit);
  const { sound } = state.user;
  const link = (href: string, ...content: Parameters<typeof rowContent>): TemplateResult =>
    html`<li><a class="row" href=${href}>${rowContent(...content)}</a></li>`;
  const isUnfinished = run && run.go.stage !== 'debrief' && run.go.stage !== 'briefing';
  return html`<div class="sheet">
    <div>
      ${titleBar(html`The traffic game <small>Find your own way across ${state.city!.name}. Can you match the device?</small>`, { end: iconButton(sound ? Volume2 : VolumeX, sound ? 'Mute' : 'Unmute', () => setUser({ sound: !sound })) })}
      ${isUnfinished ? html`<a class="button primary" href=${hrefOf('game', { mission: missionParam(kit, run.choice) })}>${icon('play')}Carry on with ${kit.missions[placeOf(kit, run.choice)]?.title ?? 'your round'}</a>` : nothing}
      ${progressMap(kit.missions.map((mission) => ({ ...mission, best: data.value.bests[bestKey(kit, mission.number)], play: () => begin(kit, mission.number) })))}
      <ul class="links">
        ${link(hrefOf('class', { view: 'solo' }), 'traffic', 'Rush hour together', 'Four days against 29 classmates')}
        ${link(hrefOf('game', { view: 'own' }), MapPinPlus, 'Your own round', 'Pick any start and goal')}
        ${link(hrefOf('class', state.classParams), 'class', 'Play as a class', 'Join with a code, or set one')}
        ${kit.missions.length > 0 ? link(hrefOf('game', { view: 'thinks' }), Brain, 'How it thinks', 'Watch the device find a way') : nothing}
        ${link(hrefOf('workshop'), 'workshop', 'Workshop', 'Make your own town')}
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
    const { mission, view } = state.address.params;
    if (view === 'own')
      return html`<wl-setup
        .plan=${kit.plan}
        .onDone=${(setup: Setup) => begin(kit, setup, { replace: true })}
      ></wl-setup>`;
    if (view === 'thinks') return html`<wl-thinks .kit=${kit}></wl-thinks>`;
    if (view === 'layers') return html`<wl-layers .kit=${kit}></wl-layers>`;

    const stored = runOn(kit);
    const run = stored && missionParam(kit, stored.choice) === mission ? stored : undefined;
    const choice = run?.choice ?? kit.missions[Number(mission) - 1]?.number;
    if (choice === undefined) return menu(kit);
    return keyed(
      bestKey(kit, choice),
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
