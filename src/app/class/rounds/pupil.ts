import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { type Challenge, readChallenge } from '../../../game/class/codes.ts';
import { isSameEdition } from '../../../game/class/edition.ts';
import { type Edition, tidyCode } from '../../../game/class/envelope.ts';
import { titleText } from '../../../game/labels.ts';
import type { BriefedRound } from '../../../game/round.ts';
import { starsFor } from '../../../game/score.ts';
import { t } from '../../../language/message.ts';
import { askReferee, layingOut } from '../../game/referee/referee.ts';
import '../../game/round/round.ts';
import type { RoundHost } from '../../game/round/host.ts';
import { NEW_GO, type Pupil } from '../../../game/saved.ts';
import { stars } from '../../game/words.ts';
import { button, columnTitles, linkRow, remark, rowContent, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { go, hrefOf } from '../../state/navigation.ts';
import { notify } from '../../state/notices.ts';
import { state } from '../../state/store.ts';
import { handIn } from '../codes/code-card.ts';
import { refusal } from '../codes/refusal.ts';
import { nicknameForm } from '../nickname.ts';
import { changed, freeId, pupilData as data } from '../sessions.ts';
import { afterRound, codeOf, withDeviceAt } from '../../../game/class/turn.ts';
import type { GameKit } from '../../../game/views/kit.ts';

interface Joined extends Pick<Challenge, 'rounds'> {
  code: string;
  /** This tablet's, which may be later than the code's. */
  edition: Edition;
  missions: BriefedRound[];
}

function changePupil(id: number, change: (pupil: Pupil) => Partial<Pupil>): void {
  data.change((value) => ({
    ...value,
    pupils: changed(value.pupils, id, (pupil) => ({ ...pupil, ...change(pupil) })),
  }));
}

function start({ code: challenge, edition }: Joined, nickname: string): void {
  const pupil = { id: freeId(data.value.pupils), challenge, edition, nickname, goes: [NEW_GO], hasFinished: false };
  data.change((value) => ({ ...value, pupils: [...value.pupils, pupil] }));
  go('class', { join: challenge, pupil: String(pupil.id) });
}

function lobby(joined: Joined): TemplateResult {
  const { code: challenge, edition, missions } = joined;
  const pupils = data.value.pupils.filter((pupil) => pupil.challenge === challenge);
  const forget = (): void => {
    data.change((value) => ({ ...value, pupils: value.pupils.filter((pupil) => pupil.challenge !== challenge) }));
    const undo = (): void =>
      data.change((value) => ({
        ...value,
        pupils: [...value.pupils, ...pupils.map((pupil, i) => ({ ...pupil, id: freeId(value.pupils) + i }))],
      }));
    notify({ id: 'pupils', text: t('Those turns have been forgotten.'), action: { label: t('Undo'), run: undo } });
  };
  const row = (pupil: Pupil): TemplateResult => {
    const href = (view?: string): string => hrefOf('class', { join: challenge, pupil: String(pupil.id), view });
    if (!isSameEdition(pupil.edition, edition))
      return linkRow(href(), 'done', pupil.nickname, t('Played under other rules'));
    const isOver = pupil.hasFinished && pupil.deviceRound === undefined;
    return html`<li>
      <a class="row" href=${href()}
        >${rowContent(isOver ? 'done' : 'play', pupil.nickname, isOver ? t('Finished: show the result') : t('Carry on with round {number}', { number: (pupil.deviceRound ?? pupil.goes.length - 1) + 1 }))}</a
      >
      ${!isOver && codeOf(pupil) ? html`<a class="button plain" href=${href('result')}>${t('Hand in now')}</a>` : nothing}
    </li>`;
  };
  return html`<div class="sheet">
    <div class="narrow">
      ${titleBar(html`${t('Challenge {code}', { code: challenge })} <small>${missions.map(({ title }) => titleText(title)).join(' · ')}</small>`, { back: true })}
      ${nicknameForm(pupils.length > 0, (nickname) => start(joined, nickname))}
      ${
        pupils.length > 0
          ? html`<h3>${t('On this device')}</h3>
              <ul class="rows">
                ${pupils.map(row)}
              </ul>
              <div class="buttons">${button('close', t('Forget these turns'), forget)}</div>`
          : nothing
      }
    </div>
  </div>`;
}

function scoreTable({ goes }: Pupil, { missions }: Joined): TemplateResult {
  const cell = (score: number | undefined): TemplateResult =>
    html`<td>${score === undefined ? '–' : html`${stars(starsFor(score))} <b>${score}</b>`}</td>`;
  return html`<table class="figures" aria-label=${t('Your scores')}>
    ${columnTitles('', t('Alone'), t('Device'))}
    <tbody>
      ${goes.map(
        ({ scores = [] }, round) =>
          html`<tr>
            <th scope="row">${titleText(missions[round].title)}</th>
            ${cell(scores[0])}${cell(scores[1])}
          </tr>`,
      )}
    </tbody>
  </table>`;
}

function underOtherRules(pupil: Pupil, joined: Joined): TemplateResult {
  const again = button('play', t('Play again'), () => start(joined, pupil.nickname), 'primary');
  return html`<div class="sheet">
    <div class="narrow">
      ${titleBar(pupil.nickname, { back: true, end: again })}
      ${remark('info', t('This turn was played under other rules. Its scores stand, but it cannot be carried on or handed in.'))}
      ${scoreTable(pupil, joined)}
    </div>
  </div>`;
}

function result(pupil: Pupil, joined: Joined, code: string): TemplateResult {
  const isHeldBack = pupil.hasFinished && pupil.goes[0].attempts.length === 1;
  const next = button(
    'class',
    t('Next pupil'),
    () => go('class', { join: pupil.challenge }),
    isHeldBack ? 'plain' : 'primary',
  );
  const switchOn = (): void => {
    data.change((value) => ({ ...value, revealed: [...new Set([...(value.revealed ?? []), joined.code])] }));
    changePupil(pupil.id, (now) => (now.deviceRound === undefined ? withDeviceAt(now, 0) : {}));
  };
  return html`<div class="sheet">
    <div>
      ${titleBar(t('Well done, {nickname}', { nickname: pupil.nickname }), { end: html`${next}${isHeldBack ? button('play', t('Play with the device'), switchOn, 'primary') : nothing}` })}
      ${isHeldBack ? remark('info', t('Sharing this tablet? Let everyone play alone first. Whoever plays alone after the device has shown its answers is listed last.')) : nothing}
      ${handIn(code, scoreTable(pupil, joined))}
    </div>
  </div>`;
}

function hostOf(pupil: Pupil, joined: Joined, round: number): RoundHost {
  const { id, goes, deviceRound } = pupil;
  const count = joined.rounds.length;
  const isLast = round === count - 1;
  const holdsBack = deviceRound === undefined;
  const isSpoilt = holdsBack && data.value.revealed?.includes(joined.code) && !goes[round].scores;
  return {
    place: count > 1 ? { number: round + 1, count } : undefined,
    isClass: true,
    holdsBack,
    nextLabel: isLast ? t('Hand in') : t('Next round'),
    save: (progress) =>
      changePupil(id, (now) => ({ goes: now.goes.with(round, progress), ...(isSpoilt && { sawAnswer: true }) })),
    leave: () => go('class', { join: joined.code }),
    next: () => changePupil(id, (now) => (now.deviceRound === deviceRound ? afterRound(now, round, count) : {})),
  };
}

/** A pupil's side of a challenge: a nickname, the rounds, and a result to hand in. Pupils can take turns on one device. */
class PupilElement extends StateElement {
  static override properties = { kit: { attribute: false } };
  kit!: GameKit;

  private readonly joined = new Task(this, {
    args: () => [state.address.params.join ?? '', this.kit] as const,
    task: async ([typed, { edition }]): Promise<Joined> => ({
      code: tidyCode(typed),
      edition,
      rounds: readChallenge(typed).rounds,
      missions: await askReferee((referee) => referee.challenge(typed)),
    }),
  });

  override render(): unknown {
    const { value: joined, error } = this.joined;
    if (error) return refusal(error);
    if (!joined) return layingOut(undefined);
    const { params } = state.address;
    const pupil = data.value.pupils.find(
      ({ id, challenge }) => String(id) === params.pupil && challenge === joined.code,
    );
    if (!pupil) return lobby(joined);
    if (!isSameEdition(pupil.edition, joined.edition)) return underOtherRules(pupil, joined);
    const code = ((pupil.hasFinished && pupil.deviceRound === undefined) || params.view === 'result') && codeOf(pupil);
    if (code) return result(pupil, joined, code);

    const round = pupil.deviceRound ?? pupil.goes.length - 1;
    return keyed(
      `${pupil.id} ${round} ${pupil.deviceRound}`,
      html`<wl-round
        .plan=${this.kit.plan}
        .choice=${joined.rounds[round]}
        .go=${pupil.goes[round]}
        .host=${hostOf(pupil, joined, round)}
      ></wl-round>`,
    );
  }
}

customElements.define('wl-pupil', PupilElement);
