import { Trash2 } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import type { Marked } from '../../game/class/marking.ts';
import { leaderboard, type Session, sessionCsv, type Standing, withResult } from '../../game/class/session.ts';
import { askReferee, type Table } from '../game/referee.ts';
import { saveFile } from '../offline/transfer.ts';
import { button, iconButton, segmented, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { addressText } from '../state/address.ts';
import { go } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { state } from '../state/store.ts';
import './code-entry.ts';
import './projector.ts';
import { qrCode } from './qr-code.ts';
import { changeSession, dateOf, teacherData } from './sessions.ts';

const TABS = { share: '1 Share', collect: '2 Collect', results: '3 Results' };

function share({ code, roundTitles }: Session): TemplateResult {
  const link = new URL(addressText({ screen: 'class', params: { join: code } }), location.href).href;
  return html`<div class="sheet">
    <div>
      <div class="code-card">
        ${qrCode(link, 'The challenge as a QR code')}
        <div>
          <p>Open Wayleaf, tap <b>Game</b>, then <b>Play as a class</b>. Scan this, or type:</p>
          <p class="code" data-challenge>${code}</p>
          <ol>
            ${roundTitles.map((title) => html`<li>${title}</li>`)}
          </ol>
          <p class="small-print">Or send this link: <span class="link" data-link>${link}</span></p>
        </div>
      </div>
    </div>
  </div>`;
}

function add(id: number, result: Marked): void {
  changeSession(id, (session) =>
    session.results.some((known) => known.code === result.code) ? session : withResult(session, result),
  );
}

function remove({ id }: Session, { name, result }: Standing): void {
  changeSession(id, (session) => ({ ...session, results: session.results.filter(({ code }) => code !== result.code) }));
  notify({ id: 'result', text: `${name} has been removed.`, action: { label: 'Undo', run: () => add(id, result) } });
}

async function take({ id, code: challenge }: Session, code: string): Promise<string> {
  const result = await askReferee((referee) => referee.mark(challenge, code));
  // Tried here first, so that a repeat is told to the teacher and is not taken for a failure to save.
  withResult(
    teacherData.value.sessions.find((session) => session.id === id)!,
    result,
  );
  add(id, result);
  return `${result.nickname} is in.`;
}

function collect(session: Session): TemplateResult {
  const standings = leaderboard(session).toSorted((a, b) => a.name.localeCompare(b.name));
  return html`<div class="sheet">
    <div class="narrow">
      <wl-code-entry
        .label=${'Type or paste result codes, one to a line'}
        .take=${(code: string) => take(session, code)}
      ></wl-code-entry>
      <h3>
        ${standings.length === 0 ? 'No results yet' : standings.length === 1 ? '1 result' : `${standings.length} results`}
      </h3>
      <ul class="chips">
        ${standings.map((standing) => html`<li><bdi>${standing.name}</bdi>${iconButton('close', `Remove ${standing.name}`, () => remove(session, standing))}</li>`)}
      </ul>
    </div>
  </div>`;
}

function discard(session: Session): void {
  teacherData.change((value) => ({ ...value, sessions: value.sessions.filter(({ id }) => id !== session.id) }));
  const undo = (): void =>
    teacherData.change((value) => ({
      ...value,
      sessions: [...value.sessions, session].toSorted((a, b) => b.id - a.id),
    }));
  notify({
    id: 'session',
    text: `The session of ${dateOf(session)} has been deleted.`,
    action: { label: 'Undo', run: undo },
  });
  go('class', {}, { replace: true });
}

/** A teacher's side of one session: share the challenge, collect the results, show them. */
class TeacherElement extends StateElement {
  static override properties = { session: { attribute: false } };
  /** Absent when the open city has no board; saved results can be shown all the same. */
  table?: Table;
  session!: Session;

  override render(): TemplateResult {
    const { session, table } = this;
    const { view = 'share' } = state.address.params;
    const exportCsv = (): void =>
      saveFile(`wayleaf-class-${new Date(session.id).toISOString().slice(0, 10)}.csv`, sessionCsv(session), 'text/csv');
    const end = html`${segmented('Stage', TABS, view, (tab) => go('class', { session: String(session.id), view: tab }, { replace: true }))}
    ${view === 'results' && session.results.length > 0 ? button('download', 'CSV', exportCsv) : nothing}
    ${iconButton(Trash2, 'Delete this session', () => discard(session))}`;
    return html`<div class="session">
      <div class="session-bar">
        ${titleBar(html`Class session <small>${session.cityName}, ${dateOf(session)}</small>`, { back: true, end })}
      </div>
      ${view === 'collect' ? collect(session) : view === 'results' ? html`<wl-projector .session=${session} .table=${table}></wl-projector>` : share(session)}
    </div>`;
  }
}

customElements.define('wl-teacher', TeacherElement);
