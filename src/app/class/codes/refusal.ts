/* Why a teacher's code cannot be played here, and the way to its town if that is the reason. */
import { html, nothing, type TemplateResult } from 'lit';
import { readChallenge } from '../../../game/class/codes.ts';
import { kindOfCode, townMark } from '../../../game/class/envelope.ts';
import { journeysCodeIn, readLesson } from '../../../game/journeys/codes.ts';
import { readDay } from '../../../game/rush/codes.ts';
import { t } from '../../../language/message.ts';
import { switchCity } from '../../offline/city-changes.ts';
import { button, fault, remark, titleBar } from '../../parts/controls.ts';
import { icon } from '../../parts/icons.ts';
import { hrefOf } from '../../state/navigation.ts';
import { state } from '../../state/store.ts';

function townMarkIn(code: string): number | undefined {
  try {
    if (journeysCodeIn(code)) return readLesson(code).town;
    return kindOfCode(code) === 'day' ? readDay(code).town : readChallenge(code).session?.town;
  } catch {
    return undefined;
  }
}

function advice(error: unknown): TemplateResult {
  const { join = '', town } = state.address.params;
  const mark = townMarkIn(join);
  if (mark === undefined || mark === townMark(state.city!.name)) return fault(error);
  const entries = state.catalogue.filter(({ name }) => townMark(name) === mark);
  const name = entries[0]?.name ?? (town && townMark(town) === mark ? town : '');
  const where = t(
    name
      ? 'This game is played in {town}, and {openTown} is open.'
      : 'This game is played in another town, and {openTown} is open.',
    { town: name, openTown: state.city!.name },
  );
  return html`${remark('info', entries.length > 0 ? where : `${where} ${t('Ask your teacher for its file, and add it in Cities.')}`)}
    <div class="buttons">
      ${entries.map((entry) => button('map', t('Open {city}', { city: entry.name }), () => switchCity(entry), 'primary'))}
      <a class="button plain" href=${hrefOf('cities')}>${icon('map')}${t('Cities')}</a>
    </div>`;
}

export const refusal = (error: unknown, more: unknown = nothing): TemplateResult =>
  html`<div class="sheet">
    <div class="narrow">${titleBar(t('That code cannot be played yet'), { back: true })}${advice(error)}${more}</div>
  </div>`;
