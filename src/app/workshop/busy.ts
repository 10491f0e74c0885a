import { html, nothing } from 'lit';
import type { View } from '../parts/controls.ts';
import { attempt } from './jobs.ts';

/** Covers a page while a slow job runs, one at a time, and says what it is. */
export class Busy {
  text?: string;

  constructor(private readonly redraw: () => void) {}

  async during(text: string, job: () => Promise<unknown>): Promise<void> {
    if (this.text) return;
    this.text = text;
    this.redraw();
    await attempt(job);
    this.text = undefined;
    this.redraw();
  }

  cover(): View {
    if (!this.text) return nothing;
    return html`<div class="busy-cover">
      <div role="status">
        <strong>${this.text}…</strong>
        <ion-progress-bar type="indeterminate" aria-label=${this.text}></ion-progress-bar>
      </div>
    </div>`;
  }
}
