/* Asks which encoding a file is in, by showing some of its words in each. */
import './encoding-picker.css';
import { html, render } from 'lit';
import type { Unreadable } from '../../import/files/encodings.ts';
import type { Source } from '../../import/files/source.ts';
import { InputError } from '../../input-error.ts';

/** Blank if none is picked. */
function pickEncoding({ file, previews }: Unreadable): Promise<string> {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.className = 'encoding-picker';
  dialog.setAttribute('aria-labelledby', 'encoding-title');
  const rows = previews.map(
    ({ encoding, label, words }) =>
      html`<li>
        <button class="row" value=${encoding}>
          <span class="row-text"><strong>${words.join(', ')}</strong> <small>${label}</small></span>
        </button>
      </li>`,
  );
  render(
    html`<h2 id="encoding-title">Which of these reads right?</h2>
      <form method="dialog">
        <p>${file} does not say how its letters were saved.</p>
        <ul class="rows">
          ${rows}
        </ul>
        <div class="buttons"><button class="button plain" value="">None of them</button></div>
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
  if (!encoding) throw new InputError(`${result.file} could not be read`, 'save it as UTF-8, and choose it again');
  const holdsIt = ({ name }: Source): boolean => `${result.file}/`.startsWith(`${name}/`);
  return pickingEncodings(
    sources.map((source) => (holdsIt(source) ? { ...source, encoding } : source)),
    read,
  );
}
