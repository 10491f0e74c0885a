/* A code as it is shown to be scanned, typed, copied or sent. */
import { Copy } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { encode } from 'uqr';
import { rich, t } from '../../../language/message.ts';
import { bold } from '../../game/words.ts';
import { button } from '../../parts/controls.ts';
import { addressText } from '../../state/address.ts';
import { mention } from '../../state/notices.ts';

/** Always black on white, whatever the display, or a camera may not read it. */
function qrCode(text: string, label: string): TemplateResult {
  const { data, size } = encode(text, { ecc: 'M', border: 4 });
  const modules = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return html`<svg
    class="qr-code"
    viewBox="0 0 ${size} ${size}"
    role="img"
    aria-label=${label}
    shape-rendering="crispEdges"
  >
    <path d=${modules}></path>
  </svg>`;
}

async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    mention(t('Copied.'));
  } catch {
    mention(t('Wayleaf is not allowed to copy here. Press on the code to copy it.'));
  }
}

function sending(text: string, shared: ShareData): TemplateResult {
  const share = (): Promise<void> =>
    navigator.share(shared).catch(({ name }: Error) => (name === 'AbortError' ? undefined : copy(text)));
  return html`<div class="buttons">
    ${button(Copy, t('Copy'), () => copy(text))}${'share' in navigator ? button('share', t('Share'), share) : nothing}
  </div>`;
}

/** A teacher's. The link names the town, for a device that does not have it. */
export function invitation(code: string, town: string, more: unknown = nothing): TemplateResult {
  const url = new URL(addressText({ screen: 'class', params: { join: code, town } }), location.href).href;
  return html`<div class="code-card">
    ${qrCode(url, t('The class’s code as a QR code'))}
    <div>
      <p>${rich('Tap <b>Game</b>, then <b>Play as a class</b>. Scan this, or type:', { b: bold })}</p>
      <p class="code" data-challenge data-link=${url} ?data-long=${code.length > 24}>${code}</p>
      ${more} ${sending(url, { url })}
    </div>
  </div>`;
}

/** A pupil's. What is scanned may say more than what is typed. */
export function handIn(code: string, more: unknown, scanned = code): TemplateResult {
  return html`<div class="code-card">
    ${qrCode(scanned, t('Your code as a QR code'))}
    <div>
      ${more}
      <small>${t('Hold this up for your teacher’s camera, or they can type')}</small>
      <p class="code" data-result data-long>${code}</p>
      ${sending(scanned, { text: scanned })}
    </div>
  </div>`;
}
