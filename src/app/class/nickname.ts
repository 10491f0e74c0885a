import { html, nothing, type TemplateResult } from 'lit';
import { LONGEST_NICKNAME, tidyNickname } from '../../game/class/envelope.ts';
import { t } from '../../language/message.ts';
import { remark } from '../parts/controls.ts';
import { icon } from '../parts/icons.ts';

/** `more` is any other field, which `start` finds in the form's data. */
export function nicknameForm(
  isShared: boolean,
  start: (nickname: string, form: FormData) => void,
  more: unknown = nothing,
): TemplateResult {
  const submit = (event: Event): void => {
    event.preventDefault();
    const form = new FormData(event.target as HTMLFormElement);
    const nickname = tidyNickname(String(form.get('nickname')));
    if (nickname !== '') start(nickname, form);
  };
  return html`<form class="entry" @submit=${submit}>
      <label
        >${isShared ? t('Who is next? Choose a nickname') : t('Choose a nickname')}<input
          name="nickname"
          required
          pattern=".*\\S.*"
          maxlength=${LONGEST_NICKNAME}
          autocomplete="off"
      /></label>
      ${more}
      <button class="button primary">${icon('play')}${t('game|Play')}</button>
    </form>
    ${remark('info', t('Don’t use your real name. Your nickname and choices stay on this device until you show your code to your teacher.'))}`;
}
