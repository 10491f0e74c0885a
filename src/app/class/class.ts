import '../game/game.css';
import './class.css';
import { BookOpen } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { challengeCode, readChallenge } from '../../game/class/codes.ts';
import { askReferee, layingOut, tableTask } from '../game/referee.ts';
import { rowContent, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { go, hrefOf } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import './code-entry.ts';
import { guide } from './guide.ts';
import './new-session.ts';
import './pupil.ts';
import { dateOf, teacherData } from './sessions.ts';
import './teacher.ts';

async function join(code: string): Promise<string> {
  await askReferee((referee) => referee.challenge(code));
  go('class', { join: challengeCode(readChallenge(code)) });
  return 'Joined.';
}

function home(): TemplateResult {
  const { sessions } = teacherData.value;
  return html`<div class="sheet">
    <div class="narrow">
      ${titleBar(html`Play as a class <small>Everyone gets the same rounds, and no network is needed</small>`)}
      <h3>Pupils</h3>
      <wl-code-entry .label=${'Type your teacher’s code'} .take=${join}></wl-code-entry>
      <h3>Teachers</h3>
      <ul class="links">
        <li>
          <a class="row" href=${hrefOf('class', { view: 'new' })}
            >${rowContent('plus', 'Set a challenge', 'Choose rounds and get a code')}</a
          >
        </li>
        <li>
          <a class="row" href=${hrefOf('class', { view: 'guide' })}
            >${rowContent(BookOpen, 'Teacher’s guide', 'A 45-minute lesson on one page')}</a
          >
        </li>
      </ul>
      ${
        sessions.length > 0
          ? html`<h3>Saved sessions</h3>
              <ul class="rows">
                ${sessions.map((session) => html`<li><a class="row" href=${hrefOf('class', { session: String(session.id), view: session.results.length > 0 ? 'results' : undefined })}>${rowContent('class', session.roundTitles.join(', '), `${dateOf(session)} · ${session.results.length} in · ${session.code}`)}</a></li>`)}
              </ul>`
          : nothing
      }
    </div>
  </div>`;
}

/** `#/class`: `join=CODE` is a pupil's side, and `session=ID` a teacher's. */
class ClassScreen extends StateElement {
  private readonly table = tableTask(this);

  override render(): TemplateResult {
    const { error } = this.table;
    const table = error ? undefined : this.table.value;
    if (!teacherData.isLoaded || !(table || error)) return layingOut(undefined);
    const { join: code, session: id, view } = state.address.params;
    const session = teacherData.value.sessions.find((each) => String(each.id) === id);
    if (session) return html`<wl-teacher .table=${table} .session=${session}></wl-teacher>`;
    if (view === 'guide') return guide(table?.missions ?? []);
    if (!code && view !== 'new') return home();
    if (!table) return layingOut(error);
    return code ? html`<wl-pupil .table=${table}></wl-pupil>` : html`<wl-new-session .table=${table}></wl-new-session>`;
  }
}

customElements.define('wl-class', ClassScreen);
