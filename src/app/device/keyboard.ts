import './keyboard.css';
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../language/message.ts';
import type { View } from '../parts/controls.ts';
import { icon, type IconName } from '../parts/icons.ts';
import { redraw, state } from '../state/store.ts';
import { setUser } from '../state/user.ts';
import { FUNCTION_KEYS, type FunctionKey, isSearching, press } from './keys.ts';

/** A key never takes the focus, from the search box or anything else. Each has its twin on a real keyboard. */
function cap(key: string, face: unknown, kind = ''): TemplateResult {
  return html`<button
    class="cap ${kind}"
    tabindex="-1"
    data-key=${key}
    aria-keyshortcuts=${key === ' ' ? 'Space' : key}
    @mousedown=${(event: Event) => event.preventDefault()}
    @click=${() => press(key, true)}
  >
    ${face}
  </button>`;
}

const letters = (row: string): TemplateResult[] => [...row].map((letter) => cap(letter, letter.toUpperCase()));
const labelled = (key: string, name: IconName, label: string, kind = 'dark'): TemplateResult =>
  cap(key, html`${icon(name)}<small>${label}</small>`, kind);

const functionCap = ({ key, icon: name, label }: FunctionKey): TemplateResult =>
  isSearching()
    ? cap(key, key)
    : cap(key, html`${icon(name)}<small>${t(label)}</small><kbd aria-hidden="true">${key}</kbd>`, 'dark');

/** As in device.css, which draws the case. */
const hasRoom = matchMedia('(width >= 720px) and (height >= 620px)');
hasRoom.addEventListener('change', redraw);

/** The clamshell's hinge and lower half, which a phone has no room for. */
export function keyboard(isUseful: boolean): View {
  if (!hasRoom.matches) return nothing;
  if (!isUseful) return html`<div class="base"><div class="hinge"></div></div>`;
  const { keyboardFolded } = state.user;
  return html`<section class="base" aria-label=${t('Keyboard')}>
    <div class="hinge">
      <button
        aria-label=${t('Keyboard')}
        title=${keyboardFolded ? t('Open the keyboard') : t('Fold the keyboard away')}
        aria-expanded=${!keyboardFolded}
        @click=${() => setUser({ keyboardFolded: !keyboardFolded })}
      >
        ${icon('keyboard')}
      </button>
    </div>
    ${
      keyboardFolded
        ? nothing
        : html`<div class="keys">
            <div class="function-keys">${FUNCTION_KEYS.map(functionCap)}</div>
            <div class="letter-keys">
              <div>${letters('qwertyuiop')} ${labelled('Backspace', 'erase', t('key cap|Del'))}</div>
              <div>${letters('asdfghjkl')} ${labelled('Enter', 'enter', t('key cap|Enter'), 'enter')}</div>
              <div>
                ${cap('Escape', t('key cap|Esc'), 'dark')} ${letters('zxcvbnm')}
                ${cap(' ', html`<small>${t('key cap|Space')}</small>`, 'space')}
              </div>
            </div>
            <div class="cursor-keys">
              ${labelled('-', 'minus', t('key cap|Out'))} ${labelled('+', 'plus', t('key cap|In'))}
              ${labelled('ArrowLeft', 'previous', t('key cap|Earlier'))}
              ${labelled('ArrowRight', 'next', t('key cap|Later'))} ${labelled('ArrowUp', 'up', t('key cap|Up'))}
              ${labelled('ArrowDown', 'down', t('key cap|Down'))}
            </div>
          </div>`
    }
  </section>`;
}
