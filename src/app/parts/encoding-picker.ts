/* Asks which encoding a file is in, by showing some of its words in each. */
import './encoding-picker.css';
import { html, render } from 'lit';
import type { Choice, Unreadable } from '../../import/files/encodings.ts';
import type { Source } from '../../import/files/source.ts';
import { InputError } from '../../input-error.ts';
import { type Message, msg, t } from '../../language/message.ts';

const ALPHABETS: Record<Choice, Message> = {
  'windows-1252': msg('encoding|Western European'),
  macintosh: msg('encoding|Western European (Mac)'),
  'windows-1250': msg('encoding|Central European'),
  'iso-8859-2': msg('encoding|Central European (ISO)'),
  'windows-1257': msg('encoding|Baltic'),
  'windows-1254': msg('encoding|Turkish'),
  'windows-1251': msg('encoding|Cyrillic'),
  'windows-1253': msg('encoding|Greek'),
  'windows-1255': msg('encoding|Hebrew'),
  'windows-1256': msg('encoding|Arabic'),
  'windows-874': msg('encoding|Thai'),
  shift_jis: msg('encoding|Japanese'),
  'euc-kr': msg('encoding|Korean'),
  gbk: msg('encoding|Simplified Chinese'),
  big5: msg('encoding|Traditional Chinese'),
};

/** Blank if none is picked. */
function pickEncoding({ file, previews }: Unreadable): Promise<string> {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.className = 'encoding-picker';
  dialog.setAttribute('aria-labelledby', 'encoding-title');
  const rows = previews.map(
    ({ encoding, words }) =>
      html`<li>
        <button class="row" value=${encoding}>
          <span class="row-text"><strong>${words.join(', ')}</strong> <small>${t(ALPHABETS[encoding])}</small></span>
        </button>
      </li>`,
  );
  render(
    html`<h2 id="encoding-title">${t('Which of these reads right?')}</h2>
      <form method="dialog">
        <p>${t('{file} does not say how its letters were saved.', { file })}</p>
        <ul class="rows">
          ${rows}
        </ul>
        <div class="buttons"><button class="button plain" value="">${t('None of them')}</button></div>
      </form>`,
    dialog,
  );
  // The device's own keys must not work behind it.
  dialog.addEventListener('keydown', (event) => event.stopPropagation());
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}

/** Reads some files, again each time that one needs an encoding. What is picked holds for that file, or for its zip. */
export async function pickingEncodings<Result extends object>(
  sources: Source[],
  read: (sources: Source[]) => Promise<Result | Unreadable>,
): Promise<Result> {
  const result = await read(sources);
  if (!('previews' in result)) return result;
  const encoding = await pickEncoding(result);
  if (!encoding)
    throw new InputError(t('{file} could not be read; save it as UTF-8, and choose it again.', { file: result.file }));
  const holdsIt = ({ name }: Source): boolean => `${result.file}/`.startsWith(`${name}/`);
  return pickingEncodings(
    sources.map((source) => (holdsIt(source) ? { ...source, encoding } : source)),
    read,
  );
}
