import { html, nothing, type TemplateResult } from 'lit';
import type { Marked } from '../../../game/class/marking.ts';
import { leaderboard, type Session, sessionCsv, type Standing, withResult } from '../../../game/class/session.ts';
import { titleText } from '../../../game/labels.ts';
import type { GameKit } from '../../../game/views/kit.ts';
import { byName } from '../../../language/formats.ts';
import { t } from '../../../language/message.ts';
import { askReferee } from '../../game/referee/referee.ts';
import { saveFile } from '../../offline/transfer.ts';
import { button, iconButton, segmented, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { icon } from '../../parts/icons.ts';
import { go } from '../../state/navigation.ts';
import { notify } from '../../state/notices.ts';
import { state } from '../../state/store.ts';
import '../codes/code-entry.ts';
import './projector.ts';
import { invitation } from '../codes/code-card.ts';
import { changeSession, csvNameOf, dateOf, discard, teacherData } from '../sessions.ts';

function share({ code, cityName, roundTitles }: Session): TemplateResult {
  const rounds = html`<ol>
    ${roundTitles.map((title) => html`<li>${titleText(title)}</li>`)}
  </ol>`;
  return html`<div class="sheet"><div>${invitation(code, cityName, rounds)}</div></div>`;
}

function add(id: number, result: Marked): void {
  changeSession(id, (session) =>
    session.results.some((known) => known.code === result.code) ? session : withResult(session, result),
  );
}

function remove({ id }: Session, { name, result }: Standing): void {
  changeSession(id, (session) => ({ ...session, results: session.results.filter(({ code }) => code !== result.code) }));
  notify({
    id: 'result',
    text: t('{nickname} has been removed.', { nickname: name }),
    action: { label: t('Undo'), run: () => add(id, result) },
  });
}

async function take({ id, code: challenge }: Session, code: string): Promise<string> {
  const result = await askReferee((referee) => referee.mark(challenge, code));
  // Tried here first, so that a repeat is told to the teacher and is not taken for a failure to save.
  withResult(
    teacherData.value.sessions.find((session) => session.id === id)!,
    result,
  );
  add(id, result);
  return t('has handed in|{nickname} is in.', { nickname: result.nickname });
}

function collect(session: Session): TemplateResult {
  const standings = leaderboard(session).toSorted((a, b) => byName(a.name, b.name));
  return html`<div class="sheet">
    <div class="narrow">
      <wl-code-entry
        .label=${t('Type or paste result codes, one to a line')}
        .take=${(code: string) => take(session, code)}
      ></wl-code-entry>
      <h3>
        ${t('{count, plural, =0 {No results yet} one {# result} other {# results}}', { count: standings.length })}
      </h3>
      <ul class="chips">
        ${standings.map((standing) => html`<li>${icon('done')}<bdi>${standing.name}</bdi>${iconButton('close', t('Remove {nickname}', { nickname: standing.name }), () => remove(session, standing))}</li>`)}
      </ul>
    </div>
  </div>`;
}

/** A teacher's side of one session: share the challenge, collect the results, show them. */
class TeacherElement extends StateElement {
  static override properties = { session: { attribute: false } };
  /** Absent when the open city has no board; saved results can be shown all the same. */
  kit?: GameKit;
  session!: Session;

  override render(): TemplateResult {
    const { session, kit } = this;
    const { view = 'share' } = state.address.params;
    const tabs = { share: t('1 Share'), collect: t('2 Collect'), results: t('3 Results') };
    const exportCsv = (): void => saveFile(csvNameOf(session), sessionCsv(session), 'text/csv');
    const end = html`${segmented(t('of a lesson|Stage'), tabs, view, (tab) => go('class', { session: String(session.id), view: tab }, { replace: true }))}
    ${view === 'results' && session.results.length > 0 ? button('download', 'CSV', exportCsv) : nothing}
    ${iconButton('remove', t('Delete this session'), () => discard(session))}`;
    return html`<div class="session">
      <div class="session-bar">
        ${titleBar(html`${session.name || t('Class session')} <small>${session.cityName}, ${dateOf(session)}</small>`, { back: true, end })}
      </div>
      ${view === 'collect' ? collect(session) : view === 'results' ? html`<wl-projector .session=${session} .kit=${kit}></wl-projector>` : share(session)}
    </div>`;
  }
}

customElements.define('wl-teacher', TeacherElement);
