import { type Remote, transfer, wrap } from 'comlink';
import { Camera, CameraOff } from 'lucide';
import { html, nothing, svg, type TemplateResult } from 'lit';
import { t } from '../../../language/message.ts';
import { button, remark } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { icon } from '../../parts/icons.ts';
import { play } from '../../sound.ts';
import type { codesIn, Sighting } from './sweep.ts';

const SCAN_MS = 150;
const WIDEST_FRAME = 1920;

/** Tells a code from the others in a list. Those of one class all begin alike. */
const endOf = (code: string): string => `…${code.trim().slice(-9)}`;

function cameraFault({ name }: Error): string {
  if (!isSecureContext) return t('The camera only works over HTTPS. Type or paste the code instead.');
  return name === 'NotAllowedError'
    ? t('Wayleaf is not allowed to use the camera. Type or paste the code instead.')
    : t('No camera could be started. Type or paste the code instead.');
}

/** Takes codes by camera, typed or pasted. Frames are decoded by a library, as Safari has no barcode detector. */
class CodeEntry extends StateElement {
  label = '';
  /** Says what became of the code, or throws what is wrong with it. */
  take!: (code: string) => Promise<string>;
  private stream?: MediaStream;
  private decoder?: Worker;
  private outcomes: { text: string; isGood: boolean }[] = [];
  /** Whether each code that the camera has read was taken. One that is still held up, or is swept past again, is no repeat. */
  private readonly seen = new Map<string, boolean>();
  private inView = { width: 1, height: 1, sightings: [] as Sighting[] };

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopCamera();
  }

  /** Returns those that were refused. */
  private async takeAll(codes: string[]): Promise<string[]> {
    const outcomes: typeof this.outcomes = [];
    for (const code of codes) {
      outcomes.push(
        await this.take(code).then(
          (text) => ({ text, isGood: true }),
          ({ message }: Error) => ({ text: codes.length > 1 ? `${endOf(code)}: ${message}` : message, isGood: false }),
        ),
      );
    }
    const refused = outcomes.filter(({ isGood }) => !isGood);
    const taken = outcomes.length - refused.length;
    this.outcomes =
      taken > 1
        ? [
            {
              text: t('{count, plural, one {# code was} other {# codes were}} taken.', { count: taken }),
              isGood: true,
            },
            ...refused,
          ]
        : outcomes;
    play(refused.length > 0 ? [196, 147] : [784, 1047], 0.1);
    this.requestUpdate();
    return codes.filter((_, i) => !outcomes[i].isGood);
  }

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    const box = this.querySelector('textarea')!;
    const codes = box.value.split('\n').filter((line) => line.trim());
    // What was refused stays in the box, to be corrected.
    if (codes.length > 0) box.value = (await this.takeAll(codes)).join('\n');
  }

  private stopCamera(): void {
    for (const track of this.stream?.getTracks() ?? []) track.stop();
    this.decoder?.terminate();
    this.stream = this.decoder = undefined;
    this.requestUpdate();
  }

  private async startCamera(): Promise<void> {
    try {
      this.stream = await navigator.mediaDevices.getUserMedia({
        video: { facingMode: 'environment', width: { ideal: WIDEST_FRAME } },
      });
      this.outcomes = [];
      this.seen.clear();
    } catch (error) {
      this.outcomes = [{ text: cameraFault(error as Error), isGood: false }];
    }
    this.requestUpdate();
    if (!this.isConnected) this.stopCamera();
    if (this.stream) await this.scanUntilStopped(this.stream);
  }

  private async scanUntilStopped(stream: MediaStream): Promise<void> {
    const giveUp = (): void => {
      this.outcomes = [
        { text: t('The camera’s pictures could not be read. Type or paste the code instead.'), isGood: false },
      ];
      this.stopCamera();
    };
    this.decoder?.terminate();
    this.decoder = new Worker(new URL('./sweep.worker.ts', import.meta.url), { type: 'module' });
    this.decoder.addEventListener('error', giveUp);
    const decode = wrap<typeof codesIn>(this.decoder);
    const pen = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
    while (this.stream === stream) {
      await this.scan(pen, decode).catch(giveUp);
      await new Promise((resolve) => setTimeout(resolve, SCAN_MS));
    }
  }

  private async scan(pen: CanvasRenderingContext2D, decode: Remote<typeof codesIn>): Promise<void> {
    const video = this.querySelector('video');
    if (!video?.videoWidth) return;
    const scale = Math.min(1, WIDEST_FRAME / video.videoWidth);
    const [width, height] = [video.videoWidth, video.videoHeight].map((pixels) => Math.round(pixels * scale));
    Object.assign(pen.canvas, { width, height });
    pen.drawImage(video, 0, 0, width, height);
    const frame = pen.getImageData(0, 0, width, height);
    const sightings = await decode(transfer(frame, [frame.data.buffer]));
    const fresh = [...new Set(sightings.map(({ code }) => code))].filter((code) => !this.seen.has(code));
    const refused = fresh.length > 0 ? await this.takeAll(fresh) : [];
    for (const code of fresh) this.seen.set(code, !refused.includes(code));
    this.inView = { width, height, sightings };
    this.requestUpdate();
  }

  private viewfinder(): TemplateResult {
    const { width, height, sightings } = this.inView;
    const mark = ({ code, left, top, right, bottom }: Sighting): TemplateResult =>
      svg`<g transform="translate(${left} ${top}) scale(${(right - left) / 100} ${(bottom - top) / 100})" ?data-refused=${!this.seen.get(code)}>
        <rect width="100" height="100" /><path d=${this.seen.get(code) ? 'M22 52l20 20 36-44' : 'M28 28l44 44m0-44l-44 44'} /></g>`;
    return html`<div class="viewfinder">
      <video
        autoplay
        playsinline
        .muted=${true}
        .srcObject=${this.stream}
        aria-label=${t('What the camera sees')}
      ></video>
      <svg viewBox="0 0 ${width} ${height}" aria-hidden="true">${sightings.map(mark)}</svg>
    </div>`;
  }

  override render(): TemplateResult {
    const onKey = (event: KeyboardEvent): unknown => event.key === 'Enter' && !event.shiftKey && this.submit(event);
    return html`<form @submit=${this.submit}>
        <label
          >${this.label}<textarea
            rows="2"
            autocapitalize="characters"
            autocomplete="off"
            autocorrect="off"
            spellcheck="false"
            enterkeyhint="done"
            @keydown=${onKey}
          ></textarea>
        </label>
        <button class="button primary">${icon('done')}${t('submit a code|Enter')}</button>
      </form>
      <div class="buttons">
        ${this.stream ? button(CameraOff, t('Stop the camera'), () => this.stopCamera()) : button(Camera, t('Scan with the camera'), () => this.startCamera())}
      </div>
      ${this.stream ? this.viewfinder() : nothing}
      <div role="status">
        ${this.outcomes.map(({ text, isGood }) => (isGood ? html`<p class="lesson">${icon('done')} ${text}</p>` : remark('warning', text)))}
      </div>`;
  }
}

customElements.define('wl-code-entry', CodeEntry);
