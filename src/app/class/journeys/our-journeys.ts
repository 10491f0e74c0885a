import './journeys.css';
import { Printer } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { clockSeconds, localDay, MINUTE, nextWeekday } from '../../../calendar/clock.ts';
import { SESSION_BITS, townMark } from '../../../game/class/envelope.ts';
import { lessonCode, readLesson } from '../../../game/journeys/codes.ts';
import { t } from '../../../language/message.ts';
import type { Suggestion } from '../../../questions/suggestions.ts';
import { button, fault, linkRow, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import '../../parts/place-picker.ts';
import { typedField } from '../../parts/ways.ts';
import { go, hrefOf } from '../../state/navigation.ts';
import { state } from '../../state/store.ts';
import { refusal } from '../codes/refusal.ts';
import { dateOf, freeId, handedInText, nameField } from '../sessions.ts';
import { changeLessons, journeysData } from './kept.ts';
import './pupil.ts';
import './teacher.ts';
import { worksheet } from './worksheet.ts';

/** `join=CODE` is a pupil's side, `lesson=ID` a teacher's, and without either a lesson is set. */
class OurJourneys extends StateElement {
  static override properties = { mistake: { state: true } };
  private mistake = '';
  private readonly asked = { name: '', starts: '08:45', ends: '15:15', school: undefined as Suggestion | undefined };

  private start(): void {
    const { name, school } = this.asked;
    const [starts, ends] = [this.asked.starts, this.asked.ends].map((time) =>
      Math.floor((clockSeconds(time) ?? NaN) / MINUTE),
    );
    this.mistake = !school
      ? t('Search for your school, and tap it.')
      : starts < ends
        ? ''
        : t('School must end after it starts.');
    if (this.mistake || !school) return;
    const { name: cityName, timeZone } = state.city!;
    const [id, session] = [
      freeId(journeysData.value.lessons, Date.now()),
      Math.floor(Math.random() * 2 ** SESSION_BITS),
    ];
    const day = nextWeekday(localDay(timeZone, state.now) - 1);
    const code = lessonCode({ session, town: townMark(cityName), school: school.point, day, starts, ends });
    changeLessons((lessons) => [
      ...lessons,
      { id, name: name.trim(), schoolName: school.name, cityName, code, answers: [] },
    ]);
    Object.assign(this.asked, { name: '', school: undefined });
    go('class', { view: 'journeys', lesson: String(id) });
  }

  private setting(): TemplateResult {
    const { asked } = this;
    const saved = journeysData.value.lessons
      .toSorted((a, b) => b.id - a.id)
      .map(({ id, name, schoolName, answers }) =>
        linkRow(
          hrefOf('class', { view: 'journeys', lesson: String(id), tab: answers.length > 0 ? 'map' : undefined }),
          'class',
          name || schoolName,
          `${dateOf({ id })} · ${handedInText(answers.length)}`,
        ),
      );
    return html`<div class="sheet">
      <div class="narrow">
        ${titleBar(html`${t('Our journeys')} <small>${t('How the class comes to school, and what it could save')}</small>`, { back: true })}
        <p>
          ${t('Each pupil taps roughly where they live, and sees their own choices. You collect their codes, which hold no name or address.')}
        </p>
        <wl-place-picker
          .label=${t('Your school')}
          .onPick=${(school?: Suggestion) => (asked.school = school)}
        ></wl-place-picker>
        ${typedField(t('School starts at'), 'time', asked.starts, (time) => (asked.starts = time))}
        ${typedField(t('And ends at'), 'time', asked.ends, (time) => (asked.ends = time))}
        ${nameField(asked.name, (name) => (asked.name = name))} ${this.mistake ? fault(this.mistake) : nothing}
        <div class="buttons">
          ${button('play', t('Start'), () => this.start(), 'primary')}
          ${button(Printer, t('Worksheet'), () => go('class', { view: 'journeys', tab: 'worksheet' }))}
        </div>
        ${
          saved.length > 0
            ? html`<h3>${t('Saved lessons')}</h3>
                <ul class="rows">
                  ${saved}
                </ul>`
            : nothing
        }
      </div>
    </div>`;
  }

  override render(): unknown {
    const { join, lesson: id, tab } = state.address.params;
    if (join) {
      try {
        const lesson = readLesson(join);
        return lesson.town === townMark(state.city!.name)
          ? keyed(join, html`<wl-journeys-pupil .lesson=${lesson}></wl-journeys-pupil>`)
          : refusal(undefined);
      } catch (mistake) {
        return refusal(mistake);
      }
    }
    if (!journeysData.isLoaded) return nothing;
    const saved = journeysData.value.lessons.find((each) => String(each.id) === id);
    if (tab === 'worksheet') return worksheet(saved);
    return saved ? html`<wl-journeys-teacher .saved=${saved}></wl-journeys-teacher>` : this.setting();
  }
}
customElements.define('wl-our-journeys', OurJourneys);
