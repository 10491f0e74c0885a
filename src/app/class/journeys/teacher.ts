import { Printer } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { counted } from '../../../city/text.ts';
import { answerCode, readAnswer, readLesson } from '../../../game/journeys/codes.ts';
import { type Answer, classTotals, SQUARE_METRES, withAnswer } from '../../../game/journeys/lesson.ts';
import type { SavedLesson } from '../../../game/journeys/saved.ts';
import { frameRound, gathered } from '../../../questions/travel-plan/marks.ts';
import { kgText } from '../../../words/way-text.ts';
import { button, remark, segmented, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { bigFigures, wayBars } from '../../parts/ways.ts';
import { go, settle } from '../../state/navigation.ts';
import { notify } from '../../state/notices.ts';
import { state } from '../../state/store.ts';
import { invitation } from '../codes/code-card.ts';
import '../codes/code-entry.ts';
import { changed } from '../sessions.ts';
import { changeLessons, journeysData } from './kept.ts';
import { schoolMap, sketchTask } from './school-map.ts';

const TABS = { code: 'Code', collect: 'Collect', map: 'Our class' };

class JourneysTeacher extends StateElement {
  static override properties = { saved: { attribute: false } };
  saved!: SavedLesson;
  private readonly sketch = sketchTask(this, () => {
    const { sideMetres, marks } = this.squares();
    const frame = frameRound(
      marks.map(({ square }) => square),
      sideMetres,
      1.25,
    );
    return [readLesson(this.saved.code).school, frame, sideMetres];
  });

  /** As they are now, even between one code of a sweep and the next. */
  private get answers(): Answer[] {
    return (journeysData.value.lessons.find(({ id }) => id === this.saved.id)?.answers ?? []).map(readAnswer);
  }

  private squares(): ReturnType<typeof gathered> {
    return gathered(
      this.answers.map(({ square, came }) => ({ square, way: came })),
      SQUARE_METRES,
    );
  }

  private changeAnswers(change: (answers: Answer[]) => Answer[]): void {
    changeLessons((lessons) =>
      changed(lessons, this.saved.id, (saved) => ({
        ...saved,
        answers: change(saved.answers.map(readAnswer)).map(answerCode),
      })),
    );
  }

  private readonly take = async (code: string): Promise<string> => {
    const [{ session }, answer] = [readLesson(this.saved.code), readAnswer(code)];
    const { isNew } = withAnswer(session, this.answers, answer);
    this.changeAnswers((answers) => withAnswer(session, answers, answer).answers);
    return isNew ? 'Taken.' : 'That pupil was in already, and this replaces their answer.';
  };

  private discard(): void {
    const { saved } = this;
    changeLessons((lessons) => lessons.filter(({ id }) => id !== saved.id));
    notify({
      id: 'session',
      text: 'The lesson has been deleted.',
      action: { label: 'Undo', run: () => changeLessons((lessons) => [...lessons, saved]) },
    });
    go('class', { view: 'journeys' }, { replace: true });
  }

  private collecting(): TemplateResult {
    const count = this.answers.length;
    return html`<div class="collecting">
      ${bigFigures([[String(count), count === 1 ? 'pupil is in' : 'pupils are in']])}
      <wl-code-entry .label=${'Type a pupil’s code'} .take=${this.take}></wl-code-entry>
      ${count > 0 ? html`<div class="buttons">${button('map', 'Show our class', () => settle({ tab: 'map' }), 'primary')} ${button('back', 'Take out the last one', () => this.changeAnswers((answers) => answers.slice(0, -1)))}</div>` : nothing}
    </div>`;
  }

  private results(): TemplateResult {
    const { pupils, kg, pledges, kgSaved, ways } = classTotals(this.answers);
    const { sideMetres, marks } = this.squares();
    const { id, cityName } = this.saved;
    const came = ways
      .filter((each) => each.came > 0)
      .map((each) => ({
        way: each.way,
        amount: each.came,
        text: String(each.came),
        detail: `${kgText(each.kg)} a year`,
      }));
    const pledged = ways
      .filter((each) => each.pledged > 0)
      .map((each) => ({
        way: each.way,
        amount: each.pledged,
        text: String(each.pledged),
        detail: `saves ${kgText(each.kgSaved)}`,
      }));
    return html`<div class="beside-map map-first">
      <div>
        ${cityName === state.city!.name ? schoolMap(this.sketch.value, 'Where the class lives', sideMetres, marks) : remark('info', `Open ${cityName} to see the map.`)}
        <p class="small-print">
          Each square has its number of pupils, in the colour of the way that most of them came.
        </p>
      </div>
      <div>
        ${
          pupils === 0
            ? remark('info', 'Nobody is in yet. Show the code, and then collect theirs.')
            : html`${bigFigures([
                  [kgText(kg), `of CO₂e a year, from ${counted(pupils, 'pupil')}`],
                  [
                    kgText(kgSaved),
                    `saved by ${counted(pledges, 'pledge')}${kgSaved > 0 ? `, which is ${Math.round((100 * kgSaved) / kg)}%` : ''}`,
                  ],
                ])}
                <h3>How we came</h3>
                ${wayBars('How we came', came)}
                ${
                  pledges > 0
                    ? html`<h3>What we will try</h3>
                        ${wayBars('What we will try', pledged)}`
                    : nothing
                }`
        }
        <div class="buttons">
          ${button(Printer, 'Worksheet', () => go('class', { view: 'journeys', lesson: String(id), tab: 'worksheet' }))}
          ${button('remove', 'Delete', () => this.discard())}
        </div>
      </div>
    </div>`;
  }

  override render(): TemplateResult {
    const { name, schoolName, cityName, code } = this.saved;
    const { tab = 'code' } = state.address.params;
    const tabs = segmented('Stage', TABS, tab, (chosen) => settle({ tab: chosen }));
    return html`<div class="sheet">
      <div class="journeys">
        <div class="session-bar">
          ${titleBar(html`${name || 'Our journeys'} <small>${schoolName}</small>`, { back: true, end: tabs })}
        </div>
        ${tab === 'map' ? this.results() : tab === 'collect' ? this.collecting() : invitation(code, cityName)}
      </div>
    </div>`;
  }
}
customElements.define('wl-journeys-teacher', JourneysTeacher);
