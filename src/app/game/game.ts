import './game.css';
import { Brain, MapPinPlus, Volume2, VolumeX } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { challengeCode, type RoundChoice } from '../../game/class/codes.ts';
import type { Mission, Setup } from '../../game/round.ts';
import { starsFor } from '../../game/score.ts';
import { iconButton, rowContent, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon } from '../parts/icons.ts';
import { go, hrefOf } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import { setUser } from '../state/user.ts';
import { GameData, NEW_GO } from './formats.ts';
import { Kept } from './kept.ts';
import './layers.ts';
import { layingOut, type Table, tableTask } from './referee.ts';
import './round.ts';
import type { RoundHost } from './round.ts';
import './setup.ts';
import './thinks.ts';
import { AIMS, stars } from './words.ts';

const data = new Kept('game', 'Your scores', GameData, { version: 1, bests: {} });

const bestKey = ({ mark }: Table, choice: RoundChoice): string => challengeCode({ boardMark: mark, rounds: [choice] });
const runOn = ({ mark }: Table): typeof data.value.run =>
  data.value.run?.boardMark === mark ? data.value.run : undefined;

/** `mission` in the address is a number from 1, or "own" for the round that the player last made. */
const missionParam = (choice: RoundChoice): string => (typeof choice === 'number' ? String(choice + 1) : 'own');

function begin({ mark }: Table, choice: RoundChoice, options?: { replace: boolean }): void {
  data.change((value) => ({ ...value, run: { boardMark: mark, choice, go: NEW_GO } }));
  go('game', { mission: missionParam(choice) }, options);
}

function hostOf(table: Table, choice: RoundChoice): RoundHost {
  const hasNext = typeof choice === 'number' && choice + 1 < table.missions.length;
  const key = bestKey(table, choice);
  return {
    heading: '',
    isClass: false,
    nextLabel: hasNext ? 'Next mission' : 'Done',
    save: (progress) => data.change((value) => ({ ...value, run: { boardMark: table.mark, choice, go: progress } })),
    record(score) {
      const best = data.value.bests[key];
      data.change((value) => ({ ...value, bests: { ...value.bests, [key]: Math.max(score, value.bests[key] ?? 0) } }));
      return best !== undefined && score > best;
    },
    leave: () => go('game'),
    next: () => (hasNext ? begin(table, choice + 1) : go('game')),
  };
}

function missionCard(table: Table, { title, brief, priority }: Mission, i: number): TemplateResult {
  const best = data.value.bests[bestKey(table, i)];
  const isNext =
    best === undefined && table.missions.slice(0, i).every((_, earlier) => bestKey(table, earlier) in data.value.bests);
  return html`<li>
    <button class="mission" ?data-next=${isNext} @click=${() => begin(table, i)}>
      <span class="number">${i + 1}</span>
      <strong>${title}</strong>
      <small class="mission-brief">${brief}</small>
      <small class="mission-aim">${icon(priority)} ${AIMS[priority]}</small>
      <span class="mission-best"
        >${best === undefined ? (isNext ? html`<span class="tag advised">${i === 0 ? 'Start here' : 'Play next'}</span>` : nothing) : html`${stars(starsFor(best))} <b>${best}</b>`}</span
      >
    </button>
  </li>`;
}

function menu(table: Table): TemplateResult {
  const run = runOn(table);
  const { sound } = state.user;
  const link = (href: string, ...content: Parameters<typeof rowContent>): TemplateResult =>
    html`<li><a class="row" href=${href}>${rowContent(...content)}</a></li>`;
  const isUnfinished = run && run.go.stage !== 'debrief' && run.go.stage !== 'briefing';
  return html`<div class="sheet">
    <div>
      ${titleBar(html`The traffic game <small>Find your own way across ${state.city!.name}. Can you match the device?</small>`, { end: iconButton(sound ? Volume2 : VolumeX, sound ? 'Mute' : 'Unmute', () => setUser({ sound: !sound })) })}
      ${isUnfinished ? html`<a class="button primary" href=${hrefOf('game', { mission: missionParam(run.choice) })}>${icon('play')}Carry on with ${typeof run.choice === 'number' ? table.missions[run.choice]?.title : 'your own round'}</a>` : nothing}
      <ul class="missions">
        ${table.missions.map((mission, i) => missionCard(table, mission, i))}
      </ul>
      <ul class="links">
        ${link(hrefOf('game', { view: 'own' }), MapPinPlus, 'Your own round', 'Pick any start and goal')}
        ${link(hrefOf('class'), 'class', 'Play as a class', 'Join with a code, or set one')}
        ${table.missions.length > 0 ? link(hrefOf('game', { view: 'thinks' }), Brain, 'How it thinks', 'Watch the device find a way') : nothing}
        ${link(hrefOf('workshop'), 'workshop', 'Workshop', 'Make your own town')}
      </ul>
    </div>
  </div>`;
}

/** `#/game`: the missions, and whichever round or lesson the address names. */
class GameScreen extends StateElement {
  private readonly table = tableTask(this);

  override render(): unknown {
    const { value: table, error } = this.table;
    if (!table || error || !data.isLoaded) return layingOut(error);
    const { mission, view } = state.address.params;
    if (view === 'own')
      return html`<wl-setup
        .plan=${table.plan}
        .onDone=${(setup: Setup) => begin(table, setup, { replace: true })}
      ></wl-setup>`;
    if (view === 'thinks') return html`<wl-thinks .table=${table}></wl-thinks>`;
    if (view === 'layers') return html`<wl-layers .table=${table}></wl-layers>`;

    const stored = runOn(table);
    const run = stored && missionParam(stored.choice) === mission ? stored : undefined;
    const choice = run?.choice ?? (table.missions[Number(mission) - 1] && Number(mission) - 1);
    if (choice === undefined) return menu(table);
    return keyed(
      bestKey(table, choice),
      html`<wl-round
        .plan=${table.plan}
        .choice=${choice}
        .go=${run?.go ?? NEW_GO}
        .host=${hostOf(table, choice)}
      ></wl-round>`,
    );
  }
}

customElements.define('wl-game', GameScreen);
