import jsQR from 'jsqr';
import { Camera, CameraOff } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { button, remark } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon } from '../parts/icons.ts';
import { play } from '../sound.ts';

const SCAN_MS = 200;
const WIDEST_FRAME = 800;
/** A code that is still being held up is not a repeat. */
const SAME_CODE_MS = 4000;

/** Tells a code from the others in a list. Those of one class all begin alike. */
const endOf = (code: string): string => `…${code.trim().slice(-9)}`;

function cameraFault({ name }: Error): string {
  if (!isSecureContext) return 'The camera only works over HTTPS. Type or paste the code instead.';
  return name === 'NotAllowedError'
    ? 'Wayleaf is not allowed to use the camera. Type or paste the code instead.'
    : 'No camera could be started. Type or paste the code instead.';
}

/** Takes codes by camera, typed or pasted. Frames are decoded here, as Safari has no barcode detector. */
class CodeEntry extends StateElement {
  label = '';
  /** Says what became of the code, or throws what is wrong with it. */
  take!: (code: string) => Promise<string>;
  private stream?: MediaStream;
  private outcomes: { text: string; isGood: boolean }[] = [];
  private lastSeen = { code: '', at: 0 };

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
    this.outcomes = taken > 1 ? [{ text: `${taken} codes were taken.`, isGood: true }, ...refused] : outcomes;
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
    this.stream = undefined;
    this.requestUpdate();
  }

  private async startCamera(): Promise<void> {
    try {
      this.stream = await navigator.mediaDevices.getUserMedia({
        video: { facingMode: 'environment', width: { ideal: 1280 } },
      });
      this.outcomes = [];
    } catch (error) {
      this.outcomes = [{ text: cameraFault(error as Error), isGood: false }];
    }
    this.requestUpdate();
    if (!this.isConnected) this.stopCamera();
    const { stream } = this;
    const pen = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
    while (this.stream && this.stream === stream) {
      await this.scan(pen);
      await new Promise((resolve) => setTimeout(resolve, SCAN_MS));
    }
  }

  private async scan(pen: CanvasRenderingContext2D): Promise<void> {
    const video = this.querySelector('video');
    if (!video?.videoWidth) return;
    const scale = Math.min(1, WIDEST_FRAME / video.videoWidth);
    const [width, height] = [video.videoWidth, video.videoHeight].map((pixels) => Math.round(pixels * scale));
    Object.assign(pen.canvas, { width, height });
    pen.drawImage(video, 0, 0, width, height);
    const code = jsQR(pen.getImageData(0, 0, width, height).data, width, height, {
      inversionAttempts: 'dontInvert',
    })?.data;
    if (!code) return;
    const isStillThere = code === this.lastSeen.code && performance.now() - this.lastSeen.at < SAME_CODE_MS;
    if (!isStillThere) await this.takeAll([code]);
    this.lastSeen = { code, at: performance.now() };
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
        <button class="button primary">${icon('done')}Enter</button>
      </form>
      <div class="buttons">
        ${this.stream ? button(CameraOff, 'Stop the camera', () => this.stopCamera()) : button(Camera, 'Scan with the camera', () => this.startCamera())}
      </div>
      ${this.stream ? html`<video autoplay playsinline .muted=${true} .srcObject=${this.stream} aria-label="What the camera sees"></video>` : nothing}
      <div role="status">
        ${this.outcomes.map(({ text, isGood }) => (isGood ? html`<p class="lesson">${icon('done')} ${text}</p>` : remark('warning', text)))}
      </div>`;
  }
}

customElements.define('wl-code-entry', CodeEntry);
