import { Printer } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';

import { answerCode, readAnswer, readLesson } from '../../../game/journeys/codes.ts';
import { type Answer, classTotals, SQUARE_METRES, withAnswer } from '../../../game/journeys/lesson.ts';
import type { SavedLesson } from '../../../game/journeys/saved.ts';
import { percentText } from '../../../language/formats.ts';
import { t } from '../../../language/message.ts';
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
    return isNew ? t('the code was accepted|Taken.') : t('That pupil was in already, and this replaces their answer.');
  };

  private discard(): void {
    const { saved } = this;
    changeLessons((lessons) => lessons.filter(({ id }) => id !== saved.id));
    notify({
      id: 'session',
      text: t('The lesson has been deleted.'),
      action: { label: t('Undo'), run: () => changeLessons((lessons) => [...lessons, saved]) },
    });
    go('class', { view: 'journeys' }, { replace: true });
  }

  private collecting(): TemplateResult {
    const count = this.answers.length;
    return html`<div class="collecting">
      ${bigFigures([[String(count), t('under the number|{count, plural, one {pupil is in} other {pupils are in}}', { count })]])}
      <wl-code-entry .label=${t('Type a pupil’s code')} .take=${this.take}></wl-code-entry>
      ${count > 0 ? html`<div class="buttons">${button('map', t('Show our class'), () => settle({ tab: 'map' }), 'primary')} ${button('back', t('Take out the last one'), () => this.changeAnswers((answers) => answers.slice(0, -1)))}</div>` : nothing}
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
        detail: t('{mass} a year', { mass: kgText(each.kg) }),
      }));
    const pledged = ways
      .filter((each) => each.pledged > 0)
      .map((each) => ({
        way: each.way,
        amount: each.pledged,
        text: String(each.pledged),
        detail: t('saves {mass}', { mass: kgText(each.kgSaved) }),
      }));
    return html`<div class="beside-map map-first">
      <div>
        ${cityName === state.city!.name ? schoolMap(this.sketch.value, t('Where the class lives'), sideMetres, marks) : remark('info', t('Open {city} to see the map.', { city: cityName }))}
        <p class="small-print">
          ${t('Each square has its number of pupils, in the colour of the way that most of them came.')}
        </p>
      </div>
      <div>
        ${
          pupils === 0
            ? remark('info', t('Nobody is in yet. Show the code, and then collect theirs.'))
            : html`${bigFigures([
                  [
                    kgText(kg),
                    t('under an amount|of CO₂e a year, from {pupils, plural, one {# pupil} other {# pupils}}', {
                      pupils,
                    }),
                  ],
                  [
                    kgText(kgSaved),
                    t(
                      kgSaved > 0
                        ? 'under an amount|saved by {pledges, plural, one {# pledge} other {# pledges}}, which is {percent}'
                        : 'under an amount|saved by {pledges, plural, one {# pledge} other {# pledges}}',
                      { pledges, percent: percentText(kgSaved / kg) },
                    ),
                  ],
                ])}
                <h3>${t('How we came')}</h3>
                ${wayBars(t('How we came'), came)}
                ${
                  pledges > 0
                    ? html`<h3>${t('What we will try')}</h3>
                        ${wayBars(t('What we will try'), pledged)}`
                    : nothing
                }`
        }
        <div class="buttons">
          ${button(Printer, t('Worksheet'), () => go('class', { view: 'journeys', lesson: String(id), tab: 'worksheet' }))}
          ${button('remove', t('Delete'), () => this.discard())}
        </div>
      </div>
    </div>`;
  }

  override render(): TemplateResult {
    const { name, schoolName, cityName, code } = this.saved;
    const { tab = 'code' } = state.address.params;
    const tabs = segmented(
      t('of a lesson|Stage'),
      { code: t('Code'), collect: t('Collect'), map: t('Our class') },
      tab,
      (chosen) => settle({ tab: chosen }),
    );
    return html`<div class="sheet">
      <div class="journeys">
        <div class="session-bar">
          ${titleBar(html`${name || t('Our journeys')} <small>${schoolName}</small>`, { back: true, end: tabs })}
        </div>
        ${tab === 'map' ? this.results() : tab === 'collect' ? this.collecting() : invitation(code, cityName)}
      </div>
    </div>`;
  }
}
customElements.define('wl-journeys-teacher', JourneysTeacher);
