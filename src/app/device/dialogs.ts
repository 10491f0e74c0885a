import './dialogs.css';
import { html, nothing, type TemplateResult } from 'lit';
import { rich, t } from '../../language/message.ts';
import { shortSiteName } from '../../words/wording.ts';
import { b } from '../parts/bold.ts';
import { button, rowContent, segmented, type View } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon } from '../parts/icons.ts';
import { sayWhereCarIs } from '../state/actions.ts';
import { isIos } from '../state/install.ts';
import { go } from '../state/navigation.ts';
import { closeDialog } from '../state/notices.ts';
import { atText, instantIn, planRequest } from '../state/plan.ts';
import { type Question, state } from '../state/store.ts';
import { shareDialog } from './share-dialog.ts';

function setTime(at?: string, arriveBy?: string): void {
  closeDialog();
  go(state.address.screen, { at, arriveBy });
}

function installSteps(): TemplateResult {
  return html`<h2 id="dialog-title">${t('Put Wayleaf on your home screen')}</h2>
    <ol>
      ${
        isIos()
          ? html`<li>
                ${rich('Tap <b>Share</b> {icon} in the browser’s toolbar, or in its ••• menu.', { b, icon: icon('share') })}
              </li>
              <li>${rich('Scroll down and tap <b>Add to Home Screen</b>.', { b })}</li>
              <li>
                ${rich('Tap <b>Add</b>, then open Wayleaf from the home screen once while you have a signal.', { b })}
              </li>`
          : html`<li>${t('Open the browser’s menu.')}</li>
              <li>
                ${rich('Choose <b>Install</b>, <b>Add to Home screen</b> or <b>Add to Dock</b>. If there is none, a bookmark works offline too.', { b })}
              </li>`
      }
    </ol>
    <div class="buttons">${button('done', t('Done'), closeDialog, 'primary')}</div>`;
}

function whereIsTheCar(): TemplateResult {
  const choose = (site: string): void => {
    closeDialog();
    sayWhereCarIs(site);
  };
  const sites = new Set([...(state.plan?.likelySites ?? []), ...state.city!.sites.toSorted()]);
  return html`<h2 id="dialog-title">${t('Which Park & Ride is your car at?')}</h2>
    <form method="dialog">
      <ul class="rows">
        ${[...sites].map((site) => html`<li><button type="button" class="row" @click=${() => choose(site)}>${rowContent('parking', shortSiteName(site))}</button></li>`)}
      </ul>
      <button class="button plain">${t('Cancel')}</button>
    </form>`;
}

function question(asked: Question): TemplateResult {
  const answer = (key: string): void => {
    asked.answer = key;
    closeDialog();
  };
  return html`<h2 id="dialog-title">${asked.title}</h2>
    <form @submit=${(event: Event) => event.preventDefault()}>
      <p>${asked.text}</p>
      <div class="buttons">
        <button type="button" class="button plain" @click=${closeDialog}>${t('Cancel')}</button>
        ${Object.entries(asked.answers).map(([key, label], i, all) => html`<button class="button ${i === all.length - 1 ? 'primary' : 'plain'}" @click=${() => answer(key)}>${label}</button>`)}
      </div>
    </form>`;
}

/** Whichever dialog is open, in the middle of the screen. */
class Dialogs extends StateElement {
  /** What has been entered and not yet confirmed. */
  private draft?: { date: string; time: string; kind: string; isDated: boolean };

  override updated(): void {
    const dialog = this.querySelector('dialog')!;
    if (state.dialog && !dialog.open) dialog.showModal();
    if (state.dialog) return;
    dialog.close();
    this.draft = undefined;
  }

  private when(): TemplateResult {
    const [date, time] = atText(state.plan?.at ?? state.now).split('T');
    const draft = (this.draft ??= {
      date,
      time,
      kind: planRequest().arriveBy ? 'arrive' : 'leave',
      isDated: date !== atText(state.now).slice(0, 10),
    });
    // Until a date is chosen, a time means its next occurrence, and the date follows it.
    const enter = (type: 'date' | 'time', value: string): void => {
      draft[type] = value;
      draft.isDated ||= type === 'date';
      if (!draft.isDated && value) draft.date = atText(instantIn(value)).slice(0, 10);
      this.requestUpdate();
    };
    const input = (type: 'date' | 'time', label: string): TemplateResult =>
      html`<label class="field"
        ><span>${label}</span
        ><input
          type=${type}
          required
          .value=${draft[type]}
          @input=${(event: Event) => enter(type, (event.target as HTMLInputElement).value)}
      /></label>`;
    const submit = (event: Event): void => {
      event.preventDefault();
      setTime(`${draft.date}T${draft.time}`, draft.kind === 'arrive' ? '1' : undefined);
    };
    return html`<h2 id="dialog-title">${t('When?')}</h2>
      <form @submit=${submit}>
        ${segmented(t('Leave or arrive'), { leave: t('Leave at'), arrive: t('Arrive by') }, draft.kind, (kind) => (draft.kind = kind))}
        ${input('time', t('Time in {city}', { city: state.city!.name }))} ${input('date', t('Date'))}
        <div class="buttons">
          <button type="button" class="button plain" @click=${closeDialog}>${t('Cancel')}</button>
          <button type="button" class="button plain" @click=${() => setTime()}>${t('Leave now')}</button>
          <button class="button primary">${t('OK')}</button>
        </div>
      </form>`;
  }

  private content(): View {
    const { dialog } = state;
    if (!dialog) return nothing;
    if (typeof dialog !== 'string') return 'answers' in dialog ? question(dialog) : shareDialog(dialog);
    return { when: () => this.when(), install: installSteps, parked: whereIsTheCar }[dialog]();
  }

  override render(): TemplateResult {
    return html`<dialog
      aria-labelledby="dialog-title"
      @cancel=${closeDialog}
      @close=${closeDialog}
      @click=${(event: Event) => event.target === event.currentTarget && closeDialog()}
    >
      <div>${this.content()}</div>
    </dialog>`;
  }
}

customElements.define('wl-dialogs', Dialogs);
