import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import {
  challengeCode,
  challengeMark,
  LONGEST_NICKNAME,
  readChallenge,
  resultCode,
  tidyNickname,
} from '../../game/class/codes.ts';
import type { Mission } from '../../game/round.ts';
import { NEW_GO, type Pupil, PupilData } from '../game/formats.ts';
import { Kept } from '../game/kept.ts';
import { askReferee, layingOut, type Table } from '../game/referee.ts';
import '../game/round.ts';
import type { RoundHost } from '../game/round.ts';
import { button, fault, remark, rowContent, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon } from '../parts/icons.ts';
import { go, hrefOf } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { state } from '../state/store.ts';
import { qrCode } from './qr-code.ts';

const data = new Kept('pupils', 'Pupils’ turns', PupilData, { version: 1, pupils: [] });

const freeId = (pupils: Pupil[]): number => Math.max(0, ...pupils.map(({ id }) => id)) + 1;

function changePupil(id: number, changes: Partial<Pupil>): void {
  data.change((value) => ({
    ...value,
    pupils: value.pupils.map((pupil) => (pupil.id === id ? { ...pupil, ...changes } : pupil)),
  }));
}

/** Every attempt that is over. One that is still being played is left out, so a later code can carry on from this one. */
function codeOf({ challenge, nickname, goes }: Pupil): string | undefined {
  const attempts = goes.flatMap(({ stage, attempts: own }) =>
    stage === 'scored' || stage === 'debrief' ? own : own.slice(0, -1),
  );
  return attempts.length > 0
    ? resultCode({ challengeMark: challengeMark(readChallenge(challenge)), nickname, attempts })
    : undefined;
}

function lobby(challenge: string, rounds: Mission[]): TemplateResult {
  const pupils = data.value.pupils.filter((pupil) => pupil.challenge === challenge);
  const start = (event: Event): void => {
    event.preventDefault();
    const nickname = tidyNickname((event.target as HTMLFormElement).querySelector('input')!.value);
    if (nickname === '') return;
    const pupil = {
      id: freeId(data.value.pupils),
      challenge,
      nickname,
      goes: [NEW_GO],
      hasFinished: false,
    };
    data.change((value) => ({ ...value, pupils: [...value.pupils, pupil] }));
    go('class', { join: challenge, pupil: String(pupil.id) });
  };
  const forget = (): void => {
    data.change((value) => ({ ...value, pupils: value.pupils.filter((pupil) => pupil.challenge !== challenge) }));
    const undo = (): void =>
      data.change((value) => ({
        ...value,
        pupils: [...value.pupils, ...pupils.map((pupil, i) => ({ ...pupil, id: freeId(value.pupils) + i }))],
      }));
    notify({ id: 'pupils', text: 'Those turns have been forgotten.', action: { label: 'Undo', run: undo } });
  };
  const row = (pupil: Pupil): TemplateResult => {
    const href = (view?: string): string => hrefOf('class', { join: challenge, pupil: String(pupil.id), view });
    return html`<li>
      <a class="row" href=${href()}
        >${rowContent(pupil.hasFinished ? 'done' : 'play', pupil.nickname, pupil.hasFinished ? 'Finished: show the result' : `Carry on with round ${pupil.goes.length}`)}</a
      >
      ${!pupil.hasFinished && codeOf(pupil) ? html`<a class="button plain" href=${href('result')}>Hand in now</a>` : nothing}
    </li>`;
  };
  return html`<div class="sheet">
    <div class="narrow">
      ${titleBar(html`Challenge ${challenge} <small>${rounds.map(({ title }) => title).join(' · ')}</small>`, { back: true })}
      <form class="entry" @submit=${start}>
        <label
          >${pupils.length > 0 ? 'Who is next? Choose a nickname' : 'Choose a nickname'}<input
            required
            pattern=".*\\S.*"
            maxlength=${LONGEST_NICKNAME}
            autocomplete="off"
        /></label>
        <button class="button primary">${icon('play')}Play</button>
      </form>
      ${remark('info', 'Don’t use your real name. Your nickname and moves stay on this device until you show your result to your teacher.')}
      ${
        pupils.length > 0
          ? html`<h3>On this device</h3>
              <ul class="rows">
                ${pupils.map(row)}
              </ul>
              <div class="buttons">${button('close', 'Forget these turns', forget)}</div>`
          : nothing
      }
    </div>
  </div>`;
}

function result(pupil: Pupil, code: string): TemplateResult {
  const next = button('class', 'Next pupil', () => go('class', { join: pupil.challenge }), 'primary');
  return html`<div class="sheet">
    <div class="narrow">
      ${titleBar(html`Well done, ${pupil.nickname} <small>Show this to your teacher’s camera</small>`, { end: next })}
      <div class="code-card">
        ${qrCode(code, 'Your result as a QR code')}
        <div>
          <small>Or your teacher can type</small>
          <p class="code long" data-result>${code}</p>
        </div>
      </div>
    </div>
  </div>`;
}

/** A pupil's side of a class: a nickname, the rounds, and a result to hand in. Pupils can take turns on one device. */
class PupilElement extends StateElement {
  table!: Table;

  private readonly joined = new Task(this, {
    args: () => [state.address.params.join ?? '', state.city] as const,
    task: async ([typed]) => {
      const challenge = readChallenge(typed);
      await data.loaded;
      return {
        code: challengeCode(challenge),
        choices: challenge.rounds,
        rounds: await askReferee((referee) => referee.challenge(typed)),
      };
    },
  });

  override render(): unknown {
    const { value: joined, error } = this.joined;
    if (error)
      return html`<div class="sheet">
        <div class="narrow">${titleBar('That challenge cannot be played', { back: true })}${fault(error)}</div>
      </div>`;
    if (!joined) return layingOut(undefined);
    const { params } = state.address;
    const pupil = data.value.pupils.find(
      ({ id, challenge }) => String(id) === params.pupil && challenge === joined.code,
    );
    if (!pupil) return lobby(joined.code, joined.rounds);
    const code = (pupil.hasFinished || params.view === 'result') && codeOf(pupil);
    if (code) return result(pupil, code);

    const { id, goes } = pupil;
    const isLast = goes.length === joined.rounds.length;
    const host: RoundHost = {
      heading: joined.rounds.length > 1 ? `Round ${goes.length} of ${joined.rounds.length}: ` : '',
      isClass: true,
      nextLabel: isLast ? 'Hand in' : 'Next round',
      save: (progress) => changePupil(id, { goes: [...goes.slice(0, -1), progress] }),
      leave: () => go('class', { join: joined.code }),
      next: () => changePupil(id, isLast ? { hasFinished: true } : { goes: [...goes, NEW_GO] }),
    };
    return keyed(
      `${id} ${goes.length}`,
      html`<wl-round
        .plan=${this.table.plan}
        .choice=${joined.choices[goes.length - 1]}
        .go=${goes.at(-1)}
        .host=${host}
      ></wl-round>`,
    );
  }
}

customElements.define('wl-pupil', PupilElement);
