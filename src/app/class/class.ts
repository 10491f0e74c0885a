import '../game/game.css';
import './class.css';
import { BookOpen } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { readChallenge } from '../../game/class/codes.ts';
import { kindOfCode, tidyCode } from '../../game/class/envelope.ts';
import { inLatestGames } from '../../game/class/latest.ts';
import { journeysCodeIn, readLesson } from '../../game/journeys/codes.ts';
import { titleText } from '../../game/labels.ts';
import { readDay } from '../../game/rush/codes.ts';
import type { GameKit } from '../../game/views/kit.ts';
import { t } from '../../language/message.ts';
import { layingOut, kitTask } from '../game/referee/referee.ts';
import { linkRow, rowContent, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import type { Params } from '../state/address.ts';
import { go, hrefOf } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import './codes/code-entry.ts';
import { refusal } from './codes/refusal.ts';
import { guide } from './guide.ts';
import './journeys/our-journeys.ts';
import './rounds/new-session.ts';
import './rounds/pupil.ts';
import './rounds/teacher.ts';
import './rush/new-rush.ts';
import './rush/pupil.ts';
import './rush/teacher.ts';
import { dateOf, handedInText, pupilData, teacherData } from './sessions.ts';

async function join(text: string): Promise<string> {
  // Read only to refuse here, where it can be typed again, what is not a teacher's code.
  const journeys = journeysCodeIn(text);
  (journeys ? readLesson : kindOfCode(text) === 'day' ? readDay : readChallenge)(text);
  go('class', {
    join: journeys ?? tidyCode(text),
    town: new URLSearchParams(text.split('?').at(-1)).get('town') ?? undefined,
  });
  return t('Joined.');
}

const link = (params: Params, ...content: Parameters<typeof rowContent>): TemplateResult =>
  linkRow(hrefOf('class', params), ...content);

/** Those in the latest games, so that a pupil who has wandered off need not find the code again. */
function unfinished(): TemplateResult[] {
  const { pupils, commuters = [] } = pupilData.value;
  const isOn = (code: string): boolean => readDay(code).policies.length < readDay(code).days;
  return [
    ...inLatestGames(pupils, ({ challenge }) => challenge)
      .filter(({ hasFinished }) => !hasFinished)
      .map((pupil) => ({ ...pupil, code: pupil.challenge, what: t('Challenge') })),
    ...inLatestGames(commuters, ({ code }) => readDay(code).session)
      .filter(({ code }) => isOn(code))
      .map((commuter) => ({ ...commuter, what: t('Rush hour') })),
  ].map(({ id, code, nickname, what }) =>
    link({ join: code, pupil: String(id) }, 'play', t('Carry on as {nickname}', { nickname }), what),
  );
}

function saved(): TemplateResult[] {
  const { sessions, rushes = [] } = teacherData.value;
  const rows = [
    ...sessions.map(({ id, name, roundTitles, results, code }) => ({
      id,
      row: link(
        { session: String(id), view: results.length > 0 ? 'results' : undefined },
        'class',
        name || roundTitles.map(titleText).join(', '),
        `${dateOf({ id })} · ${handedInText(results.length)} · ${code}`,
      ),
    })),
    ...rushes
      .filter(({ isSolo }) => !isSolo)
      .map(({ id, name, played, days }) => ({
        id,
        row: link(
          { rush: String(id) },
          'traffic',
          name || t('Rush hour'),
          `${dateOf({ id })} · ${t('{played} of {days, plural, one {# day} other {# days}} played', { played: played.length, days })}`,
        ),
      })),
  ];
  return rows.toSorted((a, b) => b.id - a.id).map(({ row }) => row);
}

function home(): TemplateResult {
  const sessions = saved();
  return html`<div class="sheet">
    <div class="narrow">
      ${titleBar(html`${t('Play as a class')} <small>${t('Codes go by camera or by hand, so no network is needed')}</small>`)}
      <h3>${t('Pupils')}</h3>
      <ul class="links">
        ${unfinished()}
      </ul>
      <wl-code-entry .label=${t('Type your teacher’s code')} .take=${join}></wl-code-entry>
      <h3>${t('Teachers')}</h3>
      <ul class="links">
        ${link({ view: 'rush' }, 'traffic', t('Start rush hour'), t('The class is the traffic'))}
        ${link({ view: 'new' }, 'plus', t('Set a challenge'), t('Choose rounds and get a code'))}
        ${link({ view: 'journeys' }, 'school', t('Our journeys'), t('How the class comes to school'))}
        ${link({ view: 'guide' }, BookOpen, t('Teacher’s guide'), t('A lesson on one page'))}
      </ul>
      ${
        sessions.length > 0
          ? html`<h3>${t('Saved sessions')}</h3>
              <ul class="rows">
                ${sessions}
              </ul>`
          : nothing
      }
    </div>
  </div>`;
}

/** `#/class`: `join=CODE` is a pupil's side, and `session=ID` or `rush=ID` a teacher's. */
class ClassScreen extends StateElement {
  private readonly kit = kitTask(this);

  override render(): unknown {
    const { error } = this.kit;
    const kit = error ? undefined : this.kit.value;
    if (!teacherData.isLoaded || !pupilData.isLoaded || !(kit || error)) return layingOut(undefined);
    // Another kit is another city or another language.
    return keyed(kit, this.page(kit, error));
  }

  private page(kit: GameKit | undefined, error: unknown): TemplateResult {
    const { join: code, session: id, rush, view } = state.address.params;
    const session = teacherData.value.sessions.find((each) => String(each.id) === id);
    const game = teacherData.value.rushes?.find((each) => String(each.id) === rush);
    if (session) return html`<wl-teacher .kit=${kit} .session=${session}></wl-teacher>`;
    if (game) return html`<wl-rush-teacher .kit=${kit} .game=${game}></wl-rush-teacher>`;
    if (view === 'journeys' || (code && journeysCodeIn(code))) return html`<wl-our-journeys></wl-our-journeys>`;
    if (view === 'guide') return guide();
    if (!code && view !== 'new' && view !== 'rush' && view !== 'solo') return home();
    if (!kit) return code ? refusal(error) : layingOut(error);
    if (!code)
      return view === 'new'
        ? html`<wl-new-session .kit=${kit}></wl-new-session>`
        : html`<wl-new-rush .kit=${kit}></wl-new-rush>`;
    try {
      return kindOfCode(code) === 'day'
        ? html`<wl-rush-pupil .kit=${kit}></wl-rush-pupil>`
        : html`<wl-pupil .kit=${kit}></wl-pupil>`;
    } catch (mistake) {
      return refusal(mistake);
    }
  }
}

customElements.define('wl-class', ClassScreen);
