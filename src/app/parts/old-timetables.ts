import { html, nothing } from 'lit';
import { t } from '../../language/message.ts';
import { isLeftOutNote, type Note } from '../../routing/advice/note.ts';
import { go, settle } from '../state/navigation.ts';
import { button, remark, type View } from './controls.ts';
import { sentencesOf } from './words.ts';

/** Says when each timetable that is too old to go by ran out, and offers the two ways on. */
export function oldTimetables(notes: readonly Note[]): View {
  const text = sentencesOf(notes.filter(isLeftOutNote)).join(' ');
  if (!text) return nothing;
  return html`${remark('warning', text)}
    <div class="buttons">
      ${button('update', t('Update the city'), () => go('cities'))}
      ${button('clock', t('Use old times'), () => settle({ oldTimetables: '1' }, { replace: false }))}
    </div>`;
}
